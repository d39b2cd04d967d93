#include "ediseal/provisioning/ca/register.h"

#include <fmt/format.h>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal::provisioning {
namespace {

Subject subject_from(const Row& row) {
  return {row.text(0),
          row.text(1),
          row.text(2),
          row.text(3),
          Time(std::chrono::seconds(row.number(4))),
          row.number(5) != 0};
}

std::optional<Issued> at_most_one(const std::vector<Issued>& found) {
  return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace

std::optional<Subject> Register::subject(const std::string& id) const {
  const auto row = database_.first("SELECT * FROM ca_subjects WHERE id = $1", {id});
  return row ? std::optional(subject_from(*row)) : std::nullopt;
}

std::vector<Subject> Register::subjects() const {
  std::vector<Subject> all;
  for (const Row& row : database_.run("SELECT * FROM ca_subjects ORDER BY id"))
    all.push_back(subject_from(row));
  return all;
}

void Register::put(const Subject& subject) {
  database_.run(
      "INSERT INTO ca_subjects VALUES ($1, $2, $3, $4, $5, $6) "
      "ON CONFLICT (id) DO UPDATE SET name = $2, address = $3, contact = $4, ended = $6",
      {subject.id, subject.name, subject.address, subject.contact,
       subject.registered.time_since_epoch().count(), subject.ended ? 1 : 0});
}

std::vector<Issued> Register::select(const std::string& condition,
                                     const std::vector<SqlValue>& values) const {
  std::vector<Issued> found;
  for (const Row& row : database_.run(
           "SELECT encoded, revoked, reason FROM ca_certificates " + condition + " ORDER BY number",
           values)) {
    found.push_back({read_certificate(row.text(0)),
                     row.text(1).empty() ? nullptr : read_certificate(row.text(1)), row.text(2)});
  }
  return found;
}

std::vector<Issued> Register::issued() const { return select({}, {}); }

std::vector<Issued> Register::issued_to(const std::string& id) const {
  return select("WHERE owner = $1", {id});
}

std::optional<Issued> Register::by_reference(const std::string& reference) const {
  return at_most_one(select("WHERE reference = $1", {reference}));
}

std::optional<Issued> Register::by_key(const token::PublicKey& key) const {
  return at_most_one(select("WHERE public_key = $1", {to_hex(key.identity())}));
}

std::string Register::new_reference(const std::string& authority_id) {
  std::string reference;
  do {  // The CA's ID keeps it apart from other CAs' references.
    reference = fmt::format("{}-{:06}", authority_id, next_number(database_, "ca reference"));
  } while (by_reference(reference));
  return reference;
}

void Register::add(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  database_.run(
      "INSERT INTO ca_certificates VALUES ($1, $2, $3, $4, $5, $6, $7, '')",
      {next_number(database_, "ca certificate"), facts.reference, facts.owner.id,
       facts.owner.key_name, to_hex(facts.key->identity()), Blob{certificate.encoded()}, Blob{}});
}

void Register::mark_revoked(const Certificate& revoked, const std::string& reason) {
  database_.run("UPDATE ca_certificates SET revoked = $1, reason = $2 WHERE reference = $3",
                {Blob{revoked.encoded()}, reason, revoked.reference()});
}

}  // namespace ediseal::provisioning
