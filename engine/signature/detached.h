#pragma once

#include <map>
#include <memory>
#include <set>

#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// One USY of an AUTACK that secures its sender's structures.
struct DetachedSignature {
  /// On the AUTACK's own protections, of which it may have none.
  std::shared_ptr<const Verdict> autack;
  std::shared_ptr<const Protection> header;
  edifact::Usy result;
  std::string title;    ///< Of what it refers to.
  bool stored = false;  ///< It came in an earlier file.
  /// It has secured something before, so a mismatch means that a reference recurs.
  bool spent = false;

  [[nodiscard]] Protection protection_of(const Structure& structure) const;
};

using DetachedSignaturePtr = std::shared_ptr<const DetachedSignature>;

/// What a structure shares with the references to it, and with no other of its interchange's
/// parties.
[[nodiscard]] std::string subject_key(const edifact::Interchange& interchange,
                                      const std::string& reference, const edifact::MessageId& id);
[[nodiscard]] inline std::string subject_key(const Structure& structure) {
  return subject_key(structure.interchange(), structure.interchange().reference, structure.id());
}

/// The references of an AUTACK by their keys, without any check. None if it is a receipt, or
/// malformed.
[[nodiscard]] std::vector<std::pair<std::string, DetachedSignature>> read_detached(
    const Structure& autack);

/// Checks an AUTACK's own protections, and that it came between the parties that it names.
[[nodiscard]] Verdict check_autack(const Structure& autack, const Agreement& agreement,
                                   const VerifyContext& context, const ValidationTime& when);
/// USB repeats UNB's parties, under the signature.
[[nodiscard]] std::optional<Rejection> check_parties(const Structure& autack,
                                                     const edifact::Usb& usb);

/// The vouchers that one run knows of.
class DetachedSignatures {
 public:
  /// The most references of one file's AUTACKs, which are held in memory.
  static constexpr std::size_t most = 100'000;

  /// Takes in the AUTACKs of a file, from partners who secure in that way.
  void scan(edifact::Source& input, Agreements& agreements, const VerifyContext& context,
            const ValidationTime& when);
  /// `spent` is for an AUTACK of an earlier file, and says of a key whether its structure has come
  /// before.
  void add(const Structure& autack, const Agreement& agreement, const VerifyContext& context,
           const ValidationTime& when, const std::function<bool(const std::string&)>& spent = {});

  [[nodiscard]] bool has(const std::string& key) const { return by_key_.contains(key); }
  [[nodiscard]] std::vector<DetachedSignaturePtr> take(const Structure& structure);
  [[nodiscard]] std::vector<std::string> keys() const;
  /// One for each structure that has not been asked for.
  [[nodiscard]] std::vector<DetachedSignaturePtr> left_over() const;

 private:
  std::map<std::string, std::vector<DetachedSignaturePtr>> by_key_;
  std::set<std::string> taken_;
  std::size_t count_ = 0;
};

}  // namespace ediseal
