#include "ediseal/engine/signature/autack_writer.h"

#include <fmt/format.h>

#include "ediseal/edifact/fields.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/signature/closing_signature.h"
#include "ediseal/engine/signature/guards.h"

namespace ediseal {
namespace {

/// USY holds a hash that the AUTACK's own signature covers (ISO 9735-6, 5.3.2.2), or a signature
/// that stands by itself (5.3.2.3).
Assurance assurance_in_usy(const Agreement& agreement) {
  return agreement.detached == Detached::hash ? Assurance::integrity : agreement.service;
}

}  // namespace

using edifact::Level;
using edifact::Role;

bool is_secured_by_autack(const Agreement& agreement) {
  return agreement.detached != Detached::no || agreement.closing != ClosingAutack::none;
}

std::string occasion_of(const Structure& structure, const Agreement& agreement) {
  return agreement.detached == Detached::signature ? "" : structure.interchange().reference;
}

void check_referable(const Structure& structure, const Agreement& agreement) {
  if (structure.interchange().bare() && is_secured_by_autack(agreement))
    throw Fault(Fault::Kind::input, "an AUTACK cannot refer to a message without UNB");
}

SecurityGroups secure(const Structure& structure, const Agreement& agreement,
                      const Signing& signing) {
  if (agreement.closing != ClosingAutack::none) return sign_closing(structure, agreement, signing);
  if (!is_secured_by_autack(agreement)) return sign(structure, agreement, signing);
  return {.value = value_for_autack(structure, assurance_in_usy(agreement), agreement, signing)};
}

void AutackWriter::close_interchange(std::string_view trailer,
                                     const edifact::Interchange& interchange) {
  if (!options_.own_interchange) write_all();
  output_.envelope(Role::interchange_trailer, trailer, interchange);
  write_all();
}

void AutackWriter::add(const Structure& structure, const std::string& value,
                       const AgreementPtr& agreement, const Signing& signing) {
  if (!envelope_) {
    edifact::Interchange own = structure.interchange();
    if (options_.own_interchange) {
      own.reference = sender_.next_interchange(own);
      own.header = replace_element(own.header, 5, own.reference, own.separators);
    }
    envelope_ = std::make_shared<const edifact::Interchange>(std::move(own));
  }
  grouped_ = !structure.id().group.empty();
  agreement_ = agreement;
  Statements statements = signing_.statements;
  statements.add(needed_statements(structure, Covered(structure, nullptr, {}, true), *agreement));
  signing_ = signing;
  signing_.statements = statements;
  edifact::Usx subject = reference_to(structure, agreement->dialect);
  subject.stamp =
      make_stamp(edifact::StampKind::structure_generated, signing.time, agreement->zone);
  references_.add({std::move(subject),
                   {{link_for(agreement, signing), {{edifact::ValueKind::unique, value}}}}});
  if (references_.full()) compose_pending();
  if (structure.level() == Level::interchange) write_all();
}

std::string AutackWriter::link_for(const AgreementPtr& agreement, const Signing& signing) {
  std::size_t place = 0;
  while (place < forms_.size() && forms_[place].agreement->service != agreement->service) ++place;
  if (place == forms_.size()) forms_.emplace_back();
  forms_[place] = {agreement, signing};
  forms_[place].signing.layout = Layout::dropped;
  return forms_[place].signing.link = std::to_string(place + 1);
}

void AutackWriter::compose_pending() {
  const Agreement& agreement = *agreement_;
  const edifact::Usb parties{
      signing_.ack ? edifact::Response::receipt : edifact::Response::none,
      make_stamp(edifact::StampKind::security, signing_.time, agreement.zone), envelope_->sender,
      envelope_->recipient};
  Structure autack = compose_autack({.dialect = agreement.dialect,
                                     .parties = parties,
                                     .references = references_.take(),
                                     .secures_others = true},
                                    fmt::format("SEC{}", autack_ends_.size() + 1), envelope_);
  Signing signing = signing_;
  signing.layout = Layout::dropped;
  signing.sequence.clear();
  std::vector<SignerReport> signers;
  for (; !forms_.empty(); forms_.pop_back()) {  // A new header goes before those that are there.
    const Form& form = forms_.back();
    const SecurityGroups header =
        header_for_others(autack, assurance_in_usy(*form.agreement), *form.agreement, form.signing);
    autack = with_security(autack, header);
    signers.insert(signers.begin(), header.signer);
  }
  if (agreement.detached == Detached::hash) {
    signing.ack = false;
    signing.sequence = sender_.next_sequence(agreement);
    autack = with_security(autack, sign(autack, agreement, signing));
  }
  sender_.made_autack(autack, agreement, signing);
  if (options_.excesses != nullptr) {
    for (const std::string& text : options_.excesses->look_at_autack(autack, agreement))
      observer_.warning(text);
  }
  MessageReport done(autack);
  done.signers = std::move(signers);
  observer_.structure(done);
  autack.bytes(Layout::dropped).copy_to(autacks_);
  autack_ends_.push_back(autacks_.size());
}

void AutackWriter::write_all() {
  if (!envelope_) return;
  if (!references_.empty()) compose_pending();
  const edifact::Interchange& own = *envelope_;
  std::optional<edifact::Writer> apart;
  if (options_.apart != nullptr)
    apart.emplace(*options_.apart, edifact::Writer::Options{.newlines = options_.newlines});
  edifact::Writer& out = apart ? *apart : output_;
  const auto put = [&](Role role, const std::string& text) { out.envelope(role, text, own); };
  // An interchange holds either groups or messages.
  const bool in_group = grouped_ && !options_.own_interchange;
  if (options_.own_interchange) put(Role::interchange_header, own.header);
  if (in_group) put(Role::group_header, edifact::Fields("UNG").set(5, "SEC").write(own.separators));
  std::uint64_t begin = 0;
  for (const std::uint64_t end : std::exchange(autack_ends_, {}))
    autacks_.copy_to(out.message(own), std::exchange(begin, end), end);
  autacks_ = TempBuffer();
  if (in_group)
    put(Role::group_trailer,
        edifact::Fields("UNE").set(1, "1").set(2, "SEC").write(own.separators));
  if (options_.own_interchange) put(Role::interchange_trailer, single_trailer(own));
  envelope_.reset();
  signing_.statements = {};
}

}  // namespace ediseal
