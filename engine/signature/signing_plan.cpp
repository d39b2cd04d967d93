#include "ediseal/engine/signature/signing_plan.h"

#include <fmt/format.h>

#include "ediseal/engine/cipher/cipher_message.h"
#include "ediseal/engine/error.h"
#include "ediseal/engine/receipt/autack.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

SigningPlan plan_signing(const Structure& message, const Agreement& agreement, Home& home,
                         bool newlines) {
  if (is_cipher(message))
    throw Fault(Fault::Kind::input, "it is enciphered", "sign first, then encipher");
  SigningPlan plan{{.time = home.now(),
                    .ack = agreement.ack && !is_autack(message) &&
                           (!message.is_envelope() || message.level() == agreement.innermost()),
                    .layout = agreement.layout}};
  if (message.level() == edifact::Level::package && agreement.dialect == edifact::Dialect::w94)
    throw Fault(Fault::Kind::usage, "94W has no security for packages", "use the profile iso-2002");
  if (!message.headers().empty()) {
    Agreement by_anyone = agreement;
    by_anyone.anyone_may_sign = true;
    const Verdict verdict = check_protections(message, by_anyone, {home.trust()},
                                              {plan.signing.time, false, agreement.zone});
    plan.earlier = report_verdict(message, verdict).signers;
    for (const Finding& finding : verdict.findings) {
      const std::string which = "signature " + message.show(finding.protection.header.ush.link);
      if (finding.layout == Layout::kept)
        plan.signing.layout = Layout::kept;  // Or that one would break.
      if (!finding.rejection) continue;
      if (finding.rejection->code == SecurityError::wrong_signature &&
          agreement.scheme.hash != token::Hash::des_cbc) {
        throw Fault(Fault::Kind::security,
                    "its " + which + " does not match: it was changed after it was signed");
      }
      plan.warnings.push_back(
          fmt::format("its {} cannot be confirmed: {}", which, finding.rejection->reason));
    }
  }
  if (newlines && plan.signing.layout == Layout::kept) {
    throw Fault(Fault::Kind::usage, "--newlines would add data, since line breaks are data here");
  }
  if (message.inner_break() && plan.signing.layout == Layout::dropped) {
    plan.warnings.push_back(
        fmt::format("line breaks inside segments are dropped, the first at byte {}; "
                    "if they are data, set line-breaks = data",
                    *message.inner_break()));
  }
  return plan;
}

}  // namespace ediseal
