#include "ediseal/engine/config/certificate_names.h"

#include <algorithm>
#include <optional>
#include <sstream>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/token/host/x509_name.h"

namespace ediseal {
namespace {

using token::NameParts;

Fault no_name(const std::string& text) {
  return {Fault::Kind::usage, edifact::excerpt(text) + " is not an X.509 name",
          "write it as CN=Bank,O=Example,C=CZ or as /C=CZ/O=Example/CN=Bank"};
}

std::string without_blanks(const std::string& text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

NameParts split_name(const std::string& given) {
  const std::string text = without_blanks(given.starts_with("subject=") ? given.substr(8) : given);
  const char separator = text.starts_with('/') ? '/' : ',';
  std::vector<std::string> pieces(1);
  bool quoted = false;
  for (std::size_t at = separator == '/' ? 1 : 0; at < text.size(); ++at) {
    if (text[at] == '\\') {
      const std::string next = text.substr(at + 1, 2);
      const auto byte = next.size() == 2 ? decode(edifact::Filter::hex, next) : std::nullopt;
      pieces.back() += byte ? std::string(as_text(*byte)) : next.substr(0, 1);
      at += byte ? 2U : 1U;
    } else if (text[at] == '"') {
      quoted = !quoted;
    } else if (text[at] == separator && !quoted) {
      pieces.emplace_back();
    } else {
      pieces.back() += text[at];
    }
  }
  NameParts parts;
  for (const std::string& piece : pieces) {
    const std::size_t equals = piece.find('=');
    if (equals == std::string::npos) throw no_name(given);
    parts.emplace_back(without_blanks(piece.substr(0, equals)),
                       without_blanks(piece.substr(equals + 1)));
  }
  // RFC 4514, 2.1, writes the last part of a name first.
  if (separator == ',') std::ranges::reverse(parts);
  return parts;
}

std::optional<std::string> as_fingerprint(std::string_view text) {
  std::string digits(text);
  std::erase_if(digits, [](char c) { return c == ':' || c == ' '; });
  const auto bytes = edifact::decode(edifact::Filter::hex, digits);
  return digits.size() == 64 && bytes ? std::optional(to_hex(*bytes)) : std::nullopt;
}

}  // namespace

Bytes encode_name(const std::string& name) {
  const auto encoded = token::encode_x509_name(split_name(name));
  if (!encoded) throw no_name(name);
  return *encoded;
}

std::vector<std::string> subject_ids(const std::string& name) {
  NameParts parts = split_name(name);
  const auto id = [&] {
    const auto text = token::spell_x509_name(parts);
    if (!text) throw no_name(name);
    return edifact::display(*text);
  };
  std::vector<std::string> ids{id()};
  std::ranges::reverse(parts);
  if (id() != ids.front()) ids.push_back(id());
  return ids;
}

bool is_subject(const std::string& name) {
  try {
    return name.find('=') != std::string::npos && !subject_ids(name).empty();
  } catch (const Fault&) {
    return false;
  }
}

std::vector<std::string> meanings_of(const std::string& entry) {
  const std::string text = without_blanks(entry);
  if (text.empty()) throw Fault(Fault::Kind::usage, "the list has an empty name");
  if (const auto fingerprint = as_fingerprint(text)) return {*fingerprint};
  if (text.find('=') != std::string::npos) return subject_ids(text);
  std::vector<std::string> meanings{text};
  if (text.find(',') == std::string::npos) return meanings;
  std::istringstream parts(text);
  for (std::string part; std::getline(parts, part, ',');)
    meanings.push_back(meanings_of(part).front());
  return meanings;
}

std::string normalise_fingerprint(std::string_view text) {
  if (const auto fingerprint = as_fingerprint(text)) return *fingerprint;
  throw Fault(Fault::Kind::usage, edifact::excerpt(text) + " is not a SHA-256 fingerprint",
              "it has 64 hexadecimal digits");
}

}  // namespace ediseal
