#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/agreement.h"
#include "ediseal/engine/pki/certificate.h"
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

/// The stored certificates, anchors and revocations. It checks nothing: that is Trust's job.
/// Answers are cached until forget() or a change. Threads may share it.
class CertificateStore {
 public:
  explicit CertificateStore(Database& database) : database_(database) {}

  [[nodiscard]] std::vector<CertificatePtr> all();
  [[nodiscard]] std::vector<CertificatePtr> by_reference(const std::string& reference);
  [[nodiscard]] std::vector<CertificatePtr> by_owner(const std::string& id);
  [[nodiscard]] std::vector<CertificatePtr> by_key(const token::PublicKey& key);
  [[nodiscard]] std::vector<Anchor> anchors();
  [[nodiscard]] std::optional<Anchor> anchor(const Certificate& certificate);
  [[nodiscard]] std::optional<Revocation> revocation(const Certificate& certificate);
  /// What the issuer signed to revoke it; empty if it is not revoked.
  [[nodiscard]] std::string revocation_notice(const Certificate& certificate);

  /// False if it was there already.
  bool add(const Certificate& certificate);
  void add_anchor(const Certificate& certificate, const Settings& how_it_signs);
  /// `evidence` is the issuer's signed notice. Of two revocations the earlier time stands, and
  /// nothing ever removes one. False if this changes nothing.
  bool add_revocation(const std::string& revocation_key, const Revocation& revocation,
                      std::string_view evidence);

  /// Drops the caches, to see what other processes have stored.
  void forget();

 private:
  std::vector<CertificatePtr> select(std::string_view column, const std::string& value);

  Database& database_;
  std::mutex mutex_;
  std::map<std::string, std::vector<CertificatePtr>> selections_;
  std::map<std::string, std::optional<Revocation>> revocations_;
  std::optional<std::vector<Anchor>> anchors_;
};

}  // namespace ediseal
