#include "ediseal/provisioning/ca/authority.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"

#include "ediseal/engine/pki/rights.h"

#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/edifact_issuer.h"
#include "ediseal/provisioning/ca/qualified_issuer.h"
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
bool has_terms(const Certificate& certificate, const IssueOptions& options) {
  const CertificateFacts& facts = certificate.facts();
  return (options.reference.empty() || options.reference == facts.reference) &&
         (options.rights.empty() || options.rights == facts.rights) &&
         completed(options.qualities, certificate) == qualities_of(certificate) &&
         (!options.from || *options.from == facts.valid_from.time) &&
         (!options.days ||
          facts.valid_from.time + std::chrono::days(*options.days) == facts.valid_to.time);
}

std::string rights_for(const Request& request, const std::string& word) {
  if (word.empty()) return request.use.sign ? "" : "C0";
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
  return word;
}

}  // namespace

void Authority::enrol(const Subject& subject, Replace replace) {
  check_party_id(subject.id);
  for (const std::string& text : {subject.name, subject.address, subject.contact}) {
    if (edifact::display(text) != text)
      throw refusal(edifact::excerpt(text) + " is not plain UTF-8 text");
  }
  if (subject.name.empty()) throw refusal("a subject needs a name");
  static_cast<void>(require_roots());
  if (books_.subject(subject.id) && replace == Replace::no) {
    throw refusal(subject.id + " is already registered", "change its details with --force");
  }
  books_.put(subject);
  Journal(home_.database()).event(home_.now(), "registered " + subject.id);
}

CertificatePtr Authority::issue(const Request& request, const IssueOptions& options) {
  const CertificatePtr root = current_root();
  if (is_qualified() == request.pkcs10.empty())
    throw refusal("this CA does not certify a key of " + request.key->description());
  if (is_qualified() ? !options.rights.empty() : options.qualities != Qualities{})
    throw refusal(
        "the rights word is for EDIFACT certificates, and the codes, the seal and the limit for "
        "Ukrainian ones");
  if (request.id.empty()) throw refusal("the request does not name its party", "give --id");
  if (const auto subject = books_.subject(request.id); !subject || subject->ended) {
    throw refusal(request.id + " is not registered",
                  "check its identity, then use `ediseal-ca register`");
  }
  if (const auto before = books_.by_key(*request.key)) {
    const bool stands = !before->revoked && signer_of(*before->certificate);
    if (stands && before->party == request.id && before->key_name == request.key_name &&
        has_terms(*before->certificate, options))
      return before->certificate;
    throw refusal(fmt::format("this key was certified before, as {} of {}{}", before->key_name,
                              before->party, stands ? "" : ", and is revoked"),
                  "each certificate needs a new key; to change one, revoke it");
  }
  const Time from = options.from.value_or(home_.now());
  const Time to = options.days ? from + std::chrono::days(*options.days) : add_years(from, 1);
  return certify(request,
                 {.reference = options.reference,
                  .rights = rights_for(request, options.rights),
                  .from = from,
                  .to = to,
                  .qualities = options.qualities},
                 issuing_key(root));
}

CertificatePtr Authority::renew(const std::string& reference, const Request& request,
                                IssueOptions options) {
  constexpr std::chrono::days least_overlap{7};
  const Issued old = issued(reference);
  const CertificateFacts& facts = old.certificate->facts();
  if (facts.authority)
    throw refusal("that is the CA's own certificate", "use `ediseal-ca rollover`");
  if (old.revoked)
    throw refusal("certificate " + reference + " is revoked",
                  "use `ediseal-ca issue` for a new one");
  if (old.party != request.id)
    throw refusal(fmt::format("certificate {} is of {}, and the request of {}", reference,
                              old.party, request.id));
  if (const auto done = books_.by_key(*request.key);
      done && done->certificate->reference() != reference)
    return issue(request, options);
  const Time first = facts.valid_to.time - renewal_period;
  const Time last = facts.valid_to.time - least_overlap;
  const Time from = options.from.value_or(home_.now());
  if (home_.now() < first || from < first || std::max(from, home_.now()) > last) {
    throw refusal(
        fmt::format("a renewal begins 7 to 21 days before the old certificate ends: from {} to {}",
                    format_time(first), format_time(last)),
        "`ediseal-ca issue` certifies a key at any other time");
  }
  options.from = from;
  if (options.rights.empty()) options.rights = facts.rights;
  options.qualities = completed(options.qualities, *old.certificate);
  return issue(request, options);
}

Issued Authority::issued(const std::string& reference) const {
  if (auto found = books_.by_reference(reference)) return std::move(*found);
  throw refusal("this CA has issued no certificate " + edifact::excerpt(reference),
                "`ediseal-ca list` shows those that it has");
}

CertificatePtr Authority::certify(const Request& request, Terms terms, const IssuingKey& issuer) {
  check_request(request);
  CertificatePtr certificate;
  home_.database().transaction([&] {
    for (const Issued& before : books_.issued_to(request.id)) {
      if (before.key_name != request.key_name) continue;
      throw refusal(fmt::format("{} has had a key named {} before, in certificate {}", request.id,
                                request.key_name, before.certificate->reference()),
                    "a key's name is unique for ever: make a key with another");
    }
    if (!edifact::is_plain(terms.reference, 35) || books_.by_reference(terms.reference)) {
      throw refusal("the reference " + edifact::excerpt(terms.reference) +
                    " is taken, or not up to 35 ASCII characters");
    }
    if (terms.reference.empty())
      terms.reference =
          issuer.is_qualified() ? new_serial_number() : books_.new_reference(home_.config().id);
    terms.issued = home_.now();
    certificate = (issuer.is_qualified() ? make_qualified_certificate : make_certificate)(
        request, terms, issuer);
    books_.add({certificate, request.id, request.key_name});
    home_.trust().store().add(*certificate);
    Journal(home_.database())
        .event(home_.now(), fmt::format("issued certificate {} to {}, fingerprint {}",
                                        terms.reference, request.id, certificate->fingerprint()));
  });
  return certificate;
}

}  // namespace ediseal::provisioning
