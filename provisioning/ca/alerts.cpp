// The part of Authority that puts certificates on alert, and clears them.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/edifact_issuer.h"
#include "ediseal/provisioning/ca/refusal.h"

namespace ediseal::provisioning {

Issued Authority::open_to_alert(const std::string& reference) const {
  Issued found = issued(reference);
  const CertificateFacts& facts = found.certificate->facts();
  if (facts.authority || facts.is_x509())
    throw refusal("only a subject's EDIFACT certificate can be on alert, and " + reference +
                  " is none");
  if (!stands(found))
    throw refusal(
        "certificate " + reference + ", or the CA key that signed it, is revoked for good",
        "use `ediseal-ca issue` for a new one");
  return found;
}

void Authority::record_alert(Issued& issued, bool on_alert) {
  constexpr Reason alert{"alert", "it is in doubt", edifact::Status::alert, ""};
  // Subjects order the copies by their times, so each is later than the last, whatever the clock.
  const CertificateFacts& last = issued.current()->facts();
  const Time before = last.revoked_at ? last.revoked_at->time : last.issued_at.value_or(Time{});
  const Time time = std::max(home_.now(), before + std::chrono::seconds(on_alert ? 0 : 1));
  const Certificate& certificate = *issued.certificate;
  const IssuingKey key = notice_key(certificate);
  issued.notice = on_alert ? make_notice(certificate, alert, time, key)
                           : make_valid_copy(certificate, time, key);
  home_.database().transaction([&] {
    // Another officer may have revoked it while the token was signing.
    if (this->issued(certificate.reference()).revoked)
      static_cast<void>(open_to_alert(certificate.reference()));
    books_.mark_revoked(issued);
    home_.trust().import({{issued.notice}}, home_.now());
    Journal(home_.database())
        .event(home_.now(),
               fmt::format("{} {}", on_alert ? "put on alert" : "cleared", certificate.title()));
  });
}

Issued Authority::put_on_alert(const std::string& reference) {
  Issued found = open_to_alert(reference);
  if (!found.is_on_alert()) record_alert(found, true);
  return found;
}

Issued Authority::clear_alert(const std::string& reference) {
  Issued found = open_to_alert(reference);
  if (!found.notice) throw refusal("certificate " + reference + " has never been on alert");
  if (found.is_on_alert()) record_alert(found, false);
  return found;
}

}  // namespace ediseal::provisioning
