#include "ediseal/engine/message/excess_watch.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/security/groups.h"

namespace ediseal {
namespace {

using edifact::Fields;

void note_length(std::set<std::string>& excesses, const Fields& segment, std::string_view element,
                 const std::string& value, std::size_t most) {
  if (value.size() > most)
    excesses.insert(fmt::format("{} {} has {} characters, and room for {}", segment.tag(), element,
                                value.size(), most));
}

bool is_listed_algorithm(const std::string& code, bool is_94w) {
  if (is_94w) return code == "1" || code == "6" || code == "10";
  return code.empty() || code == "ZZZ" || edifact::parse_number(code).value_or(0) <= 12;
}

void note_algorithm(std::set<std::string>& excesses, const Fields& usa, bool is_94w) {
  if (!is_listed_algorithm(usa.at(1, 3), is_94w))
    excesses.insert("USA 0527 has no algorithm " + usa.at(1, 3));
  for (const Fields::Value& value : usa.values())
    note_length(excesses, usa, is_94w ? "0532" : "0554", value.text, 512);
}

/// Compares with tables 2, 4 and 6 of 94W, or with annexes B and G of ISO/CD 9735-5.
std::set<std::string> past_tables(const std::vector<Fields>& segments) {
  std::set<std::string> excesses;
  bool is_94w = false;
  for (const Fields& segment : segments) {
    if (segment.tag() == "USH") {
      is_94w = segment.at(1) == "94W";
      if (const std::string& filter = segment.at(is_94w ? 6 : 5); filter == "6" || filter == "7")
        excesses.insert("USH 0505 has no filter " + filter);
    } else if (segment.tag() == "USC") {
      note_length(excesses, segment, "0536", segment.at(1), 35);
    } else if (segment.tag() == "USA") {
      note_algorithm(excesses, segment, is_94w);
    } else if (segment.tag() == "USR" || segment.tag() == "USY") {
      note_length(excesses, segment, "0560",
                  segment.at(segment.tag() == "USR" ? 1 : 2, is_94w ? 0 : 1), 256);
    }
  }
  return excesses;
}

/// The tag of the first segment with a character that the level A or B of ISO 9735 lacks.
std::string first_outside_repertoire(const std::vector<Fields>& segments,
                                     const std::string& charset) {
  if (charset != "UNOA" && charset != "UNOB") return {};
  std::string allowed = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .,-()/='+:?!\"%&*;<>";
  if (charset == "UNOB") allowed += "abcdefghijklmnopqrstuvwxyz";
  for (const Fields& segment : segments) {
    for (const Fields::Value& value : segment.values()) {
      if (value.text.find_first_not_of(allowed) != std::string::npos) return segment.tag();
    }
  }
  return {};
}

/// ISO 9735-6, clause 2, has the segments of 2002 stand in version 4, release 01.
std::string version_warning(const edifact::Interchange& interchange, const Agreement& agreement) {
  if (agreement.profile != "iso-2002" || interchange.bare()) return {};
  if (interchange.version != 4)
    return fmt::format(
        "the profile iso-2002 is for syntax version 4, and UNB gives {}; another product may "
        "refuse the file",
        interchange.version);
  if (Fields(interchange.header, interchange.separators).at(1, 4).empty())
    return "UNB lacks the release number 01 (0076), which ISO 9735-6 asks for beside security "
           "segments";
  return {};
}

}  // namespace

bool ExcessWatch::is_first(std::string_view kind, const Structure& structure,
                           const Agreement& agreement) {
  constexpr std::size_t most_remembered = 1000;
  if (seen_.size() == most_remembered) seen_.clear();
  const edifact::Interchange& interchange = structure.interchange();
  return seen_
      .insert(fmt::format("{} {} {} {} {}", kind, static_cast<int>(agreement.service),
                          interchange.version, interchange.charset.substr(0, 4),
                          agreement.address.substr(0, 100)))
      .second;
}

std::vector<std::string> ExcessWatch::look(const Structure& structure, const Agreement& agreement,
                                           std::string_view segments, const CipherMessage* cipher) {
  if (!is_first(name(structure.level()), structure, agreement)) return {};
  edifact::StringSink text;
  text.write(segments);
  if (cipher != nullptr) {
    CipherMessage sample = *cipher;
    sample.sealed.text.clear();
    write_cipher(sample, "1", structure.separators(), text);
  }
  return new_warnings(structure, agreement, text.bytes());
}

std::vector<std::string> ExcessWatch::look_at_autack(const Structure& autack,
                                                     const Agreement& agreement) {
  if (!is_first("AUTACK", autack, agreement)) return {};
  edifact::StringSink text;
  autack.bytes(Layout::dropped).copy_to(text);
  return new_warnings(autack, agreement, text.bytes());
}

std::vector<std::string> ExcessWatch::new_warnings(const Structure& structure,
                                                   const Agreement& agreement,
                                                   std::string_view segments) {
  if (segments.empty()) return {};
  const edifact::Interchange& interchange = structure.interchange();
  std::vector<Fields> fields;
  for (const std::string& segment : split_segments(segments, interchange.separators)) {
    if (segment.starts_with("US") && !segment.starts_with("USX") && !segment.starts_with("USB"))
      fields.emplace_back(segment, interchange.separators);
  }

  std::vector<std::string> warnings;
  if (agreement.profile == "cnb-1996" || agreement.profile == "iso-1996") {
    if (const auto excesses = past_tables(fields);
        !excesses.empty() && !std::exchange(said_tables_, true))
      warnings.push_back(
          fmt::format("the output goes past the tables of the profile {}, so ask whether the "
                      "partner can read it: {}",
                      agreement.profile, fmt::join(excesses, "; ")));
  }
  if (const std::string tag = first_outside_repertoire(fields, interchange.charset);
      !tag.empty() && !std::exchange(said_characters_, true))
    warnings.push_back(
        fmt::format("{} has characters outside {}, which UNB names; the filters hex and eda, and a "
                    "certificate by reference, avoid that",
                    tag, interchange.charset));
  if (std::string text = version_warning(interchange, agreement);
      !text.empty() && !std::exchange(said_version_, true))
    warnings.push_back(std::move(text));
  return warnings;
}

}  // namespace ediseal
