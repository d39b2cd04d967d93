#pragma once

#include <atomic>
#include <optional>

#include "ediseal/engine/exchange/claim_keeper.h"
#include "ediseal/engine/gateway/workshop.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal {

/// Whether this is the one failure after which a gateway cannot go on.
[[nodiscard]] bool is_refused_pin(const std::exception& error);

/// One thread's connection to the home. It is opened again after a failure of the store.
class HomeLink {
 public:
  explicit HomeLink(Workshop& workshop) : workshop_(workshop) {}

  /// Runs `step` with a home that is up to date, and whose store is not older than the spool.
  /// Returns false after a fault, which is noted as a trouble. Only a refused PIN is thrown.
  bool use(const std::function<void()>& step);
  /// Makes the next use look for new keys on the token. Any thread may call it.
  void reload() { reloads_ = true; }
  /// Loads what has changed. Throws if the connection is lost.
  void refresh();

  /// These serve within use().
  [[nodiscard]] Home& home() { return open_->home; }
  [[nodiscard]] Keyring& keyring() { return open_->keyring; }
  [[nodiscard]] ClaimKeeper& keeper() { return open_->keeper; }

 private:
  struct Open {
    explicit Open(const Workshop& workshop)
        : home(workshop.opener.open()),
          keyring(workshop.token, home.trust()),
          keeper(home.database(), workshop.token.get()) {}

    Home home;
    Keyring keyring;
    ClaimKeeper keeper;
  };

  bool keep_waiting(std::chrono::seconds waited);

  Workshop& workshop_;
  std::unique_ptr<Open> open_;
  bool waited_ = false;
  std::atomic<bool> reloads_ = false;
};

}  // namespace ediseal
