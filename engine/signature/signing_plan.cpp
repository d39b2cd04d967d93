#include "ediseal/engine/signature/signing_plan.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/message/cipher_message.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {
namespace {

bool covers_layout(const Verdict& verdict) {
  return std::ranges::count(verdict.findings, Layout::kept, &Finding::layout) != 0;
}

bool layout_is_secured_within(const Structure& envelope, const Agreement& agreement, Home& home) {
  using enum edifact::Role;
  if (!envelope.is_envelope() || !envelope.has_layout()) return false;
  TempBufferSource source(envelope.bytes(Layout::kept));
  edifact::Reader reader(source, envelope.shared_interchange());
  const auto last = envelope.level() == edifact::Level::group ? group_trailer : interchange_trailer;
  for (edifact::Role role = reader.next(); role != last; role = reader.next()) {
    if ((role == message_header || (role == group_header && reader.secured())) &&
        layout_is_secured(Structure(reader), agreement, home))
      return true;
  }
  return false;
}

/// Stops a further signature from spoiling one in a form that is read only where it stands alone.
void check_room_beside(const Structure& message, const Verdict& verdict) {
  const auto is_94w_scope_2 = [](const Finding& finding) {
    return finding.protection.dialect == edifact::Dialect::w94 &&
           finding.protection.header.ush.scope == edifact::Scope::header_to_trailer;
  };
  if (message.result_leads() || std::ranges::any_of(verdict.findings, is_94w_scope_2))
    throw Fault(
        Fault::Kind::input,
        "its signature has scope 2 in 94W, or USR before UST, and a further one would spoil it",
        "sign the message as `ediseal verify -o` releases it");
}

/// Names the earlier signatures that cannot be confirmed. Throws Fault for one that is wrong.
std::vector<std::string> doubts_about_earlier(const Structure& message, const Verdict& verdict,
                                              const Agreement& agreement) {
  std::vector<std::string> doubts;
  for (const Finding& finding : verdict.findings) {
    const std::string which = "signature " + message.show(finding.protection.header.ush.link);
    if (!finding.rejection) continue;
    if (finding.rejection->code == SecurityError::wrong_signature &&
        agreement.scheme.hash != token::Hash::des_cbc) {
      throw Fault(Fault::Kind::security,
                  "its " + which + " does not match: it was changed after it was signed");
    }
    doubts.push_back(
        fmt::format("its {} cannot be confirmed: {}", which, finding.rejection->reason));
  }
  return doubts;
}

}  // namespace

bool layout_is_secured(const Structure& structure, const Agreement& agreement, Home& home) {
  return (structure.has_layout() && !structure.headers().empty() &&
          covers_layout(check_earlier(structure, agreement, {home.trust()}, home.now()))) ||
         layout_is_secured_within(structure, agreement, home);
}

SigningPlan plan_signing(const Structure& message, const Agreement& agreement, Home& home,
                         bool newlines) {
  if (is_cipher(message))
    throw Fault(Fault::Kind::input, "it is enciphered", "sign first, then encipher");
  // Under the type AUTACK, which anyone can put into UNH, this body would secure or acknowledge
  // messages that its signer has never seen.
  if (!is_autack(message) && has_autack_body(message))
    throw Fault(Fault::Kind::security,
                "its body is that of an AUTACK, although UNH gives another type",
                "ask whoever made the file why it refers to other messages");
  SigningPlan plan{{.time = home.now(),
                    .ack = agreement.ack && !is_autack(message) &&
                           (!message.is_envelope() || message.level() == agreement.innermost()),
                    .layout = agreement.layout,
                    // The signed header then says that it is a receipt, so it can never be made to
                    // secure others.
                    .receipt = is_autack(message)}};
  if (message.level() == edifact::Level::package && agreement.dialect == edifact::Dialect::w94)
    throw Fault(Fault::Kind::usage, "94W has no security for packages", "use the profile iso-2002");
  if (!message.headers().empty()) {
    const Verdict verdict = check_earlier(message, agreement, {home.trust()}, plan.signing.time);
    check_room_beside(message, verdict);
    plan.earlier = report_verdict(message, verdict).signers;
    if (covers_layout(verdict))
      plan.signing.layout = Layout::kept;  // Dropping it would break that signature.
    plan.warnings = doubts_about_earlier(message, verdict, agreement);
  }
  if (plan.signing.layout == Layout::dropped && layout_is_secured_within(message, agreement, home))
    plan.signing.layout = Layout::kept;
  if (newlines && plan.signing.layout == Layout::kept) {
    throw Fault(Fault::Kind::usage, "--newlines would add data, since line breaks are data here");
  }
  if (agreement.closing == ClosingAutack::dgfip && agreement.accreditation.empty())
    plan.warnings.emplace_back("no accreditation is set, so its AUTACK goes without one");
  if (message.inner_break() && plan.signing.layout == Layout::dropped) {
    plan.warnings.push_back(
        fmt::format("line breaks inside segments are dropped, the first at byte {}; "
                    "if they are data, set line-breaks = data",
                    *message.inner_break()));
  }
  return plan;
}

}  // namespace ediseal
