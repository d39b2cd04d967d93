// The part of Authority that revokes certificates and hands them out.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal::provisioning {

CertificatePtr Authority::signer_of(const Certificate& certificate) const {
  for (const Issued& root : roots()) {
    if (certificate.names_as_issuer(*root.certificate))
      return root.revoked ? nullptr : root.certificate;
  }
  return nullptr;
}

void Authority::sign_notice(Issued& issued, const Reason& reason, Time time) {
  // Whoever can use the certificate trusts the key that signed it, but perhaps no later one yet.
  CertificatePtr signer = signer_of(*issued.certificate);
  const token::PrivateKeyPtr key = signer ? keyring_.key_of(*signer) : nullptr;
  if (!key || !key->use().sign) signer = current_root();
  issued.revoked = make_notice(*issued.certificate, reason, time, issuing_key(signer));
  issued.reason = reason.name;
  home_.database().transaction([&] {
    books_.mark_revoked(*issued.revoked, issued.reason);
    home_.trust().store().add_revocation(issued.revoked->revocation_key(), {reason.status, time},
                                         issued.revoked->encoded());
    Journal(home_.database())
        .event(home_.now(),
               fmt::format("revoked certificate {} of {}: {}", issued.revoked->reference(),
                           issued.revoked->facts().owner.id, reason.meaning));
  });
}

Issued Authority::revoke(const std::string& reference, const Reason& reason) {
  Issued found = issued(reference);
  if (!found.revoked) {
    sign_notice(found, reason, home_.now());
  } else if (reason.status == edifact::Status::revoked &&
             found.revoked->facts().status != reason.status) {
    sign_notice(found, reason, found.revoked->facts().revoked_at->time);
  }
  return found;
}

std::vector<Issued> Authority::deregister(const std::string& id) {
  auto subject = books_.subject(id);
  if (!subject) throw Fault(Fault::Kind::usage, id + " is not registered");
  std::vector<Issued> revoked;
  home_.database().transaction([&] {
    for (const Issued& each : books_.issued_to(id)) {
      if (!each.revoked && !each.certificate->facts().authority)
        revoked.push_back(revoke(each.certificate->reference(), reason_named("ceased")));
    }
    subject->ended = true;
    books_.put(*subject);
    Journal(home_.database()).event(home_.now(), "ended the registration of " + id);
  });
  return revoked;
}

std::vector<CertificatePtr> Authority::revocation_list() {
  if (roots().empty()) static_cast<void>(current_root());
  std::vector<CertificatePtr> list;
  std::vector<CertificatePtr> own;
  for (Issued& each : books_.issued()) {
    const CertificateFacts& facts = each.certificate->facts();
    if (!each.revoked || (!facts.authority && facts.valid_to.time < home_.now())) continue;
    // Nobody heeds a notice by a revoked key. That matters if the certificate is by another.
    if (!signer_of(*each.revoked) &&
        each.revoked->facts().issuer.key_name != facts.issuer.key_name) {
      sign_notice(each, reason_named(each.reason), each.revoked->facts().revoked_at->time);
    }
    (facts.authority ? own : list).push_back(each.revoked);
  }
  list.insert(list.end(), own.begin(), own.end());
  return list;
}

std::vector<CertificatePtr> Authority::bundle(const Selection& selection) const {
  const std::vector<Issued> all = books_.issued();
  std::vector<CertificatePtr> chosen;
  const auto take = [&](const std::string& what, const auto& matches) {
    const std::size_t before = chosen.size();
    for (const Issued& each : all) {
      if (matches(*each.current())) chosen.push_back(each.current());
    }
    if (chosen.size() == before)
      throw Fault(Fault::Kind::usage, "this CA has no " + what,
                  "`ediseal-ca list` shows its certificates");
  };
  const auto stands = [&](const Certificate& each) {
    return !each.facts().authority &&
           !home_.trust().validate(each, {std::max(home_.now(), each.facts().valid_from.time)});
  };
  for (const std::string& reference : selection.references)
    chosen.push_back(issued(reference).current());
  for (const std::string& name : selection.key_names) {
    take("certificate of the key " + name, [&](const Certificate& each) {
      return each.facts().owner.key_name == name &&
             (selection.parties.empty() ||
              std::ranges::count(selection.parties, each.facts().owner.id) != 0);
    });
  }
  for (const std::string& id :
       selection.key_names.empty() ? selection.parties : std::vector<std::string>{}) {
    take("valid certificate of " + id,
         [&](const Certificate& each) { return each.facts().owner.id == id && stands(each); });
  }
  if (chosen.empty()) take("valid certificate", stands);
  return chosen;
}

}  // namespace ediseal::provisioning
