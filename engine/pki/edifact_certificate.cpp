#include "ediseal/engine/pki/edifact_certificate.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/pki/rights.h"

namespace ediseal {
namespace {

using edifact::StampKind;
using edifact::SyntaxError;

std::optional<Moment> stamp_in(const edifact::Usc& usc, StampKind kind, edifact::Dialect dialect) {
  const edifact::Stamp* const found = find_by(usc.stamps, &edifact::Stamp::kind, kind);
  if (found == nullptr) return std::nullopt;
  edifact::Stamp stamp = *found;
  // The ISO examples have years of two digits. They are read as 1950 to 2049, as in X.509.
  if (dialect != edifact::Dialect::w94 && stamp.date.size() == 6)
    stamp.date.insert(0, stamp.date.front() < '5' ? "20" : "19");
  const auto moment = read_stamp(stamp);
  if (!moment) throw SyntaxError("USC holds a malformed date or time");
  return moment;
}

/// The separators in which the issuer signed the certificate. S505 names those that differ from the
/// defaults.
edifact::Separators signing_separators(const edifact::Usc& usc, edifact::Dialect dialect) {
  using enum edifact::SeparatorKind;
  edifact::Separators separators = file_notation(dialect).separators;
  std::string terminators;
  for (const auto& [kind, value] : usc.separators) {
    const Bytes byte = value.size() == 1
                           ? to_bytes(as_bytes(value))
                           : unfilter(edifact::Filter::hex, value, "a separator in USC");
    if (byte.size() != 1) throw SyntaxError("a separator in USC is not one byte");
    const auto character = static_cast<char>(byte.front());
    if (kind == release) {
      separators.release = character;
    } else if (kind == terminator) {
      terminators += character;
    } else if (kind == element) {
      separators.element = character;
    } else if (kind == component) {
      separators.component = character;
    } else if (kind == repetition) {
      separators.repetition = character;
    }
  }
  // The 94W table gives the release character the terminator's qualifier. The usual character of
  // either tells them apart. Failing that, the terminator is the first.
  if (terminators == "?" && dialect == edifact::Dialect::w94) return separators;
  if (terminators.size() == 2 && (terminators[0] == '?' || terminators[1] == '\''))
    std::swap(terminators[0], terminators[1]);
  if (!terminators.empty()) separators.terminator = terminators.front();
  if (terminators.size() > 1) separators.release = terminators.back();
  return separators;
}

/// ISO 9735-5 leaves 0546 as free text. There it counts as a rights word only if it has that form,
/// and is not a "C" (only enciphers) on a key that only signs.
Rights granted_rights(const edifact::Usc& usc, const OwnerKey& owner, bool is_94w) {
  const auto rights = read_rights(usc.rights);
  if (!rights && is_94w)
    throw SyntaxError("USC has the malformed rights word " + edifact::excerpt(usc.rights));
  const bool is_free_text =
      !rights || (!is_94w && usc.rights.starts_with('C') && !owner.use.cipher);
  return is_free_text ? Rights{} : *rights;
}

/// In ISO 9735-5 a party may have a name in place of an ID, and the issuer only its key's name.
/// Such a party gets a stand-in for its ID, with a prefix so that no name passes for a partner's
/// ID.
void supply_ids(CertificateFacts& facts) {
  for (Identity* const party : {&facts.owner, &facts.issuer}) {
    if (party->id.empty() && !party->name.empty()) party->id = "name=" + party->name;
  }
  if (facts.issuer.id.empty() && !facts.issuer.key_name.empty())
    facts.issuer.id = "key=" + facts.issuer.key_name;
}

/// The IDs, and the stand-ins for one, by which a certificate may name this CA.
std::vector<std::string> ids_of_ca(const Identity& ca) {
  std::vector<std::string> ids{ca.id, "name=" + ca.id};
  if (!ca.name.empty()) ids.push_back("name=" + ca.name);
  if (!ca.key_name.empty()) ids.push_back("key=" + ca.key_name);
  return ids;
}

bool names_ca(const Identity& named, const Identity& ca) {
  return (named.key_name.empty() || named.key_name == ca.key_name) &&
         (named.id == ca.id || std::ranges::count(ids_of_ca(ca), named.id) != 0);
}

/// Whether an ISO certificate says that its own key signed it. A CA's own certificate may have the
/// same three USA as any other (ISO/CD 9735-5, 5.1.3).
bool is_self_issued(const edifact::CertificateGroup& group, const CertificateFacts& facts) {
  if (!names_ca(facts.issuer, facts.owner)) return false;
  std::vector<std::string> moduli;
  for (const edifact::Usa& usa : group.algorithms) {
    if (const auto* const modulus =
            find_by(usa.parameters, &edifact::Parameter::kind, edifact::ParameterKind::modulus))
      moduli.push_back(modulus->value);
  }
  return moduli.size() > 1 ? moduli.front() == moduli.back()
                           : facts.issuer.key_name == facts.owner.key_name;
}

std::string revocation_key_under(const std::string& issuer_id, const CertificateFacts& facts) {
  return fmt::format("edifact\n{}\n{}\n{}", issuer_id, facts.reference, facts.key_id);
}

CertificateFacts read_facts(const edifact::CertificateGroup& group, edifact::Dialect dialect) {
  const edifact::Usc& usc = group.usc;
  const bool is_94w = dialect == edifact::Dialect::w94;
  const OwnerKey owner = read_owner_key(group);
  const auto from = stamp_in(usc, StampKind::valid_from, dialect);
  const auto to = stamp_in(usc, StampKind::valid_to, dialect);
  const auto generated = stamp_in(usc, StampKind::certificate_generated, dialect);
  if (!from || !to) throw SyntaxError("USC lacks the period of validity");
  const Rights granted = granted_rights(usc, owner, is_94w);
  CertificateFacts facts{
      .format = is_94w ? "EDIFACT 94W" : "EDIFACT ISO 9735-5",
      .reference = edifact::display(usc.reference),
      .owner = identity_in(usc, edifact::PartyRole::owner),
      .issuer = identity_in(usc, edifact::PartyRole::authority),
      .valid_from = *from,
      .valid_to = *to,
      .status = usc.status == edifact::Status::absent ? edifact::Status::valid : usc.status,
      .revoked_at = stamp_in(usc, StampKind::certificate_revoked, dialect),
      .authority = owner.authority,
      .use = {owner.use.sign && granted.use.sign, owner.use.cipher && granted.use.cipher},
      .rights = edifact::display(usc.rights, charset_of(usc)),
      .rights_level = granted.level,
      .key = owner.key,
      .key_description = owner.description};
  if (owner.key) facts.key_id = to_hex(owner.key->identity());
  if (generated) facts.issued_at = generated->time;
  if (facts.reference.empty()) throw SyntaxError("USC lacks the certificate's reference");
  if (!is_94w) supply_ids(facts);
  if (facts.owner.id.empty() || facts.issuer.id.empty()) {
    throw SyntaxError("USC lacks the ID of the owner or of the issuer");
  }
  if (!is_94w && is_self_issued(group, facts)) {
    facts.authority = true;
    facts.use_as_own_key = std::exchange(facts.use, {});
  }
  return facts;
}

}  // namespace

edifact::Notation file_notation(edifact::Dialect dialect) {
  edifact::Notation notation{dialect, {}};
  if (dialect != edifact::Dialect::w94) notation.separators.repetition = '*';
  return notation;
}

std::shared_ptr<const EdifactCertificate> EdifactCertificate::create(
    const edifact::CertificateGroup& group, const edifact::Notation& notation) {
  if (!group.usr) throw SyntaxError("the certificate lacks USR, the issuer's signature");
  const edifact::Notation standard = file_notation(notation.dialect);
  edifact::CertificateGroup kept = group;
  kept.signed_text = translate(group.signed_text, notation.separators, standard.separators);
  kept.result_text = translate(group.result_text, notation.separators, standard.separators);
  return std::shared_ptr<const EdifactCertificate>(
      new EdifactCertificate(std::move(kept), standard,
                             translate(group.signed_text, notation.separators,
                                       signing_separators(group.usc, notation.dialect))));
}

EdifactCertificate::EdifactCertificate(edifact::CertificateGroup group,
                                       const edifact::Notation& notation, std::string signed_text)
    : Certificate(read_facts(group, notation.dialect), group.signed_text + group.result_text),
      group_(std::move(group)),
      notation_(notation),
      signed_text_(std::move(signed_text)),
      signature_(unfilter(group_.usc.filter, group_.usr->values.front().value,
                          "the certificate's signature")) {}

std::string EdifactCertificate::spelled_in(const edifact::Separators& separators) const {
  return translate(encoded(), notation_.separators, separators);
}

bool EdifactCertificate::names_as_issuer(const Certificate& issuer) const {
  return dynamic_cast<const EdifactCertificate*>(&issuer) != nullptr &&
         names_ca(facts().issuer, issuer.facts().owner);
}

edifact::Usa EdifactCertificate::issuer_hash() const {
  const auto* const stated =
      find_by(group_.algorithms, &edifact::Usa::use, edifact::AlgorithmUse::issuer_hashing);
  return stated != nullptr ? *stated : edifact::Usa{.algorithm = edifact::Algorithm::md5};
}

std::optional<Rejection> EdifactCertificate::check_signature(const Certificate& issuer,
                                                             const Scheme& scheme) const {
  const auto hash = hash_of(issuer_hash());
  if (!hash || hash == token::Hash::des_cbc || goes_with_dstu(*hash)) {
    return Rejection{SecurityError::unsupported_hash,
                     fmt::format("certificate {} is hashed with {}, which is not supported",
                                 reference(), algorithm_name(issuer_hash()))};
  }
  if (*hash != scheme.hash && !entry_of(*hash).strong) {
    return Rejection{
        SecurityError::wrong_certificate_signature,
        fmt::format("certificate {} is hashed with {}, which its CA's profile does not allow",
                    reference(), name(*hash))};
  }
  const token::PublicKeyPtr& key = issuer.facts().key;
  if (key &&
      key->verify(token::recoverable_digest(*hash, signed_text_), scheme.padding, signature_)) {
    return std::nullopt;
  }
  return Rejection{SecurityError::wrong_certificate_signature,
                   fmt::format("certificate {} was not signed by the key {} of {}", reference(),
                               issuer.facts().owner.key_name, issuer.facts().owner.id)};
}

std::string EdifactCertificate::revocation_key() const {
  // The issuer's key is left out, because after a rollover a CA's new key revokes what its old key
  // signed.
  return revocation_key_under(facts().issuer.id, facts());
}

std::set<std::string> revocation_keys(const Certificate& certificate,
                                      const std::vector<CertificatePtr>& authorities) {
  std::set<std::string> keys{certificate.revocation_key()};
  for (const CertificatePtr& issuer : authorities) {
    if (!certificate.names_as_issuer(*issuer)) continue;
    for (const CertificatePtr& root : authorities) {
      if (root->facts().owner.id != issuer->facts().owner.id) continue;
      for (const std::string& id : ids_of_ca(root->facts().owner))
        keys.insert(revocation_key_under(id, certificate.facts()));
    }
  }
  return keys;
}

Description EdifactCertificate::describe() const {
  const auto generated = stamp_in(group_.usc, StampKind::certificate_generated, dialect());
  Description description = Certificate::describe();
  description.add("issued at", generated ? format_time(*generated) : "")
      .add("issuer's hash", algorithm_name(issuer_hash()))
      .add("rights", facts().rights);
  return description;
}

}  // namespace ediseal
