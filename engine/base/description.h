#pragma once

#include <string>
#include <utility>
#include <vector>

namespace ediseal {

/// An explanation in plain words. Its text is UTF-8, and safe to show.
struct Description {
  std::string title;
  std::vector<std::pair<std::string, std::string>> facts;
  std::vector<Description> parts;

  /// Leaves out a fact that has no value.
  Description& add(std::string label, std::string value) {
    if (!value.empty()) facts.emplace_back(std::move(label), std::move(value));
    return *this;
  }
};

}  // namespace ediseal
