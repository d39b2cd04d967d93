// The part of Authority that checks a request, and settles what its certificate will say.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/pki/people.h"
#include "ediseal/engine/pki/rights.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/refusal.h"

namespace ediseal::provisioning {
namespace {

/// Returns `asked`, with its empty fields filled in from the certificate.
Qualities completed(Qualities asked, const Certificate& certificate) {
  const Qualities has = qualities_of(certificate);
  for (std::string Qualities::*field : {&Qualities::edrpou, &Qualities::drfo, &Qualities::limit}) {
    if ((asked.*field).empty()) asked.*field = has.*field;
  }
  asked.seal = asked.seal || has.seal;
  return asked;
}

/// Whether asking with these options would have given this certificate.
bool has_terms(const Certificate& certificate, const Request& request,
               const IssueOptions& options) {
  const CertificateFacts& facts = certificate.facts();
  return (options.reference.empty() || options.reference == facts.reference) &&
         (options.rights.empty() || options.rights == facts.rights ||
          rights_word(request, options.rights) == facts.rights) &&
         completed(options.qualities, certificate) == qualities_of(certificate) &&
         (!options.path_length || options.path_length == path_length_of(certificate)) &&
         (!options.from || *options.from == facts.valid_from.time) &&
         (!options.days ||
          facts.valid_from.time + std::chrono::days(*options.days) == facts.valid_to.time);
}

std::string rights_for(const Request& request, const std::string& word) {
  if (word.empty()) return rights_word(request);
  const auto rights = parse_rights(word);
  if (!rights || !edifact::is_plain(word, 35)) {
    throw refusal(edifact::excerpt(word) + " is not a rights word",
                  "it is A (signs and enciphers), B (signs), C (enciphers) or Z, then a level from "
                  "0 to 9, as in B5");
  }
  if ((rights->use.sign && !request.use.sign) || (rights->use.cipher && !request.use.cipher)) {
    throw refusal(fmt::format("the rights word {} allows more than the key is for: {}", word,
                              describe_use(request.use)));
  }
  return rights_word(request, word);
}

/// By default a subject gets one year, and a subordinate CA five, as far as its issuer lasts.
Time end_of_validity(const IssueOptions& options, Time from, const Certificate& issuer) {
  if (options.days) return from + std::chrono::days(*options.days);
  if (!options.path_length) return add_years(from, 1);
  return std::clamp(issuer.facts().valid_to.time, from, add_years(from, 5));
}

void check_fingerprint(const Request& request, const std::string& wanted) {
  if (!wanted.empty() && normalise_fingerprint(wanted) != fingerprint_of(request))
    throw Fault(Fault::Kind::security, "the request does not have that fingerprint");
}

/// Compares the request with the register. A register may spell a name otherwise than its owner
/// does, so a difference is refused only if the names `must_match`.
void check_organisation(Proposal& proposal, const Subject& subject, bool must_match) {
  const auto names = names_in(proposal.request);
  const std::string& organisation = names.front();
  // An X.509 subject may have the party's name as its common name.
  if (organisation.empty() || is_same_name(organisation, subject.name) ||
      (!proposal.request.subject.empty() && is_same_name(names.back(), subject.name)))
    return;
  const std::string difference =
      fmt::format("names the organisation {}, but {} is registered as {}", organisation, subject.id,
                  subject.name);
  if (must_match) {
    throw refusal("the request " + difference,
                  "if both are one organisation, run `ediseal-ca issue`, `renew` or `keyman "
                  "approve` with --accept-name");
  }
  proposal.cautions.push_back({"the certificate " + difference});
}

std::string holder_named(const std::string& person) {
  return person.empty() ? "no named person" : person;
}

/// One person who got a key in another's name could give both of two signatures.
void note_who_asks(Proposal& proposal, const CertificatePtr& signer) {
  if (!signer) return;
  const std::string& asker = signer->facts().owner.person;
  const std::string holder = names_in(proposal.request).back();
  if (!asker.empty() && !is_same_name(asker, holder))
    proposal.cautions.push_back(
        {fmt::format("{} asks for a key of {}", asker, holder_named(holder))});
}

/// Notes what would make the certificate less useful than its owner expects.
void note_limits(Proposal& proposal, const Certificate& newest_root, Time now) {
  const Request& request = proposal.request;
  const Terms& terms = proposal.terms;
  if (request.use.sign && !parse_rights(terms.rights).value_or(Rights{}).use.sign)
    proposal.cautions.push_back(
        {"with the rights " + terms.rights + " the key cannot sign; that takes A or B"});
  if (terms.to < now) proposal.cautions.push_back({"its period of validity is already over"});
  if (request.key->strength() < Scheme().least_key_bits)
    proposal.cautions.push_back({"the key is weaker than RSA-2048, and serves only old partners"});
  if (newest_root.facts().is_x509() && terms.to > newest_root.facts().valid_to.time)
    proposal.cautions.push_back(
        {"it outlasts the CA's own certificate, and is void when that ends"});
}

/// Why the request is not from the holder of `old`; empty if it is. Anyone can write a name into a
/// request, so a signed request must also be signed by that holder.
std::string obstacle_to_inheriting(const Certificate& old, const Request& request,
                                   const CertificatePtr& signer) {
  const std::string& holder = old.facts().owner.person;
  const std::string whose =
      fmt::format("certificate {} is of {}", old.reference(), holder_named(holder));
  if (const std::string heir = names_in(request).back(); !is_same_name(holder, heir))
    return whose + ", and the request of " + holder_named(heir);
  if (!signer || signer->fingerprint() == old.fingerprint()) return {};
  const std::string& asker = signer->facts().owner.person;
  if (!holder.empty() && is_same_name(holder, asker)) return {};
  return fmt::format("{}, and the request is signed under {}, of {}", whose, signer->reference(),
                     holder_named(asker));
}

}  // namespace

Proposal Authority::propose(const Request& request, const IssueOptions& options) const {
  check_fingerprint(request, options.fingerprint);
  const CertificatePtr root = current_root();
  if (is_qualified() == request.pkcs10.empty())
    throw refusal("this CA does not certify a key of " + request.key->description());
  if (is_qualified() ? !options.rights.empty() : options.qualities != Qualities{})
    throw refusal(
        "the rights word is for EDIFACT certificates, and the codes, the seal and the limit for "
        "Ukrainian ones");
  if (request.id.empty()) throw refusal("the request does not name its party", "give --id");
  if (const auto known = books_.subject(request.id); !known || known->ended) {
    throw refusal(request.id + " is not registered",
                  "check its identity, then use `ediseal-ca register`");
  }
  if (options.path_length) check_subordinate(request, options);
  if (const auto before = books_.by_key(*request.key)) {
    if (stands(*before) && before->party == request.id && before->key_name == request.key_name &&
        has_terms(*before->certificate, request, options))
      return {.request = request, .existing = before->certificate};
    throw refusal(fmt::format("this key was certified before, as {} of {}{}", before->key_name,
                              before->party, stands(*before) ? "" : ", and is revoked"),
                  "each certificate needs a new key; to change one, revoke it");
  }
  const Time from = options.from.value_or(home_.now());
  const Time to = end_of_validity(options, from, *root);
  Proposal proposal{request,
                    {.reference = options.reference,
                     .rights = rights_for(request, options.rights),
                     .from = from,
                     .to = to,
                     .qualities = options.qualities,
                     .path_length = options.path_length}};
  check_unique(request, options.reference);
  check_organisation(proposal, registered(request.id),
                     home_.config().strict && !options.accept_name);
  note_who_asks(proposal, options.asked_by);
  note_limits(proposal, *roots().back().certificate, home_.now());
  return proposal;
}

Proposal Authority::propose_renewal(const std::string& reference, const Request& request,
                                    IssueOptions options) const {
  constexpr std::chrono::days least_overlap{7};
  const Issued old = issued(reference);
  const CertificateFacts& facts = old.certificate->facts();
  if (is_own(old)) throw refusal("that is the CA's own certificate", "use `ediseal-ca rollover`");
  if (old.revoked)
    throw refusal("certificate " + reference + " is revoked",
                  "use `ediseal-ca issue` for a new one");
  if (old.is_on_alert())
    throw refusal("certificate " + reference + " is on alert",
                  "clear it first, or use `ediseal-ca issue`");
  if (old.party != request.id)
    throw refusal(fmt::format("certificate {} is of {}, and the request of {}", reference,
                              old.party, request.id));
  if (const auto done = books_.by_key(*request.key);
      done && done->certificate->reference() != reference)
    return propose(request, options);
  const Time first = facts.valid_to.time - renewal_period;
  const Time last = facts.valid_to.time - least_overlap;
  const Time from = options.from.value_or(home_.now());
  if (home_.now() < first || from < first || std::max(from, home_.now()) > last) {
    throw refusal(fmt::format("a renewal is made, and begins, 7 to 21 days before the old "
                              "certificate ends: from {} to {}",
                              format_time(first), format_time(last)),
                  "`ediseal-ca issue` certifies a key at any other time");
  }
  options.from = from;
  const std::string obstacle = obstacle_to_inheriting(*old.certificate, request, options.asked_by);
  const std::string own_code = options.qualities.drfo;
  options.qualities = completed(options.qualities, *old.certificate);
  if (!obstacle.empty() || request.subject.empty() || !names_natural_person(request.subject))
    options.qualities.drfo = own_code;
  if (facts.authority && !options.path_length)
    options.path_length = path_length_of(*old.certificate);
  if (obstacle.empty() && options.rights.empty()) options.rights = facts.rights;

  Proposal proposal = propose(request, options);
  proposal.predecessor = old.certificate;
  if (obstacle.empty()) return proposal;
  const bool withheld = options.rights.empty() && !facts.rights.empty();
  proposal.cautions.push_back(
      {withheld ? fmt::format("the rights {} do not pass on: {}", facts.rights, obstacle)
                : obstacle,
       withheld});
  return proposal;
}

}  // namespace ediseal::provisioning
