#include "ediseal/engine/exchange/disposition.h"

namespace ediseal {
namespace {

std::optional<std::size_t> outermost_that_may_wait(const EnvelopeStack& envelopes) {
  for (std::size_t at = 0; at < envelopes.size(); ++at) {
    if (envelopes[at].may_wait) return at;
  }
  return std::nullopt;
}

std::optional<std::size_t> innermost_that_shows_sender(const EnvelopeStack& envelopes) {
  for (std::size_t at = envelopes.size(); at-- != 0;) {
    if (envelopes[at].shows_sender()) return at;
  }
  return std::nullopt;
}

}  // namespace

Disposition decide(const Verdict& verdict, const EnvelopeStack& envelopes) {
  using enum Disposition::Action;
  using enum Disposition::For;

  // An AUTACK covers every byte of what it secures, so that is kept in one piece until it comes.
  // Nothing is acknowledged meanwhile.
  if (verdict.waits) {
    const auto whole = outermost_that_may_wait(envelopes);
    return {await_autack, whole ? envelope : message, nobody, whole};
  }

  // A rejected envelope has been set aside as a whole, and is refused as a whole.
  if (!envelopes.empty() && envelopes.back().verdict->rejection) return {reject, envelope, nobody};

  // A message without security of its own has no fingerprint for a receipt to name, so the
  // envelope whose signature covers it answers for it.
  const auto securing =
      verdict.findings.empty() ? innermost_that_shows_sender(envelopes) : std::nullopt;
  const Disposition::For receipt = securing ? envelope : message;
  if (verdict.rejection) return {reject, message, receipt, securing};

  // The evidence of an accepted message is the structure whose signature shows its sender.
  if (verdict.is_authentic()) return {accept, message, message};
  return {accept, envelope, receipt, innermost_that_shows_sender(envelopes)};
}

}  // namespace ediseal
