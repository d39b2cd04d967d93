#include "ediseal/engine/payments/values.h"

#include <algorithm>

namespace ediseal::payments {
namespace {

/// No directory has a longer segment in a payment. A longer one is marked without being split,
/// since its values could take many times its size in memory.
constexpr std::size_t longest_split_segment = 8192;

}  // namespace

Values::Values(const Structure& message, const edifact::Segment& segment)
    : message_(message),
      text_(segment.text),
      place_{segment.offset, segment.offset + segment.text.size()},
      fields_(text_.size() > longest_split_segment ? tag() : text_, message.separators()),
      taken_(fields_.values().size()),
      cut_(text_.size() > longest_split_segment) {}

std::string Values::take(std::size_t element, std::size_t component, std::size_t longest) {
  const auto& all = fields_.values();
  const auto found = std::ranges::find(all, edifact::Position{element, 0, component},
                                       &edifact::Fields::Value::position);
  if (found == all.end()) return {};
  taken_[static_cast<std::size_t>(found - all.begin())] = true;
  cut_ = cut_ || found->text.size() > longest;
  return shown_briefly(message_, found->text, longest);
}

std::string Values::take_joined(std::size_t element, std::size_t first, std::size_t end,
                                std::string_view joint, std::size_t longest) {
  std::string text;
  for (std::size_t at = first; at < end; ++at)
    text = joined({text, take(element, at, longest)}, joint);
  return text;
}

std::string Values::take_all() {
  taken_.assign(taken_.size(), true);
  std::string_view rest = text_.substr(4);
  if (!rest.empty()) rest.remove_suffix(1);
  cut_ = cut_ || rest.size() > longest_text;
  return shown_briefly(message_, rest, longest_text);
}

std::optional<Phrase> Values::remainder() const {
  const bool all_taken = std::find(taken_.begin(), taken_.end(), false) == taken_.end();
  if (all_taken && !cut_) return std::nullopt;
  const std::string shown = shown_briefly(message_, text_, longest_text);
  return all_taken ? words("this segment is too long to be shown as usual: %1", shown)
                   : words("part of this segment is not understood: %1", shown);
}

std::string shown_briefly(const Structure& message, std::string_view bytes, std::size_t longest) {
  const std::string decoded = message.show(bytes.substr(0, longest));
  // Runs of blanks could wrap the line, and make a value look like a line of ours.
  constexpr std::string_view no_break_space = "\xC2\xA0";
  std::string text;
  for (const char c : decoded) {
    text += c;
    if (text.ends_with(no_break_space)) text.replace(text.size() - 2, 2, " ");
    if (text.ends_with("  ")) text.pop_back();
  }
  return bytes.size() > longest ? text + "..." : text;
}

std::string joined(std::initializer_list<std::string> parts, std::string_view joint) {
  std::string text;
  for (const std::string& part : parts) {
    if (!text.empty() && !part.empty()) text += joint;
    text += part;
  }
  return text;
}

std::string labelled(std::string_view before, const std::string& value, std::string_view after) {
  return value.empty() ? value : std::string(before).append(value).append(after);
}

}  // namespace ediseal::payments
