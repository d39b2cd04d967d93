// The part of CertificateStore that keeps X.509 revocation lists, and works out their holds.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/certificate_store.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

using ListEntryKind = RevocationList::Entry::Kind;

/// Pads a CRL number so that it sorts as text. It has at most 20 octets (RFC 5280, 5.2.3), or 49
/// digits.
std::string sortable(const std::string& number) { return fmt::format("{:0>49}", number); }

StoredList stored_list_in(const Row& row) {
  const Time next{std::chrono::seconds(row.number(2))};
  return {row.text(0),
          Time(std::chrono::seconds(row.number(1))),
          next == Time::max() ? std::nullopt : std::optional(next),
          row.text(3),
          row.text(4),
          row.text(5)};
}

}  // namespace

std::optional<std::size_t> CertificateStore::add_list(const RevocationList& list,
                                                      const CaPath& signer) {
  const RevocationList::Facts& facts = list.facts();
  const std::string fingerprint = list.fingerprint();
  if (!database_.first(
          "INSERT INTO revocation_lists VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO "
          "NOTHING RETURNING 1",
          {fingerprint, facts.scope, facts.issuer, facts.issued.time_since_epoch().count(),
           sortable(facts.number), facts.base.empty() ? 0 : 1,
           facts.next.value_or(Time::max()).time_since_epoch().count(), Blob{list.encoded()}}))
    return std::nullopt;
  add_origin(list, signer);
  const std::string path = path_text(signer);
  std::size_t marked = 0;
  for (const RevocationList::Entry& entry : facts.entries) {
    if (entry.kind == ListEntryKind::held || entry.kind == ListEntryKind::released) continue;
    if (std::ranges::none_of(statements(entry.revocation_key), [&](const Statement& known) {
          return !known.revocation.is_hold() && known.revocation.since <= entry.since;
        }))
      ++marked;
    const auto status = entry.kind == ListEntryKind::revoked ? edifact::Status::revoked
                                                             : edifact::Status::discontinued;
    add_statement(entry.revocation_key, {{status, entry.since}, fingerprint, path}, {});
  }
  forget();
  marked += settle_holds(*series_of(list));
  note_change();
  return marked;
}

void CertificateStore::add_origin(const RevocationList& list, const CaPath& signer) {
  const RevocationList::Facts& facts = list.facts();
  database_.run(
      "INSERT INTO list_origins VALUES ($1, $2, $3, $4, $5)",
      {list.fingerprint(), signer.empty() ? "" : signer.front()->facts().key_id, path_text(signer),
       facts.base.empty() ? "" : sortable(facts.base), to_hex(facts.point)});
}

std::size_t CertificateStore::settle_holds(const ListSeries& series) {
  std::set<std::string> before;
  for (const Row& row : database_.run(
           "DELETE FROM revocation_statements WHERE held_in <> '' AND held_in = $1 RETURNING "
           "certificate",
           {series.id}))
    before.insert(row.text(0));

  // The lists come newest first, so each release is known before the holds that it ends. A delta
  // list whose full list is missing can begin a hold, but cannot end one.
  const StoredList* const full = series.newest_full();
  std::map<std::string, StoredList> releases;
  std::size_t begun = 0;
  for (const StoredList& stored : series.in_force()) {
    const RevocationListPtr list = load_list(stored.fingerprint);
    for (const RevocationList::Entry& entry : list->facts().entries) {
      if (entry.kind == ListEntryKind::released && full != nullptr && stored.adds_to(*full))
        releases.emplace(entry.revocation_key, stored);
      if (entry.kind != ListEntryKind::held) continue;
      const auto release = releases.find(entry.revocation_key);
      if (release != releases.end() && release->second.is_newer_than(stored)) continue;
      add_statement(entry.revocation_key,
                    {{edifact::Status::alert, entry.since}, stored.fingerprint, stored.path},
                    series.id);
      if (before.insert(entry.revocation_key).second) ++begun;
    }
  }
  return begun;
}

void CertificateStore::adopt_lists(const std::function<CaPath(const RevocationList&)>& signer_of) {
  constexpr std::string_view without_origin =
      "SELECT fingerprint FROM revocation_lists AS list WHERE NOT EXISTS (SELECT 1 FROM "
      "list_origins WHERE list_origins.fingerprint = list.fingerprint)";
  if (!database_.first(without_origin)) return;
  database_.transaction([&] {
    for (const Row& row : database_.run(without_origin)) {
      const RevocationListPtr list = load_list(row.text(0));
      add_origin(*list, signer_of(*list));
    }
    database_.run("DELETE FROM revocations WHERE held_in <> ''");
    forget();
    for (const ListSeriesPtr& series : list_series()) settle_holds(*series);
    note_change();
  });
}

RevocationListPtr CertificateStore::load_list(const std::string& fingerprint) {
  const std::vector<Row> rows =
      database_.run("SELECT encoded FROM revocation_lists WHERE fingerprint = $1", {fingerprint});
  return read_bundle(rows.at(0).text(0)).lists.at(0);
}

std::vector<ListSeriesPtr> CertificateStore::list_series() {
  const std::scoped_lock lock(mutex_);
  if (series_) return *series_;
  std::map<std::string, ListSeries> by_id;
  for (const Row& row : database_.run("SELECT fingerprint, issued, next, number, base, path, "
                                      "scope, signer, issuer, point FROM "
                                      "revocation_lists JOIN list_origins USING (fingerprint) "
                                      "ORDER BY issued DESC, number DESC, fingerprint")) {
    const std::string id = row.text(6) + " " + row.text(7);
    ListSeries& series = by_id[id];
    if (series.lists.empty())
      series = {id, row.text(8), row.text(7),
                decode(edifact::Filter::hex, row.text(9)).value_or(Bytes{})};
    series.lists.push_back(stored_list_in(row));
  }
  series_.emplace();
  for (auto& [id, series] : by_id)
    series_->push_back(std::make_shared<const ListSeries>(std::move(series)));
  return *series_;
}

ListSeriesPtr CertificateStore::series_of(const RevocationList& list) {
  const std::string fingerprint = list.fingerprint();
  for (const ListSeriesPtr& series : list_series()) {
    if (std::ranges::count(series->lists, fingerprint, &StoredList::fingerprint) != 0)
      return series;
  }
  return nullptr;
}

bool CertificateStore::has_base_of(const RevocationList& delta) {
  const ListSeriesPtr own = series_of(delta);
  return std::ranges::any_of(list_series(), [&](const ListSeriesPtr& series) {
    const StoredList* const full = series->newest_full();
    return (own ? series == own : series->id.starts_with(delta.facts().scope)) && full != nullptr &&
           full->number >= sortable(delta.facts().base);
  });
}

std::vector<Coverage> CertificateStore::series_covering(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  const std::string& key = certificate.fingerprint();
  if (const auto cached = covering_.find(key); cached != covering_.end()) return cached->second;
  if (covering_.size() >= most_cached) covering_.clear();
  std::vector<Coverage> found;
  for (const ListSeriesPtr& series : list_series()) {
    if (const unsigned covered = reasons_covered(series->issuer, series->point, certificate);
        covered != 0)
      found.push_back({series, covered});
  }
  return covering_[key] = std::move(found);
}

}  // namespace ediseal
