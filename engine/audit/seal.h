#pragma once

#include <string>
#include <utility>
#include <vector>

#include "ediseal/engine/exchange/evidence_bundle.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal {

/// A statement about the journal, signed on the token. The statement is text with a name and a
/// value on each line:
///
///     ediseal-journal-head 1
///     party BANK
///     time 2026-12-20T05:00:00Z
///     entry 1207
///     hash 9f86d0...
///
/// Its first line gives its format and version. No EDIFACT segment or DER value begins like that,
/// so the signature cannot pass for that of a message or a certificate.
class Seal {
 public:
  using Values = std::vector<std::pair<std::string, std::string>>;

  static constexpr const char* of_head = "ediseal-journal-head";
  static constexpr const char* of_archive = "ediseal-archive";

  /// The key with which the home signs its journal. Throws Fault if it has none.
  [[nodiscard]] static Credential signer_of(Home& home, Keyring& keyring);
  /// Signs `values`, together with the party and the time.
  [[nodiscard]] static Seal make(Home& home, const Credential& signer, const std::string& format,
                                 const Values& values);

  /// Throws edifact::SyntaxError if `encoded` is not a seal of this format. Nothing is verified
  /// yet.
  Seal(std::string encoded, const std::string& format);

  /// One line of JSON, with the statement, the signature and the certificates.
  [[nodiscard]] const std::string& encoded() const { return encoded_; }
  [[nodiscard]] const CertificatePtr& certificate() const { return certificate_; }

  /// These throw edifact::SyntaxError if the statement has no such value.
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] std::int64_t number(const std::string& name) const;
  [[nodiscard]] Time time() const { return parse_time(text("time")); }

  /// Whether the key of certificate() has signed the statement.
  [[nodiscard]] bool is_intact() const;
  /// Returns a rejection unless certificate() is the home's, and could sign at the stated time. A
  /// home's settings do not name its X.509 subject, so there it can only rule out the partners'.
  [[nodiscard]] std::optional<Rejection> check_signer(Home& home) const;
  /// The same for someone who has no home, and trusts only what `options` name.
  [[nodiscard]] std::optional<Rejection> check_signer(const EvidenceOptions& options,
                                                      Time now) const;

 private:
  [[nodiscard]] Rejection not_for(const std::string& party) const;
  [[nodiscard]] std::optional<Rejection> check_certificate(Trust& trust,
                                                           std::size_t least_key_bits) const;

  std::string encoded_;
  std::string statement_;
  std::string signature_;
  CertificatePtr certificate_;
  std::vector<std::string> issuers_;  ///< Encoded, and the root last.
  Settings root_settings_;
};

[[nodiscard]] std::string sha256_hex(std::string_view bytes);

}  // namespace ediseal
