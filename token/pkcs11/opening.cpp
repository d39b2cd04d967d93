#include "ediseal/token/pkcs11/opening.h"

#include <fmt/format.h>

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/pkcs11/token_cipher.h"

namespace ediseal::token::pkcs11 {
namespace {

/// One way of deciphering.
struct Opener {
  Link& link;
  const Session& session;
  const KeyObject& key;
  const Suite& suite;
  SessionKeys where;
  std::size_t template_way = 0;
  Feeding feeding = Feeding::whole;

  [[nodiscard]] std::optional<Bytes> open(const Sealed& sealed) const {
    // The key is looked up each time, because a fresh session may have taken a fresh login.
    session.renew_if_spoiled();
    const CK_OBJECT_HANDLE handle = link.key(session, *key.public_key, key.name).handle;
    if (where == SessionKeys::host)
      return decipher_on_host(suite, recover_key(handle, sealed.wrapped_key), sealed);
    const Attributes wanted = session_key_template(suite, {CKA_DECRYPT})
                                  .flag(sealed.to_encipher ? CKA_ENCRYPT : CKA_DECRYPT, true);
    const Object session_key =
        Object::unwrap(session, Mechanism(suite).get(), handle, sealed.wrapped_key,
                       either_length(wanted, suite.key_size()).at(template_way));
    Mechanism cipher(suite, sealed.iv);
    return (sealed.to_encipher ? encipher_with : decipher_with)(session, cipher, session_key,
                                                                sealed.text, feeding);
  }

  [[nodiscard]] Secret recover_key(CK_OBJECT_HANDLE handle, ByteView wrapped) const {
    Secret block(wrapped.size());
    Mechanism transport(suite);
    session.begin(EDISEAL_CK(C_DecryptInit), transport.get(), handle);
    if (key.always_authenticate) link.login().send(PinRole::key, session);
    CK_ULONG size = block.size();
    session.end(EDISEAL_CK(C_Decrypt), input(wrapped), wrapped.size(), block.expose().data(),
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

  /// Throws TokenError unless a text of `size` bytes from the host comes out right.
  void self_test(std::size_t size = 16) const {
    const Bytes text = random_bytes(size);
    if (open(seal_on_host(*key.public_key->rsa(), suite, random_bytes(suite.iv_size()),
                          fixed_text(text))) != text)
      throw TokenError(TokenError::Kind::unsupported,
                       "in a self-test it reported success, but used a wrong key");
  }
};

void learn_to_open(Opener& opener) {
  const bool on_token = opener.where == SessionKeys::token;
  try {
    opener.template_way = opener.session.habits().learn(
        fmt::format("open {} {} {}", to_hex(opener.key.public_key->identity()),
                    opener.suite.description(), on_token),
        on_token ? 2 : 1, [&](std::size_t way) {
          opener.template_way = way;
          opener.self_test();
        });
  } catch (const TokenError& error) {
    if (!is_refusal(error)) throw;
    throw TokenError(
        TokenError::Kind::unsupported,
        fmt::format("the token cannot decipher {}{}: {}", opener.suite.description(),
                    on_token ? " by itself" : "", error.what()),
        on_token
            ? hint_host_keys
            : "agree on another suite or oaep-hash; `ediseal token check` shows those that work");
  }
}

/// Returns nothing if the token refuses this message, although it still works.
std::optional<Bytes> open_or_nothing(const Opener& opener, const Sealed& sealed) {
  try {
    return opener.open(sealed);
  } catch (const CallError& error) {
    if (error.code() == CKR_DEVICE_ERROR) {
      // Some tokens return this code for bad padding. If the device has really failed, the
      // self-test throws.
      opener.self_test();
    } else if (!is_refusal(error)) {
      throw;
    }
    return std::nullopt;
  }
}

/// Finds how the token deciphers a sound text of this size. Throws TokenError if it cannot.
Feeding feeding_for(Opener opener, std::size_t size) {
  std::string finding;
  for (const Feeding feeding : {Feeding::whole, Feeding::in_parts}) {
    opener.feeding = feeding;
    try {
      opener.self_test(size);
      return feeding;
    } catch (const CallError& error) {
      if (!is_refusal(error) && error.code() != CKR_DEVICE_ERROR) throw;
      if (finding.empty()) finding = error.what();
    }
  }
  try {
    opener.feeding = Feeding::whole;
    opener.self_test();
  } catch (const CallError& error) {
    if (!is_refusal(error)) throw;
    throw TokenError(TokenError::Kind::failed,
                     std::string("the token has ceased to decipher: ") + error.what(),
                     "check it, then run the command again");
  }
  throw TokenError(
      TokenError::Kind::failed,
      fmt::format("the token cannot decipher as much as {} bytes by itself: {}", size, finding),
      hint_host_keys);
}

}  // namespace

std::optional<Bytes> open_sealed(Link& link, const Session& session, const KeyObject& key,
                                 const Suite& suite, SessionKeys where, const Sealed& sealed) {
  Opener opener{link, session, key, suite, where};
  learn_to_open(opener);
  std::optional<Bytes> plain = open_or_nothing(opener, sealed);
  constexpr std::size_t within_any_limit = 512;
  if (plain || where == SessionKeys::host || sealed.text.size() <= within_any_limit) return plain;
  // A token that is given too much answers as it does to a forgery. Only a test of the same size
  // can tell the two apart, and a good message must never be refused for our own limit.
  opener.feeding = feeding_for(opener, sealed.text.size() - suite.tag_size());
  return opener.feeding == Feeding::whole ? std::nullopt : open_or_nothing(opener, sealed);
}

}  // namespace ediseal::token::pkcs11
