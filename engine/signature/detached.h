#pragma once

#include <functional>
#include <map>
#include <mutex>

#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/signature/verifier.h"

/// Detached signatures: an AUTACK secures structures that carry no security segments themselves
/// (ISO 9735-6, 5.3.2).
namespace ediseal {

/// What is kept of an AUTACK once its own protections have been checked.
struct AutackStanding {
  /// One of its own signatures or MACs that shows its sender.
  struct Signer {
    CertificatePtr certificate;
    Assurance assurance = Assurance::signature;
    std::string origin;
    SignedHeader header;
    std::optional<Rejection> lapsed;
  };

  std::optional<Rejection> rejection;
  std::vector<Signer> signers;
  std::string envelope_digest;  ///< Of the claims of its own interchange.
  std::string partner;          ///< The address in the agreement under which it was checked.
};

/// A header by which an AUTACK says how it secures other structures. No signature covers such a
/// header, so it is checked against the agreement once, and little of it is kept.
struct HeaderForOthers {
  std::shared_ptr<const AutackStanding> autack;
  Protection protection;
  std::optional<Rejection> rejection;
  Candidates candidates;
};

/// The values of many USY, which can spill to disk. Workers read them while more are added.
class DetachedTexts {
 public:
  /// Returns the offset of `text`.
  std::uint64_t add(std::string_view text);
  [[nodiscard]] std::string at(std::uint64_t offset, std::size_t size) const;

 private:
  mutable std::mutex mutex_;
  TempBuffer bytes_;
};

/// One USY of an AUTACK that secures its sender's structures.
struct DetachedSignature {
  /// The hash, MAC or signature, still filtered. It is read only when it is needed, since each
  /// structure in the queue may have 99 of them.
  [[nodiscard]] std::string value() const { return texts->at(offset, size); }

  std::shared_ptr<const HeaderForOthers> header;
  std::shared_ptr<const DetachedTexts> texts;
  std::uint64_t offset = 0;
  std::uint16_t size = 0;
  bool stored = false;  ///< Its AUTACK came in an earlier file.
  /// It has secured something before, so a mismatch only means that a reference is used again.
  bool spent = false;
};

/// A header and a USY's value as a protection over the whole of `structure`, from its first "U" to
/// its last terminator (ISO 9735-6, 5.4.1).
[[nodiscard]] Protection detached_protection(Protection header, const std::string& value,
                                             const Structure& structure);

using DetachedSignaturePtr = std::shared_ptr<const DetachedSignature>;

/// The key under which a structure and an AUTACK's references to it find each other. It is made of
/// the parties, the interchange's reference, the level and the structure's own reference.
[[nodiscard]] std::string subject_key(const edifact::Interchange& interchange,
                                      const std::string& reference, const edifact::MessageId& id);
[[nodiscard]] inline std::string subject_key(const Structure& structure) {
  return subject_key(structure.interchange(), structure.interchange().reference, structure.id());
}

/// Calls `visit` for each USY of a securing AUTACK, with the subject key of its structure.
void for_each_detached(const Structure& autack,
                       const std::function<void(const std::string& key, const edifact::Usx& subject,
                                                const edifact::Usy& result)>& visit);

/// Exchanges a certificate for an equal one that is held already, if there is one.
using ShareCertificate = std::function<void(CertificatePtr&)>;

/// Checks a securing AUTACK, and returns its headers for others by their links.
[[nodiscard]] std::map<std::string, std::shared_ptr<const HeaderForOthers>>
check_headers_for_others(const Structure& autack, const Agreement& agreement,
                         const VerifyContext& context, const ValidationTime& when,
                         const ShareCertificate& share);

/// Checks an AUTACK's own protections, and that it came between the parties that it names.
[[nodiscard]] Verdict check_autack(const Structure& autack, const Agreement& agreement,
                                   const VerifyContext& context, const ValidationTime& when);

/// Stops an AUTACK from being redirected: its signed USB must name the same parties as UNB.
[[nodiscard]] std::optional<Rejection> check_parties(const Structure& autack,
                                                     const edifact::Usb& usb);

/// Checks `structure` against the detached signatures in `around`.
[[nodiscard]] std::vector<Finding> check_detached(const Structure& structure,
                                                  const Agreement& agreement,
                                                  const VerifyContext& context,
                                                  const ValidationTime& when,
                                                  const OuterSecurity& around);

}  // namespace ediseal
