#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/edifact/fields.h"
#include "ediseal/engine/payments/model.h"

namespace ediseal::payments {

/// The most bytes of a name, a number or a code that are shown.
inline constexpr std::size_t longest_value = 70;
/// The most bytes of a free text, or of a segment as it stands, that are shown.
inline constexpr std::size_t longest_text = 512;

/// The values of one segment. It remembers which of them were taken, so that whatever no reader has
/// taken is marked. This is what makes the model complete.
class Values {
 public:
  /// `segment` must outlive this object.
  Values(const Structure& message, const edifact::Segment& segment);

  [[nodiscard]] std::string_view tag() const { return text_.substr(0, 3); }
  [[nodiscard]] Place place() const { return place_; }

  /// Returns a value's bytes without taking it. They are not safe to show.
  [[nodiscard]] const std::string& peek(std::size_t element, std::size_t component = 0) const {
    return fields_.at(element, component);
  }
  /// Takes a value, and returns it ready to show.
  std::string take(std::size_t element, std::size_t component = 0,
                   std::size_t longest = longest_value);
  /// Takes the components from `first` up to, but not including, `end`.
  std::string take_joined(std::size_t element, std::size_t first, std::size_t end,
                          std::string_view joint = " ", std::size_t longest = longest_value);
  /// Takes all values, and returns what follows the tag as it stands.
  std::string take_all();

  /// Says what the taken values leave unshown; nothing if they are the whole segment.
  [[nodiscard]] std::optional<Phrase> remainder() const;

 private:
  const Structure& message_;
  std::string_view text_;
  Place place_;
  edifact::Fields fields_;
  std::vector<bool> taken_;
  bool cut_ = false;
};

/// A value of the message for one line of a screen: safe to show, and cut short if it is long.
[[nodiscard]] std::string shown_briefly(const Structure& message, std::string_view bytes,
                                        std::size_t longest = longest_value);

/// Joins the parts that are not empty.
[[nodiscard]] std::string joined(std::initializer_list<std::string> parts, std::string_view joint);

/// Puts `before` and `after` around `value`, unless that is empty.
[[nodiscard]] std::string labelled(std::string_view before, const std::string& value,
                                   std::string_view after = {});

}  // namespace ediseal::payments
