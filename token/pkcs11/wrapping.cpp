#include "ediseal/token/pkcs11/wrapping.h"

#include <fmt/format.h>

#include "ediseal/token/host/random.h"
#include "ediseal/token/pkcs11/key_objects.h"

namespace ediseal::token::pkcs11 {
namespace {

// PKCS#11 3.0 and 3.1 gave each meaning of CKM_AES_KEY_WRAP_PAD a mechanism of its own. Older
// headers lack them.
constexpr CK_MECHANISM_TYPE kwp_mechanism = 0x210B;
constexpr CK_MECHANISM_TYPE pkcs7_mechanism = 0x210C;

constexpr std::size_t longest_wrapped = 8192;  // PKCS#8 of RSA-8192 has under 5,000 bytes.

/// The mechanisms that may open a format. PKCS#8 states its own length, so plain RFC 3394 opens a
/// padded key too, on a token that ignores what follows it.
std::vector<CK_MECHANISM_TYPE> unwrapping_mechanisms(Wrapping wrapping) {
  if (wrapping == Wrapping::aes_cbc_pad) return {CKM_AES_CBC_PAD};
  if (wrapping == Wrapping::aes_kwp) return {kwp_mechanism, CKM_AES_KEY_WRAP_PAD};
  if (wrapping == Wrapping::aes_key_wrap_pkcs7)
    return {pkcs7_mechanism, CKM_AES_KEY_WRAP_PAD, CKM_AES_KEY_WRAP};
  return {CKM_AES_KEY_WRAP_PAD, kwp_mechanism, pkcs7_mechanism, CKM_AES_KEY_WRAP};
}

CK_MECHANISM with_iv(CK_MECHANISM_TYPE type, const Bytes& iv) {
  return {type, iv.empty() ? nullptr : input(iv), iv.size()};
}

WrappedKey wrap_by(const Session& session, CK_MECHANISM_TYPE type, CK_OBJECT_HANDLE key,
                   Wrapping wrapping, const Object& under) {
  WrappedKey wrapped{.wrapping = wrapping,
                     .iv = wrapping == Wrapping::aes_cbc_pad ? random_bytes(16) : Bytes{}};
  CK_MECHANISM mechanism = with_iv(type, wrapped.iv);
  wrapped.text =
      session.produce(longest_wrapped, EDISEAL_CK(C_WrapKey), &mechanism, under.handle(), key);
  return wrapped;
}

/// Finds the mechanism by which this token makes a format. A key of 32 bytes comes out as 40 under
/// RFC 5649, which pads nothing then, and as 48 under PKCS#7, which adds a whole block.
CK_MECHANISM_TYPE wrapping_mechanism(const Session& session, Wrapping wrapping) {
  if (wrapping == Wrapping::aes_key_wrap_pad) return CKM_AES_KEY_WRAP_PAD;
  const std::vector<CK_MECHANISM_TYPE> types = unwrapping_mechanisms(wrapping);
  return types.at(session.habits().learn(
      fmt::format("wrap {}", name(wrapping)), types.size(), [&](std::size_t way) {
        const std::size_t size =
            wrap_by(session, types[way], generate_wrapping_key(session).handle(), wrapping,
                    generate_wrapping_key(session))
                .text.size();
        if (size != (wrapping == Wrapping::aes_kwp ? 40 : 48))
          throw TokenError(TokenError::Kind::unsupported,
                           "its mechanism of that name makes another format");
      }));
}

/// opencryptoki makes an unwrapped key readable, whatever its template says.
Object made_sensitive(const Session& session, Object key) {
  const Attributes sensitive = Attributes().flag(CKA_SENSITIVE, true);
  if (!session.flag(key.handle(), CKA_SENSITIVE))
    static_cast<void>(session.try_call(EDISEAL_CK(C_SetAttributeValue), key.handle(),
                                       sensitive.raw().data(), 1UL));
  if (can_be_read_out(session, key.handle()))
    throw TokenError(TokenError::Kind::unsupported, "the key could then be read out");
  return key;
}

/// Runs `step`, and turns a refusal with any code into an error that says what was refused.
template <class Step>
auto naming_refusal(const char* deed, Wrapping wrapping, Step step) {
  try {
    return step();
  } catch (const TokenError& error) {
    if (!is_refusal(error)) throw;
    throw TokenError(TokenError::Kind::unsupported,
                     fmt::format("the token does not {} a private key by {}: {}", deed,
                                 name(wrapping), error.what()));
  }
}

}  // namespace

Attributes wrapping_key_template(CK_ATTRIBUTE_TYPE use) {
  // The key may only wrap or only unwrap. If it could also decipher, it could reveal a wrapped key
  // in the clear.
  return of_class(CKO_SECRET_KEY)
      .number(CKA_KEY_TYPE, CKK_AES)
      .flag(CKA_TOKEN, false)
      .flag(CKA_PRIVATE, true)
      .flag(CKA_SENSITIVE, true)
      .flag(CKA_ENCRYPT, false)
      .flag(CKA_DECRYPT, false)
      .flag(use, true);
}

Object generate_wrapping_key(const Session& session) {
  return Object::generate(session, CKM_AES_KEY_GEN,
                          wrapping_key_template(CKA_WRAP)
                              .flag(CKA_EXTRACTABLE, true)
                              .number(CKA_VALUE_LEN, Suite().key_size()));
}

std::vector<Wrapping> find_wrappings(const Session& session) {
  std::vector<Wrapping> found;
  for (const Wrapping wrapping :
       {Wrapping::aes_kwp, Wrapping::aes_key_wrap_pkcs7, Wrapping::aes_cbc_pad}) {
    try {
      static_cast<void>(wrapping_mechanism(session, wrapping));
      found.push_back(wrapping);
    } catch (const TokenError& error) {
      if (!is_refusal(error)) throw;
    }
  }
  return found;
}

WrappedKey wrap_private_key(const Session& session, CK_OBJECT_HANDLE key, Wrapping wrapping,
                            const Object& under) {
  return naming_refusal("wrap", wrapping, [&] {
    return wrap_by(session, wrapping_mechanism(session, wrapping), key, wrapping, under);
  });
}

Object unwrap_private_key(const Session& session, const WrappedKey& wrapped, const Object& under,
                          const Attributes& attributes) {
  const Attributes wanted =
      Attributes(attributes).number(CKA_CLASS, CKO_PRIVATE_KEY).number(CKA_KEY_TYPE, CKK_RSA);
  return naming_refusal("unwrap", wrapped.wrapping, [&] {
    return session.habits().first_taken(
        fmt::format("unwrap {}", name(wrapped.wrapping)), unwrapping_mechanisms(wrapped.wrapping),
        [&](CK_MECHANISM_TYPE type) {
          CK_MECHANISM mechanism = with_iv(type, wrapped.iv);
          return made_sensitive(
              session, Object::unwrap(session, &mechanism, under.handle(), wrapped.text, wanted));
        });
  });
}

}  // namespace ediseal::token::pkcs11
