#include "ediseal/engine/payments/phrase.h"

namespace ediseal::payments {

Phrase Phrase::of_words(const char* pattern, std::vector<Phrase> parts) {
  Phrase phrase{std::string(pattern)};
  phrase.kind_ = Kind::words;
  phrase.parts_ = std::move(parts);
  return phrase;
}

Phrase Phrase::of_list(std::vector<Phrase> parts, const char* joint) {
  std::erase_if(parts, [](const Phrase& part) { return part.empty(); });
  if (parts.empty()) return {};
  Phrase phrase = of_words(joint, std::move(parts));
  phrase.kind_ = Kind::list;
  return phrase;
}

std::string Phrase::spelled(const Speller& translate, const Speller& enclose) const {
  if (kind_ == Kind::value) return enclose ? enclose(text_) : text_;
  std::string text;
  if (kind_ == Kind::list) {
    for (const Phrase& part : parts_)
      text.append(text.empty() ? "" : text_).append(part.spelled(translate, enclose));
    return text;
  }
  // The pattern is read once, so a "%1" within a value stays as it is.
  const std::string pattern = translate ? translate(text_) : text_;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const std::size_t part =
        pattern[at] == '%' ? static_cast<std::size_t>(pattern[at + 1] - '1') : parts_.size();
    if (part < parts_.size()) {
      text += parts_[part].spelled(translate, enclose);
      ++at;
    } else {
      text += pattern[at];
    }
  }
  return text;
}

}  // namespace ediseal::payments
