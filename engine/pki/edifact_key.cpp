#include "ediseal/engine/pki/edifact_key.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/token/host/rsa.h"

namespace ediseal {
namespace {

using edifact::AlgorithmUse;
using edifact::ParameterKind;
using edifact::SyntaxError;

const std::string& parameter(const edifact::Usa& usa, ParameterKind kind, const char* what) {
  const auto* const found = find_by(usa.parameters, &edifact::Parameter::kind, kind);
  if (found == nullptr) throw SyntaxError(std::string("USA lacks ") + what);
  return found->value;
}

token::PublicKeyPtr read_rsa_key(const edifact::Usa& usa, edifact::Filter filter) {
  const auto number = [&](ParameterKind kind, const char* what) {
    return unfilter(filter, parameter(usa, kind, what), what);
  };
  const auto key = token::RsaPublicKey::create(number(ParameterKind::modulus, "the modulus"),
                                               number(ParameterKind::exponent, "the exponent"));
  if (!key) throw SyntaxError("USA holds no sound RSA key of 512 to 8192 bits");
  const auto* const length =
      find_by(usa.parameters, &edifact::Parameter::kind, ParameterKind::modulus_length);
  // Some generators make a modulus that is a bit short of its nominal length.
  if (length != nullptr &&
      (edifact::parse_number(length->value).value_or(0) + 7) / 8 != key->modulus().size()) {
    throw SyntaxError(fmt::format("USA gives the modulus length as {}, but it is {}",
                                  edifact::excerpt(length->value), key->bits()));
  }
  return key;
}

}  // namespace

std::string charset_of(const edifact::Usc& usc) {
  constexpr std::string_view levels = "ABCDEFGHIJKXYW";  // 0543, from code 1
  const std::uint64_t code = edifact::parse_number(code_text(usc.repertoire)).value_or(0);
  return std::string("UNO") + (code >= 1 && code <= levels.size() ? levels[code - 1] : 'D');
}

Identity identity_in(const edifact::Usc& usc, edifact::PartyRole role) {
  const edifact::Party* const party = find_by(usc.parties, &edifact::Party::role, role);
  if (party == nullptr) return {};
  const auto show = [charset = charset_of(usc)](const std::string& bytes) {
    return edifact::display(bytes, charset);
  };
  Identity identity{show(party->id), show(party->key_name), {}, show(party->names[2])};
  for (const std::string& name : party->names) {
    if (!name.empty()) identity.name += (identity.name.empty() ? "" : ", ") + show(name);
  }
  return identity;
}

OwnerKey read_owner_key(const edifact::CertificateGroup& group) {
  // Prefer the owner's key. An issuer's key beside it is only a copy, and is never used. An
  // issuer's key that stands alone is the key of a CA's own certificate.
  const edifact::Usa* usa = nullptr;
  for (const AlgorithmUse use :
       {AlgorithmUse::owner_enciphering_or_signing, AlgorithmUse::owner_signing,
        AlgorithmUse::owner_enciphering, AlgorithmUse::issuer_signing}) {
    if (usa == nullptr) usa = find_by(group.algorithms, &edifact::Usa::use, use);
  }
  if (usa == nullptr) throw SyntaxError("no USA holds the owner's key");

  OwnerKey owner{.description = name(usa->algorithm),
                 .authority = usa->use == AlgorithmUse::issuer_signing};
  if (!owner.authority) {
    owner.use = {usa->use != AlgorithmUse::owner_enciphering,
                 usa->use != AlgorithmUse::owner_signing};
  }
  if (usa->algorithm == edifact::Algorithm::rsa) owner.key = read_rsa_key(*usa, group.usc.filter);
  if (owner.key) owner.description = owner.key->description();
  return owner;
}

AlgorithmUse algorithm_use(token::KeyUse use) {
  // 94W has only the uses 6 (signing) and 7 (signing or enciphering). A key for enciphering alone
  // gets 7, and the rights word restricts it.
  return use.cipher ? AlgorithmUse::owner_enciphering_or_signing : AlgorithmUse::owner_signing;
}

edifact::Usa write_key(AlgorithmUse use, const token::PublicKey& key, edifact::Dialect dialect) {
  const token::RsaPublicKey& rsa = as_rsa(key);
  edifact::Usa usa = make_usa(use, edifact::Algorithm::rsa, dialect);
  usa.parameters = {{ParameterKind::modulus_length, std::to_string(rsa.bits())},
                    {ParameterKind::exponent, encode(edifact::Filter::hex, rsa.exponent())},
                    {ParameterKind::modulus, encode(edifact::Filter::hex, rsa.modulus())}};
  return usa;
}

edifact::Party identified(edifact::Party party, edifact::Dialect dialect) {
  if (dialect != edifact::Dialect::iso_1996) return party;
  party.list = "ZZZ";
  party.agency = "1";
  return party;
}

}  // namespace ediseal
