// The part of Requests that shows a request to the officer, and carries it out.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/signature/verifier.h"
#include "ediseal/provisioning/ca/requests.h"

namespace ediseal::provisioning {

using edifact::KeyFunction;

namespace {

std::vector<Keyman::List> by_status(const std::vector<CertificatePtr>& certificates) {
  std::vector<Keyman::List> lists;
  for (const edifact::Status status : {edifact::Status::valid, edifact::Status::alert,
                                       edifact::Status::discontinued, edifact::Status::revoked}) {
    Keyman::List& list = lists.emplace_back(Keyman::List{status});
    for (const CertificatePtr& certificate : certificates) {
      if (certificate->facts().status == status)
        list.certificates.push_back(certificate->encoded());
    }
  }
  return lists;
}

/// Whether a thief of the key with this certificate would gain anything by the request.
bool needs_standing_signer(const Keyman::Item& item, const Certificate& signer) {
  return asks_certification(item) || (item.function == KeyFunction::revocation_request &&
                                      read_item(item).usc.reference != signer.reference());
}

/// The certificate of a stored KEYMAN's signer, found by verifying it as of its arrival.
CertificatePtr signer_on_arrival(Home& home, const Petition& petition) {
  const Journal journal(home.database());
  const Structure message = load_stored(journal, petition.entry);
  const Verdict verdict =
      verify(message, keyman_agreement(home, petition.party, message), {home.trust()},
             {.time = journal.find(petition.entry).value().time, .archived = true});
  // A revocation in the second of the arrival, or before it by another clock, rejects the message.
  const auto found = std::ranges::find_if(verdict.findings, [&](const Finding& each) {
    return verdict.rejection ? each.rejection.has_value() : each.assurance == Assurance::signature;
  });
  return found != verdict.findings.end() ? found->certificate : nullptr;
}

}  // namespace

Issued Requests::checked_signer(const Petition& petition) {
  const CertificatePtr certificate = signer_on_arrival(home_, petition);
  const auto signer = certificate && certificate->facts().key
                          ? authority_.books().by_key(*certificate->facts().key)
                          : std::nullopt;
  if (!signer)
    throw Fault(Fault::Kind::storage,
                fmt::format("the signer of request {} is missing from the store", petition.number));
  if (petition.state == "approved" || !needs_standing_signer(petition.item, *signer->certificate))
    return *signer;
  if (signer->is_on_alert())
    throw Fault(Fault::Kind::security,
                fmt::format("request {} was signed under certificate {}, which is on alert",
                            petition.number, signer->certificate->reference()));
  if (authority_.stands(*signer)) return *signer;
  throw Fault(
      Fault::Kind::security,
      fmt::format("request {} was signed under certificate {}, {}", petition.number,
                  signer->certificate->reference(),
                  signer->revoked ? "which has since been revoked as " + signer->reason
                                  : "whose CA key has since been revoked"),
      fmt::format("run `ediseal-ca keyman refuse {}`, and have the subject ask again, on paper or "
                  "with another key",
                  petition.number));
}

Decision Requests::review(std::int64_t number, IssueOptions options) {
  const Petition petition = unless("refused", number);
  const Issued signer = checked_signer(petition);
  options.asked_by = signer.certificate;
  if (!options.fingerprint.empty() && !asks_certification(petition.item))
    throw Fault(Fault::Kind::usage, fmt::format("request {} has no fingerprint: it is a {}", number,
                                                petition.describe()));
  Decision act;
  if (asks_certification(petition.item)) {
    const edifact::CertificateGroup group = read_item(petition.item);
    act = decision_to_issue(authority_,
                            petition.item.function == KeyFunction::renewal_request
                                ? authority_.propose_renewal(edifact::display(group.usc.reference),
                                                             read_request(group), options)
                                : authority_.propose(read_request(group), options));
  } else if (petition.item.function == KeyFunction::revocation_request) {
    const edifact::Usc usc = read_item(petition.item).usc;
    act = decision_to_revoke(authority_, usc.reference, reason_in(usc), home_.now());
  } else if (petition.state != "approved") {
    act = {.description = {"Answer a " + petition.describe()}, .question = "Answer it?"};
    act.description.add("party", describe_party(authority_, petition.party));
  }
  act.description.add("asked in", fmt::format("request {}", number))
      .add("signed under", describe_briefly(signer));
  if (const auto lapse = home_.trust().validate(*signer.certificate, {home_.now()});
      lapse && !act.question.empty())
    act.cautions.push_back({"the request's signer is no longer valid: " + lapse->reason});
  return act;
}

Keyman Requests::fulfil(const Petition& petition, IssueOptions options) {
  options.asked_by = checked_signer(petition).certificate;
  const Keyman::Item& item = petition.item;
  Keyman answer{petition.source};
  if (asks_certification(item)) {
    const edifact::CertificateGroup group = read_item(item);
    const CertificatePtr certificate =
        item.function == KeyFunction::renewal_request
            ? authority_.renew(edifact::display(group.usc.reference), read_request(group), options)
            : authority_.issue(read_request(group), options);
    answer.items = {{KeyFunction::certificate_delivery, certificate->encoded()}};
  } else if (item.function == KeyFunction::revocation_request) {
    const edifact::Usc usc = read_item(item).usc;
    answer.items = {{KeyFunction::revocation_confirmation,
                     authority_.revoke(usc.reference, reason_in(usc)).current()->encoded()}};
  } else if (item.function == KeyFunction::retrieval_request) {
    const edifact::Usc usc = read_item(item).usc;
    const Selection wanted =
        usc.reference.empty()
            ? Selection{.parties = {identity_in(usc, edifact::PartyRole::owner).id}}
            : Selection{.references = {usc.reference}};
    for (const CertificatePtr& certificate : authority_.bundle(wanted))
      answer.items.push_back({KeyFunction::certificate_delivery, certificate->encoded()});
  } else {
    answer.lists =
        by_status(item.function == KeyFunction::list_request ? authority_.bundle({})
                                                             : authority_.revocation_list());
  }
  return answer;
}

std::string Requests::approve(std::int64_t number, const IssueOptions& options) {
  // Check first that we can sign the answer, so that no request is carried out and left unanswered.
  static_cast<void>(
      keyring_.for_signing(keyman_agreement(home_, home_.config().id).scheme, {home_.now()}));
  std::string answer;
  home_.database().transaction([&] {
    const Petition petition = unless("refused", number);
    const Keyman content = fulfil(petition, options);
    record_state(petition, "approved");

    answer = sign_keyman(home_, keyring_, content, petition.party);
  });
  return answer;
}

}  // namespace ediseal::provisioning
