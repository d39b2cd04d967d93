#include "ediseal/engine/signature/demands.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/pki/edifact_certificate.h"

namespace ediseal {
namespace {

/// 94W has the key's name in USH equal that in the certificate. An X.509 certificate has none.
std::string lapse_in_key_name(const edifact::Ush& ush, const Certificate* certificate) {
  const auto* const in_segments = dynamic_cast<const EdifactCertificate*>(certificate);
  const auto* const sender =
      find_by(ush.parties, &edifact::Party::role, edifact::PartyRole::sender);
  if (in_segments == nullptr || sender == nullptr || sender->key_name.empty()) return {};
  const auto* const owner =
      find_by(in_segments->group().usc.parties, &edifact::Party::role, edifact::PartyRole::owner);
  if (owner == nullptr || owner->key_name == sender->key_name) return {};
  return fmt::format("USH names the key {} (0538), but the certificate is for {}",
                     edifact::excerpt(sender->key_name), edifact::excerpt(owner->key_name));
}

bool is_amount_below(std::string_view amount, std::uint64_t limit) {
  if (amount.starts_with('-')) amount.remove_prefix(1);
  const std::size_t mark = amount.find_first_of(".,");
  if (mark != std::string_view::npos &&
      amount.find_first_not_of("0123456789", mark + 1) != std::string_view::npos)
    return false;
  const std::string_view units = amount.substr(0, mark);
  return units.empty() || edifact::parse_number(units).value_or(limit) < limit;
}

}  // namespace

std::string lapse_in_header(const Finding& finding) {
  constexpr std::size_t longest_sequence = 35;
  if (finding.protection.dialect != edifact::Dialect::w94) return {};
  const edifact::Ush& ush = finding.protection.header.ush;
  if (ush.sequence.empty()) return "USH lacks the sequence number (0520)";
  if (ush.sequence.size() > longest_sequence)
    return "the sequence number (0520) has more than 35 characters";
  if (ush.stamp.kind == edifact::StampKind::absent) return "USH lacks the time of signing (S501)";
  if (ush.response != edifact::Response::none && ush.response != edifact::Response::receipt)
    return "the response type (0503) is neither 1 nor 2";
  return lapse_in_key_name(ush, finding.certificate.get());
}

std::string warning_of_lapse(const Verdict& verdict) {
  for (const Finding& finding : verdict.findings) {
    if (const std::string lapse = lapse_in_header(finding); !lapse.empty())
      return lapse + "; headers = complete would reject that";
  }
  return {};
}

Assurance service_for(const Structure& structure, const Agreement& agreement) {
  if (!agreement.sign_from) return agreement.service;
  if (structure.level() != edifact::Level::message) return Assurance::signature;
  bool below = true;
  for_each_body_segment(structure, [&](const edifact::Segment& segment) {
    if (below && segment.tag() == "MOA")
      below = is_amount_below(edifact::Fields(segment.text, structure.separators(), 2).at(1, 1),
                              *agreement.sign_from);
  });
  return below ? agreement.service : Assurance::signature;
}

}  // namespace ediseal
