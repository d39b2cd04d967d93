#include "ediseal/token/pkcs11/private_key.h"

#include <fmt/format.h>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/dstu.h"
#include "ediseal/token/pkcs11/mechanism.h"
#include "ediseal/token/pkcs11/opening.h"

namespace ediseal::token::pkcs11 {

Bytes Pkcs11Key::sign(const Digest& digest, Padding padding) const {
  if (!public_key()->takes(padding))
    throw TokenError(TokenError::Kind::usage,
                     fmt::format("the key {} is not one for {}", name(), token::name(padding)));
  Bytes signature = public_key()->rsa() != nullptr ? sign_rsa(digest, padding) : sign_dstu(digest);
  // A faulty signature can reveal the private key, so it never leaves this class.
  if (!signature.empty()) return signature;
  throw TokenError(TokenError::Kind::failed,
                   "the token made a wrong signature with the key " + name(),
                   "nothing was signed; the token may be faulty, so stop using it");
}

Bytes Pkcs11Key::sign_rsa(const Digest& digest, Padding padding) const {
  const RsaPublicKey& rsa = *public_key()->rsa();
  const auto block = rsa.block_to_sign(digest, padding);
  if (!block) {
    throw TokenError(TokenError::Kind::unsupported, fmt::format("the key {} is too small for {}",
                                                                name(), token::name(digest.hash)));
  }
  // Raw RSA gets the whole block in one call; its leading zeros keep it below the modulus.
  Bytes data = padding == Padding::pss ? digest.value : *block;
  if (has_pkcs1_block(padding)) data = content_to_pad(digest, padding);
  // Some cards drop leading zeros.
  Bytes signature =
      left_padded(call_sign(std::move(data), digest, padding, block->size()), block->size());
  // ISO/IEC 9796-1 sends the smaller of s and n - s.
  if (padding == Padding::iso_9796_1 && rsa.admits(signature))
    signature = std::min(signature, rsa.complement(signature));
  return rsa.verify(digest, padding, signature) ? signature : Bytes{};
}

Bytes Pkcs11Key::sign_dstu(const Digest& digest) const {
  constexpr std::size_t longest = 256;
  const Digest turned{digest.hash, reversed(digest.value)};
  if (!turns_digests_) {
    const Bytes made = call_sign(digest.value, digest, Padding::dstu4145, longest);
    Bytes signature = checked_dstu_signature(*public_key(), digest, made);
    if (!signature.empty() || checked_dstu_signature(*public_key(), turned, made).empty())
      return signature;
    turns_digests_ = true;
  }
  return checked_dstu_signature(*public_key(), digest,
                                call_sign(turned.value, digest, Padding::dstu4145, longest));
}

Bytes Pkcs11Key::call_sign(Bytes data, const Digest& digest, Padding padding,
                           std::size_t size) const {
  const auto operation = [key = public_key(), name = name(), data = std::move(data), digest,
                          padding, size](Link& link, const Session& session) {
    const KeyObject object = link.key(session, *key, name);
    session.begin(EDISEAL_CK(C_SignInit), Mechanism(padding, digest).get(), object.handle);
    if (object.always_authenticate) link.login().send(PinRole::key, session);
    return session.conclude(size, EDISEAL_CK(C_Sign), input(data), data.size());
  };
  try {
    return connection_->run({.key_pin = object_.always_authenticate}, operation);
  } catch (const CallError& error) {
    if (error.kind() != TokenError::Kind::unsupported) throw;
    throw TokenError(
        TokenError::Kind::unsupported,
        fmt::format("the token cannot sign with {}: {}", token::name(padding), error.what()),
        error.hint());
  }
}

std::optional<Bytes> Pkcs11Key::decipher(const Suite& suite, SessionKeys where,
                                         const Sealed& sealed) const {
  // Refuse visibly malformed input here, because a token might answer it with any error.
  const RsaPublicKey* const rsa = public_key()->rsa();
  if (rsa == nullptr || !rsa->admits(sealed.wrapped_key) || sealed.iv.size() != suite.iv_size() ||
      sealed.text.size() <= suite.tag_size() || sealed.text.size() % suite.block_size() != 0) {
    return std::nullopt;
  }
  const auto whole = std::make_shared<Sealed>(sealed);
  whole->wrapped_key = left_padded(sealed.wrapped_key, rsa->modulus().size());
  return connection_->run(
      {.key_pin = object_.always_authenticate && where == SessionKeys::host},
      [key = public_key(), name = name(), suite, where, whole](Link& link, const Session& session) {
        return open_sealed(link, session, link.key(session, *key, name), suite, where, *whole);
      });
}

}  // namespace ediseal::token::pkcs11
