#include "ediseal/engine/signature/securing_pass.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/signature/signing_plan.h"

namespace ediseal {

using edifact::Level;
using edifact::Role;

SecuringPass::SecuringPass(Home& home, Keyring& keyring, Output& output, Setup setup,
                           Observer& observer)
    : Pass(&output, observer,
           {.fix_counts = setup.fix_counts,
            .carry_outside_text = true,
            .writer = {.newlines = setup.newlines},
            .warn_of_outside_text = setup.level == Level::message,
            .threads = home.token_threads(),
            .gate = setup.gate}),
      home_(home),
      keyring_(keyring),
      setup_(std::move(setup)),
      output_(output),
      agreements_(home.config(), setup_.settings) {}

Pass::Treatment SecuringPass::treat(const edifact::Reader& reader) {
  const Level level = reader.message().level;
  const bool at_work = agreements_.with_recipient(*reader.interchange())->secures(setup_.level);
  if (at_work && reader.secured() && level > setup_.level) {
    throw edifact::SyntaxError(
        reader.segment().offset,
        fmt::format("the {} is secured, and securing what is in it would break that", name(level)),
        "add your signature to it, with --level " + name(level));
  }
  return reader.secured() || (at_work && level == setup_.level) ? Treatment::whole
                                                                : Treatment::stream;
}

std::unique_ptr<Task> SecuringPass::plan(Structure structure) {
  const AgreementPtr agreement = agreements_.with_recipient(structure.interchange());
  const Level level = structure.is_envelope() ? structure.level() : Level::message;
  for (const Level outer : {Level::group, Level::interchange}) {
    const bool outside =
        outer == Level::group ? structure.id().group.empty() : structure.interchange().bare();
    if (level == Level::message && outside && agreement->secures(outer))
      throw Fault(Fault::Kind::input, fmt::format("{} is in no {}, which is the agreed level",
                                                  structure.title(), name(outer)));
  }
  if (structure.interchange().bare() && agreement->detached != Detached::no)
    throw Fault(Fault::Kind::input, "an AUTACK cannot refer to a message without UNB");
  // An AUTACK for other structures is part of their security.
  const bool secures_others = is_autack(structure) && !read_detached(structure).empty();
  if (level == setup_.level && agreement->secures(level) && !secures_others)
    return plan_securing(std::move(structure), agreement);

  return make_task(
      std::move(structure), [](const Structure& /*held*/) { return true; },
      [this, agreement](const Structure& held, bool /*nothing*/) {
        defer_if_needed(*agreement);
        // Layout stays only where an earlier signature may cover it.
        const bool kept =
            agreement->layout == Layout::kept ||
            (held.is_envelope() ? held.has_layout() : layout_is_secured(held, *agreement, home_));
        held.bytes(kept ? Layout::kept : Layout::dropped).copy_to(next_message(held, kept));
        if (held.is_envelope()) {
          summary().messages += held.members();
        } else if (setup_.level == Level::message) {
          report(MessageReport(held));
        }
      });
}

void SecuringPass::defer_if_needed(const Agreement& agreement) {
  if (!output_.rest && !agreement.levels.empty() && agreement.levels.back() > setup_.level)
    output_.rest.emplace();
}

void SecuringPass::envelope(Role role, std::string_view text,
                            const edifact::Interchange& interchange) {
  if (role == Role::interchange_header) {
    defer_if_needed(*agreements_.with_recipient(interchange));
    grouped_ = false;
  }
  if (role == Role::interchange_trailer && !autacks_go_apart()) write_autacks();
  Pass::envelope(role, text, interchange);
  if (role == Role::interchange_trailer) write_autacks();
}

void SecuringPass::secure_by_autack(const Structure& structure, const std::string& value,
                                    const AgreementPtr& agreement, const Signing& signing) {
  if (!autack_envelope_) {
    edifact::Interchange own = structure.interchange();
    if (autacks_go_apart()) {
      own.reference = next_interchange(own);
      own.header = replace_element(own.header, 5, own.reference, own.separators);
    }
    autack_envelope_ = std::make_shared<const edifact::Interchange>(std::move(own));
  }
  grouped_ = !structure.id().group.empty();
  vouching_agreement_ = agreement;
  vouching_ = signing;
  references_.push_back({reference_to(structure, agreement->dialect),
                         {{"1", {{edifact::ValueKind::unique, value}}}}});
  references_.back().subject.stamp =
      make_stamp(edifact::StampKind::structure_generated, signing.time, agreement->zone);
  if (references_.size() == max_autack_references) compose_pending();
  if (structure.level() == Level::interchange) write_autacks();
}

void SecuringPass::compose_pending() {
  const Agreement& agreement = *vouching_agreement_;
  const edifact::Usb parties{
      vouching_.ack ? edifact::Response::receipt : edifact::Response::none,
      make_stamp(edifact::StampKind::security, vouching_.time, agreement.zone),
      autack_envelope_->sender, autack_envelope_->recipient};
  const Structure plain =
      compose_autack({.dialect = agreement.dialect,
                      .parties = parties,
                      .references = std::exchange(references_, {}),
                      .secures_others = true},
                     fmt::format("SEC{}", autacks_.size() + 1), autack_envelope_);
  Signing signing = vouching_;
  signing.layout = Layout::dropped;
  signing.sequence.clear();
  const SecurityGroups header = header_for_others(plain, agreement, signing);
  Structure autack = with_security(plain, header);
  if (agreement.detached == Detached::hash) {
    signing.ack = false;
    signing.sequence = next_sequence(agreement);
    autack = with_security(autack, sign(autack, agreement, signing));
  }
  made_autack(autack, agreement, signing);
  MessageReport done(autack);
  done.signers = {header.signer};
  report_structure(done);
  autacks_.push_back(std::move(autack));
}

void SecuringPass::write_autacks() {
  if (!autack_envelope_) return;
  if (!references_.empty()) compose_pending();
  const edifact::Interchange& own = *autack_envelope_;
  std::optional<edifact::Writer> apart;
  if (setup_.autacks != nullptr)
    apart.emplace(*setup_.autacks, edifact::Writer::Options{.newlines = setup_.newlines});
  edifact::Writer& out = apart ? *apart : writer();
  const auto put = [&](Role role, const std::string& text) { out.envelope(role, text, own); };
  // An interchange holds either groups or messages.
  const bool in_group = grouped_ && !autacks_go_apart();
  if (autacks_go_apart()) put(Role::interchange_header, own.header);
  if (in_group) put(Role::group_header, edifact::Fields("UNG").set(5, "SEC").write(own.separators));
  for (const Structure& autack : std::exchange(autacks_, {}))
    autack.bytes(Layout::dropped).copy_to(out.message(own));
  if (in_group)
    put(Role::group_trailer,
        edifact::Fields("UNE").set(1, "1").set(2, "SEC").write(own.separators));
  if (autacks_go_apart()) put(Role::interchange_trailer, single_trailer(own));
  autack_envelope_.reset();
}

Summary secure_levels(edifact::Source& input, edifact::Sink& output, SecuringPass::Setup setup,
                      const PassMaker& make_pass) {
  SecuringPass::Output first(output);
  const Summary summary = make_pass(first, setup)->run(input);
  std::optional<TempBuffer> rest = std::move(first.rest);
  for (const Level level : {Level::group, Level::interchange}) {
    if (!rest) break;
    setup.level = level;
    SecuringPass::Output next(output);
    TempBufferSource source(*rest);
    make_pass(next, setup)->run(source);
    rest = std::move(next.rest);
  }
  return summary;
}

}  // namespace ediseal
