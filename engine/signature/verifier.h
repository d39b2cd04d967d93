#pragma once

#include <optional>
#include <vector>

#include "ediseal/engine/pki/trust.h"
#include "ediseal/engine/report.h"
#include "ediseal/engine/signature/protection.h"

namespace ediseal {

/// The outcome for one signature.
struct Finding {
  Protection protection;
  CertificatePtr certificate;           ///< Null if it was not found.
  std::optional<token::Digest> digest;  ///< Of the scope, if it came to hashing.
  Layout layout = Layout::dropped;      ///< How the scope was hashed.
  std::optional<Rejection> rejection;
};

/// The outcome for one structure. It is accepted only if it has a signature, every signature is
/// good, and each is by the party entitled to send it.
struct Verdict {
  std::optional<Rejection> rejection;
  std::vector<Finding> findings;
  Layout layout = Layout::dropped;  ///< The form in which the body was signed.
};

/// Needs no token, records nothing, and may run on several threads at once.
[[nodiscard]] Verdict verify(const Structure& structure, const Agreement& agreement, Trust& trust,
                             const When& when);

/// Writes an accepted structure without its security groups: the very bytes that were hashed.
void release(const Structure& structure, const Verdict& verdict, edifact::Sink& sink);

[[nodiscard]] MessageReport report_verdict(const Structure& structure, const Verdict& verdict);

}  // namespace ediseal
