#include "ediseal/engine/message/describe.h"

#include <fmt/format.h>
#include <array>

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"

namespace ediseal {
namespace {

std::string named_in(const edifact::Usc& usc, edifact::PartyRole role) {
  const Identity identity = identity_in(usc, role);
  return identity.id.empty() ? identity.name : identity.describe();
}

}  // namespace

std::string describe(const edifact::Stamp& stamp) {
  if (stamp.kind == edifact::StampKind::absent) return {};
  const auto moment = read_stamp(stamp);
  return moment ? format_time(*moment) : "a malformed time";
}

Description describe(const Structure& structure, const Protection& protection) {
  static constexpr std::array dialects{"94W", "ISO 9735-5", "ISO 9735-5, 1996 draft"};
  const edifact::Ush& ush = protection.header.ush;
  const edifact::Filter filter = filter_or_hex(ush.filter);
  Description description{"Signature " + structure.show(ush.link)};
  description.add("service", name(ush.service))
      .add("dialect", dialects.at(static_cast<std::size_t>(protection.dialect)))
      .add("role",
           ush.role == edifact::ProviderRole::issuer || ush.role == edifact::ProviderRole::absent
               ? ""
               : name(ush.role))
      .add("covers",
           ush.scope == edifact::Scope::header_to_trailer ? "the signatures within it too" : "")
      .add("signed at", describe(ush.stamp))
      .add("sequence number", structure.show(ush.sequence))
      .add("receipt", ush.response == edifact::Response::receipt ? "asked for" : "not asked for");
  for (const edifact::Usa& usa : protection.header.algorithms) {
    description
        .add(usa.use == edifact::AlgorithmUse::owner_hashing ? "hash" : "algorithm",
             algorithm_name(usa))
        .add("key name", structure.show(parameter_text(usa, edifact::ParameterKind::key_name)));
  }
  if (protection.trailer.usr) {
    const auto value = decode(filter, protection.trailer.usr->values.front().value);
    description.add("value",
                    value ? fmt::format("{} bits, {} filter", value->size() * 8, name(filter))
                          : fmt::format("not readable under the {} filter", name(filter)));
  }
  for (const edifact::CertificateGroup& group : protection.header.certificates) {
    if (group.usr) {
      description.parts.push_back(
          EdifactCertificate::create(group, {protection.dialect, structure.separators()})
              ->describe());
    } else {
      description.add("certificate", structure.show(group.usc.reference) + ", by reference")
          .add("owner", named_in(group.usc, edifact::PartyRole::owner))
          .add("issuer", named_in(group.usc, edifact::PartyRole::authority));
    }
  }
  return description;
}

}  // namespace ediseal
