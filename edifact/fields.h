#pragma once

#include <compare>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "ediseal/edifact/separators.h"

namespace ediseal::edifact {

/// A place in a segment. Elements count from 1, as in the directories; the rest from 0.
struct Position {
  std::size_t element = 1;
  std::size_t occurrence = 0;
  std::size_t component = 0;

  auto operator<=>(const Position&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The values of one segment, without release characters. It serves to look into a segment, or to
/// compose a new one. A segment that was read is passed on as its original bytes, and never
/// rewritten through this class.
class Fields {
 public:
  struct Value {
    Position position;
    std::string text;
  };

  explicit Fields(std::string_view tag) : tag_(tag) {}
  /// Splits `segment`, which is a Segment's text, into its values.
  Fields(std::string_view segment, const Separators& separators)
      : Fields(segment, separators, segment.size()) {}
  /// Keeps only the first `most` values. A value takes some 60 bytes, however short it is.
  Fields(std::string_view segment, const Separators& separators, std::size_t most);

  [[nodiscard]] const std::string& tag() const { return tag_; }

  /// The value at `position`; empty if the segment has none there.
  [[nodiscard]] const std::string& at(Position position) const;
  [[nodiscard]] const std::string& at(std::size_t element, std::size_t component = 0) const {
    return at({element, 0, component});
  }

  /// The values that are not empty, in order.
  [[nodiscard]] const std::vector<Value>& values() const { return values_; }

  /// Sets the value at `position`. An empty `text` removes it.
  Fields& set(Position position, std::string_view text);
  Fields& set(std::size_t element, std::string_view text) { return set({element, 0, 0}, text); }

  /// Sets the components of a composite, from the first on.
  Fields& set_all(std::size_t element, std::initializer_list<std::string_view> components);

  /// Returns the segment with its terminator, and without trailing separators.
  [[nodiscard]] std::string write(const Separators& separators) const;

 private:
  std::string tag_;
  std::vector<Value> values_;
};

/// Whether `test` holds for any value of `segment`. It keeps one value in memory at a time.
[[nodiscard]] bool any_value(std::string_view segment, const Separators& separators,
                             const std::function<bool(const std::string&)>& test);

/// Returns `segment` with one whole element replaced, and every other byte as it was.
[[nodiscard]] std::string replace_element(std::string_view segment, std::size_t element,
                                          std::string_view value, const Separators& separators);

}  // namespace ediseal::edifact
