#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/reasons.h"
#include "ediseal/provisioning/ca/register.h"
#include "ediseal/provisioning/ca/terms.h"
#include "ediseal/provisioning/keys/copies.h"

namespace ediseal::provisioning {

struct RootOptions {
  std::string key_name;
  Settings settings;                ///< How the CA signs: a profile, and any changes to it.
  std::optional<std::size_t> bits;  ///< By default, the least that the profile allows.
  int years = 10;
  /// For algorithm = dstu4145: the CA's X.509 name, and where its revocation list will be.
  std::string subject;
  std::string crl_address;
  Backups backups;
  /// Called if the key is made now, and not found on the token. It may be empty.
  std::function<void()> on_new_key;
  std::string delta_address;  ///< For an X.509 CA: where its delta lists will be, if it makes any.
  /// For a subordinate CA: the certificate that the CA above it has issued for the key, which is on
  /// the token already. No key and no certificate are made then.
  CertificatePtr certificate;
};

struct IssueOptions {
  std::string reference;  ///< By default, the next in the CA's series.
  std::string rights;     ///< The rights word (0546).
  std::optional<Time> from;
  std::optional<int> days;  ///< By default, one year.
  Qualities qualities;
  std::string fingerprint;  ///< If it is not empty, the request must have it.
  /// In a strict home, allows an organisation's name that is not the registered one.
  bool accept_name = false;
  CertificatePtr asked_by;  ///< The certificate under which the request was signed, if it was.
  /// Makes the subject a subordinate CA, with so many CAs below it: 0 for a certification centre,
  /// and 1 for a certifying centre (Order 1236/5/453, 4.11).
  std::optional<int> path_length;
};

/// Something that the CA's officer should know before deciding.
struct Caution {
  std::string text;
  bool grave = false;  ///< The result is not what was probably expected, so even scripts are told.
};

/// A certificate that the rules allow, before it is issued.
struct Proposal {
  Request request;
  Terms terms;
  CertificatePtr predecessor;  ///< The certificate that it renews, if any.
  CertificatePtr existing;     ///< Set if this very certificate has been issued before.
  std::vector<Caution> cautions;
};

/// Selects the certificates for a bundle: those that match any of these lists. If all lists are
/// empty, every valid certificate is selected.
struct Selection {
  std::vector<std::string> references;
  std::vector<std::string> parties;
  /// If `parties` is given too, only those parties' keys match.
  std::vector<std::string> key_names;
};

/// A certification authority, in the home of the party that runs it. It enforces the rules of the
/// 94W specification's chapter on key management, and throws Fault for what breaks one.
class Authority {
 public:
  Authority(Home& home, Keyring& keyring)
      : home_(home), keyring_(keyring), books_(home.database()) {}

  [[nodiscard]] Register& books() { return books_; }
  /// The CA's own certificates, the oldest first.
  [[nodiscard]] std::vector<Issued> roots() const;

  /// Makes the CA's first key on the token, and its self-signed certificate. Asked again for the
  /// same key, it returns the same certificate.
  CertificatePtr initialise(const RootOptions& options);

  /// Makes the CA's next key, which signs from the time `from`. Subjects are due 14 days' notice,
  /// so that is the default and the earliest time, unless it is an `emergency`.
  CertificatePtr roll_over(RootOptions options, std::optional<Time> from, bool emergency);

  /// Registers a subject, whose identity the caller has checked.
  void enrol(const Subject& subject, Replace replace = Replace::no);
  /// The record of a subject. Throws Fault if there is none.
  [[nodiscard]] Subject registered(const std::string& id) const;
  /// Ends a registration, revokes the subject's certificates, and returns them.
  std::vector<Issued> deregister(const std::string& id);

  /// Issues a certificate. Asked again for the same key and name, it returns the same certificate.
  CertificatePtr issue(const Request& request, const IssueOptions& options);

  /// Issues the successor of a certificate. It begins 7 to 21 days before the old one ends (94W,
  /// "Platnost klíčů", on the validity of keys). The rights pass on only to the same person.
  CertificatePtr renew(const std::string& reference, const Request& request, IssueOptions options);

  /// These two return what issue() and renew() would do, and throw what those would. They change
  /// nothing, and need no token. Every subject's certificate begins as such a proposal.
  [[nodiscard]] Proposal propose(const Request& request, const IssueOptions& options) const;
  [[nodiscard]] Proposal propose_renewal(const std::string& reference, const Request& request,
                                         IssueOptions options) const;

  /// Revokes any certificate of this CA, including its own. A second revocation changes nothing,
  /// unless it turns status 4 into status 2 (the key may be compromised).
  Issued revoke(const std::string& reference, const Reason& reason);
  /// Puts a subject's EDIFACT certificate on alert: it is refused until it is cleared.
  Issued put_on_alert(const std::string& reference);
  /// Ends an alert, by signing the certificate again. A revocation cannot be ended.
  Issued clear_alert(const std::string& reference);
  /// The unexpired certificates that are revoked or on alert. The CA's own stay for ever, and come
  /// last.
  [[nodiscard]] std::vector<CertificatePtr> revocation_list();
  /// The revocation lists of an X.509 CA: a new list from each of its keys that can still sign.
  [[nodiscard]] std::vector<RevocationListPtr> x509_lists();
  /// Like x509_lists(), but each has only what has changed since that key's last full list.
  [[nodiscard]] std::vector<RevocationListPtr> delta_lists();
  /// From now on, certificates and full lists say that the delta lists are at this address.
  void announce_delta_lists(const std::string& address);
  /// Returns revocation_list() or x509_lists(), whichever this CA has, as a file's content.
  [[nodiscard]] std::string exported_list();
  /// Whether this CA issues Ukrainian qualified X.509 certificates, rather than EDIFACT ones.
  [[nodiscard]] bool is_qualified() const;
  /// Returns the selected certificates. Throws Fault if a part of `selection` matches nothing.
  [[nodiscard]] std::vector<CertificatePtr> bundle(const Selection& selection) const;
  /// The record of the certificate with this reference. Throws Fault if there is none.
  [[nodiscard]] Issued issued(const std::string& reference) const;
  /// Whether neither the certificate nor the CA's key that signed it is revoked.
  [[nodiscard]] bool stands(const Issued& issued) const;
  /// Whether it is one of roots(), as a subordinate CA's certificate is not.
  [[nodiscard]] bool is_own(const Issued& issued) const;
  /// Throws Fault for the CA's own certificate if a CA above it has issued that.
  void check_revocable(const Issued& issued) const;
  /// Whether revoke() would change anything.
  [[nodiscard]] static bool would_revoke(const Issued& issued, const Reason& reason);

 private:
  [[nodiscard]] CertificatePtr signer_of(const Certificate& certificate) const;
  /// The key that signs what the CA has to say about a certificate.
  [[nodiscard]] IssuingKey notice_key(const Certificate& certificate) const;
  /// Like issued(), but throws Fault unless the certificate can be put on alert and cleared.
  [[nodiscard]] Issued open_to_alert(const std::string& reference) const;
  void record_alert(Issued& issued, bool on_alert);
  void record_revocation(Issued& issued, const Reason& reason, Time time);

  [[nodiscard]] IssuingKey issuing_key(const CertificatePtr& root) const;
  /// Like roots(), but throws Fault if this home is not a CA.
  [[nodiscard]] std::vector<Issued> require_roots() const;
  [[nodiscard]] CertificatePtr current_root() const;
  CertificatePtr make_root(const RootOptions& options, Time from);
  /// Takes `options.certificate` as the CA's own.
  CertificatePtr adopt(const RootOptions& options);
  /// Throws Fault unless this CA may make the subject of `request` a CA below it.
  void check_subordinate(const Request& request, const IssueOptions& options) const;
  /// The keys that sign X.509 lists now, and the certificates that such a list names.
  [[nodiscard]] std::vector<IssuingKey> list_signers() const;
  [[nodiscard]] std::vector<Issued> listed() const;
  token::PrivateKeyPtr root_key(const RootOptions& options, const token::KeySpec& spec);
  /// Returns `root`, which an earlier run made. Throws Fault if it is not what `options` ask for.
  [[nodiscard]] CertificatePtr as_asked(const Issued& root, const RootOptions& options) const;

  /// Throws Fault if the key's name or the reference cannot be used.
  void check_unique(const Request& request, const std::string& reference) const;
  CertificatePtr grant(const Proposal& proposal);
  CertificatePtr certify(const Request& request, Terms terms, const IssuingKey& issuer,
                         const std::vector<Caution>& cautions = {});

  Home& home_;
  Keyring& keyring_;
  Register books_;
};

}  // namespace ediseal::provisioning
