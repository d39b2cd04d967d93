// Distinguished names in DER, and serial numbers.

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/asn1.h"
#include "ediseal/engine/pki/x509/outline.h"
#include "ediseal/engine/pki/x509/ukraine/profile.h"

namespace ediseal {

std::string name_id(ByteView name) {
  const auto parsed = token::openssl::from_der<X509_NAME, d2i_X509_NAME, X509_NAME_free>(name);
  return parsed ? x509::name_text(parsed.get()) : "";
}

std::string comparable_name(const std::string& id) {
  std::string text;
  bool blank = false;
  bool at_edge = false;  // RFC 4514 escapes a blank at the start or the end of a value.
  for (std::size_t at = 0; at < id.size(); ++at) {
    const bool escaped = id[at] == '\\' && at + 1 < id.size();
    if (escaped) ++at;
    if (id[at] == ' ') {
      blank = true;
      at_edge = at_edge || escaped;
      continue;
    }
    if (blank && !at_edge) text += ' ';
    blank = at_edge = false;
    if (escaped) text += '\\';
    text += id[at];
  }
  return edifact::lower_case(text);
}

unsigned long name_hash(ByteView name) {
  if (name.empty()) return 0;
  const auto parsed = token::openssl::from_der<X509_NAME, d2i_X509_NAME, X509_NAME_free>(name);
  return parsed ? X509_NAME_hash_ex(parsed.get(), nullptr, nullptr, nullptr) : 0;
}

std::string algorithm_name(const std::string& oid) { return x509::oid_meaning(oid); }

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

std::string serial_reference(std::string_view text) {
  std::string digits(text);
  std::erase(digits, ':');
  const auto bytes = decode(edifact::Filter::hex, digits);
  if (!bytes || bytes->empty()) return {};
  return encode(edifact::Filter::hex, left_padded(*bytes, 1));
}

}  // namespace ediseal
