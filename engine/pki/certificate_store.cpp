#include "ediseal/engine/pki/certificate_store.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

/// The limit on a cache's size. Incoming messages choose what is looked up, so without it a sender
/// could exhaust our memory.
constexpr std::size_t most_cached = 4096;

/// Pads a CRL number so that it sorts as text. It has at most 20 octets (RFC 5280, 5.2.3), or 49
/// digits.
std::string sortable(const std::string& number) { return fmt::format("{:0>49}", number); }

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

std::vector<CertificatePtr> CertificateStore::by_fingerprint(const std::string& fingerprint) {
  return select("fingerprint", fingerprint);
}

std::vector<CertificatePtr> CertificateStore::authorities() {
  return select("CAST(authority AS TEXT)", "1");
}

std::size_t CertificateStore::standing_authorities() {
  return static_cast<std::size_t>(std::ranges::count_if(
      authorities(), [this](const CertificatePtr& each) { return !revocation(*each); }));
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
  if (!row || !certificate.facts().is_x509()) return row ? row->text(0) : "";
  // A revocation that a CA records in its own home has no revocation list.
  const auto list = database_.first("SELECT encoded FROM revocation_lists WHERE fingerprint = $1",
                                    {row->text(0)});
  return list ? list->text(0) : "";
}

bool CertificateStore::add(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  const bool added = database_
                         .first(
                             "INSERT INTO certificates VALUES ($1, $2, $3, $4, '', $5, $6) "
                             "ON CONFLICT DO NOTHING RETURNING 1",
                             {certificate.fingerprint(), facts.reference, facts.owner.id,
                              facts.key ? to_hex(facts.key->identity()) : "",
                              Blob{certificate.encoded()}, facts.authority ? 1 : 0})
                         .has_value();
  note_change();
  return added;
}

void CertificateStore::add_anchor(const Certificate& certificate, const Settings& how_it_signs) {
  const std::string text = make_agreement({}, how_it_signs).terms;
  database_.transaction([&] {
    add(certificate);
    database_.run("UPDATE certificates SET anchor = $1 WHERE fingerprint = $2",
                  {text, certificate.fingerprint()});
  });
  note_change();
}

void CertificateStore::remove_anchor(const Certificate& certificate) {
  database_.run("UPDATE certificates SET anchor = '' WHERE fingerprint = $1",
                {certificate.fingerprint()});
  note_change();
}

bool CertificateStore::add_revocation(const std::string& revocation_key,
                                      const Revocation& revocation, std::string_view evidence) {
  const bool changed = mark(revocation_key, revocation, evidence, {});
  note_change();
  return changed;
}

bool CertificateStore::mark(const std::string& revocation_key, const Revocation& revocation,
                            std::string_view evidence, const std::string& held_in) {
  return database_
      .first(
          "INSERT INTO revocations VALUES ($1, $2, $3, $4, $5) ON CONFLICT (certificate) DO UPDATE "
          "SET status = $2, since = $3, evidence = $4, held_in = $5 "
          "WHERE $5 = '' AND ($3 < revocations.since OR revocations.held_in <> '') RETURNING 1",
          {revocation_key, code_text(revocation.status),
           revocation.since.time_since_epoch().count(), Blob{evidence}, held_in})
      .has_value();
}

std::optional<std::size_t> CertificateStore::add_list(const RevocationList& list) {
  using enum RevocationList::Entry::Kind;
  const RevocationList::Facts& facts = list.facts();
  const std::string fingerprint = list.fingerprint();
  const std::string number = sortable(facts.number);
  const std::int64_t issued = facts.issued.time_since_epoch().count();
  const bool newest = !database_.first(
      "SELECT 1 FROM revocation_lists WHERE scope = $1 AND (issued > $2 OR (issued = $2 AND number "
      "> $3))",
      {facts.scope, issued, number});
  if (!database_.first(
          "INSERT INTO revocation_lists VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO "
          "NOTHING RETURNING 1",
          {fingerprint, facts.scope, facts.issuer, issued, number, facts.base.empty() ? 0 : 1,
           facts.next.value_or(Time::max()).time_since_epoch().count(), Blob{list.encoded()}}))
    return std::nullopt;
  if (newest && facts.base.empty())
    database_.run("DELETE FROM revocations WHERE held_in = $1", {facts.scope});
  std::size_t marked = 0;
  for (const RevocationList::Entry& entry : facts.entries) {
    if (entry.kind == revoked || entry.kind == discontinued) {
      const auto status =
          entry.kind == revoked ? edifact::Status::revoked : edifact::Status::discontinued;
      if (mark(entry.revocation_key, {status, entry.since}, fingerprint, {})) ++marked;
    } else if (newest && entry.kind == held) {
      if (mark(entry.revocation_key, {edifact::Status::alert, entry.since}, fingerprint,
               facts.scope))
        ++marked;
    } else if (newest) {
      database_.run("DELETE FROM revocations WHERE certificate = $1 AND held_in = $2",
                    {entry.revocation_key, facts.scope});
    }
  }
  note_change();
  return marked;
}

bool CertificateStore::has_base_of(const RevocationList& delta) {
  return database_
      .first("SELECT 1 FROM revocation_lists WHERE scope = $1 AND delta = 0 AND number >= $2",
             {delta.facts().scope, sortable(delta.facts().base)})
      .has_value();
}

std::vector<StaleList> CertificateStore::stale_lists(Time now) {
  std::vector<StaleList> stale;
  for (const Row& row : database_.run("SELECT issuer, MAX(next) FROM revocation_lists GROUP BY "
                                      "issuer HAVING MAX(next) < $1 ORDER BY issuer",
                                      {now.time_since_epoch().count()})) {
    stale.push_back({row.text(0), Time(std::chrono::seconds(row.number(1)))});
  }
  return stale;
}

void CertificateStore::archive(const token::PublicKey& key, Time now) {
  database_.run("INSERT INTO archived_keys VALUES ($1, $2) ON CONFLICT DO NOTHING",
                {to_hex(key.identity()), now.time_since_epoch().count()});
  note_change();
}

bool CertificateStore::is_archived(const token::PublicKey& key) {
  const std::scoped_lock lock(mutex_);
  if (const auto cached = archived_.find(key.identity()); cached != archived_.end())
    return cached->second;
  return archived_[key.identity()] = database_
                                         .first("SELECT 1 FROM archived_keys WHERE public_key = $1",
                                                {to_hex(key.identity())})
                                         .has_value();
}

void CertificateStore::forget() {
  const std::scoped_lock lock(mutex_);
  selections_.clear();
  revocations_.clear();
  anchors_.reset();
  archived_.clear();
}

void CertificateStore::note_change() {
  next_number(database_, change_counter);
  forget();
}

}  // namespace ediseal
