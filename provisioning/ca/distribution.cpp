// The part of Authority that revokes certificates and hands them out.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/edifact_issuer.h"

namespace ediseal::provisioning {

CertificatePtr Authority::signer_of(const Certificate& certificate) const {
  for (const Issued& root : roots()) {
    if (certificate.names_as_issuer(*root.certificate))
      return root.revoked ? nullptr : root.certificate;
  }
  return nullptr;
}

IssuingKey Authority::notice_key(const Certificate& certificate) const {
  // Sign the notice with the key that signed the certificate, if it can still sign. Whoever uses
  // the certificate trusts that key, but perhaps not yet a later one.
  const CertificatePtr signer = signer_of(certificate);
  const token::PrivateKeyPtr key = signer ? keyring_.key_of(*signer) : nullptr;
  return issuing_key(key && key->use().sign ? signer : current_root());
}

void Authority::record_revocation(Issued& issued, const Reason& reason, Time time) {
  const Certificate& certificate = *issued.certificate;
  if (!certificate.facts().is_x509())
    issued.notice = make_notice(certificate, reason, time, notice_key(certificate));
  issued.revoked = time;
  issued.reason = reason.name;
  home_.database().transaction([&] {
    books_.mark_revoked(issued);
    home_.trust().store().add_revocation(certificate.revocation_key(), {reason.status, time},
                                         issued.notice ? issued.notice->encoded() : "");
    Journal(home_.database())
        .event(home_.now(), fmt::format("revoked certificate {} of {}: {}", certificate.reference(),
                                        issued.party, reason.meaning));
  });
}

bool Authority::stands(const Issued& issued) const {
  return !issued.revoked && signer_of(*issued.certificate);
}

bool Authority::would_revoke(const Issued& issued, const Reason& reason) {
  return !issued.revoked || (reason.status == edifact::Status::revoked &&
                             reason_named(issued.reason).status != reason.status);
}

Issued Authority::revoke(const std::string& reference, const Reason& reason) {
  Issued found = issued(reference);
  check_revocable(found);
  if (would_revoke(found, reason))
    record_revocation(found, reason, found.revoked.value_or(home_.now()));
  return found;
}

std::vector<Issued> Authority::deregister(const std::string& id) {
  Subject leaving = registered(id);
  std::vector<Issued> revoked;
  home_.database().transaction([&] {
    for (const Issued& each : books_.issued_to(id)) {
      if (!each.revoked && !is_own(each))
        revoked.push_back(revoke(each.certificate->reference(), reason_named("ceased")));
    }
    leaving.ended = true;
    books_.put(leaving);
    Journal(home_.database()).event(home_.now(), "ended the registration of " + id);
  });
  return revoked;
}

std::vector<CertificatePtr> Authority::revocation_list() {
  static_cast<void>(require_roots());
  std::vector<CertificatePtr> list;
  std::vector<CertificatePtr> own;
  for (Issued& each : books_.issued()) {
    const CertificateFacts& facts = each.certificate->facts();
    if (!each.notice || (!facts.authority && facts.valid_to.time < home_.now())) continue;
    if (!each.revoked && !each.is_on_alert()) continue;
    // Subjects ignore a notice whose signing key has been revoked. If another key signed the
    // certificate, it would then look valid, so the notice is signed again.
    if (!signer_of(*each.notice) && each.notice->facts().issuer.key_name != facts.issuer.key_name) {
      if (each.revoked) {
        record_revocation(each, reason_named(each.reason), *each.revoked);
      } else {
        record_alert(each, true);
      }
    }
    (facts.authority ? own : list).push_back(each.notice);
  }
  list.insert(list.end(), own.begin(), own.end());
  return list;
}

std::string Authority::exported_list() {
  std::string text;
  if (is_qualified()) {
    for (const RevocationListPtr& list : x509_lists()) text += to_pem("X509 CRL", list->encoded());
  }
  for (const CertificatePtr& notice : revocation_list()) text += notice->exported();
  return text;
}

std::vector<CertificatePtr> Authority::bundle(const Selection& selection) const {
  const std::vector<Issued> all = books_.issued();
  std::vector<CertificatePtr> chosen;
  const auto take = [&](const std::string& what, const auto& matches) {
    const std::size_t before = chosen.size();
    for (const Issued& each : all) {
      if (matches(each)) chosen.push_back(each.current());
    }
    if (chosen.size() == before)
      throw Fault(Fault::Kind::usage, "this CA has no " + what,
                  "`ediseal-ca list` shows its certificates");
  };
  const auto is_valid = [&](const Issued& each) {
    const CertificateFacts& facts = each.certificate->facts();
    // Subjects trust a root by its fingerprint. Any other CA comes to them in the bundle.
    return !(is_own(each) && home_.trust().store().anchor(*each.certificate)) &&
           !home_.trust().validate(*each.current(), {std::max(home_.now(), facts.valid_from.time)});
  };
  for (const std::string& reference : selection.references)
    chosen.push_back(issued(reference).current());
  for (const std::string& name : selection.key_names) {
    take("certificate of the key " + name, [&](const Issued& each) {
      return each.key_name == name &&
             (selection.parties.empty() || std::ranges::count(selection.parties, each.party) != 0);
    });
  }
  for (const std::string& id :
       selection.key_names.empty() ? selection.parties : std::vector<std::string>{}) {
    take("valid certificate of " + id,
         [&](const Issued& each) { return each.party == id && is_valid(each); });
  }
  if (chosen.empty()) take("valid certificate", is_valid);
  return chosen;
}

}  // namespace ediseal::provisioning
