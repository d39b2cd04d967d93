#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/pki/x509/ukraine/profile.h"

#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::x509 {
namespace {

Description describe_name(std::string title, const der::Value& name) {
  Description description{std::move(title)};
  for (const NamePart& part : parts_of_name(name))
    description.add(oid_meaning(part.oid), text_of(part.value));
  return description;
}

std::string describe_curve(const der::Value& curve) {
  if (curve.tag() == der::oid_tag) return "named, " + curve.oid();
  return "stated in full";
}

Description describe_key(const Certificate& certificate, const der::Value& info) {
  const auto algorithm = info.parts(2)[0].parts(1);
  Description description{"Key"};
  description.add("algorithm", oid_meaning(algorithm[0].oid()));
  const token::UkrainianKey* const key =
      certificate.facts().key ? certificate.facts().key->ukrainian() : nullptr;
  if (key == nullptr) return description;
  const auto parameters = algorithm.at(1).parts(1);
  if (algorithm[0].oid() != token::gost_34310_oid)
    description.add("curve", describe_curve(parameters[0]));
  return description
      .add("DKE", key->dke() != token::Dke()
                      ? to_hex(key->dke().packed())
                      : std::string("No.1") + (parameters.size() == 1 ? ", by default" : ""))
      .add("value", to_hex(der::Value(info.parts()[1].bits()).content()));
}

std::string describe_limit(const der::Value& limit) {
  constexpr std::int64_t most_zeros = 18;
  const auto parts = limit.parts(3);
  const std::int64_t exponent = parts[2].small();
  const std::string currency =
      parts[0].tag() == der::integer_tag ? std::to_string(parts[0].small()) : text_of(parts[0]);
  if (exponent < 0 || exponent > most_zeros)
    return fmt::format("{} x 10^{} {}", parts[1].small(), exponent, currency);
  return fmt::format("{}{} {}", parts[1].small(),
                     std::string(static_cast<std::size_t>(exponent), '0'), currency);
}

/// Policies, purposes, statements and attributes are all lists of identifiers with a detail.
void describe_items(const Extension& extension, const std::string& label,
                    Description& description) {
  std::vector<std::string> plain;
  for (const auto& [oid, detail] : items_of(extension.value)) {
    if (oid == oids::monetary_limit && detail) {
      description.add(oid_meaning(oid), describe_limit(*detail));
    } else if (extension.oid == oids::directory_attributes && detail) {
      for (const der::Value& value : detail->parts(0, der::set_tag))
        description.add(oid_meaning(oid), text_of(value));
    } else {
      plain.push_back(oid_meaning(oid));
    }
  }
  description.add(label, fmt::format("{}", fmt::join(plain, "; ")));
}

}  // namespace

void describe_qualified(const Certificate& certificate, Description& description) {
  try {
    const Outline outline(as_bytes(certificate.encoded()));
    description.parts.push_back(describe_name("Subject", outline.subject()));
    description.parts.push_back(describe_name("Issuer", outline.issuer()));
    description.parts.push_back(describe_key(certificate, outline.key_info()));
    Description& national = description.parts.emplace_back(Description{"Under Order 1236/5/453"});
    national.add("version", std::to_string(outline.version));
    for (const auto& [oid, label] :
         {std::pair(oids::policies, "policy"), std::pair(oids::key_purposes, "purpose"),
          std::pair(oids::statements, "statements"),
          std::pair(oids::directory_attributes, "attributes")}) {
      if (const Extension* const extension = outline.extension(oid))
        describe_items(*extension, label, national);
    }
  } catch (const der::Malformed& error) {
    description.add("malformed", error.what());
  }
}

}  // namespace ediseal::x509

ediseal::Qualities ediseal::qualities_of(const Certificate& certificate) {
  if (!certificate.facts().is_x509()) return {};
  Qualities qualities;
  const x509::Outline outline(as_bytes(certificate.encoded()));
  for (const std::string_view list :
       {oids::key_purposes, oids::statements, oids::directory_attributes}) {
    const x509::Extension* const extension = outline.extension(list);
    if (extension == nullptr) continue;
    for (const auto& [oid, detail] : x509::items_of(extension->value)) {
      if (oid == oids::seal) qualities.seal = true;
      if (!detail) continue;
      if (oid == oids::monetary_limit) qualities.limit = x509::describe_limit(*detail);
      if (oid == oids::edrpou || oid == oids::drfo)
        (oid == oids::drfo ? qualities.drfo : qualities.edrpou) =
            x509::text_of(detail->parts(1, der::set_tag)[0]);
    }
  }
  return qualities;
}
