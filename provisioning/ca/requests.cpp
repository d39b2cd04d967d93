#include "ediseal/provisioning/ca/requests.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal::provisioning {

using edifact::KeyFunction;

namespace {

/// Whether `signer` is the certificate as it was issued, or a copy that ended an alert.
bool is_copy_of(const Issued& issued, const Certificate& signer) {
  const CertificateFacts& facts = issued.certificate->facts();
  return issued.certificate->fingerprint() == signer.fingerprint() ||
         (issued.notice && issued.certificate->revocation_key() == signer.revocation_key() &&
          facts.owner.id == signer.facts().owner.id &&
          facts.valid_to.time == signer.facts().valid_to.time);
}

}  // namespace

bool asks_certification(const Keyman::Item& item) {
  return item.function == KeyFunction::certification_request ||
         item.function == KeyFunction::renewal_request;
}

const Reason& reason_in(const edifact::Usc& usc) {
  const auto* const stated = std::ranges::find(reasons, usc.revocation_reason, &Reason::code);
  return stated != reasons.end()
             ? *stated
             : reason_named(usc.status == edifact::Status::discontinued ? "ceased" : "suspected");
}

std::string Petition::describe() const {
  std::string what = function_name(item.function);
  if (item.certificate.empty()) return what;
  const edifact::CertificateGroup group = read_item(item);
  if (asks_certification(item)) {
    const Request request = read_request(group);
    const bool renews = item.function == KeyFunction::renewal_request;
    return fmt::format("{} for the key {}{}{}, fingerprint {}", what, request.key_name,
                       request.names[2].empty() ? "" : " of " + request.names[2],
                       renews ? ", to succeed " + edifact::display(group.usc.reference) : "",
                       fingerprint_of(request));
  }
  if (item.function == KeyFunction::revocation_request)
    return fmt::format("{} for {}: {}", what, edifact::display(group.usc.reference),
                       reason_in(group.usc).meaning);
  return what + " of " + identity_in(group.usc, edifact::PartyRole::owner).id +
         edifact::display(group.usc.reference);
}

void Requests::check(const Keyman::Item& item, const std::string& party) const {
  std::string owner = party;
  if (asks_certification(item)) {
    const edifact::CertificateGroup group = read_item(item);
    owner = read_request(group).id;
    if (item.function == KeyFunction::renewal_request && group.usc.reference.empty())
      throw Fault(Fault::Kind::input, "the renewal request does not name the certificate to renew");
  } else if (item.function == KeyFunction::revocation_request) {
    owner = authority_.issued(edifact::display(read_item(item).usc.reference))
                .certificate->facts()
                .owner.id;
  } else if (item.function == KeyFunction::retrieval_request ||
             ((item.function == KeyFunction::list_request ||
               item.function == KeyFunction::revocation_list_request) &&
              !item.certificate.empty())) {
    static_cast<void>(read_item(item));
  } else if (item.function != KeyFunction::list_request &&
             item.function != KeyFunction::revocation_list_request) {
    throw Fault(Fault::Kind::input, "the KEYMAN has a " + function_name(item.function) +
                                        ", which this CA does not serve");
  }
  if (owner != party)
    throw Fault(Fault::Kind::security, fmt::format("{} has signed a {} for {}", party,
                                                   function_name(item.function), owner));
}

std::vector<Petition> Requests::receive(std::string_view interchange) {
  const SignedKeyman keyman = verify_keyman(home_, interchange);
  const std::string& party = keyman.signer->facts().owner.id;
  const auto own = authority_.books().by_key(*keyman.signer->facts().key);
  if (!own || !is_copy_of(*own, *keyman.signer))
    throw Fault(Fault::Kind::security, "the KEYMAN is not signed under a certificate of this CA");
  if (keyman.content.items.empty()) throw Fault(Fault::Kind::input, "the KEYMAN asks for nothing");
  for (const Keyman::Item& item : keyman.content.items) check(item, party);

  Database& database = home_.database();
  database.transaction([&] {
    if (database.first("SELECT 1 FROM ca_requests WHERE identity = $1", {keyman.identity})) return;
    Journal journal(database);
    const std::int64_t entry = append_with_message(
        journal,
        entry_for(EntryKind::delivered, keyman.message, make_agreement(party, {}, 4), home_.now()),
        keyman.message);
    for (std::int64_t item = 0; item < std::ssize(keyman.content.items); ++item) {
      database.run("INSERT INTO ca_requests VALUES ($1, $2, $3, $4, $5, 'waiting')",
                   {next_number(database, "ca request"), keyman.identity, party, entry, item});
    }
  });
  return select("WHERE identity = $1", {keyman.identity});
}

std::vector<Petition> Requests::select(const std::string& condition,
                                       const std::vector<SqlValue>& values) const {
  std::vector<Petition> found;
  for (const Row& row :
       home_.database().run("SELECT number, party, state, entry, item FROM ca_requests " +
                                condition + " ORDER BY number",
                            values)) {
    if (row.number(3) <= Journal(home_.database()).archived().entry) continue;  // It was decided.
    const Structure message = load_stored(Journal(home_.database()), row.number(3));
    found.push_back({row.number(0), row.text(1), row.text(2),
                     read_keyman(message).items.at(static_cast<std::size_t>(row.number(4))),
                     reference_to(message, edifact::Dialect::iso_2002), row.number(3)});
  }
  return found;
}

std::vector<Petition> Requests::all() const { return select({}, {}); }

Petition Requests::unless(const std::string& state, std::int64_t number) const {
  const std::vector<Petition> found = select("WHERE number = $1", {number});
  if (found.empty())
    throw Fault(Fault::Kind::usage, fmt::format("there is no request {}", number),
                "`ediseal-ca keyman list` shows them");
  if (found.front().state == state)
    throw Fault(Fault::Kind::usage, fmt::format("request {} has been {}", number, state));
  return found.front();
}

void Requests::record_state(const Petition& petition, const std::string& state) {
  home_.database().run("UPDATE ca_requests SET state = $1 WHERE number = $2",
                       {state, petition.number});
  Journal(home_.database())
      .event(home_.now(), fmt::format("{} request {} of {}: {}", state, petition.number,
                                      petition.party, petition.describe()));
}

void Requests::refuse(std::int64_t number) {
  home_.database().transaction([&] { record_state(unless("approved", number), "refused"); });
}

}  // namespace ediseal::provisioning
