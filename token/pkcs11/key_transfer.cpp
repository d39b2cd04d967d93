#include "ediseal/token/pkcs11/key_transfer.h"

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/mechanism.h"

namespace ediseal::token::pkcs11 {
namespace {

CK_MECHANISM wrapping_mechanism(const WrappedKey& wrapped) {
  if (wrapped.wrapping == Wrapping::aes_key_wrap_pad) return {CKM_AES_KEY_WRAP_PAD, nullptr, 0};
  return {CKM_AES_CBC_PAD, input(wrapped.iv), wrapped.iv.size()};
}

bool signs_as(const Session& session, const Object& key, const PublicKey& public_key) {
  const Digest challenge =
      digest(Hash::sha256, "a test of a key's copy " + to_hex(random_bytes(16)));
  const Bytes data = digest_info(challenge);
  CK_MECHANISM mechanism{CKM_RSA_PKCS, nullptr, 0};
  session.call(EDISEAL_CK(C_SignInit), &mechanism, key.handle());
  return public_key.verify(
      challenge, Padding::pkcs1,
      session.produce(RsaPublicKey::max_bits / 8, EDISEAL_CK(C_Sign), input(data), data.size()));
}

}  // namespace

KeyObject transport_key(const Session& session) {
  const auto found = session.find(
      of_class(CKO_PRIVATE_KEY).flag(CKA_TOKEN, false).text(CKA_LABEL, transport_label));
  if (!found.empty()) return describe_key(session, found.front());
  return generate_key(
      session, {.name = transport_label, .bits = 3072, .use = {.cipher = true}, .passing = true});
}

Object receive_secret(const Session& session, CK_OBJECT_HANDLE under, ByteView transported,
                      const Attributes& attributes, std::size_t size) {
  try {
    return Object::unwrap(session, Mechanism(Suite{}).get(), under, transported, attributes);
  } catch (const CallError& error) {
    if (error.kind() != TokenError::Kind::unsupported) throw;
    // Some tokens demand the length, and others refuse it.
    return Object::unwrap(session, Mechanism(Suite{}).get(), under, transported,
                          Attributes(attributes).number(CKA_VALUE_LEN, size));
  }
}

Object load_secret(const Session& session, const Secret& value, const Attributes& attributes) {
  const KeyObject own = transport_key(session);
  return receive_secret(session, own.handle, wrap_key(as_rsa(*own.public_key), Suite{}, value),
                        attributes, value.size());
}

Bytes send_secret(const Session& session, CK_OBJECT_HANDLE secret, const RsaPublicKey& recipient) {
  const std::size_t size = recipient.modulus().size();
  return left_padded(session.produce(size, EDISEAL_CK(C_WrapKey), Mechanism(Suite{}).get(),
                                     Object::wrapping_key(session, recipient).handle(), secret),
                     size);
}

Attributes wrapping_key_template(CK_ATTRIBUTE_TYPE use) {
  // The key may only wrap or only unwrap. If it could also decipher, it could reveal a wrapped key
  // in the clear.
  return of_class(CKO_SECRET_KEY)
      .number(CKA_KEY_TYPE, CKK_AES)
      .flag(CKA_TOKEN, false)
      .flag(CKA_SENSITIVE, true)
      .flag(CKA_ENCRYPT, false)
      .flag(CKA_DECRYPT, false)
      .flag(use, true);
}

WrappedKey wrap_private_key(const Session& session, CK_OBJECT_HANDLE key, Wrapping wrapping,
                            const Object& under) {
  constexpr std::size_t longest = 8192;  // PKCS#8 of RSA-8192 has under 5,000 bytes.
  WrappedKey wrapped{.wrapping = wrapping,
                     .iv = wrapping == Wrapping::aes_cbc_pad ? random_bytes(16) : Bytes{}};
  CK_MECHANISM mechanism = wrapping_mechanism(wrapped);
  wrapped.text = session.produce(longest, EDISEAL_CK(C_WrapKey), &mechanism, under.handle(), key);
  return wrapped;
}

Object unwrap_passing(const Session& session, const WrappedKey& wrapped, const Object& under,
                      KeyRights rights) {
  CK_MECHANISM mechanism = wrapping_mechanism(wrapped);
  return Object::unwrap(session, &mechanism, under.handle(), wrapped.text,
                        private_key_template(rights)
                            .flag(CKA_TOKEN, false)
                            .number(CKA_CLASS, CKO_PRIVATE_KEY)
                            .number(CKA_KEY_TYPE, CKK_RSA));
}

void unwrap_private_key(const Session& session, const WrappedKey& wrapped, const Object& under,
                        const KeyRecord& record, std::optional<KeyRights> rights) {
  if (rights) check_name_is_free(session, record.name);
  const Bytes id = to_bytes(ByteView(record.key->identity()).first(16));
  const auto named = [&](Attributes attributes, CK_OBJECT_CLASS kind) {
    return attributes.number(CKA_CLASS, kind)
        .number(CKA_KEY_TYPE, CKK_RSA)
        .text(CKA_LABEL, record.name)
        .bytes(CKA_ID, id);
  };
  // Test a temporary copy, so that the stored copy need never have the right to sign.
  if (!signs_as(session, unwrap_passing(session, wrapped, under, {{.sign = true}}), *record.key)) {
    throw TokenError(TokenError::Kind::failed,
                     "the copy of " + record.name + " made a wrong test signature",
                     "nothing was stored; use another backup");
  }
  if (!rights) return;
  if (session.find(of_class(CKO_PUBLIC_KEY).bytes(CKA_ID, id)).empty()) {
    const RsaPublicKey& rsa = as_rsa(*record.key);
    Object::create(session, named(public_key_template(record.use), CKO_PUBLIC_KEY)
                                .bytes(CKA_MODULUS, rsa.modulus())
                                .bytes(CKA_PUBLIC_EXPONENT, rsa.exponent()))
        .keep();
  }
  CK_MECHANISM mechanism = wrapping_mechanism(wrapped);
  Object::unwrap(session, &mechanism, under.handle(), wrapped.text,
                 named(private_key_template(*rights), CKO_PRIVATE_KEY))
      .keep();
}

}  // namespace ediseal::token::pkcs11
