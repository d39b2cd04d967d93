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
           "SELECT encoded, owner, key_name, revoked_at, reason, notice FROM ca_certificates " +
               condition + " ORDER BY number",
           values)) {
    Issued& each = found.emplace_back(
        Issued{read_certificate(row.text(0)), row.text(1), row.text(2), std::nullopt, row.text(4)});
    if (!each.reason.empty()) each.revoked = Time(std::chrono::seconds(row.number(3)));
    if (!row.text(5).empty()) each.notice = read_certificate(row.text(5));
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
  do {  // The CA's ID is a prefix, so that the reference differs from those of other CAs.
    reference = fmt::format("{}-{:06}", authority_id, next_number(database_, "ca reference"));
  } while (by_reference(reference));
  return reference;
}

void Register::add(const Issued& issued) {
  const Certificate& certificate = *issued.certificate;
  database_.run("INSERT INTO ca_certificates VALUES ($1, $2, $3, $4, $5, $6, $7, '', 0)",
                {next_number(database_, "ca certificate"), certificate.reference(), issued.party,
                 issued.key_name, to_hex(certificate.facts().key->identity()),
                 Blob{certificate.encoded()}, Blob{}});
}

void Register::mark_revoked(const Issued& issued) {
  database_.run(
      "UPDATE ca_certificates SET notice = $1, reason = $2, revoked_at = $3 WHERE reference = $4",
      {issued.notice ? Blob{issued.notice->encoded()} : Blob{}, issued.reason,
       issued.revoked.value_or(Time{}).time_since_epoch().count(),
       issued.certificate->reference()});
}

}  // namespace ediseal::provisioning
