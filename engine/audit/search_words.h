#pragma once

#include <optional>
#include <string>

#include "ediseal/engine/store/journal.h"

/// What an entry can be found by. An entry has lines in two lists. Each line is the entry's number
/// and then words, each between two tabs; a large message takes many lines.
///
///     keys    17 ⇥ t1797751800 ⇥ pPAYER ⇥ rpay0001 ⇥ m3250.5 ⇥ aat005555 ⇥
///     text    17 ⇥ example freight ag ⇥ linz ⇥
namespace ediseal {

/// The first letter of a key.
enum class KeyKind : char {
  time = 't',
  partner = 'p',
  reference = 'r',
  account = 'a',
  amount = 'm'
};

/// One spelling for all that mean the same number, such as 3250,50 and 03250.5. Nothing if `text`
/// is no number.
[[nodiscard]] std::optional<std::string> normalise_amount(std::string text);

/// The word for a key. `value` is safe to show, and so holds no tab or line break.
[[nodiscard]] std::string key_word(KeyKind kind, const std::string& value);

/// Writes the lines of an entry, from its fields and its evidence.
void write_search_lines(const Journal& journal, const Entry& entry, edifact::Sink& keys,
                        edifact::Sink& text);

}  // namespace ediseal
