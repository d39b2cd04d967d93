// The part of CertificateStore that keeps what CAs have stated of certificates, and draws the
// conclusion. Statements are only collected, so the order in which they come does not matter.

#include <algorithm>
#include <set>
#include <sstream>
#include <tuple>

#include "ediseal/engine/pki/certificate_store.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

/// How many CA keys are followed, each revoked by the one before, to see if a statement counts.
constexpr std::size_t deepest_disowning = 4;

Revocation revocation_in(const Row& row) {
  return {static_cast<edifact::Status>(edifact::pack(row.text(0))),
          Time(std::chrono::seconds(row.number(1)))};
}

auto gravity_of(edifact::Status status) {
  return std::tuple(status == edifact::Status::revoked, status == edifact::Status::discontinued,
                    !Revocation{status}.is_hold(), status);
}

}  // namespace

std::optional<Revocation> CertificateStore::revocation(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  if (const auto cached = revocations_.find(certificate.fingerprint());
      cached != revocations_.end()) {
    return cached->second;
  }
  if (revocations_.size() >= most_cached) revocations_.clear();
  const auto found = ruling(certificate, 0);
  return revocations_[certificate.fingerprint()] =
             found ? std::optional(found->revocation) : std::nullopt;
}

std::string CertificateStore::revocation_notice(const Certificate& certificate) {
  const auto found = ruling(certificate, 0);
  if (!found || !certificate.facts().is_x509()) return found ? found->evidence : "";
  // A revocation that a CA records in its own home has no revocation list.
  const auto list = database_.first("SELECT encoded FROM revocation_lists WHERE fingerprint = $1",
                                    {found->evidence});
  return list ? list->text(0) : "";
}

std::vector<CertificateStore::Statement> CertificateStore::statements(
    const std::string& revocation_key) {
  std::vector<Statement> found;
  for (const Row& row : database_.run(
           "SELECT status, since, evidence, '' FROM revocations WHERE certificate = $1 UNION ALL "
           "SELECT status, since, evidence, path FROM revocation_statements WHERE certificate = $1",
           {revocation_key}))
    found.push_back({revocation_in(row), row.text(2), row.text(3)});
  return found;
}

std::vector<CertificateStore::Statement> CertificateStore::statements_about(
    const Certificate& certificate) {
  std::vector<Statement> found;
  const auto take = [&](const std::string& key, bool indirect) {
    for (Statement& each : statements(key)) {
      if (has_say(each, certificate, indirect)) found.push_back(std::move(each));
    }
  };
  const std::string key = certificate.revocation_key();
  const bool is_iso =
      dialect_of(certificate).value_or(edifact::Dialect::w94) != edifact::Dialect::w94;
  for (const std::string& each : revocation_keys(certificate, is_iso ? authorities() : CaPath{}))
    take(each, false);
  if (const std::string former = former_revocation_key(certificate); former != key)
    take(former, false);
  for (const std::string& issuer : list_issuers_named_by(certificate))
    take(indirect_key(key, issuer), true);
  return found;
}

// Any CA can certify a key under any name. So a key for lists alone, the signer of an indirect
// list, and a CA that only some partners use, speak only below their own trust anchor.
bool CertificateStore::has_say(const Statement& statement, const Certificate& certificate,
                               bool indirect) {
  const CaPath signer = path_from(statement.path);
  if (signer.empty()) return true;
  const auto root = anchor(*signer.back());
  // If the trust in that anchor has ended, what was revoked stays revoked.
  if (!root) return true;
  const bool is_plain = !indirect && signer.front()->facts().authority;
  if ((is_plain && root->limits.is_open()) || descends_from(certificate, *root)) return true;
  // An anchor's own word fails only for a certificate that is surely another anchor's.
  return is_plain && signer.size() == 1 &&
         std::ranges::none_of(authorities(), [&](const CertificatePtr& each) {
           const auto other = anchor(*each);
           return other && descends_from(certificate, *other);
         });
}

bool CertificateStore::descends_from(const Certificate& certificate, const Anchor& root) {
  std::set<std::string> seen;
  std::vector<CertificatePtr> open;
  const auto climb_from = [&](const Certificate& below) {
    for (const CertificatePtr& issuer : named_issuers(below)) {
      // Weak signatures count here, since a doubt must leave the certificate revoked.
      if (!seen.contains(issuer->fingerprint()) &&
          !below.check_signature(*issuer, {.hash = token::Hash::sha1, .least_key_bits = 0})) {
        seen.insert(issuer->fingerprint());
        open.push_back(issuer);
      }
    }
  };
  for (climb_from(certificate); !open.empty();) {
    const CertificatePtr next = open.back();
    open.pop_back();
    const std::int64_t line = line_of(*next);
    if (next->facts().key_id == root.certificate->facts().key_id ||
        (line != 0 && line == line_of(*root.certificate)))
      return true;
    climb_from(*next);
  }
  return false;
}

std::optional<CertificateStore::Statement> CertificateStore::ruling(const Certificate& certificate,
                                                                    std::size_t depth) {
  std::vector<Statement> all = statements_about(certificate);
  drop_cleared(all, depth);
  std::erase_if(all, [&](const Statement& each) { return is_disowned(each, certificate, depth); });
  if (all.empty()) return std::nullopt;
  Statement earliest = std::ranges::min(all, {}, [](const Statement& each) {
    return std::tuple(each.revocation.since, each.revocation.is_hold(), each.evidence);
  });
  for (const Statement& each : all) {
    if (gravity_of(each.revocation.status) > gravity_of(earliest.revocation.status))
      earliest.revocation.status = each.revocation.status;
  }
  return earliest;
}

// This stops the thief of a CA's old key from revoking what its next key signs. What a key says of
// its own certificates, or of an earlier key's, always counts: otherwise the end of that key would
// bring revoked certificates back.
bool CertificateStore::is_disowned(const Statement& statement, const Certificate& certificate,
                                   std::size_t depth) {
  const CaPath signer = path_from(statement.path);
  if (signer.empty() || depth == deepest_disowning || certificate.names_as_issuer(*signer.front()))
    return false;
  const std::vector<CertificatePtr> known = authorities();
  return std::ranges::any_of(signer, [&](const CertificatePtr& key) {
    const bool is_earlier = std::ranges::any_of(known, [&](const CertificatePtr& issuer) {
      return certificate.names_as_issuer(*issuer) && was_made_before(*key, *issuer);
    });
    const auto end = is_earlier ? ruling(*key, depth + 1) : std::nullopt;
    if (!end || end->revocation.is_hold()) return false;
    return end->revocation.status == edifact::Status::revoked ||
           end->revocation.since <= statement.revocation.since;
  });
}

std::string CertificateStore::path_text(const CaPath& path) {
  std::string text;
  for (const CertificatePtr& each : path) text += (text.empty() ? "" : " ") + each->fingerprint();
  return text;
}

CaPath CertificateStore::path_from(const std::string& text) {
  CaPath path;
  std::istringstream words(text);
  for (std::string fingerprint; words >> fingerprint;) {
    for (CertificatePtr& each : by_fingerprint(fingerprint)) path.push_back(std::move(each));
  }
  return path;
}

bool CertificateStore::add_revocation(const std::string& revocation_key,
                                      const Revocation& revocation, std::string_view evidence) {
  const bool changed =
      database_
          .first(
              "INSERT INTO revocations VALUES ($1, $2, $3, $4, '') ON CONFLICT (certificate) DO "
              "UPDATE SET status = $2, since = $3, evidence = $4 WHERE $3 < revocations.since OR "
              "($3 = revocations.since AND $2 = $5 AND revocations.status <> $5) RETURNING 1",
              {revocation_key, code_text(revocation.status),
               revocation.since.time_since_epoch().count(), Blob{evidence},
               code_text(edifact::Status::revoked)})
          .has_value();
  note_change();
  return changed;
}

void CertificateStore::add_notice(const Certificate& notice, const Revocation& revocation,
                                  const CaPath& signer) {
  // Each alert is kept apart, since one may be cleared while a later one stands.
  add_statement(notice.revocation_key(), {revocation, notice.encoded(), path_text(signer)},
                revocation.is_hold() ? notice.fingerprint() : "");
  note_change();
}

void CertificateStore::add_statement(const std::string& revocation_key, const Statement& statement,
                                     const std::string& held_in) {
  database_.run(
      "INSERT INTO revocation_statements AS kept VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT "
      "(certificate, path, held_in, status) DO UPDATE SET since = $5, evidence = $6 "
      "WHERE $5 < kept.since OR ($5 = kept.since AND $6 < kept.evidence)",
      {revocation_key, statement.path, held_in, code_text(statement.revocation.status),
       statement.revocation.since.time_since_epoch().count(), Blob{statement.evidence}});
}

void CertificateStore::fix_revocations() {
  database_.transaction([this] {
    for (const Row& row :
         database_.run("SELECT status, since, evidence, certificate FROM revocation_statements"))
      add_statement(row.text(3), {revocation_in(row), row.text(2), {}}, {});
  });
  note_change();
}

}  // namespace ediseal
