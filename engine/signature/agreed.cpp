#include "ediseal/engine/signature/agreed.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/message/autack.h"

namespace ediseal {
namespace {

Rejection unsupported(const char* what, const std::string& name) {
  return {SecurityError::unsupported_algorithm,
          fmt::format("the {} {} is not supported", what, name)};
}

std::optional<Rejection> kind_of_protection(const Protection& protection,
                                            const Structure& structure,
                                            const Agreement& agreement) {
  using enum edifact::Service;
  const edifact::Ush& ush = protection.header.ush;
  const bool detached = protection.detached;
  const bool iso = agreement.dialect != edifact::Dialect::w94;
  if (protection.dialect != agreement.dialect)
    return not_as_agreed("the security segments are not those of the profile " + agreement.profile);
  const bool receipt =
      ush.service == non_repudiation_of_receipt || ush.service == receipt_authentication;
  const bool referenced = has_referenced_service(protection);
  const auto assurance = assurance_of(ush.service);
  if (!assurance || (!iso && assurance != Assurance::signature) || (referenced && !detached) ||
      (receipt && (detached || !is_autack(structure)))) {
    return not_as_agreed("the service is " + name(ush.service) + ", and a signature is agreed");
  }
  // 94W defines only scope 1. With one signature, ISO's scope 2 is the very same bytes.
  const bool within =
      ush.scope == edifact::Scope::header_and_body ||
      ((iso || structure.headers().size() == 1) && ush.scope == edifact::Scope::header_to_trailer);
  if (ush.scope != edifact::Scope::absent &&
      !(detached ? ush.scope == edifact::Scope::whole_structure : within))
    return not_as_agreed("the scope " + edifact::display(code_text(ush.scope)) + " is not agreed");
  if (!ush.compression.empty()) return not_as_agreed("compression is not supported");
  if (!is_supported(filter_or_hex(ush.filter))) return unsupported("filter", name(ush.filter));
  return std::nullopt;
}

const edifact::Usa* stated(const Protection& protection, edifact::AlgorithmUse use) {
  return find_by(protection.header.algorithms, &edifact::Usa::use, use);
}

std::optional<Rejection> hash_function(const Protection& protection, const Agreement& agreement) {
  const edifact::Usa* const usa = stated(protection, edifact::AlgorithmUse::owner_hashing);
  if (usa == nullptr) {
    if (agreement.dialect != edifact::Dialect::w94 && agreement.scheme.hash != token::Hash::des_cbc)
      return std::nullopt;  // Known by agreement.
    throw edifact::SyntaxError("the security header lacks the USA that names the hash function");
  }
  const auto named = hash_of(*usa);
  if (!named)
    return Rejection{SecurityError::unsupported_hash,
                     fmt::format("the hash function {} is not supported", algorithm_name(*usa))};
  if (*named == agreement.scheme.hash) return std::nullopt;
  return not_as_agreed(fmt::format("the hash function is {}, and {} is agreed (profile {})",
                                   name(*named), name(agreement.scheme.hash), agreement.profile));
}

std::optional<Rejection> mac_algorithm(const Protection& protection, const Structure& structure,
                                       const Agreement& agreement, bool has_keyring) {
  const edifact::Usa* const usa = stated(protection, edifact::AlgorithmUse::owner_symmetric);
  if (usa != nullptr && !mac_of(*usa)) return unsupported("MAC algorithm", algorithm_name(*usa));
  if (agreement.mac_key.empty() || !has_keyring)
    return not_as_agreed("it has a MAC, and no mac-key is agreed, or at hand");
  if (usa != nullptr && mac_of(*usa) != agreement.mac)
    return not_as_agreed(fmt::format("the MAC is {}, and {} is agreed", mac_setting(*mac_of(*usa)),
                                     mac_setting(agreement.mac)));
  std::string key = usa != nullptr ? parameter_text(*usa, edifact::ParameterKind::key_name) : "";
  for (const edifact::Party& party : protection.header.ush.parties) {
    if (key.empty()) key = party.key_name;
  }
  if (key.empty() || key == agreement.mac_key) return std::nullopt;
  return not_as_agreed(fmt::format("the MAC is under the key {}, and {} is agreed",
                                   structure.show(key), agreement.mac_key));
}

}  // namespace

std::optional<Rejection> check_header(const Protection& protection, const Structure& structure,
                                      const Agreement& agreement, bool has_keyring) {
  if (structure.result_leads() && !agreement.result_may_lead)
    return Rejection{SecurityError::syntax,
                     "USR comes before UST, and trailer-order = standard is agreed"};
  if (auto rejection = kind_of_protection(protection, structure, agreement)) return rejection;
  return assurance_of(protection.header.ush.service) == Assurance::mac
             ? mac_algorithm(protection, structure, agreement, has_keyring)
             : hash_function(protection, agreement);
}

std::optional<Rejection> check_signature_algorithm(const edifact::CertificateGroup& group,
                                                   const Agreement& agreement) {
  const auto* const usa =
      find_by(group.algorithms, &edifact::Usa::use, edifact::AlgorithmUse::owner_signing);
  if (group.usr || usa == nullptr) return std::nullopt;
  const auto padding = padding_of(*usa);
  if (padding != token::Padding::dstu4145) {
    if (usa->algorithm != edifact::Algorithm::rsa)
      return unsupported("signature algorithm", name(usa->algorithm));
    if (usa->padding == edifact::PaddingScheme::absent) return std::nullopt;
  }
  if (!padding) return unsupported("padding", name(usa->padding));
  if (padding == agreement.scheme.padding) return std::nullopt;
  return not_as_agreed(fmt::format("the padding is {}, and {} is agreed", name(*padding),
                                   name(agreement.scheme.padding)));
}

void correct_agreed_counts(edifact::Reader& reader, Agreements& agreements) {
  reader.on_wrong_count([&agreements](const edifact::Interchange& interchange, std::string_view tag,
                                      const std::string& /*fault*/) {
    return agreements.with_sender(interchange)->corrects_count_in(tag);
  });
}

}  // namespace ediseal
