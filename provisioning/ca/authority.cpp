#include "ediseal/provisioning/ca/authority.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/edifact_issuer.h"
#include "ediseal/provisioning/ca/qualified_issuer.h"
#include "ediseal/provisioning/ca/refusal.h"

namespace ediseal::provisioning {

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

Subject Authority::registered(const std::string& id) const {
  if (auto found = books_.subject(id)) return std::move(*found);
  throw refusal(id + " is not registered");
}

CertificatePtr Authority::issue(const Request& request, const IssueOptions& options) {
  return grant(propose(request, options));
}

CertificatePtr Authority::renew(const std::string& reference, const Request& request,
                                IssueOptions options) {
  return grant(propose_renewal(reference, request, std::move(options)));
}

CertificatePtr Authority::grant(const Proposal& proposal) {
  if (proposal.existing) return proposal.existing;
  return certify(proposal.request, proposal.terms, issuing_key(current_root()), proposal.cautions);
}

Issued Authority::issued(const std::string& reference) const {
  if (auto found = books_.by_reference(reference)) return std::move(*found);
  throw refusal("this CA has issued no certificate " + edifact::excerpt(reference),
                "`ediseal-ca list` shows those that it has");
}

void Authority::check_unique(const Request& request, const std::string& reference) const {
  check_request(request);
  for (const Issued& before : books_.issued_to(request.id)) {
    if (before.key_name != request.key_name) continue;
    throw refusal(fmt::format("{} has had a key named {} before, in certificate {}", request.id,
                              request.key_name, before.certificate->reference()),
                  "a key's name is unique for ever: make a key with another");
  }
  // An X.509 serial number has up to 20 bytes (Order 1236/5/453, 3.3), written in hexadecimal.
  const std::size_t longest = request.key && request.key->ukrainian() != nullptr ? 40 : 35;
  if (!edifact::is_plain(reference, longest) || books_.by_reference(reference)) {
    throw refusal(fmt::format("the reference {} is taken, or not up to {} ASCII characters",
                              edifact::excerpt(reference), longest));
  }
}

CertificatePtr Authority::certify(const Request& request, Terms terms, const IssuingKey& issuer,
                                  const std::vector<Caution>& cautions) {
  CertificatePtr certificate;
  home_.database().transaction([&] {
    check_unique(request, terms.reference);
    if (terms.reference.empty())
      terms.reference =
          issuer.is_qualified() ? new_serial_number() : books_.new_reference(home_.config().id);
    terms.issued = home_.now();
    certificate = (issuer.is_qualified() ? make_qualified_certificate : make_certificate)(
        request, terms, issuer);
    books_.add({certificate, request.id, request.key_name});
    home_.trust().store().add(*certificate);
    std::string event = fmt::format("issued certificate {} to {}, fingerprint {}", terms.reference,
                                    request.id, certificate->fingerprint());
    if (terms.path_length)
      event += fmt::format("; a CA with the path length {}", *terms.path_length);
    for (const Caution& caution : cautions) event += "; " + caution.text;
    Journal(home_.database()).event(home_.now(), event);
  });
  return certificate;
}

}  // namespace ediseal::provisioning
