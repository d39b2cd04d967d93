#pragma once

#include "ediseal/engine/exchange/keyman.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/decision.h"

namespace ediseal::provisioning {

/// One request from a KEYMAN.
struct Petition {
  std::int64_t number = 0;
  std::string party;
  std::string state;  ///< "waiting", "approved" or "refused"
  Keyman::Item item;
  edifact::Usx source;
  std::int64_t entry = 0;  ///< The journal's entry that holds the KEYMAN.

  /// What is asked, with the fingerprint of a key that is to be certified.
  [[nodiscard]] std::string describe() const;
};

/// Whether the item asks for a new certificate, or for a renewal.
[[nodiscard]] bool asks_certification(const Keyman::Item& item);
/// The reason that a revocation request gives.
[[nodiscard]] const Reason& reason_in(const edifact::Usc& usc);

/// The requests that subjects have sent. None has any effect before an officer approves it.
class Requests {
 public:
  Requests(Home& home, Keyring& keyring)
      : home_(home), keyring_(keyring), authority_(home, keyring) {}

  /// Stores the requests in a KEYMAN. Throws Fault unless a subject of this CA has signed it, and
  /// it concerns only that subject. A repeated KEYMAN adds nothing.
  std::vector<Petition> receive(std::string_view interchange);
  [[nodiscard]] std::vector<Petition> all() const;
  /// What approve() would do. It throws what that would, changes nothing, and needs no token.
  [[nodiscard]] Decision review(std::int64_t number, IssueOptions options);
  /// Does what is asked, and returns the signed answer. It may be repeated, to get the answer
  /// again. Throws Fault if the key that signed the request has been revoked since, unless the
  /// request only fetches certificates, or revokes that very key.
  [[nodiscard]] std::string approve(std::int64_t number, const IssueOptions& options);
  void refuse(std::int64_t number);

 private:
  [[nodiscard]] std::vector<Petition> select(const std::string& condition,
                                             const std::vector<SqlValue>& values) const;
  [[nodiscard]] Petition unless(const std::string& state, std::int64_t number) const;
  void check(const Keyman::Item& item, const std::string& party) const;
  /// The certificate under which the request was signed. Throws Fault if that no longer serves.
  [[nodiscard]] Issued checked_signer(const Petition& petition);
  [[nodiscard]] Keyman fulfil(const Petition& petition, IssueOptions options);
  void record_state(const Petition& petition, const std::string& state);

  Home& home_;
  Keyring& keyring_;
  Authority authority_;
};

}  // namespace ediseal::provisioning
