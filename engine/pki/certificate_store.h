#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/pki/revocation_list.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {

/// A trusted CA, and how it signs.
struct Anchor {
  CertificatePtr certificate;
  Settings settings;
  Scheme scheme;
};

struct Revocation {
  edifact::Status status = edifact::Status::revoked;
  Time since;
};

/// An issuer whose latest revocation list should have been followed by now.
struct StaleList {
  std::string issuer;
  Time due;
};

/// The stored certificates, anchors and revocations. It checks nothing: that is Trust's job.
/// Answers are cached until forget() or a change. Threads may share it.
class CertificateStore {
 public:
  /// It grows with each change, by which other processes know to forget().
  static constexpr const char* change_counter = "certificates";

  explicit CertificateStore(Database& database) : database_(database) {}

  [[nodiscard]] std::vector<CertificatePtr> all();
  [[nodiscard]] std::vector<CertificatePtr> by_reference(const std::string& reference);
  [[nodiscard]] std::vector<CertificatePtr> by_owner(const std::string& id);
  [[nodiscard]] std::vector<CertificatePtr> by_key(const token::PublicKey& key);
  [[nodiscard]] std::vector<CertificatePtr> by_fingerprint(const std::string& fingerprint);
  /// The certificates of CAs, trust anchors or not.
  [[nodiscard]] std::vector<CertificatePtr> authorities();
  /// How many of those are not revoked.
  [[nodiscard]] std::size_t standing_authorities();
  [[nodiscard]] std::vector<Anchor> anchors();
  [[nodiscard]] std::optional<Anchor> anchor(const Certificate& certificate);
  [[nodiscard]] std::optional<Revocation> revocation(const Certificate& certificate);
  /// What the issuer signed to revoke it; empty if it is not revoked.
  [[nodiscard]] std::string revocation_notice(const Certificate& certificate);

  /// False if it was there already.
  bool add(const Certificate& certificate);
  void add_anchor(const Certificate& certificate, const Settings& how_it_signs);
  void remove_anchor(const Certificate& certificate);
  /// `evidence` is the issuer's signed notice. Of two revocations the earlier time stands, and
  /// nothing ever removes one. False if this changes nothing.
  bool add_revocation(const std::string& revocation_key, const Revocation& revocation,
                      std::string_view evidence);

  /// Marks what the list names, and returns how many certificates that changes; nothing if the list
  /// was there already. Only the newest list of a scope can begin or end a hold.
  std::optional<std::size_t> add_list(const RevocationList& list);
  /// Whether there is a full list to which this delta list can be added.
  [[nodiscard]] bool has_base_of(const RevocationList& delta);
  [[nodiscard]] std::vector<StaleList> stale_lists(Time now);

  /// Notes that one of our keys never signs again, whichever token it is on.
  void archive(const token::PublicKey& key, Time now);
  [[nodiscard]] bool is_archived(const token::PublicKey& key);

  /// Drops the caches, to see what other processes have stored.
  void forget();

 private:
  std::vector<CertificatePtr> select(std::string_view column, const std::string& value);

  void note_change();
  bool mark(const std::string& revocation_key, const Revocation& revocation,
            std::string_view evidence, const std::string& held_in);

  Database& database_;
  std::mutex mutex_;
  std::map<std::string, std::vector<CertificatePtr>> selections_;
  std::map<std::string, std::optional<Revocation>> revocations_;
  std::optional<std::vector<Anchor>> anchors_;
  std::map<Bytes, bool> archived_;
};

}  // namespace ediseal
