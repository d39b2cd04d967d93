#include "ediseal/engine/gateway/home_opener.h"

namespace ediseal {

bool is_fault_of_settings(const Fault& fault) {
  return fault.kind() == Fault::Kind::usage || fault.kind() == Fault::Kind::input;
}

Home HomeOpener::open() const {
  try {
    return Home(folder_);
  } catch (const Fault& fault) {
    if (!is_fault_of_settings(fault)) throw;
  }
  std::unique_lock lock(mutex_);
  Config settings = last_good_;
  lock.unlock();  // Connecting to the store may take long.
  return Home::with_settings(folder_, std::move(settings));
}

void HomeOpener::remember(const Config& config) {
  const std::scoped_lock lock(mutex_);
  last_good_ = config;
}

}  // namespace ediseal
