#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/edifact/envelope.h"

namespace ediseal {

/// Settings by name, as ediseal.toml and the command line spell them.
using Settings = std::map<std::string, std::string, std::less<>>;

/// Partners' settings by address.
using PartnerTable = std::map<std::string, Settings, std::less<>>;

/// Throws Fault unless UNB can give this address: an identification, perhaps with ":QUALIFIER".
void check_address_form(const std::string& address);

/// Splits "PAYER:ZZ". Text after a colon that is too long for a qualifier stays in the
/// identification.
[[nodiscard]] edifact::Address split_address(const std::string& address);

/// Whether an address in the settings means this party of UNB.
[[nodiscard]] bool address_means(const std::string& address, const edifact::Address& party);

/// Finds the partner's table for a party in UNB. No signature covers UNB, so no spelling of a party
/// may escape the table that is meant for it.
class PartnerDirectory {
 public:
  struct Match {
    const PartnerTable::value_type* table = nullptr;
    bool by_address = false;  ///< Otherwise the party is the identity in that table.
    std::string doubt;        ///< Why no table can be chosen, although some may be meant.
  };

  explicit PartnerDirectory(const PartnerTable& partners) : partners_(partners) {}

  /// `party` has been decoded for display.
  [[nodiscard]] Match find(const edifact::Address& party);
  /// The fingerprints that any table pins.
  [[nodiscard]] const std::vector<std::string>& pinned();

 private:
  void build_index();

  const PartnerTable& partners_;
  bool indexed_ = false;
  std::multimap<std::string, const PartnerTable::value_type*> by_identity_;
  std::vector<std::string> pinned_;
};

}  // namespace ediseal
