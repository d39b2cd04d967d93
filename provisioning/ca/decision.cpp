#include "ediseal/provisioning/ca/decision.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/people.h"
#include "ediseal/engine/pki/rights.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/provisioning/forms.h"

namespace ediseal::provisioning {
namespace {

/// What a rights word lets a key with this use do, such as "B5: signs, at level 5".
std::string explain_rights(const std::string& word, token::KeyUse use) {
  const Rights rights = parse_rights(word).value_or(Rights{});
  const bool enciphers = use.cipher && rights.use.cipher;
  std::string meaning = enciphers ? "only enciphers" : "neither signs nor enciphers";
  if (use.sign && rights.use.sign)
    meaning = fmt::format("signs at level {}{}", rights.level, enciphers ? ", and enciphers" : "");
  return (word.empty() ? "the default" : word) + ": " + meaning;
}

std::string explain_path_length(std::optional<int> length) {
  if (!length) return {};
  return fmt::format("path length {}: it can certify any signer{}", *length,
                     *length == 0 ? "" : ", and further CAs");
}

std::string person_or_nobody(const std::string& person) {
  return person.empty() ? "nobody is named" : person;
}

std::string describe_period(Time from, Time to) {
  return format_time(from) + " to " + format_time(to);
}

/// The subjects' certificates that are neither revoked nor void, and have not ended.
std::vector<Issued> in_force(const Authority& authority, std::vector<Issued> all, Time now) {
  std::erase_if(all, [&](const Issued& each) {
    const CertificateFacts& facts = each.certificate->facts();
    return authority.is_own(each) || facts.valid_to.time < now || !authority.stands(each);
  });
  return all;
}

/// Turns the decision into one about the CA's own key.
void add_consequences_for_root(Decision& decision, Authority& authority, const Issued& root,
                               Time now) {
  const auto voided = std::ranges::count_if(
      in_force(authority, authority.books().issued(), now),
      [&](const Issued& each) { return each.certificate->names_as_issuer(*root.certificate); });
  decision.description.title = "Revoke THE CA'S OWN KEY " + root.key_name;
  decision.description.add(
      "effect", fmt::format("every certificate that it signed becomes void ({} in force)", voided));
  if (std::ranges::none_of(authority.roots(), [&](const Issued& other) {
        const CertificateFacts& facts = other.certificate->facts();
        return other.key_name != root.key_name && !other.revoked && facts.valid_from.time <= now &&
               now <= facts.valid_to.time;
      }))
    decision.description.add("afterwards", "the CA has no key that is valid now");
  decision.name_to_type = root.key_name;
}

}  // namespace

std::string describe_party(Authority& authority, const std::string& id) {
  const auto subject = authority.books().subject(id);
  return subject ? id + ", registered as " + subject->name : id;
}

std::string describe_briefly(const Issued& issued) {
  const CertificateFacts& facts = issued.certificate->facts();
  return fmt::format("{}: the key {}{}{}", facts.reference, issued.key_name,
                     facts.owner.person.empty() ? "" : " of " + facts.owner.person,
                     facts.rights.empty() ? "" : ", rights " + facts.rights);
}

Decision decision_to_issue(Authority& authority, const Proposal& proposal) {
  if (proposal.existing) return {};
  const Request& request = proposal.request;
  const Terms& terms = proposal.terms;
  const std::string fingerprint = fingerprint_of(request);
  const auto [organisation, department, person] = names_in(request);
  Description description{proposal.predecessor ? "Renew a certificate" : "Issue a certificate"};
  description.add("party", describe_party(authority, request.id))
      .add("its contact", authority.registered(request.id).contact)
      .add("X.509 name", request.subject.empty() ? "" : name_id(request.subject))
      .add("organisation", organisation)
      .add("department", department)
      .add("person", person_or_nobody(person));
  if (proposal.predecessor)
    description.add("succeeds",
                    describe_briefly(authority.issued(proposal.predecessor->reference())));
  for (const Issued& other :
       in_force(authority, authority.books().issued_to(request.id), terms.from)) {
    const CertificateFacts& facts = other.certificate->facts();
    const bool renewed =
        proposal.predecessor && proposal.predecessor->reference() == facts.reference;
    if (!renewed && !person.empty() && is_same_name(person, facts.owner.person))
      description.add("also holds", describe_briefly(other));
  }
  description.add("key", request.key_name + ", " + request.key->description())
      .add("rights", authority.is_qualified() ? "" : explain_rights(terms.rights, request.use))
      .add("A SUBORDINATE CA", explain_path_length(terms.path_length))
      .add("EDRPOU code", terms.qualities.edrpou)
      .add("DRFO code", terms.qualities.drfo)
      .add("seal", terms.qualities.seal ? "yes" : "")
      .add("limit", terms.qualities.limit)
      .add("valid", describe_period(terms.from, terms.to))
      .add("fingerprint", fingerprint)
      .add("form, line 1", in_groups(fingerprint.substr(0, 32)))
      .add("form, line 2", in_groups(fingerprint.substr(32)));
  return {description, proposal.cautions,
          "Compare the fingerprint with the certification form. Certify this key?"};
}

Decision decision_to_revoke(Authority& authority, const std::string& reference,
                            const Reason& reason, Time now) {
  const Issued issued = authority.issued(reference);
  authority.check_revocable(issued);
  if (!Authority::would_revoke(issued, reason)) return {};
  const CertificateFacts& facts = issued.certificate->facts();
  const bool has_rights = !facts.authority && !facts.is_x509();
  Decision decision{.description = {"Revoke certificate " + reference},
                    .question = "A revocation cannot be undone. Revoke it?"};
  decision.description.add("party", describe_party(authority, issued.party))
      .add("person", facts.authority ? "" : person_or_nobody(facts.owner.person))
      .add("key", issued.key_name + ", " + facts.key_description)
      .add("rights", has_rights ? explain_rights(facts.rights, facts.use) : "")
      .add("valid", describe_period(facts.valid_from.time, facts.valid_to.time))
      .add("fingerprint", issued.certificate->fingerprint())
      .add("revoked before as", issued.reason)
      .add("reason", fmt::format("{}: {}", reason.name, reason.meaning));
  if (authority.is_own(issued)) {
    add_consequences_for_root(decision, authority, issued, now);
  } else if (facts.authority) {
    decision.description.add("effect",
                             "it is a CA, and every certificate that it signed becomes void");
  }
  return decision;
}

Decision decision_to_deregister(Authority& authority, const std::string& id) {
  const Subject subject = authority.registered(id);
  if (subject.ended) return {};
  Description description{"End a registration"};
  description.add("party", describe_party(authority, id)).add("its contact", subject.contact);
  for (const Issued& each : authority.books().issued_to(id)) {
    if (each.revoked || authority.is_own(each)) continue;
    description.parts.emplace_back(Description{"Revoke " + describe_briefly(each)})
        .add("fingerprint", each.certificate->fingerprint());
  }
  const char* const revoking = description.parts.empty() ? "" : ", and revoke these for good";
  return {description, {}, fmt::format("End the registration of {}{}?", id, revoking)};
}

}  // namespace ediseal::provisioning
