#include "ediseal/engine/pki/certificate_store.h"

#include <fmt/format.h>

#include "ediseal/engine/pki/bundle.h"

namespace ediseal {
namespace {

/// Messages choose what is looked up, so a cache must not grow with them.
constexpr std::size_t most_cached = 4096;

std::vector<CertificatePtr> parse_rows(const std::vector<Row>& rows) {
  std::vector<CertificatePtr> certificates;
  certificates.reserve(rows.size());
  for (const Row& row : rows) certificates.push_back(read_certificate(row.text(0)));
  return certificates;
}

}  // namespace

std::vector<CertificatePtr> CertificateStore::all() {
  return parse_rows(database_.run("SELECT encoded FROM certificates ORDER BY owner, reference"));
}

std::vector<CertificatePtr> CertificateStore::select(std::string_view column,
                                                     const std::string& value) {
  const std::scoped_lock lock(mutex_);
  const std::string key = std::string(column) + "=" + value;
  if (const auto cached = selections_.find(key); cached != selections_.end()) return cached->second;
  if (selections_.size() >= most_cached) selections_.clear();
  auto found = parse_rows(database_.run(
      fmt::format("SELECT encoded FROM certificates WHERE {} = $1 ORDER BY fingerprint", column),
      {value}));
  return selections_[key] = std::move(found);
}

std::vector<CertificatePtr> CertificateStore::by_reference(const std::string& reference) {
  return select("reference", reference);
}

std::vector<CertificatePtr> CertificateStore::by_owner(const std::string& id) {
  return select("owner", id);
}

std::vector<CertificatePtr> CertificateStore::by_key(const token::PublicKey& key) {
  return select("public_key", to_hex(key.identity()));
}

std::vector<Anchor> CertificateStore::anchors() {
  const std::scoped_lock lock(mutex_);
  if (!anchors_) {
    std::vector<Anchor> found;
    for (const Row& row :
         database_.run("SELECT encoded, anchor FROM certificates WHERE anchor <> ''")) {
      const Settings settings = parse_settings(row.text(1));
      found.push_back(
          {read_certificate(row.text(0)), settings, make_agreement({}, settings).scheme});
    }
    anchors_ = std::move(found);
  }
  return *anchors_;
}

std::optional<Revocation> CertificateStore::revocation(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  if (const auto cached = revocations_.find(certificate.fingerprint());
      cached != revocations_.end()) {
    return cached->second;
  }
  if (revocations_.size() >= most_cached) revocations_.clear();
  std::optional<Revocation> found;
  if (const auto row =
          database_.first("SELECT status, since FROM revocations WHERE certificate = $1",
                          {certificate.revocation_key()})) {
    found = {static_cast<edifact::Status>(edifact::pack(row->text(0))),
             Time(std::chrono::seconds(row->number(1)))};
  }
  return revocations_[certificate.fingerprint()] = found;
}

std::optional<Anchor> CertificateStore::anchor(const Certificate& certificate) {
  for (const Anchor& each : anchors()) {
    if (each.certificate->fingerprint() == certificate.fingerprint()) return each;
  }
  return std::nullopt;
}

std::string CertificateStore::revocation_notice(const Certificate& certificate) {
  const auto row = database_.first("SELECT evidence FROM revocations WHERE certificate = $1",
                                   {certificate.revocation_key()});
  return row ? row->text(0) : "";
}

bool CertificateStore::add(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  const bool added =
      database_
          .first(
              "INSERT INTO certificates VALUES ($1, $2, $3, $4, '', $5) "
              "ON CONFLICT DO NOTHING RETURNING 1",
              {certificate.fingerprint(), facts.reference, facts.owner.id,
               facts.key ? to_hex(facts.key->identity()) : "", Blob{certificate.encoded()}})
          .has_value();
  forget();
  return added;
}

void CertificateStore::add_anchor(const Certificate& certificate, const Settings& how_it_signs) {
  const std::string text = make_agreement({}, how_it_signs).terms;
  database_.transaction([&] {
    add(certificate);
    database_.run("UPDATE certificates SET anchor = $1 WHERE fingerprint = $2",
                  {text, certificate.fingerprint()});
  });
  forget();
}

bool CertificateStore::add_revocation(const std::string& revocation_key,
                                      const Revocation& revocation, std::string_view evidence) {
  const bool changed =
      database_
          .first(
              "INSERT INTO revocations VALUES ($1, $2, $3, $4) ON CONFLICT (certificate) DO UPDATE "
              "SET status = $2, since = $3, evidence = $4 WHERE $3 < revocations.since RETURNING 1",
              {revocation_key, code_text(revocation.status),
               revocation.since.time_since_epoch().count(), Blob{evidence}})
          .has_value();
  forget();
  return changed;
}

void CertificateStore::forget() {
  const std::scoped_lock lock(mutex_);
  selections_.clear();
  revocations_.clear();
  anchors_.reset();
}

}  // namespace ediseal
