// Distinguished names in DER, and serial numbers.

#include <algorithm>

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/asn1.h"
#include "ediseal/engine/pki/x509/outline.h"

namespace ediseal {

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

std::string serial_reference(std::string_view text) {
  std::string digits(text);
  std::erase(digits, ':');
  const auto bytes = decode(edifact::Filter::hex, digits);
  if (!bytes || bytes->empty()) return {};
  return encode(edifact::Filter::hex, left_padded(*bytes, 1));
}

}  // namespace ediseal
