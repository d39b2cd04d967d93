#pragma once

#include <mutex>

#include "ediseal/engine/party/home.h"

namespace ediseal {

/// Opens a gateway's home, with the last settings that loaded if ediseal.toml no longer does. So a
/// mistake in the file does not stop a gateway that must connect to its store again. Threads may
/// share it.
class HomeOpener {
 public:
  explicit HomeOpener(const Home& home) : folder_(home.folder()), last_good_(home.config()) {}

  [[nodiscard]] Home open() const;
  /// Notes settings that have just been loaded.
  void remember(const Config& config);

 private:
  std::filesystem::path folder_;
  mutable std::mutex mutex_;
  Config last_good_;
};

/// Whether a fault in opening or refreshing a home is one of its ediseal.toml.
[[nodiscard]] bool is_fault_of_settings(const Fault& fault);

}  // namespace ediseal
