#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// A key on our token, with its certificate.
struct Credential {
  CertificatePtr certificate;
  token::PrivateKeyPtr key;

  /// Whether the token or the certificate gives the key this name.
  [[nodiscard]] bool is_named(const std::string& name) const {
    return name == key->name() || name == certificate->facts().owner.key_name;
  }
};

/// Pairs the keys on a token with the stored certificates, by public key. It logs in when a key is
/// first asked for. Threads may share it.
class Keyring {
 public:
  Keyring(std::shared_ptr<token::Token> token, Trust& trust)
      : token_(std::move(token)), trust_(trust) {}

  [[nodiscard]] token::Token& token() { return *token_; }
  [[nodiscard]] const std::shared_ptr<token::Token>& shared_token() const { return token_; }

  /// Returns the newest valid certificate that may sign under `scheme`, with its key. If `key_name`
  /// is not empty, only that key is considered. Throws Fault, with the reason, if there is none.
  /// The keys named in `preferred` are tried first, in that order.
  [[nodiscard]] Credential for_signing(const Scheme& scheme, const ValidationTime& when,
                                       const std::string& key_name = {},
                                       const std::vector<std::string>& preferred = {});
  /// Whether the key of this name may sign, under a certificate that is valid now.
  [[nodiscard]] bool can_sign(const std::string& key_name, Time now);

  /// The private key of a certificate; null if it is not on the token.
  [[nodiscard]] token::PrivateKeyPtr key_of(const Certificate& certificate);

  /// The same for a key that a partner's message needs, where a wrong "not here" would be sent back
  /// as a refusal. Once for each certificate of `own_id`, it restarts the token's module and looks
  /// again. Throws Fault if the token has a key that it cannot describe.
  [[nodiscard]] token::PrivateKeyPtr key_surely_of(const Certificate& certificate,
                                                   const std::string& own_id);

  /// The token's key of this name; null if there is none. Throws Fault if several have the name, or
  /// if the key cannot be used.
  [[nodiscard]] token::PrivateKeyPtr key_named(const std::string& name);

  [[nodiscard]] std::vector<token::PrivateKeyPtr> keys();
  /// Makes a key pair on the token, and refreshes the list of keys.
  token::PrivateKeyPtr generate(const token::KeySpec& spec);
  /// The valid certificates for signing whose keys the token shows without a PIN.
  [[nodiscard]] std::vector<CertificatePtr> holders(Time now);
  /// The X.509 certificates on the token itself. Those that cannot be read are left out.
  [[nodiscard]] Bundle certificates_on_token();

  /// Reads the token's keys anew when they are next asked for.
  void forget();

 private:
  [[nodiscard]] std::vector<Credential> credentials(const std::string& key_name);

  std::shared_ptr<token::Token> token_;
  Trust& trust_;
  std::once_flag read_token_;
  std::mutex mutex_;
  std::mutex search_mutex_;
  std::set<std::string> searched_for_;
  std::optional<std::vector<token::PrivateKeyPtr>> keys_;
};

/// Throws Fault, with the reason, if the token has a key of this name that cannot be used.
void refuse_unusable_key(token::Token& token, const std::string& name);

/// Returns a rejection unless the certificate's algorithm, key size and use allow what `wanted`
/// asks for under `scheme`.
[[nodiscard]] std::optional<Rejection> check_fitness(const Certificate& certificate,
                                                     token::KeyUse wanted, const Scheme& scheme);

/// Whether `first` is to be tried before `second`. A certificate is preferred if its CA's
/// algorithms match `scheme` in being strong or weak; otherwise the newer one is. This keeps a new
/// key from signing under raw RSA while partners move away from old algorithms.
[[nodiscard]] bool is_preferred(const Certificate& first, const Certificate& second,
                                const Scheme& scheme, Trust& trust);

/// Orders certificates by the start of their validity, then by their references.
[[nodiscard]] bool is_older(const Certificate& one, const Certificate& other);

}  // namespace ediseal
