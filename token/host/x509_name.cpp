#include "ediseal/token/host/x509_name.h"

#include <openssl/x509.h>

#include "ediseal/token/host/openssl.h"

namespace ediseal::token {
namespace {

using NameOwner = openssl::Owner<X509_NAME, X509_NAME_free>;

NameOwner build_name(const NameParts& parts, int form) {
  NameOwner name(openssl::check(X509_NAME_new(), "allocating"));
  for (const auto& [field, value] : parts) {
    if (X509_NAME_add_entry_by_txt(name.get(), field.c_str(), form, as_bytes(value).data(),
                                   static_cast<int>(value.size()), -1, 0) != 1) {
      ERR_clear_error();
      return nullptr;
    }
  }
  return name;
}

}  // namespace

std::optional<Bytes> encode_x509_name(const NameParts& parts) {
  const NameOwner name = build_name(parts, MBSTRING_UTF8);
  return name ? std::optional(openssl::to_der(i2d_X509_NAME, name.get())) : std::nullopt;
}

std::optional<std::string> spell_x509_name(const NameParts& parts) {
  const NameOwner name = build_name(parts, V_ASN1_UTF8STRING);
  return name ? std::optional(openssl::name_text(name.get())) : std::nullopt;
}

std::string openssl::name_text(const X509_NAME* name) {
  constexpr unsigned long style =
      XN_FLAG_RFC2253 &
      ~static_cast<unsigned long>(ASN1_STRFLGS_ESC_MSB | XN_FLAG_DUMP_UNKNOWN_FIELDS);
  return printed([&](BIO* out) { X509_NAME_print_ex(out, name, 0, style); });
}

}  // namespace ediseal::token
