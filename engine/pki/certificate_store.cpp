#include "ediseal/engine/pki/certificate_store.h"

#include <fmt/format.h>
#include <algorithm>
#include <tuple>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {

std::vector<CertificatePtr> CertificateStore::parse_rows(const std::vector<Row>& rows) {
  const std::scoped_lock lock(mutex_);
  std::vector<CertificatePtr> certificates;
  certificates.reserve(rows.size());
  for (const Row& row : rows) {
    const auto known = parsed_.find(row.text(2));
    const CertificatePtr read = known != parsed_.end() && known->second->encoded() == row.text(0)
                                    ? known->second
                                    : read_certificate(row.text(0));
    Settings settings = parse_settings(row.text(1));
    const AnchorLimits limits = AnchorLimits::take_from(settings);
    certificates.push_back(limits.own_key ? read->as_key_of(limits.partners, limits.name) : read);
  }
  return certificates;
}

std::vector<CertificatePtr> CertificateStore::all() {
  return parse_rows(database_.run(
      "SELECT encoded, anchor, fingerprint FROM certificates ORDER BY owner, reference"));
}

std::vector<CertificatePtr> CertificateStore::select(std::string_view column,
                                                     const std::string& value) {
  const std::scoped_lock lock(mutex_);
  const std::string key = std::string(column) + "=" + value;
  if (const auto cached = selections_.find(key); cached != selections_.end()) return cached->second;
  if (selections_.size() >= most_cached) selections_.clear();
  auto found =
      parse_rows(database_.run(fmt::format("SELECT encoded, anchor, fingerprint FROM certificates "
                                           "WHERE {} = $1 ORDER BY fingerprint",
                                           column),
                               {value}));
  // The value comes from a message, so anyone may choose its size.
  constexpr std::size_t longest_cached = 512;
  if (key.size() > longest_cached) return found;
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

std::vector<CertificatePtr> CertificateStore::named_issuers(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  if (!issuers_) {
    std::multimap<unsigned long, CertificatePtr> index;
    for (const CertificatePtr& each : authorities())
      index.emplace(name_hash(each->facts().subject_name), each);
    issuers_ = std::move(index);
  }
  std::vector<CertificatePtr> found;
  const auto [first, last] = issuers_->equal_range(name_hash(certificate.facts().issuer_name));
  for (auto each = first; each != last; ++each) {
    if (certificate.names_as_issuer(*each->second)) found.push_back(each->second);
  }
  std::ranges::sort(found, [](const CertificatePtr& one, const CertificatePtr& other) {
    return std::tie(other->facts().valid_to.time, one->fingerprint()) <
           std::tie(one->facts().valid_to.time, other->fingerprint());
  });
  return found;
}

std::vector<CertificatePtr> CertificateStore::list_signers(const std::string& name) {
  std::vector<CertificatePtr> found = authorities();
  std::erase_if(found, [wanted = comparable_name(name)](const CertificatePtr& each) {
    return comparable_name(each->facts().owner.id) != wanted;
  });
  for (const CertificatePtr& each : by_owner(name)) {
    if (!each->facts().authority && is_for_signing_lists(*each) && !anchor(*each))
      found.push_back(each);
  }
  return found;
}

std::size_t CertificateStore::standing_authorities() {
  return static_cast<std::size_t>(std::ranges::count_if(
      authorities(), [this](const CertificatePtr& each) { return !revocation(*each); }));
}

const std::vector<Anchor>& CertificateStore::cached_anchors() {
  if (!anchors_) {
    std::vector<Anchor> found;
    for (const Row& row : database_.run(
             "SELECT encoded, anchor, fingerprint FROM certificates WHERE anchor <> ''")) {
      Settings settings = parse_settings(row.text(1));
      const AnchorLimits limits = AnchorLimits::take_from(settings);
      found.push_back(
          {parse_rows({row}).front(), settings, make_agreement({}, settings).scheme, limits});
    }
    anchors_ = std::move(found);
  }
  return *anchors_;
}

std::vector<Anchor> CertificateStore::anchors() {
  const std::scoped_lock lock(mutex_);
  return cached_anchors();
}

std::optional<Anchor> CertificateStore::anchor(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  for (const Anchor& each : cached_anchors()) {
    if (each.certificate->fingerprint() == certificate.fingerprint()) return each;
  }
  return std::nullopt;
}

std::map<std::string, std::int64_t> CertificateStore::lines() {
  const std::scoped_lock lock(mutex_);
  if (!lines_) {
    std::map<std::string, std::int64_t> found;
    for (const Row& row : database_.run("SELECT fingerprint, line FROM ca_lines"))
      found[row.text(0)] = row.number(1);
    lines_ = std::move(found);
  }
  return *lines_;
}

std::int64_t CertificateStore::line_of(const Certificate& root) {
  const std::scoped_lock lock(mutex_);
  if (!lines_) lines_ = lines();
  const auto found = lines_->find(root.fingerprint());
  return found != lines_->end() ? found->second : 0;
}

void CertificateStore::set_line(const Certificate& root, std::int64_t line) {
  database_.run(
      "INSERT INTO ca_lines VALUES ($1, $2) ON CONFLICT (fingerprint) DO UPDATE SET line = $2",
      {root.fingerprint(), line});
  note_change();
}

bool CertificateStore::insert(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  return database_
      .first(
          "INSERT INTO certificates VALUES ($1, $2, $3, $4, '', $5, $6) "
          "ON CONFLICT DO NOTHING RETURNING 1",
          {certificate.fingerprint(), facts.reference, facts.owner.id,
           facts.key ? to_hex(facts.key->identity()) : "", Blob{certificate.encoded()},
           facts.authority ? 1 : 0})
      .has_value();
}

bool CertificateStore::add(const Certificate& certificate) {
  const bool added = insert(certificate);
  note_change();
  return added;
}

bool CertificateStore::add_among_many(const CertificatePtr& certificate) {
  const bool added = insert(*certificate);
  if (added) next_number(database_, change_counter);
  const std::scoped_lock lock(mutex_);
  if (parsed_.size() >= most_cached) parsed_.clear();
  if (certificate->facts().partners.empty()) parsed_[certificate->fingerprint()] = certificate;
  if (!added) return false;
  selections_.clear();
  revocations_.clear();
  if (issuers_ && certificate->facts().authority)
    issuers_->emplace(name_hash(certificate->facts().subject_name), certificate);
  return true;
}

void CertificateStore::remove_stand_in(const Certificate& notice) {
  database_.run("DELETE FROM certificates WHERE fingerprint = $1 AND anchor = ''",
                {notice.fingerprint()});
  note_change();
}

void CertificateStore::add_anchor(const Certificate& certificate, const Settings& how_it_signs,
                                  const AnchorLimits& limits) {
  const std::string text =
      format_settings(limits.added_to(parse_settings(make_agreement({}, how_it_signs).terms)));
  const CertificateFacts& facts = certificate.facts();
  database_.transaction([&] {
    add(certificate);
    database_.run(
        "UPDATE certificates SET anchor = $1, reference = $2, owner = $3, authority = $4 WHERE "
        "fingerprint = $5",
        {text, facts.reference, facts.owner.id, facts.authority ? 1 : 0,
         certificate.fingerprint()});
  });
  note_change();
}

void CertificateStore::remove_anchor(const Certificate& certificate) {
  database_.run("UPDATE certificates SET anchor = '' WHERE fingerprint = $1",
                {certificate.fingerprint()});
  note_change();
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
  lines_.reset();
  series_.reset();
  covering_.clear();
  issuers_.reset();
}

void CertificateStore::note_change() {
  next_number(database_, change_counter);
  forget();
}

}  // namespace ediseal
