#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// A map of texts for one run. It is in memory while it is small, and then in a nameless file, so
/// that memory does not grow with the number of messages in a file.
class ScratchMap {
 public:
  [[nodiscard]] std::optional<std::string> find(const std::string& key) const;
  void put(const std::string& key, std::string value);

 private:
  std::unordered_map<std::string, std::string> recent_;
  std::size_t bytes_ = 0;
  std::unique_ptr<Database> spilled_;
};

}  // namespace ediseal
