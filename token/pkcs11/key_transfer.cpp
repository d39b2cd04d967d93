#include "ediseal/token/pkcs11/key_transfer.h"

#include <array>

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/pkcs11/generation.h"
#include "ediseal/token/pkcs11/mechanism.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr std::string_view transport_label = "ediseal transport key";

bool signs_as(const Session& session, const Object& key, const PublicKey& public_key) {
  const Digest challenge =
      digest(Hash::sha256, "a test of a key's copy " + to_hex(random_bytes(16)));
  const Bytes data = digest_info(challenge);
  CK_MECHANISM mechanism{CKM_RSA_PKCS, nullptr, 0};
  session.begin(EDISEAL_CK(C_SignInit), &mechanism, key.handle());
  return public_key.verify(
      challenge, Padding::pkcs1,
      session.conclude(RsaPublicKey::max_bits / 8, EDISEAL_CK(C_Sign), input(data), data.size()));
}

Object load_secret_by(Link& link, const Session& session, const Secret& value,
                      const Attributes& attributes, Hash hash) {
  const KeyObject own = transport_key(link, session);
  return receive_secret(session, own.handle,
                        wrap_key(as_rsa(*own.public_key), {.oaep_hash = hash}, value), attributes,
                        value.size(), hash);
}

}  // namespace

KeyObject transport_key(Link& link, const Session& session) {
  if (auto made = link.own_key(transport_label)) return std::move(*made);
  // A card has no secret keys, and would only find that out after minutes spent on this one.
  static_cast<void>(generate_wrapping_key(session));
  return make_pair(link, session,
                   {.name = std::string(transport_label) + " " + to_hex(random_bytes(4)),
                    .bits = 3072,
                    .use = {.cipher = true},
                    .passing = true},
                   false);
}

Hash transport_hash(Link& link, const Session& session) {
  static constexpr std::array hashes{Hash::sha1, Hash::sha256};
  static_cast<void>(transport_key(link, session));
  return hashes.at(session.habits().learn("transport", hashes.size(), [&](std::size_t way) {
    static_cast<void>(load_secret_by(link, session, random_secret(Suite().key_size()),
                                     wrapping_key_template(CKA_UNWRAP), hashes.at(way)));
  }));
}

Object receive_secret(const Session& session, CK_OBJECT_HANDLE under, ByteView transported,
                      const Attributes& attributes, std::size_t size, Hash hash) {
  return session.habits().first_taken("secrets of " + std::to_string(size),
                                      either_length(attributes, size), [&](const Attributes& each) {
                                        return Object::unwrap(
                                            session, Mechanism(Suite{.oaep_hash = hash}).get(),
                                            under, transported, each);
                                      });
}

Object load_secret(Link& link, const Session& session, const Secret& value,
                   const Attributes& attributes) {
  return load_secret_by(link, session, value, attributes, transport_hash(link, session));
}

Bytes send_secret(const Session& session, CK_OBJECT_HANDLE secret, const RsaPublicKey& recipient,
                  Hash hash) {
  const std::size_t size = recipient.modulus().size();
  return left_padded(
      session.produce(size, EDISEAL_CK(C_WrapKey), Mechanism(Suite{.oaep_hash = hash}).get(),
                      Object::wrapping_key(session, recipient).handle(), secret),
      size);
}

Object unwrap_passing(const Session& session, const WrappedKey& wrapped, const Object& under,
                      KeyRights rights) {
  return unwrap_private_key(session, wrapped, under,
                            private_key_template(rights).flag(CKA_TOKEN, false));
}

void take_in_key(Link& link, const Session& session, const WrappedKey& wrapped, const Object& under,
                 const KeyRecord& record, std::optional<KeyRights> rights) {
  const Bytes id = to_bytes(ByteView(record.key->identity()).first(16));
  if (rights) {
    link.check_admitted(record.name, id);
    check_name_is_free(session, record.name);
  }
  // Test a temporary copy, so that the stored copy need never have the right to sign.
  if (!signs_as(session, unwrap_passing(session, wrapped, under, {{.sign = true}}), *record.key)) {
    throw TokenError(TokenError::Kind::failed,
                     "the copy of " + record.name + " made a wrong test signature",
                     "nothing was stored; use another backup");
  }
  if (!rights) return;
  const auto named = [&](Attributes attributes) {
    return attributes.text(CKA_LABEL, record.name).bytes(CKA_ID, id);
  };
  const RsaPublicKey& rsa = as_rsa(*record.key);
  std::optional<Object> public_half;
  if (session.find(of_class(CKO_PUBLIC_KEY).bytes(CKA_ID, id)).empty())
    public_half.emplace(
        Object::create_public(session, named(public_key_template(record.use))
                                           .number(CKA_CLASS, CKO_PUBLIC_KEY)
                                           .number(CKA_KEY_TYPE, CKK_RSA)
                                           .bytes(CKA_MODULUS, rsa.modulus())
                                           .bytes(CKA_PUBLIC_EXPONENT, rsa.exponent())));
  Object stored = unwrap_private_key(session, wrapped, under, named(private_key_template(*rights)));
  // NSS and opencryptoki give an unwrapped key more rights than its template does.
  restrict_key(session, stored.handle(), *rights);
  if (rights_of(session, stored.handle()) != *rights)
    throw TokenError(TokenError::Kind::unsupported,
                     "the token stored the copy of " + record.name +
                         " with other rights than were asked, so it was destroyed");
  stored.keep();
  if (public_half) public_half->keep();
}

}  // namespace ediseal::token::pkcs11
