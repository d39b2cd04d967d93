#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ediseal/engine/base/description.h"
#include "ediseal/engine/base/rejection.h"
#include "ediseal/engine/message/protection.h"
#include "ediseal/engine/message/structure.h"

/// The wire format of the message AUTACK, apart from its own signature.
namespace ediseal {

inline constexpr std::size_t max_autack_references = 9999;
inline constexpr std::size_t max_autack_results = 9;

/// What an AUTACK says of one structure.
struct AutackReference {
  edifact::Usx subject;
  std::vector<edifact::Usy> results;
};

/// Gathers the references for an AUTACK that is being written.
class AutackReferences {
 public:
  void add(AutackReference reference);
  [[nodiscard]] bool empty() const { return references_.empty(); }
  /// Whether the AUTACK must end here, by its count of references or to stay readable in size.
  [[nodiscard]] bool full() const;
  [[nodiscard]] std::vector<AutackReference> take();

 private:
  std::vector<AutackReference> references_;
  std::size_t text_size_ = 0;
};

struct Autack {
  edifact::Dialect dialect = edifact::Dialect::w94;
  /// The filter of the fingerprints. If it is absent, each fingerprint uses the filter of the
  /// signature that it answers (94W, "Syntactic rules and formal rules for the AUTACK message").
  edifact::Filter filter{};
  edifact::Usb parties;
  std::vector<AutackReference> references;
  bool secures_others = false;  ///< It secures its sender's structures, and acknowledges nothing.
  bool names_own = false;       ///< Its first reference is to a structure of its own sender.
  /// If it secures the structures of a party other than its sender, that party's identification.
  std::string on_behalf_of;
  bool english = false;  ///< It is to be written with the type that 94W's English edition gives.
};

[[nodiscard]] inline bool is_autack(const Structure& message) {
  return message.id().type == "AUTACK";
}

/// Whether this header of an AUTACK secures the referenced structures, and not the AUTACK itself.
/// Its trailer then has no USR, because the results are in USY (ISO 9735-6, 5.4.1, segment group
/// 4).
[[nodiscard]] inline bool is_for_others(const Protection& protection) {
  return protection.dialect != edifact::Dialect::w94 && !protection.trailer.usr;
}

/// reference_to() makes the USX by which an AUTACK refers to a structure. subject_of() gives the
/// level and reference that a USX names (ISO 9735-6, 5.4.1, USX).
[[nodiscard]] edifact::Usx reference_to(const Structure& structure, edifact::Dialect dialect);
[[nodiscard]] edifact::MessageId subject_of(const edifact::Usx& usx);
/// "message 7 of interchange PAY0001"; `autack` decodes the text.
[[nodiscard]] std::string subject_title(const Structure& autack, const edifact::Usx& usx);

/// Builds the AUTACK message, without its signature.
[[nodiscard]] Structure compose_autack(const Autack& autack, const std::string& reference,
                                       std::shared_ptr<const edifact::Interchange> interchange);

/// Reads an AUTACK, whose references go to `visit` one by one and are not kept. `visit` may be
/// empty. Throws edifact::SyntaxError if the body is malformed, perhaps after some calls of
/// `visit`.
Autack scan_autack(const Structure& message,
                   const std::function<void(AutackReference&&)>& visit = {});

/// Whether this is a sound AUTACK that secures other structures.
[[nodiscard]] bool is_securing_autack(const Structure& message);

/// Whether the body begins as an AUTACK's does, with USB and USX, whatever type UNH claims.
[[nodiscard]] bool has_autack_body(const Structure& message);

/// The value of 0571 for a rejection; empty for none. ISO 9735-6 has a shorter list than 94W.
[[nodiscard]] std::string write_error(const std::optional<Rejection>& rejection, bool was_secured,
                                      edifact::Dialect dialect);
[[nodiscard]] SecurityError read_error(const std::string& code, edifact::Dialect dialect);

/// Describes the references. They come in one call of `take`, unless they run to megabytes. Throws
/// edifact::SyntaxError, before any call, if the body is malformed.
void describe_autack(const Structure& message, const std::function<void(Description&&)>& take);

/// Whether the header's service is one that only an AUTACK for other structures has.
[[nodiscard]] bool has_referenced_service(const Protection& protection);

}  // namespace ediseal
