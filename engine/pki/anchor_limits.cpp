#include "ediseal/engine/pki/anchor_limits.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace ediseal {

bool AnchorLimits::admits(const Agreement& agreement) const {
  return is_open() || is_among(agreement, partners);
}

Settings AnchorLimits::added_to(Settings settings) const {
  // No address has a tab in it.
  if (!is_open()) settings["partners"] = fmt::format("{}", fmt::join(partners, "\t"));
  if (own_key) settings["own-key"] = "true";
  if (!name.empty()) settings["key-name"] = name;
  return settings;
}

AnchorLimits AnchorLimits::take_from(Settings& settings) {
  const auto take = [&](const std::string& key) {
    auto node = settings.extract(key);
    return node.empty() ? std::string() : std::move(node.mapped());
  };
  AnchorLimits limits{.own_key = !take("own-key").empty(), .name = take("key-name")};
  std::istringstream addresses(take("partners"));
  for (std::string each; std::getline(addresses, each, '\t');) limits.partners.push_back(each);
  return limits;
}

bool is_among(const Agreement& agreement, const std::vector<std::string>& addresses) {
  std::string party = agreement.other_signer.empty() ? agreement.address : agreement.other_signer;
  if (party.empty()) party = agreement.id;
  return std::ranges::any_of(addresses, [&](const std::string& address) {
    return address == party || address == split_address(party).id;
  });
}

}  // namespace ediseal
