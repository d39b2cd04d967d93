// The part of CertificateStore that ends alerts. A CA puts an EDIFACT certificate on alert by a
// notice with status 5 or 3, and clears it by signing the certificate again, with a later time.

#include <algorithm>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/certificate_store.h"

namespace ediseal {
namespace {

/// How many CA keys are followed, each cleared by the next, to see if a copy counts.
constexpr std::size_t deepest_clearing = 2;

/// When the CA signed an alert. If the notice does not say so, the time of its import counts.
Time time_of_alert(const std::string& notice, Time imported) {
  const CertificatePtr parsed = read_certificate(notice);
  const CertificateFacts& facts = parsed->facts();
  if (!facts.revoked_at) return facts.issued_at.value_or(imported);
  return std::max(facts.revoked_at->time, facts.issued_at.value_or(facts.revoked_at->time));
}

}  // namespace

void CertificateStore::add_valid_copy(const Certificate& copy, const CaPath& signer) {
  const std::optional<Time>& signed_at = copy.facts().issued_at;
  if (!signed_at) return;
  add_statement(copy.revocation_key(),
                {{edifact::Status::valid, *signed_at}, copy.fingerprint(), path_text(signer)},
                copy.fingerprint());
  note_change();
}

bool CertificateStore::clears(const Statement& copy, const Statement& alert, std::size_t depth) {
  if (!alert.revocation.is_hold() || alert.evidence.empty() || depth >= deepest_clearing ||
      copy.revocation.since <= time_of_alert(alert.evidence, alert.revocation.since))
    return false;
  // Neither another CA of the same name nor the thief of a revoked key may end an alert.
  const CaPath signer = path_from(copy.path);
  const CaPath alerter = path_from(alert.path);
  return !signer.empty() && !ruling(*signer.front(), depth + 1) &&
         (alerter.empty() || line_of(*alerter.back()) == line_of(*signer.back()));
}

void CertificateStore::drop_cleared(std::vector<Statement>& all, std::size_t depth) {
  const auto is_copy = [](const Statement& each) {
    return each.revocation.status == edifact::Status::valid;
  };
  std::vector<Statement> copies = all;
  std::erase_if(copies, [&](const Statement& each) { return !is_copy(each); });
  std::erase_if(all, [&](const Statement& each) {
    return is_copy(each) || std::ranges::any_of(copies, [&](const Statement& copy) {
             return clears(copy, each, depth);
           });
  });
}

}  // namespace ediseal
