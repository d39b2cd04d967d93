#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace ediseal::payments {

/// A text for a person, kept in its parts so that it can be spelled in any language. It is made of
/// our own words, which a translation replaces, and of values from a file, which it never touches.
class Phrase {
 public:
  /// Turns one part into the text that is shown for it.
  using Speller = std::function<std::string(const std::string&)>;

  Phrase() = default;
  /// A value, which must be safe to show.
  Phrase(std::string value) : text_(std::move(value)) {}
  explicit Phrase(const char* value) : text_(value) {}

  /// Our own words, in English. Each of %1 to %9 in them stands for one of `parts`.
  [[nodiscard]] static Phrase of_words(const char* pattern, std::vector<Phrase> parts);
  /// The parts that are not empty, with `joint` between them.
  [[nodiscard]] static Phrase of_list(std::vector<Phrase> parts, const char* joint);

  [[nodiscard]] bool empty() const { return kind_ == Kind::value && text_.empty(); }
  [[nodiscard]] std::string english() const { return spelled(nullptr, nullptr); }
  /// `translate` gets each pattern, and `enclose` each value. Either may be null.
  [[nodiscard]] std::string spelled(const Speller& translate, const Speller& enclose) const;

 private:
  enum class Kind { value, words, list };

  Kind kind_ = Kind::value;
  std::string text_;  ///< The value, the pattern or the joint.
  std::vector<Phrase> parts_;
};

/// Our own words. The translations are made for the literals that this function and
/// words_unless_empty() are called with, so `pattern` must be one.
template <class... Parts>
[[nodiscard]] Phrase words(const char* pattern, Parts... parts) {
  return Phrase::of_words(pattern, {Phrase(std::move(parts))...});
}

/// The same for a pattern about one part. It gives an empty phrase if that part is empty.
[[nodiscard]] inline Phrase words_unless_empty(const char* pattern, Phrase part) {
  return part.empty() ? Phrase() : words(pattern, std::move(part));
}

}  // namespace ediseal::payments
