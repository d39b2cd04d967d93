#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// A key on our token, with its certificate.
struct Credential {
  CertificatePtr certificate;
  token::PrivateKeyPtr key;
};

/// Pairs the keys on a token with the stored certificates, by public key. It logs in when a key is
/// first asked for. Threads may share it.
class Keyring {
 public:
  Keyring(std::shared_ptr<token::Token> token, Trust& trust)
      : token_(std::move(token)), trust_(trust) {}

  [[nodiscard]] token::Token& token() { return *token_; }
  [[nodiscard]] const std::shared_ptr<token::Token>& shared_token() const { return token_; }

  /// The newest valid certificate that may sign under `scheme`, of the key `key_name` if that is
  /// not empty. Throws Fault, with the reason, if there is none.
  [[nodiscard]] Credential for_signing(const Scheme& scheme, const ValidationTime& when,
                                       const std::string& key_name = {});

  /// Null if the private half is not on the token.
  [[nodiscard]] token::PrivateKeyPtr key_of(const Certificate& certificate);

  [[nodiscard]] token::PrivateKeyPtr key_named(const std::string& name);

  [[nodiscard]] std::vector<token::PrivateKeyPtr> keys();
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
  std::optional<std::vector<token::PrivateKeyPtr>> keys_;
};

/// Nothing if the certificate's use and key size allow it to do what `wanted` says.
[[nodiscard]] std::optional<Rejection> check_fitness(const Certificate& certificate,
                                                     token::KeyUse wanted, const Scheme& scheme);

/// Whether `first` is to be tried before `second`. It is the newer, but while partners move from
/// old algorithms, a key stays with those that its CA uses: no new key is to sign under raw RSA.
[[nodiscard]] bool is_preferred(const Certificate& first, const Certificate& second,
                                const Scheme& scheme, Trust& trust);

/// Orders certificates by the start of their validity, then by their references.
[[nodiscard]] bool is_older(const Certificate& one, const Certificate& other);

}  // namespace ediseal
