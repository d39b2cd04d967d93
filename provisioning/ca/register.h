#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/store/database.h"

namespace ediseal::provisioning {

/// A party whose identity the CA has checked.
struct Subject {
  std::string id;
  std::string name;
  std::string address;
  std::string contact;
  Time registered;
  bool ended = false;  ///< Its registration was withdrawn.
};

/// A certificate that the CA has made, its own among them.
struct Issued {
  CertificatePtr certificate;
  std::string party;
  std::string key_name;
  std::optional<Time> revoked;
  std::string reason;
  CertificatePtr notice;  ///< An EDIFACT certificate signed anew: revoked, on alert or cleared.

  [[nodiscard]] bool is_on_alert() const {
    return notice && notice->facts().status == edifact::Status::alert;
  }
  /// What the CA hands out today.
  [[nodiscard]] const CertificatePtr& current() const { return notice ? notice : certificate; }
};

/// The CA's record of subjects and issued certificates. Nothing is ever removed from it.
class Register {
 public:
  explicit Register(Database& database) : database_(database) {}

  [[nodiscard]] std::optional<Subject> subject(const std::string& id) const;
  [[nodiscard]] std::vector<Subject> subjects() const;
  void put(const Subject& subject);

  /// In the order of issue.
  [[nodiscard]] std::vector<Issued> issued() const;
  [[nodiscard]] std::vector<Issued> issued_to(const std::string& id) const;
  [[nodiscard]] std::optional<Issued> by_reference(const std::string& reference) const;
  [[nodiscard]] std::optional<Issued> by_key(const token::PublicKey& key) const;

  /// A reference that no certificate has, and that is never given again.
  [[nodiscard]] std::string new_reference(const std::string& authority_id);
  void add(const Issued& issued);
  /// Stores the notice, and the revocation if there is one.
  void mark_revoked(const Issued& issued);

 private:
  [[nodiscard]] std::vector<Issued> select(const std::string& condition,
                                           const std::vector<SqlValue>& values) const;

  Database& database_;
};

}  // namespace ediseal::provisioning
