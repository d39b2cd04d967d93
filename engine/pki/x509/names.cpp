// Distinguished names and serial numbers as people write them.

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/error.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/asn1.h"
#include "ediseal/engine/pki/x509/outline.h"

namespace ediseal {
namespace {

using NameParts = std::vector<std::pair<std::string, std::string>>;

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
  if (separator == ',') std::ranges::reverse(parts);  // RFC 4514 begins with the last.
  return parts;
}

x509::NameOwner build_name(const NameParts& parts, int form, const std::string& text) {
  x509::NameOwner name(token::openssl::check(X509_NAME_new(), "allocating"));
  for (const auto& [field, value] : parts) {
    if (X509_NAME_add_entry_by_txt(name.get(), field.c_str(), form, as_bytes(value).data(),
                                   static_cast<int>(value.size()), -1, 0) != 1) {
      ERR_clear_error();
      throw no_name(text);
    }
  }
  return name;
}

}  // namespace

Bytes encode_name(const std::string& name) {
  return token::openssl::to_der(i2d_X509_NAME,
                                build_name(split_name(name), MBSTRING_UTF8, name).get());
}

std::string name_id(ByteView name) {
  const auto parsed = token::openssl::from_der<X509_NAME, d2i_X509_NAME, X509_NAME_free>(name);
  return parsed ? x509::name_text(parsed.get()) : "";
}

Bytes with_serial_number(ByteView name, const std::string& number) {
  const auto part = [](std::string_view oid, const Bytes& value) {
    return der::sequence({der::sequence({der::oid(oid), value})}, der::set_tag);
  };
  std::vector<Bytes> parts;
  for (const x509::NamePart& each : x509::parts_of_name(der::Value(name))) {
    if (each.oid != oids::serial_number)
      parts.push_back(part(each.oid, to_bytes(each.value.whole())));
  }
  parts.push_back(part(oids::serial_number, der::tagged(der::utf8_tag, as_bytes(number))));
  return der::sequence(parts);
}

std::vector<std::string> subject_ids(const std::string& name) {
  NameParts parts = split_name(name);
  const auto id = [&] { return x509::name_text(build_name(parts, V_ASN1_UTF8STRING, name).get()); };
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

std::string serial_reference(std::string_view text) {
  std::string digits(text);
  std::erase(digits, ':');
  const auto bytes = decode(edifact::Filter::hex, digits);
  if (!bytes || bytes->empty()) return {};
  return encode(edifact::Filter::hex, left_padded(*bytes, 1));
}

}  // namespace ediseal
