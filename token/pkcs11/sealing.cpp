#include "ediseal/token/pkcs11/sealing.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/pkcs11/opening.h"
#include "ediseal/token/pkcs11/token_cipher.h"

namespace ediseal::token::pkcs11 {
namespace {

/// What a token wants in place of GCM's IV. An HSM in FIPS mode makes the IV itself, and may insist
/// on being given zeros or nothing.
enum class IvOffer { ours, zeros, none };

TokenError failed_self_test(const char* finding) {
  return {TokenError::Kind::unsupported,
          std::string("in a self-test it reported success, but ") + finding};
}

struct Sealer {
  const Session& session;
  const Suite& suite;
  IvOffer offer = IvOffer::ours;

  [[nodiscard]] Object generate(Attributes attributes) const {
    static constexpr std::array<CK_MECHANISM_TYPE, 3> generators{CKM_DES_KEY_GEN, CKM_DES3_KEY_GEN,
                                                                 CKM_AES_KEY_GEN};
    if (suite.cipher == Cipher::aes256_gcm) attributes.number(CKA_VALUE_LEN, suite.key_size());
    // The key is wrapped once, for the recipient.
    return Object::generate(session, generators.at(static_cast<std::size_t>(suite.cipher)),
                            attributes.flag(CKA_EXTRACTABLE, true));
  }

  [[nodiscard]] Bytes wrap(const Object& key, const RsaPublicKey& recipient) const {
    const std::size_t size = recipient.modulus().size();
    return left_padded(
        session.produce(size, EDISEAL_CK(C_WrapKey), Mechanism(suite).get(),
                        Object::wrapping_key(session, recipient).handle(), key.handle()),
        size);
  }

  /// Fills in the text, and the IV that the token has really used.
  void encipher(const Object& key, ByteView iv, ByteView plain, Feeding feeding,
                Sealed& sealed) const {
    Mechanism cipher(suite, offer == IvOffer::ours
                                ? to_bytes(iv)
                                : Bytes(offer == IvOffer::zeros ? iv.size() : 0));
    sealed.text = encipher_with(session, cipher, key, plain, feeding);
    sealed.iv = cipher.iv();
    const std::size_t size = plain.size() + suite.tag_size();
    if (suite.tag_size() != 0 && sealed.text.size() > size) {
      sealed.iv = to_bytes(ByteView(sealed.text).subspan(size));
      sealed.text.resize(size);
    }
    if (sealed.iv.size() != suite.iv_size())
      throw TokenError(TokenError::Kind::unsupported,
                       fmt::format("it makes its own IV of {} bytes, and a CIPHER has one of {}",
                                   sealed.iv.size(), suite.iv_size()));
    if (sealed.text.size() != size || (suite.tag_size() == 0 && sealed.iv != to_bytes(iv)))
      throw TokenError(TokenError::Kind::unsupported,
                       "it changes the length of the text, or the IV");
  }
};

/// Tests where the token puts a key in a raw RSA block, since tokens may differ. The test wraps a
/// readable key that never enciphers anything.
void test_raw_wrapping(const Sealer& sealer, const RsaPublicKey& recipient) {
  const Object probe =
      sealer.generate(session_key_template(sealer.suite, {CKA_ENCRYPT}).flag(CKA_SENSITIVE, false));
  const Bytes wrapped = sealer.wrap(probe, recipient);
  const auto value = sealer.session.attribute(probe.handle(), CKA_VALUE);
  if (!value || recipient.apply(*value) != wrapped)
    throw failed_self_test("wrapped the key wrongly");
}

/// Seals a text for one of the token's own keys, and opens it again. Opening has its own test
/// against the host, so this proves all that a partner relies on. Returns false if no key can open
/// the suite.
bool test_with_own_key(Link& link, const Sealer& sealer, const Object& key, Sealed sealed,
                       const Bytes& text) {
  const std::vector<KeyObject> keys = link.keys(sealer.session);
  const auto own = std::ranges::find_if(keys, [](const KeyObject& each) {
    return each.public_key && each.public_key->rsa() != nullptr && each.use.cipher &&
           !each.always_authenticate;
  });
  if (own == keys.end()) return false;
  sealed.wrapped_key = sealer.wrap(key, *own->public_key->rsa());
  std::optional<Bytes> opened;
  try {
    opened = open_sealed(link, sealer.session, *own, sealer.suite, SessionKeys::token, sealed);
  } catch (const TokenError& error) {
    if (!is_refusal(error)) throw;
    return false;
  }
  if (opened != text) throw failed_self_test("what it enciphered could not be deciphered");
  return true;
}

void test_sealing(Link& link, const Sealer& sealer, const RsaPublicKey& recipient) {
  const Suite& suite = sealer.suite;
  if (suite.transport == Transport::raw) test_raw_wrapping(sealer, recipient);
  const Bytes text = random_bytes(16);
  const Object probe = sealer.generate(session_key_template(suite, {CKA_ENCRYPT, CKA_DECRYPT}));
  Sealed sealed;
  sealer.encipher(probe, random_bytes(suite.iv_size()), text, Feeding::whole, sealed);
  if (test_with_own_key(link, sealer, probe, sealed, text)) return;
  // Without a key of its own, the token can at least show that we know its IV.
  Mechanism cipher(suite, sealed.iv);
  if (decipher_with(sealer.session, cipher, probe, sealed.text, Feeding::whole) != text)
    throw failed_self_test("what it enciphered could not be deciphered");
}

}  // namespace

Sealed seal_on_token(Link& link, const Session& session, const RsaPublicKey& recipient,
                     const Suite& suite, ByteView iv, const Composer& compose) {
  std::string what = suite.description();
  try {
    Sealer sealer{session, suite};
    sealer.offer = static_cast<IvOffer>(
        session.habits().learn("seal " + what, suite.tag_size() != 0 ? 3 : 1, [&](std::size_t way) {
          test_sealing(link, {session, suite, static_cast<IvOffer>(way)}, recipient);
        }));
    // Each attempt has a fresh key, so that no key and IV are ever used twice.
    return session.habits().first_taken(
        "feed " + what, std::vector{Feeding::whole, Feeding::in_parts}, [&](Feeding feeding) {
          const Object key = sealer.generate(session_key_template(suite, {CKA_ENCRYPT}));
          Sealed sealed{sealer.wrap(key, recipient)};
          const Bytes plain = compose(sealed.wrapped_key);
          if (plain.size() > cipher_part_size) what = fmt::format("{} bytes", plain.size());
          sealer.encipher(key, iv, plain, feeding, sealed);
          return sealed;
        });
  } catch (const TokenError& error) {
    if (!is_refusal(error)) throw;
    throw TokenError(TokenError::Kind::unsupported,
                     fmt::format("the token cannot encipher {} by itself: {}", what, error.what()),
                     hint_host_keys);
  }
}

}  // namespace ediseal::token::pkcs11
