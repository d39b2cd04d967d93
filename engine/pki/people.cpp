#include "ediseal/engine/pki/people.h"

#include <algorithm>
#include <set>

#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

/// The letters from U+00C0 to U+017F without their accents; a blank for what is no letter.
constexpr std::u32string_view unaccented =
    U"aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuyty"
    U"aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
    U"lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
static_assert(unaccented.size() == 0x180 - 0xC0);

std::u32string code_points(const std::string& utf8) {
  std::u32string points;
  for (const char each : utf8) {
    const char32_t byte = static_cast<unsigned char>(each);
    if ((byte & 0xC0U) == 0x80 && !points.empty()) {
      points.back() = (points.back() << 6U) | (byte & 0x3FU);
    } else {
      points.push_back(byte < 0x80 ? byte : byte & (byte < 0xE0 ? 0x1FU : 0x0FU));
    }
  }
  return points;
}

/// A Latin, Greek or Cyrillic letter in lower case, or a blank for punctuation.
char32_t plain_letter(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if (within(U'A', U'Z') || within(0x391, 0x3A9) || within(0x410, 0x42F)) return c + 0x20;
  if (within(0x400, 0x40F)) return c + 0x50;
  if (c == 0x490) return c + 1;
  if (within(0xC0, 0x17F)) return unaccented[c - 0xC0];
  if (within(U'a', U'z') || within(U'0', U'9')) return c;
  return c < 0xC0 || c == 0x2BC || within(0x2000, 0x206F) ? U' ' : c;
}

/// The forms by which two spellings of a name are known to be one: its letters as they come, and
/// with the words sorted. There are none if it has no letter or digit.
std::set<std::u32string> name_forms(const std::string& name) {
  std::vector<std::u32string> words(1);
  for (const char32_t c : code_points(name)) {
    if (c >= 0x300 && c <= 0x36F) continue;  // A combining accent.
    if (plain_letter(c) == U' ') {
      words.emplace_back();
    } else {
      words.back() += plain_letter(c);
    }
  }
  std::set<std::u32string> forms;
  for (int pass = 0; pass < 2; ++pass) {
    std::u32string joined;
    for (const std::u32string& word : words) joined += word;
    if (!joined.empty()) forms.insert(joined);
    std::ranges::sort(words);
  }
  return forms;
}

/// All by which the holder can be recognised in another certificate; empty if it is no person.
std::set<std::u32string> marks_of_person(const Certificate& certificate,
                                         const Agreement& agreement) {
  const CertificateFacts& facts = certificate.facts();
  const Holder holder = facts.is_x509() ? holder_of(certificate) : Holder{{facts.owner.person}};
  const bool is_office = std::ranges::any_of(agreement.office, [&](const std::string& entry) {
    return office_identifies(entry, certificate) || office_describes(entry, certificate);
  });
  std::set<std::u32string> marks;
  if (is_office || holder.seal) return marks;
  for (const std::string& name : holder.names) marks.merge(name_forms(name));
  if (marks.empty()) return marks;
  marks.insert(code_points("key " + facts.key_id));
  if (!holder.code.empty()) marks.insert(code_points("code " + holder.code));
  return marks;
}

}  // namespace

bool office_identifies(const std::string& entry, const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  // An EDIFACT certificate must not pass for an X.509 subject by having its name as an ID.
  return entry == certificate.fingerprint() ||
         (entry == facts.owner.id && (facts.is_x509() || !is_subject(entry)));
}

bool office_describes(const std::string& entry, const Certificate& certificate) {
  const Identity& owner = certificate.facts().owner;
  if (entry == owner.key_name) return true;
  const std::set<std::u32string> forms = name_forms(owner.person);
  return std::ranges::find_first_of(forms, name_forms(entry)) != forms.end();
}

bool is_same_name(const std::string& one, const std::string& other) {
  const std::set<std::u32string> forms = name_forms(one);
  return one == other || std::ranges::find_first_of(forms, name_forms(other)) != forms.end();
}

bool is_person(const Certificate& certificate, const Agreement& agreement) {
  return !marks_of_person(certificate, agreement).empty();
}

std::size_t count_people(const std::vector<CertificatePtr>& certificates,
                         const Agreement& agreement) {
  std::vector<std::set<std::u32string>> people;
  for (const CertificatePtr& certificate : certificates) {
    std::set<std::u32string> marks = marks_of_person(*certificate, agreement);
    if (marks.empty()) continue;
    // One certificate may show that several people who were counted apart are the same.
    for (std::set<std::u32string>& known : people) {
      if (std::ranges::find_first_of(known, marks) == known.end()) continue;
      marks.merge(known);
      known.clear();
    }
    std::erase(people, std::set<std::u32string>{});
    people.push_back(std::move(marks));
  }
  return people.size();
}

}  // namespace ediseal
