#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/pki/certificate.h"

namespace ediseal {

/// A certificate made of the segments USC, USA and USR.
class EdifactCertificate final : public Certificate {
 public:
  /// `group` was read in `notation`. Throws edifact::SyntaxError unless it is a whole certificate.
  [[nodiscard]] static std::shared_ptr<const EdifactCertificate> create(
      const edifact::CertificateGroup& group, const edifact::Notation& notation);

  [[nodiscard]] const edifact::CertificateGroup& group() const { return group_; }
  [[nodiscard]] edifact::Dialect dialect() const { return notation_.dialect; }
  [[nodiscard]] std::size_t segments() const { return group_.algorithms.size() + 2; }
  /// Its segments for an interchange with these separators.
  [[nodiscard]] std::string spelled_in(const edifact::Separators& separators) const;

  [[nodiscard]] bool names_as_issuer(const Certificate& issuer) const override;
  [[nodiscard]] std::optional<Rejection> check_signature(const Certificate& issuer,
                                                         const Scheme& scheme) const override;
  [[nodiscard]] std::string revocation_key() const override;
  [[nodiscard]] Description describe() const override;

 private:
  EdifactCertificate(edifact::CertificateGroup group, const edifact::Notation& notation,
                     std::string signed_text);
  [[nodiscard]] edifact::Usa issuer_hash() const;

  edifact::CertificateGroup group_;
  edifact::Notation notation_;  ///< The notation of encoded(): its dialect's default separators.
  /// The text that the issuer signed, in the issuer's separators: from USC to the terminator of the
  /// last USA (ISO/CD 9735-5, 5.1.3).
  std::string signed_text_;
  Bytes signature_;
};

/// Nothing for a certificate of another format.
[[nodiscard]] inline std::optional<edifact::Dialect> dialect_of(const Certificate& certificate) {
  const auto* const own = dynamic_cast<const EdifactCertificate*>(&certificate);
  return own != nullptr ? std::optional(own->dialect()) : std::nullopt;
}

/// The revocation keys of an ISO certificate, one for each way in which a notice may name its CA.
[[nodiscard]] std::set<std::string> revocation_keys(const Certificate& certificate,
                                                    const std::vector<CertificatePtr>& authorities);

/// The separators of a certificate or a request that stands alone in a file.
[[nodiscard]] edifact::Notation file_notation(edifact::Dialect dialect);

}  // namespace ediseal
