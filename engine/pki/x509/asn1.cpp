#include "ediseal/engine/pki/x509/asn1.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal::x509 {

std::string name_text(const X509_NAME* name) { return edifact::display(openssl::name_text(name)); }

std::string name_part(const X509_NAME* name, int nid) {
  const int index = X509_NAME_get_index_by_NID(name, nid, -1);
  return index < 0 ? "" : string_text(X509_NAME_ENTRY_get_data(X509_NAME_get_entry(name, index)));
}

std::string string_text(const ASN1_STRING* text) {
  return edifact::display(
      printed([&](BIO* out) { ASN1_STRING_print_ex(out, text, ASN1_STRFLGS_UTF8_CONVERT); }));
}

ByteView bytes_in(const ASN1_STRING* text) {
  return {ASN1_STRING_get0_data(text), static_cast<std::size_t>(ASN1_STRING_length(text))};
}

std::string oid_text(const ASN1_OBJECT* oid) {
  std::array<char, 256> text{};
  OBJ_obj2txt(text.data(), text.size(), oid, 1);
  return text.data();
}

std::string serial_text(const ASN1_INTEGER* serial) {
  const ByteView number = significant(bytes_in(serial));
  const std::string sign = ASN1_STRING_type(serial) == V_ASN1_NEG_INTEGER ? "-" : "";
  return sign + (number.empty() ? "00" : encode(edifact::Filter::hex, number));
}

Time time_of(const ASN1_TIME* time) {
  std::tm parts{};
  if (time == nullptr || ASN1_TIME_to_tm(time, &parts) != 1)
    throw edifact::SyntaxError("a time is malformed");
  return Time(std::chrono::seconds(timegm(&parts)));
}

std::string revocation_key_of(const X509_NAME* issuer, const ASN1_INTEGER* serial) {
  return revocation_key_of(comparable_name(name_text(issuer)), serial_text(serial));
}

std::string revocation_key_of(const std::string& issuer, const std::string& serial) {
  return fmt::format("x509\n{}\n{}", to_hex(token::digest(token::Hash::sha256, issuer).value),
                     serial);
}

std::vector<const X509_NAME*> directory_names(const GENERAL_NAMES* names) {
  std::vector<const X509_NAME*> found;
  for (int index = 0; index < sk_GENERAL_NAME_num(names); ++index) {
    const GENERAL_NAME* const name = sk_GENERAL_NAME_value(names, index);
    if (name->type == GEN_DIRNAME) found.push_back(name->d.directoryName);
  }
  return found;
}

}  // namespace ediseal::x509
