#pragma once

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/detached_index.h"

namespace ediseal {

/// What `verify` and `receive` need to judge the structures of one file: the agreements, the time,
/// and the AUTACKs that secure structures from outside. It is for one thread.
class FileVerifier {
 public:
  /// With `at`, messages are judged as archived ones of that time. `archive` may be null.
  FileVerifier(Home& home, VerifyContext context, const Settings& settings, std::optional<Time> at,
               DetachedIndex::Archive* archive = nullptr)
      : home_(home),
        context_(std::move(context)),
        agreements_(home.config(), settings),
        at_(at),
        detached_(context_, archive) {}

  [[nodiscard]] const VerifyContext& context() const { return context_; }
  [[nodiscard]] const DetachedIndex& detached() const { return detached_; }
  [[nodiscard]] AgreementPtr agreement_for(const Structure& structure) {
    return DetachedIndex::agreement_for(structure, agreements_);
  }
  [[nodiscard]] ValidationTime time_for(const Agreement& agreement) const {
    return {at_.value_or(home_.now()), at_.has_value(), agreement.zone};
  }

  void set_default(const std::string& name, const std::string& value) {
    agreements_.set_default(name, value);
  }

  /// Whether the input must be read for its AUTACKs or its certificates first.
  [[nodiscard]] bool needs_scan() const {
    return DetachedIndex::needs_scan(agreements_) || agreements_.any_has("packaged-certificates");
  }
  void scan(edifact::Source& input) { detached_.scan(input, agreements_, time_for({})); }
  /// Takes in what a file holds for its other structures: certificates in packages, and AUTACKs.
  void look_ahead(const TempBuffer& file);

  [[nodiscard]] bool corrects_count(const edifact::Interchange& interchange, std::string_view tag) {
    return agreements_.with_sender(interchange)->corrects_count_in(tag);
  }
  /// Tells a closing AUTACK that has held, or a package of certificates, from what is to be judged.
  /// For those it returns a warning, which may be empty. Call it for each message and package in
  /// turn.
  [[nodiscard]] std::optional<std::string> passes_over(const Structure& structure,
                                                       const Agreement& agreement,
                                                       const Verdict* outer);

  /// Whether the group or interchange at which `reader` stands has security of its own to check.
  [[nodiscard]] bool is_secured(const edifact::Reader& reader);
  /// `outer` is the verdict on the envelope around the structure, and may be null.
  [[nodiscard]] OuterSecurity around(const Structure& structure, const Agreement& agreement,
                                     std::shared_ptr<const Verdict> outer, Reading reading);
  /// The verdict on the protections of a group or an interchange.
  [[nodiscard]] Verdict check_envelope(const Structure& envelope,
                                       std::shared_ptr<const Verdict> outer, Reading reading);

 private:
  Home& home_;
  VerifyContext context_;
  Agreements agreements_;
  std::optional<Time> at_;
  DetachedIndex detached_;
  /// The interchange of the last structure that was judged.
  std::shared_ptr<const edifact::Interchange> judged_in_;
};

}  // namespace ediseal
