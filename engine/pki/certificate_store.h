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

/// An issuer whose next revocation list is overdue.
struct StaleList {
  std::string issuer;
  Time due;
};

/// The stored certificates, anchors and revocations. It checks nothing: that is Trust's job.
/// Answers are cached until forget() or a change. Threads may share it.
class CertificateStore {
 public:
  /// The name of a counter that grows with each change. It tells other processes when to call
  /// forget().
  static constexpr const char* change_counter = "certificates";

  explicit CertificateStore(Database& database) : database_(database) {}

  [[nodiscard]] std::vector<CertificatePtr> all();
  [[nodiscard]] std::vector<CertificatePtr> by_reference(const std::string& reference);
  [[nodiscard]] std::vector<CertificatePtr> by_owner(const std::string& id);
  [[nodiscard]] std::vector<CertificatePtr> by_key(const token::PublicKey& key);
  [[nodiscard]] std::vector<CertificatePtr> by_fingerprint(const std::string& fingerprint);
  /// The certificates of CAs, trust anchors or not.
  [[nodiscard]] std::vector<CertificatePtr> authorities();
  /// The number of CA certificates that are not revoked.
  [[nodiscard]] std::size_t standing_authorities();
  [[nodiscard]] std::vector<Anchor> anchors();
  [[nodiscard]] std::optional<Anchor> anchor(const Certificate& certificate);
  [[nodiscard]] std::optional<Revocation> revocation(const Certificate& certificate);
  /// The signed notice or list that revoked the certificate; empty if it is not revoked.
  [[nodiscard]] std::string revocation_notice(const Certificate& certificate);

  /// False if it was there already.
  bool add(const Certificate& certificate);
  void add_anchor(const Certificate& certificate, const Settings& how_it_signs);
  void remove_anchor(const Certificate& certificate);
  /// Records a revocation, with the issuer's signed notice as `evidence`. Of two revocations the
  /// earlier time stands, and none is ever removed. Returns false if nothing changes.
  bool add_revocation(const std::string& revocation_key, const Revocation& revocation,
                      std::string_view evidence);

  /// Stores a revocation list and marks the certificates that it names. Returns how many changed,
  /// or nothing if the list was already stored. Only the newest list of a scope can begin or end a
  /// hold.
  std::optional<std::size_t> add_list(const RevocationList& list);
  /// Whether there is a full list to which this delta list can be added (RFC 5280, 5.2.4).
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
