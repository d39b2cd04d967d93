#include "ediseal/engine/config/partner_directory.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/config/agreement.h"

namespace ediseal {
namespace {

constexpr std::size_t longest_qualifier = 4;  // 0007 is an..4.

}  // namespace

void check_address_form(const std::string& address) {
  const std::string id = split_address(address).id;
  const std::size_t colon = id.find(':');
  const bool has_routing = colon != std::string::npos && id.size() != address.size() &&
                           id.size() - colon - 1 <= longest_qualifier;
  const auto blank_at_edge = [](const std::string& text) {
    return text.starts_with(' ') || text.ends_with(' ');
  };
  const std::size_t second = colon == std::string::npos ? colon : id.find(':', colon + 1);
  if (!id.empty() && edifact::display(address) == address && !blank_at_edge(id) &&
      !blank_at_edge(split_address(address).qualifier) && !id.starts_with(':') &&
      !address.ends_with(':') && !has_routing &&
      (second == std::string::npos || second - colon - 1 > longest_qualifier))
    return;
  throw Fault(Fault::Kind::usage, edifact::excerpt(address) + " cannot be an address",
              "give the identification in UNB, with or without :QUALIFIER; where UNB has only a "
              "routing address, give that alone");
}

edifact::Address split_address(const std::string& address) {
  const std::size_t colon = address.rfind(':');
  if (colon == std::string::npos || address.size() - colon - 1 > longest_qualifier)
    return {address, {}};
  return {address.substr(0, colon), address.substr(colon + 1)};
}

bool address_means(const std::string& address, const edifact::Address& party) {
  return address == party.id || address == party.id + ":" + party.qualifier;
}

PartnerDirectory::Match PartnerDirectory::find(const edifact::Address& party) {
  for (const std::string& address : {party.id + ":" + party.qualifier, party.id}) {
    if (const auto own = partners_.find(address); own != partners_.end()) return {&*own, true};
  }

  // A partner could otherwise send under its identity in certificates, and get the defaults.
  build_index();
  Match match;
  const auto [first, last] = by_identity_.equal_range(party.id);
  for (auto each = first; each != last; ++each) {
    if (match.table != nullptr && match.table->second != each->second->second)
      return {.doubt =
                  fmt::format("{} could be the partner {} or the partner {}, whose settings differ",
                              party.id, match.table->first, each->second->first)};
    if (match.table == nullptr) match.table = each->second;
  }
  if (match.table != nullptr) return match;

  // A missing or mistyped qualifier must not make a listed partner a stranger.
  for (auto other = partners_.lower_bound(party.id + ":");
       other != partners_.end() && other->first.starts_with(party.id + ":"); ++other) {
    if (split_address(other->first).id == party.id)
      return {.doubt =
                  fmt::format("UNB has {} {}, and the partner's table is for {}", party.id,
                              party.qualifier.empty() ? "without a qualifier"
                                                      : "with the qualifier " + party.qualifier,
                              other->first)};
  }
  return {};
}

const std::vector<std::string>& PartnerDirectory::pinned() {
  build_index();
  return pinned_;
}

void PartnerDirectory::build_index() {
  if (std::exchange(indexed_, true)) return;
  for (const auto& table : partners_) {
    const Agreement agreement = make_agreement(table.first, table.second);
    by_identity_.emplace(agreement.id, &table);
    for (const std::string& subject : agreement.subjects) by_identity_.emplace(subject, &table);
    pinned_.insert(pinned_.end(), agreement.fingerprints.begin(), agreement.fingerprints.end());
  }
}

}  // namespace ediseal
