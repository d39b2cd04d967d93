#include "ediseal/token/pkcs11/session_keys.h"

#include <fmt/format.h>

#include <array>

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/pkcs11/mechanism.h"
#include "ediseal/token/pkcs11/object.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr const char* hint_host_keys =
    "with the partner setting session-keys = host, the one-message key passes through host memory "
    "and RSA still runs on the token; `ediseal token check` shows what this token can do";

Attributes session_key_template(const Suite& suite, CK_ATTRIBUTE_TYPE use, bool with_length) {
  static constexpr std::array<CK_KEY_TYPE, 3> types{CKK_DES, CKK_DES3, CKK_AES};
  Attributes attributes =
      of_class(CKO_SECRET_KEY)
          .number(CKA_KEY_TYPE, types.at(static_cast<std::size_t>(suite.cipher)))
          .flag(CKA_TOKEN, false)
          .flag(CKA_SENSITIVE, true)
          // A key for enciphering is wrapped once, for the recipient.
          .flag(CKA_EXTRACTABLE, use == CKA_ENCRYPT)
          .flag(use, true);
  if (with_length) attributes.number(CKA_VALUE_LEN, suite.key_size());
  return attributes;
}

Object generate_session_key(const Session& session, const Suite& suite, bool sensitive) {
  static constexpr std::array<CK_MECHANISM_TYPE, 3> generators{CKM_DES_KEY_GEN, CKM_DES3_KEY_GEN,
                                                               CKM_AES_KEY_GEN};
  return Object::generate(
      session, generators.at(static_cast<std::size_t>(suite.cipher)),
      session_key_template(suite, CKA_ENCRYPT, suite.cipher == Cipher::aes256_gcm)
          .flag(CKA_SENSITIVE, sensitive));
}

Bytes wrap_session_key(const Session& session, const RsaPublicKey& recipient, const Suite& suite,
                       const Object& key) {
  const std::size_t size = recipient.modulus().size();
  return left_padded(
      session.produce(size, EDISEAL_CK(C_WrapKey), Mechanism(suite).get(),
                      Object::wrapping_key(session, recipient).handle(), key.handle()),
      size);
}

/// Tests where the token puts a key in a raw RSA block, since tokens may differ. The test wraps a
/// readable key that never enciphers anything.
bool wraps_raw_keys_rightly(const Session& session, const RsaPublicKey& recipient,
                            const Suite& suite) {
  const Object probe = generate_session_key(session, suite, false);
  const Bytes wrapped = wrap_session_key(session, recipient, suite, probe);
  const auto value = session.attribute(probe.handle(), CKA_VALUE);
  return value && recipient.apply(*value) == wrapped;
}

/// Whether a failure is about the token's state or the PIN, and says nothing of what was asked.
bool is_circumstance(const TokenError& error) {
  return error.kind() == TokenError::Kind::absent || error.kind() == TokenError::Kind::pin;
}

/// One way of deciphering.
struct Opener {
  Link& link;
  const Session& session;
  const KeyObject& key;
  const Suite& suite;
  SessionKeys where;
  /// Some tokens demand CKA_VALUE_LEN when unwrapping; others refuse it.
  bool with_length = false;

  [[nodiscard]] std::optional<Bytes> open(const Sealed& sealed) const {
    if (where == SessionKeys::host)
      return decipher_on_host(suite, recover_key(sealed.wrapped_key), sealed);
    const Object session_key =
        Object::unwrap(session, Mechanism(suite).get(), key.handle, sealed.wrapped_key,
                       session_key_template(suite, CKA_DECRYPT, with_length)
                           .flag(sealed.to_encipher ? CKA_ENCRYPT : CKA_DECRYPT, true));
    Mechanism cipher(suite, sealed.iv);
    if (sealed.to_encipher) {
      session.call(EDISEAL_CK(C_EncryptInit), cipher.get(), session_key.handle());
      return session.produce(sealed.text.size(), EDISEAL_CK(C_Encrypt), input(sealed.text),
                             sealed.text.size());
    }
    session.call(EDISEAL_CK(C_DecryptInit), cipher.get(), session_key.handle());
    return session.produce(sealed.text.size(), EDISEAL_CK(C_Decrypt), input(sealed.text),
                           sealed.text.size());
  }

  [[nodiscard]] Secret recover_key(ByteView wrapped) const {
    Secret block(wrapped.size());
    Mechanism transport(suite);
    session.call(EDISEAL_CK(C_DecryptInit), transport.get(), key.handle);
    if (key.always_authenticate) link.login().send(PinRole::key, session);
    CK_ULONG size = block.size();
    session.call(EDISEAL_CK(C_Decrypt), input(wrapped), wrapped.size(), block.expose().data(),
                 &size);
    block.truncate(size);
    if (suite.transport != Transport::raw && size != suite.key_size())
      return random_secret(suite.key_size());
    // Under raw RSA the key is the end of a number, whose leading zeros a card may drop.
    Secret session_key(suite.key_size());
    std::ranges::copy_backward(block.expose().last(std::min(block.size(), suite.key_size())),
                               session_key.expose().end());
    return session_key;
  }
};

/// Returns whether the unwrap template needs the length.
bool self_test(Opener opener) {
  const Bytes text = random_bytes(16);
  const Sealed sealed = seal_on_host(*opener.key.public_key->rsa(), opener.suite,
                                     random_bytes(opener.suite.iv_size()), fixed_text(text));
  std::string finding;
  for (const bool with_length : {false, true}) {
    if (with_length && opener.where == SessionKeys::host) break;
    opener.with_length = with_length;
    try {
      if (opener.open(sealed) == text) return with_length;
      finding = "in a self-test it reported success, but used a wrong key";
    } catch (const TokenError& error) {
      if (is_circumstance(error)) throw;
      if (finding.empty()) finding = error.what();
    }
  }
  const bool on_token = opener.where == SessionKeys::token;
  throw TokenError(TokenError::Kind::unsupported,
                   fmt::format("the token cannot decipher {}{}: {}", opener.suite.description(),
                               on_token ? " by itself" : "", finding),
                   on_token
                       ? hint_host_keys
                       : "agree on another suite; `ediseal token check` shows those that work");
}

}  // namespace

Sealed seal_on_token(Link& link, const Session& session, const RsaPublicKey& recipient,
                     const Suite& suite, ByteView iv, const Composer& compose) {
  const auto unable = [&](const std::string& finding) {
    return TokenError(
        TokenError::Kind::unsupported,
        fmt::format("the token cannot encipher {} by itself: {}", suite.description(), finding),
        hint_host_keys);
  };
  try {
    if (suite.transport == Transport::raw && !link.learn("wrap " + suite.description(), [&] {
          return wraps_raw_keys_rightly(session, recipient, suite);
        })) {
      throw unable("in a self-test it reported success, but wrapped the key wrongly");
    }
    const Object key = generate_session_key(session, suite, true);
    Sealed sealed{wrap_session_key(session, recipient, suite, key), to_bytes(iv), {}};
    const Bytes plain = compose(sealed.wrapped_key);
    Mechanism cipher(suite, iv);
    session.call(EDISEAL_CK(C_EncryptInit), cipher.get(), key.handle());
    sealed.text = session.produce(plain.size() + suite.tag_size(), EDISEAL_CK(C_Encrypt),
                                  input(plain), plain.size());
    return sealed;
  } catch (const CallError& error) {
    if (is_circumstance(error)) throw;
    throw unable(error.what());
  }
}

std::optional<Bytes> open_sealed(Link& link, const Session& session, const KeyObject& key,
                                 const Suite& suite, SessionKeys where, const Sealed& sealed) {
  Opener opener{link, session, key, suite, where};
  opener.with_length = link.learn(
      fmt::format("open {} {} {}", key.handle, suite.description(), static_cast<int>(where)),
      [&] { return self_test(opener); });
  try {
    return opener.open(sealed);
  } catch (const CallError& error) {
    if (error.code() == CKR_DEVICE_ERROR) {
      // Some tokens return this code for bad padding. If the device has really failed, the
      // self-test throws.
      self_test(opener);
    } else if (is_circumstance(error)) {
      throw;
    }
    return std::nullopt;
  }
}

}  // namespace ediseal::token::pkcs11
