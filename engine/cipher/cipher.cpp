#include "ediseal/engine/cipher/cipher.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/standing.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"

namespace ediseal {
namespace {

Deciphered not_deciphered(std::string reason = "deciphering failed") {
  return {.rejection = Rejection{SecurityError::deciphering_failed, std::move(reason)}};
}

std::optional<Structure> sound_message(Bytes plain, const Structure& cipher,
                                       const token::Suite& suite) {
  // Some senders add a whole block to a text that already fills its last one.
  const std::size_t most_padding = suite.block_size() > 1 ? suite.block_size() : 0;
  for (std::size_t padding = 0; padding < most_padding && !plain.empty() && plain.back() == 0;
       ++padding)
    plain.pop_back();
  try {
    edifact::StringSource source(as_text(plain));
    Structure message = Structure::parse(source, cipher.shared_interchange());
    if (message.id().reference == cipher.id().reference &&
        message.level() == edifact::Level::message && !is_cipher(message))
      return message;
  } catch (const edifact::SyntaxError&) {
    // The error is dropped, because its position would tell an attacker about the plaintext.
    return std::nullopt;
  }
  return std::nullopt;
}

Deciphered decipher_with(const Credential& ours, const Structure& message,
                         const CipherMessage& cipher, const Agreement& agreement) {
  std::optional<Bytes> plain;
  try {
    plain = ours.key->decipher(cipher.suite, agreement.session_keys, cipher.sealed);
  } catch (const token::TokenError& error) {
    // If the token lacks the agreed suite, that is our fault and is thrown. If it lacks a suite
    // that only the message asks for, the message is not as agreed. Were that thrown too, anyone
    // could stop a gateway with one such message.
    if (error.kind() != token::TokenError::Kind::unsupported || cipher.suite == agreement.suite)
      throw;
    return {.rejection =
                Rejection{SecurityError::not_as_agreed,
                          std::string("its key is not enciphered as agreed, and ") + error.what()}};
  }
  Deciphered result{plain ? sound_message(std::move(*plain), message, cipher.suite) : std::nullopt};
  if (!result.message) result = not_deciphered();
  result.report = report_cipher(agreement, *ours.certificate);
  return result;
}

/// Deciphers without blaming the message for a failing token. Tokens return the same codes for bad
/// padding and for their own trouble, so a failure counts only if the token then deciphers a test
/// text and fails on the message again. The test follows every kind of failure, so that timing does
/// not reveal which step failed.
Deciphered decipher_surely(const Credential& ours, const Structure& message,
                           const CipherMessage& cipher, const Agreement& agreement) {
  if (Deciphered first = decipher_with(ours, message, cipher, agreement); !first.rejection)
    return first;
  const token::Suite& suite = agreement.suite;
  const Bytes text = token::random_bytes(16);
  const token::Sealed probe =
      seal_on_host(as_rsa(*ours.key->public_key()), suite, token::random_bytes(suite.iv_size()),
                   token::fixed_text(text));
  if (ours.key->decipher(suite, agreement.session_keys, probe) != text)
    throw Fault(Fault::Kind::token, "the token has ceased to decipher",
                "check it, then run the command again");
  return decipher_with(ours, message, cipher, agreement);
}

/// The stored certificates that a CIPHER names, but for the sender's own.
std::vector<CertificatePtr> certificates_in_cipher(const CipherMessage& cipher,
                                                   const Structure& message,
                                                   const Agreement& agreement, Trust& trust) {
  const edifact::Notation notation{edifact::Dialect::w94, message.separators()};
  std::vector<CertificatePtr> named = certificates_for({cipher.recipient}, notation, trust.store());
  if (!cipher.second_certificate) return named;
  for (CertificatePtr& each :
       certificates_for({*cipher.second_certificate}, notation, trust.store()))
    named.push_back(std::move(each));
  std::erase_if(named, [&](const CertificatePtr& each) { return is_of_partner(*each, agreement); });
  return named;
}

bool is_named_in(const CipherMessage& cipher, const Certificate& certificate) {
  return certificate.reference() == serial_reference(cipher.recipient.reference) ||
         (cipher.second_certificate &&
          certificate.reference() == serial_reference(cipher.second_certificate->reference));
}

}  // namespace

CertificatePtr recipient_certificate(Trust& trust, const Agreement& agreement, Time now) {
  std::vector<CertificatePtr> candidates = certificates_of(agreement, trust.store());
  if (!agreement.cipher_certificate.empty()) {
    std::erase_if(candidates, [&](const CertificatePtr& each) {
      return each->reference() != agreement.cipher_certificate &&
             each->reference() != serial_reference(agreement.cipher_certificate);
    });
  }
  if (candidates.empty()) {
    throw Fault(Fault::Kind::usage,
                "there is no certificate of " +
                    (agreement.id.empty() ? "a recipient" : agreement.id) + " to encipher for",
                "import it, and check the partner's id with `ediseal partner list`")
        .as_lack_of_certificate();
  }
  std::ranges::sort(candidates, [&](const CertificatePtr& one, const CertificatePtr& other) {
    return is_preferred(*one, *other, agreement.scheme, trust);
  });
  std::vector<std::string> reasons;
  bool against_settings = false;
  for (const CertificatePtr& candidate : candidates) {
    auto rejection = check_standing(*candidate, agreement, trust, {now, false, agreement.zone});
    against_settings |= rejection && rejection->code == SecurityError::not_as_agreed;
    if (!rejection) rejection = check_fitness(*candidate, {.cipher = true}, agreement.scheme);
    if (!rejection) return candidate;
    reasons.push_back(rejection->reason);
  }
  throw Fault(Fault::Kind::security,
              fmt::format("cannot encipher for {}: {}", agreement.id, fmt::join(reasons, "; ")),
              against_settings ? "`ediseal check` says what to do"
                               : "import the partner's current certificate")
      .as_lack_of_certificate();
}

std::optional<Fault> check_cipher_size(std::uint64_t size, const Agreement& agreement) {
  const std::uint64_t most = cipher_capacity(agreement.suite, agreement.filter);
  if (size <= most) return std::nullopt;
  const std::uint64_t most_under_edc = cipher_capacity(agreement.suite, edifact::Filter::edc);
  return Fault(
      Fault::Kind::input,
      fmt::format(
          "it has {} bytes, and the 9,999 USD segments of a CIPHER hold {} under the {} filter",
          size, most, name(agreement.filter)),
      fmt::format(
          "split the message; with filter = edc, which holds the most, the limit is {} bytes",
          most_under_edc));
}

std::optional<Fault> check_room_in_cipher(const Structure& message, const Agreement& agreement,
                                          std::size_t signatures) {
  if (!agreement.encipher || message.level() != edifact::Level::message) return std::nullopt;
  // This is room for the signature of the largest key, with its certificate if that is embedded.
  const std::uint64_t security_size = agreement.embed_certificate ? 8192 : 3072;
  const auto fault = check_cipher_size(
      message.bytes(agreement.layout).size() + signatures * security_size, agreement);
  return fault ? std::optional(fault->at("with room for its signature, ")) : std::nullopt;
}

CipherMessage encipher(const Structure& message, Layout layout, const Agreement& agreement,
                       const Certificate& recipient, token::Token& token, Time now) {
  const token::Suite& suite = agreement.suite;
  if (is_cipher(message)) throw Fault(Fault::Kind::input, "it is already enciphered");
  if (message.level() != edifact::Level::message)
    throw Fault(Fault::Kind::input, "a CIPHER holds only messages");
  const TempBuffer& bytes = message.bytes(layout);
  if (const auto fault = check_cipher_size(bytes.size(), agreement)) throw Fault(*fault);
  edifact::StringSink text;
  bytes.copy_to(text);
  text.write(std::string(
      (suite.block_size() - bytes.size() % suite.block_size()) % suite.block_size(), '\0'));
  // 94W fixes CBC's IV at zero, which is sound because each key enciphers only one message (94W,
  // "The principle of using the CIPHER message").
  const Bytes iv =
      suite.tag_size() != 0 ? token::random_bytes(suite.iv_size()) : Bytes(suite.iv_size());
  const token::PublicKeyPtr& key = recipient.facts().key;
  return {suite, agreement.filter, reference_to(recipient, edifact::Dialect::w94),
          make_stamp(edifact::StampKind::security, now, agreement.zone),
          agreement.session_keys == token::SessionKeys::host
              ? seal_on_host(as_rsa(*key), suite, iv, token::fixed_text(as_bytes(text.bytes())))
              : token.seal(key, suite, iv, token::fixed_text(as_bytes(text.bytes())))};
}

Deciphered decipher(const Structure& message, const Agreement& agreement, Keyring& keyring,
                    Trust& trust, const ValidationTime& when) {
  CipherMessage cipher;
  std::vector<CertificatePtr> named;
  try {
    cipher = read_cipher(message);
    named = certificates_in_cipher(cipher, message, agreement, trust);
  } catch (const edifact::SyntaxError& error) {
    return not_deciphered(std::string("the CIPHER cannot be read: ") + error.what());
  }
  if (cipher.suite.cipher != agreement.suite.cipher) {
    return {.rejection =
                Rejection{SecurityError::not_as_agreed,
                          "it is not enciphered with the agreed suite, " + agreement.suite_name}};
  }
  cipher.suite.transport = agreement.suite.transport;
  if (cipher.suite.transport != token::Transport::oaep)
    cipher.suite.oaep_hash = agreement.suite.oaep_hash;

  if (named.empty()) {
    // A card may carry its own certificate, which the home has not imported.
    named = keyring.certificates_on_token().certificates;
    std::erase_if(named, [&](const CertificatePtr& each) { return !is_named_in(cipher, *each); });
  }
  std::string reason = "it is enciphered for certificate " +
                       message.show(cipher.recipient.reference) + ", whose key is not on the token";
  for (const CertificatePtr& certificate : named) {
    const token::PrivateKeyPtr key = keyring.key_surely_of(*certificate, agreement.own_id);
    if (!key || !key->use().cipher) continue;
    auto unfit = check_fitness(*certificate, {.cipher = true}, agreement.scheme);
    if (!unfit && !when.archived) unfit = trust.validate(*certificate, when);
    if (!unfit) return decipher_surely({certificate, key}, message, cipher, agreement);
    reason = "our " + unfit->reason;
  }
  return not_deciphered(reason);
}

CipherReport report_cipher(const Agreement& agreement, const Certificate& recipient) {
  return {agreement.suite_name,
          agreement.session_keys == token::SessionKeys::host ? "host" : "token",
          recipient.reference()};
}

}  // namespace ediseal
