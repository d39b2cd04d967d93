// The part of Authority that deals with subordinate CAs: certifying one, and being one.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/notes.h"
#include "ediseal/provisioning/ca/qualified_issuer.h"
#include "ediseal/provisioning/ca/refusal.h"

namespace ediseal::provisioning {

bool Authority::is_own(const Issued& issued) const {
  return issued.certificate->facts().authority && issued.party == home_.config().id;
}

void Authority::check_revocable(const Issued& issued) const {
  const CertificateFacts& facts = issued.certificate->facts();
  if (!is_own(issued) || facts.subject_name == facts.issuer_name) return;
  throw refusal("certificate " + facts.reference + " is from the CA above this one",
                "ask " + facts.issuer.id + " to revoke it");
}

void Authority::check_subordinate(const Request& request, const IssueOptions& options) const {
  if (!is_qualified()) throw refusal("only a CA for X.509 certificates has subordinate CAs");
  const CertificatePtr own = current_root();
  // Order 1236/5/453, 4.11, has a path length of 2 for the central authority, then 1, then 0.
  const int room = std::min(path_length_of(*own).value_or(0), int{max_qualified_path});
  const int asked = options.path_length.value();
  if (asked < 0 || asked >= room) {
    throw refusal(
        fmt::format(
            "this CA has the path length {}, so it cannot certify a CA with the path length {}",
            room, asked),
        "each CA has a shorter one than the CA above it (Order 1236/5/453, 4.11)");
  }
  if (options.qualities.seal) throw refusal("a CA's key is no electronic seal");
  // A certificate under the issuer's own name would not count towards the length of a path.
  const std::string name = edifact::lower_case(name_id(request.subject));
  if (request.id == home_.config().id || name == edifact::lower_case(own->facts().owner.id)) {
    throw refusal("a subordinate CA needs an ID and a name of its own",
                  "`ediseal-ca rollover` makes this CA's next key");
  }
  check_centre_name(request.subject);
}

CertificatePtr Authority::adopt(const RootOptions& options) {
  const Certificate& certificate = *options.certificate;
  const CertificateFacts& facts = certificate.facts();
  if (!facts.authority || !facts.key || facts.key->ukrainian() == nullptr ||
      facts.subject_name == facts.issuer_name) {
    throw refusal("certificate " + facts.reference + " is not that of a subordinate Ukrainian CA",
                  "the CA above makes one with `ediseal-ca issue --ca`");
  }
  if (!options.subject.empty() || options.backups.count() != 0 || options.crl_address.empty())
    throw refusal("--certificate needs --crl-url, and takes neither --subject nor backups");
  check_list_address(options.crl_address);
  check_centre_name(facts.subject_name);
  const token::PrivateKeyPtr key = keyring_.key_named(options.key_name);
  if (!key || key->public_key()->identity() != facts.key->identity()) {
    throw refusal(fmt::format("certificate {} is not for a key named {} on the token",
                              facts.reference, options.key_name));
  }
  if (const auto rejection =
          home_.trust().validate(certificate, {std::max(home_.now(), facts.valid_from.time)})) {
    throw Fault(Fault::Kind::security, rejection->reason,
                "this home must trust the root, and have imported any CA between");
  }
  Settings settings = options.settings;
  settings["algorithm"] = "dstu4145";
  settings.emplace("hash", entry_of(signature_hash_of(certificate)).setting);
  static_cast<void>(make_agreement({}, settings));

  Database& database = home_.database();
  database.transaction([&] {
    check_unique({.id = home_.config().id, .key_name = options.key_name, .key = facts.key},
                 facts.reference);
    books_.add({options.certificate, home_.config().id, options.key_name});
    home_.trust().store().add(certificate);
    write_note(database, notes::list_address(options.key_name), options.crl_address);
    write_note(database, notes::hash(options.key_name), settings.at("hash"));
    if (!options.delta_address.empty()) announce_delta_lists(options.delta_address);
    Journal(database).event(
        home_.now(), fmt::format("became a CA below {} with the key {}, fingerprint {}",
                                 facts.issuer.id, options.key_name, certificate.fingerprint()));
  });
  home_.trust().forget();
  return options.certificate;
}

}  // namespace ediseal::provisioning
