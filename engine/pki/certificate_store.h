#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/pki/anchor_limits.h"
#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/pki/list_series.h"
#include "ediseal/engine/pki/revocation_list.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {

/// A trusted CA, and how it signs; or a partner's own certificate or key.
struct Anchor {
  CertificatePtr certificate;
  Settings settings;
  Scheme scheme;
  AnchorLimits limits;
};

/// A series of revocation lists whose scope includes some certificate.
struct Coverage {
  ListSeriesPtr series;
  unsigned reasons = 0;  ///< As reasons_covered() gives them.
};

struct Revocation {
  edifact::Status status = edifact::Status::revoked;
  Time since;

  /// Whether it is a hold or an alert, which the CA may end.
  [[nodiscard]] bool is_hold() const {
    return status == edifact::Status::alert || status == edifact::Status::unknown;
  }
  bool operator==(const Revocation&) const = default;
};

/// An issuer whose next revocation list is overdue.
struct StaleList {
  std::string issuer;
  Time due;
  std::string scope;     ///< Which of the issuer's lists it is; empty for the complete one.
  bool missing = false;  ///< A certificate names the list, and it was never imported.

  /// "a new revocation list of CN=Root was due at ..."
  [[nodiscard]] std::string describe() const;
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
  /// The CA certificates that this one names as its issuer, the one that ends last in front.
  [[nodiscard]] std::vector<CertificatePtr> named_issuers(const Certificate& certificate);
  /// The certificates whose keys may sign revocation lists under this name: those of CAs, and those
  /// that CAs have issued for lists alone.
  [[nodiscard]] std::vector<CertificatePtr> list_signers(const std::string& name);
  /// The number of CA certificates that are not revoked.
  [[nodiscard]] std::size_t standing_authorities();
  [[nodiscard]] std::vector<Anchor> anchors();
  [[nodiscard]] std::optional<Anchor> anchor(const Certificate& certificate);
  /// The limits of this anchor. A certificate that is no anchor has none.
  [[nodiscard]] AnchorLimits limits_of(const Certificate& certificate) {
    return anchor(certificate).value_or(Anchor{}).limits;
  }
  /// The fingerprints of the roots that are or were trusted, each with its line. A line is a number
  /// that the roots of one CA share. A CA that was trusted later has a higher one.
  [[nodiscard]] std::map<std::string, std::int64_t> lines();
  /// Returns 0 for a certificate that was never a trust anchor.
  [[nodiscard]] std::int64_t line_of(const Certificate& root);
  /// What follows from all that the CAs have stated, in whatever order it was stored: the earliest
  /// time, and the gravest status.
  [[nodiscard]] std::optional<Revocation> revocation(const Certificate& certificate);
  /// The signed notice or list that revoked the certificate; empty if it is not revoked.
  [[nodiscard]] std::string revocation_notice(const Certificate& certificate);

  /// False if it was there already.
  bool add(const Certificate& certificate);
  /// Adds one of many. It keeps the caches that the next one needs, so the caller must call
  /// forget() if its transaction fails.
  bool add_among_many(const CertificatePtr& certificate);
  /// Removes a notice of revocation that was stored in place of its certificate.
  void remove_stand_in(const Certificate& notice);
  void add_anchor(const Certificate& certificate, const Settings& how_it_signs,
                  const AnchorLimits& limits = {});
  void remove_anchor(const Certificate& certificate);
  void set_line(const Certificate& root, std::int64_t line);
  /// Records a revocation, with the issuer's signed notice as `evidence`. Of two revocations the
  /// earlier time stands, and none is ever removed. Returns false if nothing changes.
  bool add_revocation(const std::string& revocation_key, const Revocation& revocation,
                      std::string_view evidence);
  /// Records a notice that the CA `signer` has signed. If that key is revoked, before or after,
  /// the notice does not count against what the CA's later keys have certified.
  void add_notice(const Certificate& notice, const Revocation& revocation, const CaPath& signer);
  /// Records that the CA `signer` has signed an EDIFACT certificate as valid. That ends the alerts
  /// which it signed before this copy, and nothing else.
  void add_valid_copy(const Certificate& copy, const CaPath& signer);
  /// Makes all that is stated so far count for good, so that no later list or notice can end it.
  void fix_revocations();

  /// Stores a revocation list and marks the certificates that it names. Returns how many changed,
  /// or nothing if the list was already stored. The holds of a series are those of its newest full
  /// list and of the delta lists after that.
  std::optional<std::size_t> add_list(const RevocationList& list, const CaPath& signer = {});
  /// Whether there is a full list to which this delta list can be added (RFC 5280, 5.2.4).
  [[nodiscard]] bool has_base_of(const RevocationList& delta);
  [[nodiscard]] std::vector<ListSeriesPtr> list_series();
  /// The series whose scope includes the certificate, whichever key signs them.
  [[nodiscard]] std::vector<Coverage> series_covering(const Certificate& certificate);
  [[nodiscard]] RevocationListPtr load_list(const std::string& fingerprint);
  /// The series of standing CA keys whose newest full list is overdue, and the lists that
  /// certificates name but that were never imported.
  [[nodiscard]] std::vector<StaleList> stale_lists(Time now);
  /// Sorts into series the lists that were stored without their signers, under the first version of
  /// the schema, and works out their holds anew.
  void adopt_lists(const std::function<CaPath(const RevocationList&)>& signer_of);

  /// Notes that one of our keys never signs again, whichever token it is on.
  void archive(const token::PublicKey& key, Time now);
  [[nodiscard]] bool is_archived(const token::PublicKey& key);

  /// Drops the caches, to see what other processes have stored.
  void forget();

 private:
  /// The limit on a cache's size. Incoming messages choose what is looked up, so without it a
  /// sender could exhaust our memory.
  static constexpr std::size_t most_cached = 4096;

  /// What one notice, or one entry of a list, says of a certificate.
  struct Statement {
    Revocation revocation;
    std::string evidence;
    std::string path;  ///< As path_text() gives it; empty if it counts whoever signed it.
  };

  std::vector<CertificatePtr> select(std::string_view column, const std::string& value);
  /// Reads rows that have the columns `encoded`, `anchor` and `fingerprint`.
  std::vector<CertificatePtr> parse_rows(const std::vector<Row>& rows);
  const std::vector<Anchor>& cached_anchors();
  bool insert(const Certificate& certificate);
  void note_change();

  static std::string path_text(const CaPath& path);
  CaPath path_from(const std::string& text);
  std::vector<Statement> statements(const std::string& revocation_key);
  /// The statements about a certificate, without those whose signers have no say over it.
  std::vector<Statement> statements_about(const Certificate& certificate);
  bool has_say(const Statement& statement, const Certificate& certificate, bool indirect);
  bool descends_from(const Certificate& certificate, const Anchor& root);
  std::optional<Statement> ruling(const Certificate& certificate, std::size_t depth);
  bool is_disowned(const Statement& statement, const Certificate& certificate, std::size_t depth);
  /// Removes the statements of validity, and the alerts that they have ended.
  void drop_cleared(std::vector<Statement>& all, std::size_t depth);
  bool clears(const Statement& copy, const Statement& alert, std::size_t depth);
  void add_statement(const std::string& revocation_key, const Statement& statement,
                     const std::string& held_in);

  void add_origin(const RevocationList& list, const CaPath& signer);
  ListSeriesPtr series_of(const RevocationList& list);
  /// Returns how many certificates are newly on hold.
  std::size_t settle_holds(const ListSeries& series);
  bool is_in_use(const Certificate& certificate, Time now);
  bool has_full_list(const Certificate& certificate, const Certificate& issuer);

  Database& database_;
  std::recursive_mutex mutex_;
  std::map<std::string, std::vector<CertificatePtr>> selections_;
  std::map<std::string, std::optional<Revocation>> revocations_;
  std::optional<std::vector<Anchor>> anchors_;
  std::map<Bytes, bool> archived_;
  std::optional<std::map<std::string, std::int64_t>> lines_;
  std::optional<std::vector<ListSeriesPtr>> series_;
  std::map<std::string, std::vector<Coverage>> covering_;
  /// The CA certificates, by the name_hash() of their subjects.
  std::optional<std::multimap<unsigned long, CertificatePtr>> issuers_;
  /// What add_among_many() was given, by fingerprint. It only spares parsing the same bytes again.
  std::map<std::string, CertificatePtr> parsed_;
};

}  // namespace ediseal
