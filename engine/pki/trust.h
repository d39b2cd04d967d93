#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/certificate_store.h"
#include "ediseal/engine/released_names.h"

namespace ediseal {

/// The time for which a certificate is judged.
struct ValidationTime {
  Time time;
  /// If set, `time` lies in the past, and only revocations up to that time count. Otherwise every
  /// known revocation counts, whatever our clock says.
  bool archived = false;
  Zone zone;  ///< For dates that state no offset.
};

/// What importing did with one item of a bundle.
struct Imported {
  enum class Outcome { added, known, revoked, refused, skipped };

  CertificatePtr certificate;
  Outcome outcome = Outcome::added;
  /// Why it was refused, or why it is stored but not usable now.
  std::optional<Rejection> rejection;
  RevocationListPtr list;  ///< Set in place of `certificate` if the item is a revocation list.
  std::size_t marked = 0;  ///< How many certificates the list newly marks.

  /// "certificate 7 of BANK"
  [[nodiscard]] std::string title() const;
};

/// A stored certificate, judged anew.
struct Checked {
  CertificatePtr certificate;
  std::optional<Rejection> rejection;
};

/// A key is replaced no sooner than this before its certificate ends (94W, "Platnost klíčů", on the
/// validity of keys).
inline constexpr std::chrono::days renewal_period{21};

/// The most CA certificates above another, the trust anchor among them.
inline constexpr std::size_t max_path_length = 8;

[[nodiscard]] std::string_view name(Imported::Outcome outcome);

/// Nothing if the certificate is signed by its own key. An X.509 one may use SHA-1 or MD5 for that,
/// since a root is trusted for its fingerprint and not for its signature.
[[nodiscard]] std::optional<Rejection> check_own_signature(const Certificate& root, Scheme scheme);

/// Decides which certificates are to be believed. Threads may share it.
class Trust {
 public:
  /// Brings up to date what an earlier version has stored.
  explicit Trust(Database& database);

  [[nodiscard]] CertificateStore& store() { return store_; }

  /// Returns a rejection unless the certificate is valid at `when`. The checks are those of the 94W
  /// specification: period, status, revocation list, and the signature of a trusted CA that is not
  /// revoked. Syntax was checked on reading.
  [[nodiscard]] std::optional<Rejection> validate(const Certificate& certificate,
                                                  const ValidationTime& when);

  /// The CA certificates above this one, up to a trust anchor, by their signatures alone.
  [[nodiscard]] std::variant<std::vector<CertificatePtr>, Rejection> issuers_of(
      const Certificate& certificate);

  /// The CA's own certificate and those above it; empty if it leads to no trust anchor.
  [[nodiscard]] CaPath path_of(const CertificatePtr& authority);

  /// Nothing if a trusted CA that is not revoked has signed the list, and the list can be used.
  [[nodiscard]] std::optional<Rejection> validate(const RevocationList& list,
                                                  const ValidationTime& when);
  /// Validates every stored certificate from scratch, and notes in the journal that it did.
  std::vector<Checked> recheck(Time now);

  /// Makes a CA's self-signed certificate a trust anchor. The caller has checked its fingerprint.
  /// Throws Fault if it is not sound under `how_it_signs`.
  void add_anchor(const Certificate& root, const Settings& how_it_signs, Time now);
  /// Does the same within `limits`. For named partners it also takes an issuing CA, or their own
  /// certificate or bare key. Partners for whom it is trusted already stay. Returns what is stored.
  Anchor add_anchor(const Certificate& given, const Settings& how_it_signs, AnchorLimits limits,
                    Time now);

  /// Records that the anchor `root` is a further key of the CA that has the root `other`; or, if
  /// `other` is null, that it shares its CA with no other root. It overrules what add_anchor() has
  /// concluded from the certificates.
  void relate(const Certificate& root, const Certificate* other, Time now);

  /// Whether the anchor at the end of `issuers`, or any signature on the way up to it, rests on a
  /// hash, padding or key size that can be broken.
  [[nodiscard]] bool rests_on_weak_algorithms(const Certificate& certificate,
                                              const CaPath& issuers);

  /// Ends the trust in an anchor. What it has signed stays in the store, and is no longer valid.
  void remove_anchor(const Certificate& root, Time now);

  /// Stores what a trusted CA has signed, and refuses the rest. It never adds a trust anchor. The
  /// result does not depend on the order of the items, nor on how they are spread over several
  /// calls, as long as nothing comes in an earlier call than its CA's certificate.
  std::vector<Imported> import(const Bundle& bundle, Time now);

  /// Drops the caches, to see what other processes have stored.
  void forget();

 private:
  using Path = std::variant<std::vector<CertificatePtr>, Rejection>;

  Path find_path(const Certificate& certificate, std::set<std::string>& tried, std::size_t depth);
  /// The path from `authority`, which is the CA number `depth` above some certificate, to an
  /// anchor.
  Path path_through(const CertificatePtr& authority, std::set<std::string>& tried,
                    std::size_t depth);
  Path build_path(const Certificate& certificate);
  /// Whether the path ends at an anchor that is trusted for all partners.
  bool is_open(const Path& path);
  void forget_paths();
  /// Gives each trust anchor that has no line yet that of its CA's other roots, or a new one.
  void place_anchors();
  /// Joins the lines of two roots where the earlier has certified the key of the later.
  void follow_links();
  Imported import_list(const RevocationListPtr& list);
  Imported import_notice(const CertificatePtr& notice, const CaPath& signer, Time now);
  /// The trusted CAs whose key has signed the list, revoked or not; or why there is none.
  std::variant<std::vector<CaPath>, Rejection> signers_of(const RevocationList& list);
  CaPath signer_of_stored(const RevocationList& list);
  /// What the user should know of a list that was accepted.
  std::optional<Rejection> remark_on(const RevocationList& list, Time now);
  static std::optional<Rejection> check_status(const Certificate& certificate);
  std::optional<Rejection> check_revocation(const Certificate& certificate,
                                            const ValidationTime& when);
  /// Tries to import each certificate in `results` that is still marked as refused.
  void import_certificates(std::vector<Imported>& results, Time now);
  Imported import_one(const CertificatePtr& certificate, Time now);

  Database& database_;
  CertificateStore store_;
  std::mutex mutex_;
  std::map<std::string, Path> paths_;
  std::map<std::string, bool> weak_paths_;
};

}  // namespace ediseal
