#pragma once

#include <QString>
#include <array>
#include <string>

#include "ediseal/engine/payments/phrase.h"

namespace ediseal::desk {

using payments::Phrase;
using payments::words;

struct Language {
  const char* code;
  const char* own_name;
};

inline constexpr std::array languages{Language{"en", "English"}, Language{"cs", "Čeština"},
                                      Language{"uk", "Українська"}};

/// The first of the system's languages that the desk speaks, or else English.
[[nodiscard]] QString system_language();
/// Returns false, and falls back to English, if there is no such translation.
bool use_language(const QString& code);
[[nodiscard]] QString present_language();

/// A phrase in the present language. It is plain text, in which no value can change the order or
/// the look of the text around it.
[[nodiscard]] QString spell(const Phrase& phrase);
/// The same, with a capital letter if the phrase begins with our own words.
[[nodiscard]] QString spell_sentence(const Phrase& phrase);

/// Our own words in the present language. `pattern` must be a literal, as for words().
template <class... Parts>
[[nodiscard]] QString say(const char* pattern, Parts... parts) {
  return spell(words(pattern, std::move(parts)...));
}

}  // namespace ediseal::desk
