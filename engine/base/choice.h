#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/envelope.h"
#include "ediseal/engine/base/error.h"

/// Reading the values of settings and options. Each function throws a Fault that says what is
/// valid.
namespace ediseal {

/// The entry whose `name`, a member or a function of it, equals `value`.
template <class Entries, class Name>
const auto& choose_entry(std::string_view value, const Entries& entries, Name name) {
  std::string names;
  for (const auto& entry : entries) {
    if (std::invoke(name, entry) == value) return entry;
    names.append(names.empty() ? "" : ", ").append(std::invoke(name, entry));
  }
  throw Fault(Fault::Kind::usage, edifact::excerpt(value) + " is not one of " + names);
}

template <class Value>
Value choose(std::string_view value,
             std::initializer_list<std::pair<std::string_view, Value>> choices) {
  return choose_entry(value, choices, &std::pair<std::string_view, Value>::first).second;
}

inline bool choose_flag(std::string_view value) {
  return choose<bool>(value, {{"true", true}, {"false", false}});
}

inline std::int64_t choose_number(std::string_view value, std::int64_t least, std::int64_t most) {
  const auto number = edifact::parse_number(value);
  if (number && std::cmp_greater_equal(*number, least) && std::cmp_less_equal(*number, most)) {
    return static_cast<std::int64_t>(*number);
  }
  throw Fault(Fault::Kind::usage, edifact::excerpt(value) + " is not a number from " +
                                      std::to_string(least) + " to " + std::to_string(most));
}

}  // namespace ediseal
