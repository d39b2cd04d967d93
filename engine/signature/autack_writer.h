#pragma once

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/message/excess_watch.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {

/// Whether the partner's security travels in AUTACKs. Such a structure goes out as it is, without
/// a sequence number, so the partner can tell a repeat only by its bytes.
[[nodiscard]] bool is_secured_by_autack(const Agreement& agreement);

/// The claim that, beside its bytes, tells one sending of a structure from another for the partner.
[[nodiscard]] std::string occasion_of(const Structure& structure, const Agreement& agreement);

/// Throws Fault if the agreement needs an AUTACK that could not refer to this structure.
void check_referable(const Structure& structure, const Agreement& agreement);

/// As sign(); but where an AUTACK is agreed, it gives only the value for that AUTACK's USY.
[[nodiscard]] SecurityGroups secure(const Structure& structure, const Agreement& agreement,
                                    const Signing& signing);

/// Gathers the values of an interchange's structures, and writes the AUTACKs that secure them. On
/// the sending side, this file alone reads the setting `detached`.
class AutackWriter {
 public:
  /// What differs between `sign`, which keeps no records, and `send`.
  class Sender {
   public:
    virtual ~Sender() = default;
    /// The sequence number for an AUTACK's own signature.
    [[nodiscard]] virtual std::string next_sequence(const Agreement& agreement) = 0;
    /// The reference for an interchange of AUTACKs that secure the given one.
    [[nodiscard]] virtual std::string next_interchange(const edifact::Interchange& secured) = 0;
    virtual void made_autack(const Structure& /*autack*/, const Agreement& /*agreement*/,
                             const Signing& /*signing*/) {}
  };

  struct Options {
    edifact::Sink* apart = nullptr;  ///< A file of their own; if null, they join the output.
    bool own_interchange = false;    ///< They cannot lie in the interchange that they secure.
    bool newlines = false;
    ExcessWatch* excesses = nullptr;
  };

  AutackWriter(Sender& sender, edifact::Writer& output, Options options, Observer& observer)
      : sender_(sender), output_(output), options_(options), observer_(observer) {}

  /// Has the next AUTACK secure a structure, by the value from secure().
  void add(const Structure& structure, const std::string& value, const AgreementPtr& agreement,
           const Signing& signing);
  /// Writes an interchange's UNZ, with its AUTACKs before or after that.
  void close_interchange(std::string_view trailer, const edifact::Interchange& interchange);

 private:
  /// How some of the structures were secured. An AUTACK has a header for each (ISO 9735-6, A.3).
  struct Form {
    AgreementPtr agreement;
    Signing signing;
  };

  /// The link of the header for this agreement's service.
  std::string link_for(const AgreementPtr& agreement, const Signing& signing);
  void compose_pending();
  void write_all();

  Sender& sender_;
  edifact::Writer& output_;
  Options options_;
  Observer& observer_;

  // The AUTACKs for the current interchange.
  AgreementPtr agreement_;
  Signing signing_;
  std::vector<Form> forms_;
  bool grouped_ = false;
  std::shared_ptr<const edifact::Interchange> envelope_;
  AutackReferences references_;
  TempBuffer autacks_;  ///< Those that are complete, one after another.
  std::vector<std::uint64_t> autack_ends_;
};

}  // namespace ediseal
