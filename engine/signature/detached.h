#pragma once

#include <functional>
#include <map>
#include <set>

#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/signature/verifier.h"

/// Detached signatures: an AUTACK secures structures that carry no security segments themselves
/// (ISO 9735-6, 5.3.2).
namespace ediseal {

/// One USY of an AUTACK that secures its sender's structures.
struct DetachedSignature {
  /// The verdict on the AUTACK's own protections, of which it may have none.
  std::shared_ptr<const Verdict> autack;
  std::shared_ptr<const Protection> header;  ///< The header for others that the USY links to.
  edifact::Usy result;
  std::string title;    ///< The structure that it refers to, in words.
  bool stored = false;  ///< Its AUTACK came in an earlier file.
  /// It has secured something before, so a mismatch only means that a reference is used again.
  bool spent = false;

  /// The header and the value as a protection over the whole of `structure`, from its first "U" to
  /// its last terminator (ISO 9735-6, 5.4.1).
  [[nodiscard]] Protection protection_of(const Structure& structure) const;
};

using DetachedSignaturePtr = std::shared_ptr<const DetachedSignature>;

/// The key under which a structure and an AUTACK's references to it find each other. It is made of
/// the parties, the interchange's reference, the level and the structure's own reference.
[[nodiscard]] std::string subject_key(const edifact::Interchange& interchange,
                                      const std::string& reference, const edifact::MessageId& id);
[[nodiscard]] inline std::string subject_key(const Structure& structure) {
  return subject_key(structure.interchange(), structure.interchange().reference, structure.id());
}

/// The signatures in an AUTACK under their subject keys, without any check. There are none if the
/// message is a receipt, or malformed.
[[nodiscard]] std::vector<std::pair<std::string, DetachedSignature>> read_detached(
    const Structure& autack);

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
