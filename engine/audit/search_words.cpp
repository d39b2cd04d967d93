#include "ediseal/engine/audit/search_words.h"

#include <algorithm>
#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/reader.h"

namespace ediseal {
namespace {

/// Gathers an entry's words into lines, each of which has a word only once.
class SearchLine {
 public:
  SearchLine(std::int64_t entry, edifact::Sink& sink) : entry_(entry), sink_(sink) {}

  void add(std::string word) {
    constexpr std::size_t most_words = 500;
    if (!word.empty()) words_.insert(std::move(word));
    if (words_.size() == most_words) finish();
  }

  void finish() {
    if (words_.empty()) return;
    std::string line = std::to_string(entry_) + "\t";
    for (const std::string& word : words_) line.append(word).append("\t");
    sink_.write(line + "\n");
    words_.clear();
  }

 private:
  std::int64_t entry_;
  edifact::Sink& sink_;
  std::set<std::string> words_;
};

void add_key(SearchLine& keys, KeyKind kind, const std::string& value) {
  if (!value.empty()) keys.add(key_word(kind, value));
}

void add_segment(std::string_view segment, const edifact::Interchange& around, SearchLine& keys,
                 SearchLine& text) {
  constexpr std::size_t most_values = 10'000;
  const edifact::Fields fields(segment, around.separators, most_values);
  const auto shown = [&](const std::string& value) {
    return edifact::display(value, around.charset);
  };
  const std::string& tag = fields.tag();
  if (tag == "MOA") add_key(keys, KeyKind::amount, shown(fields.at(1, 1)));
  if (tag == "FII") add_key(keys, KeyKind::account, shown(fields.at(2)));
  if (tag == "RFF") add_key(keys, KeyKind::reference, shown(fields.at(1, 1)));
  if (tag == "BGM" || tag == "DOC") add_key(keys, KeyKind::reference, shown(fields.at(2)));
  for (const edifact::Fields::Value& value : fields.values())
    text.add(edifact::lower_case(shown(value.text)));
}

void add_evidence(const TempBuffer& evidence, SearchLine& keys, SearchLine& text) {
  TempBufferSource source(evidence);
  try {
    edifact::Reader reader(source);
    for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
      if (role == edifact::Role::body && !reader.segment().text.starts_with("US"))
        add_segment(reader.segment().text, *reader.interchange(), keys, text);
    }
  } catch (const edifact::SyntaxError&) {
    return;  // What was rejected is found by as much of it as can be read.
  }
}

}  // namespace

std::optional<std::string> normalise_amount(std::string text) {
  const std::string sign = text.starts_with('-') ? "-" : "";
  text.erase(0, sign.size());
  const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
  std::string whole = text.substr(0, mark);
  std::string fraction = text.substr(std::min(mark + 1, text.size()));
  const std::string digits = whole + fraction;
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos)
    return std::nullopt;
  whole.erase(0, whole.find_first_not_of('0'));
  fraction.erase(fraction.find_last_not_of('0') + 1);
  return sign + (whole.empty() ? "0" : whole) + (fraction.empty() ? "" : "." + fraction);
}

std::string key_word(KeyKind kind, const std::string& value) {
  std::string word = kind == KeyKind::partner ? value : edifact::lower_case(value);
  if (kind == KeyKind::account) std::erase(word, ' ');
  if (kind == KeyKind::amount) word = normalise_amount(word).value_or(word);
  return static_cast<char>(kind) + word;
}

void write_search_lines(const Journal& journal, const Entry& entry, edifact::Sink& keys,
                        edifact::Sink& text) {
  SearchLine key_line(entry.id, keys);
  SearchLine text_line(entry.id, text);
  add_key(key_line, KeyKind::time, std::to_string(entry.time.time_since_epoch().count()));
  add_key(key_line, KeyKind::partner, entry.partner);
  add_key(key_line, KeyKind::partner, entry.party);
  add_key(key_line, KeyKind::reference, entry.interchange);
  add_key(key_line, KeyKind::reference, entry.reference);
  text_line.add(edifact::lower_case(edifact::display(entry.detail)));
  // Only messages have a type. Other evidence, such as a seal, is not EDIFACT.
  if (!entry.evidence_digest.empty() && !entry.type.empty()) {
    TempBuffer evidence;
    journal.copy_evidence(entry.id, evidence);
    add_evidence(evidence, key_line, text_line);
  }
  key_line.finish();
  text_line.finish();
}

}  // namespace ediseal
