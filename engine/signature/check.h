#pragma once

#include <array>
#include <functional>
#include <optional>

#include "ediseal/engine/message/protection.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/signature/covered.h"

namespace ediseal {

struct Finding;

/// What verifying draws on.
struct VerifyContext {
  Trust& trust;
  /// Called only for a MAC or a keyed digest, which need our token. Empty if there is none.
  std::function<Keyring&()> keyring;
  /// Whether this very signature was accepted before. If so, and only its certificate no longer
  /// stands, it passes as `lapsed`, so that a repeat can be told from a refusal. It may be empty.
  std::function<bool(const Finding&)> was_accepted;
  /// Certificates that came in the file, in packages. They are candidates, and not yet validated.
  std::vector<CertificatePtr> packaged;
};

/// The outcome for one protection.
struct Finding {
  Protection protection;       ///< As it was read. Only `header` below is known to be signed.
  CertificatePtr certificate;  ///< Null if there is none, or it was not found.
  std::optional<token::Digest> digest;  ///< Of the scope, if it came to hashing.
  Layout layout = Layout::dropped;      ///< How the scope was hashed.
  std::optional<Rejection> rejection;
  /// What it shows of the party entitled to send. A witness's signature shows no more than a hash.
  Assurance assurance = Assurance::integrity;
  /// With `digest`, these tell a repeat: who made it, and under an AUTACK for which interchange.
  std::string origin;
  std::optional<std::string> occasion;
  /// The signed header that speaks for the structure: its own, or that of the AUTACK which holds
  /// its hash. A signature in an AUTACK's USY has none.
  std::optional<SignedHeader> header;
  /// Why its certificate no longer stands. Such a finding may show a repeat, and nothing new.
  std::optional<Rejection> lapsed;
};

[[nodiscard]] Finding check_protection(Protection protection, const Structure& structure,
                                       const Agreement& agreement, const VerifyContext& context,
                                       const ValidationTime& when);

/// The certificates that a header can mean, or why there are none.
struct Candidates {
  std::vector<CertificatePtr> certificates;
  std::optional<Rejection> rejection;
};

/// Throws edifact::SyntaxError if the header's certificate group is missing or malformed.
[[nodiscard]] Candidates find_candidates(const Protection& protection,
                                         const edifact::Separators& separators,
                                         const Agreement& agreement, Trust& trust,
                                         const std::vector<CertificatePtr>& packaged = {});

/// The digests of one scope without layout and with it, so that each is made only once.
using ScopeDigests = std::array<std::optional<token::Digest>, 2>;

/// Checks only that the protection's value matches, and who made it. The caller has still to ask
/// the guards. `candidates` may be null, and they are then looked up.
[[nodiscard]] Finding check_value(Protection protection, const Candidates* candidates,
                                  const Structure& structure, ScopeDigests& digests,
                                  const Agreement& agreement, const VerifyContext& context,
                                  const ValidationTime& when);

}  // namespace ediseal
