#pragma once

#include <optional>
#include <string>

#include "ediseal/engine/home.h"
#include "ediseal/provisioning/ca/edifact_issuer.h"
#include "ediseal/provisioning/ca/register.h"

namespace ediseal::provisioning {

struct RootOptions {
  std::string key_name;
  Settings settings;                ///< How the CA signs: a profile, and any changes to it.
  std::optional<std::size_t> bits;  ///< By default, the least that the profile allows.
  int years = 10;
};

struct IssueOptions {
  std::string reference;  ///< By default, the next in the CA's series.
  std::string rights;     ///< The rights word (0546).
  std::optional<Time> from;
  std::optional<int> days;  ///< By default, one year.
};

/// A certification authority, in the home of the party that runs it. It enforces the rules of the
/// 94W specification's chapter on key management, and throws Fault for what breaks one.
class Authority {
 public:
  Authority(Home& home, Keyring& keyring)
      : home_(home), keyring_(keyring), books_(home.database()) {}

  [[nodiscard]] Register& books() { return books_; }

  /// Makes the CA's first key on the token, and its self-signed certificate. Asked again for the
  /// same key, it returns the same certificate.
  CertificatePtr initialise(const RootOptions& options);

  void enrol(const Subject& subject, Replace replace = Replace::no);

  /// Asked again for the same key and name, it returns the same certificate.
  CertificatePtr issue(const Request& request, const IssueOptions& options);

 private:
  [[nodiscard]] std::vector<Issued> roots() const;
  [[nodiscard]] IssuingKey issuing_key(const CertificatePtr& root) const;
  [[nodiscard]] CertificatePtr current_root() const;
  CertificatePtr make_root(const RootOptions& options, Time from);
  CertificatePtr certify(const Request& request, Terms terms, const IssuingKey& issuer);

  Home& home_;
  Keyring& keyring_;
  Register books_;
};

}  // namespace ediseal::provisioning
