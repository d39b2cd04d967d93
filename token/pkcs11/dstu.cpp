#include "ediseal/token/pkcs11/dstu.h"

#include "ediseal/token/host/ukraine/curves.h"
#include "ediseal/token/host/ukraine/dstu_key.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr CK_ATTRIBUTE_TYPE sbox_attribute = 0x80420311;

/// The S-box itself, alone or as an OCTET STRING. Anything else is taken to name DKE No.1.
Dke dke_in(ByteView value) {
  const bool wrapped = value.size() == 66 && value[0] == der::octets_tag;
  return Dke::read(wrapped ? value.subspan(2) : value).value_or(Dke());
}

}  // namespace

void add_dstu_curve(Attributes& key_template, std::size_t degree) {
  key_template.number(CKA_KEY_TYPE, dstu_key_type)
      .bytes(CKA_EC_PARAMS, der::oid(named_curve(degree).oid));
}

PublicKeyPtr dstu_public_key(const Session& session, CK_OBJECT_HANDLE object) {
  if (session.number(object, CKA_KEY_TYPE) != dstu_key_type) return nullptr;
  const auto curve = session.attribute(object, CKA_EC_PARAMS);
  const auto point = session.attribute(object, CKA_EC_POINT);
  return curve && point
             ? make_dstu_key(*curve, *point,
                             dke_in(session.attribute(object, sbox_attribute).value_or(Bytes{})))
             : nullptr;
}

Bytes checked_dstu_signature(const PublicKey& key, const Digest& digest, ByteView signature) {
  const std::size_t half = signature.size() / 2;
  const Bytes first = to_bytes(signature.first(half));
  const Bytes second = to_bytes(signature.subspan(half));
  // The token may put r or s first, and use either byte order. Try all four, as big-endian r and s.
  for (const auto& [r, s] :
       {std::pair(reversed(first), reversed(second)), std::pair(second, first),
        std::pair(first, second), std::pair(reversed(second), reversed(first))}) {
    Bytes form = left_padded(s, key.signature_size() / 2);
    for (const std::uint8_t byte : left_padded(r, key.signature_size() / 2)) form.push_back(byte);
    if (form = reversed(form);
        form.size() == key.signature_size() && key.verify(digest, Padding::dstu4145, form))
      return form;
  }
  return {};
}

}  // namespace ediseal::token::pkcs11
