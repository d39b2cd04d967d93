#include "ediseal/engine/gateway/home_link.h"

#include <utility>

#include "ediseal/engine/exchange/old_orders.h"
#include "ediseal/engine/store/witness.h"
#include "ediseal/token/error.h"

namespace ediseal {

bool is_refused_pin(const std::exception& error) {
  const auto* const token = dynamic_cast<const token::TokenError*>(&error);
  return token != nullptr && token->kind() == token::TokenError::Kind::pin;
}

void HomeLink::refresh() {
  try {
    if (!home().refresh()) return;
    keyring().forget();
    if (!home().config_is_current()) return;
    workshop_.opener.remember(home().config());
    workshop_.monitor.note("configuration", {});
  } catch (const Fault& fault) {
    if (!is_fault_of_settings(fault)) throw;
    workshop_.monitor.note("configuration", std::string("the old settings stay: ") + fault.what());
  }
}

bool HomeLink::keep_waiting(std::chrono::seconds waited) {
  if (waited >= 2 * StoreBusy::after) {
    workshop_.monitor.note(
        "store lock",
        "another process holds the store and does not let go: look for one that is stopped");
    waited_ = true;
  }
  return !workshop_.stopping;
}

bool HomeLink::use(const std::function<void()>& step) {
  try {
    const bool fresh = !open_;
    if (fresh) {
      open_ = std::make_unique<Open>(workshop_);
      home().database().on_wait = [this](std::chrono::seconds waited) {
        return keep_waiting(waited);
      };
      home().database().check_dependable();
    }
    for (const Witness& witness : {Witness::of_home(workshop_.home), workshop_.folders.witness()}) {
      if (const auto fault = witness.objection(home().database()))
        throw Fault(fault->kind(), fault->what() + ("; " + fault->hint()));
    }
    if (fresh) index_old_orders(home());
    if (reloads_.exchange(false)) keyring().forget();
    refresh();
    workshop_.monitor.note("store", {});
    step();
    if (std::exchange(waited_, false)) workshop_.monitor.note("store lock", {});
    return true;
  } catch (const std::exception& error) {
    if (is_refused_pin(error)) throw;
    workshop_.monitor.note("store", error.what());
    open_.reset();
    return false;
  }
}

}  // namespace ediseal
