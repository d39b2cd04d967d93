#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/base/description.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal::provisioning {

/// What the CA's officer is shown before an act that cannot be undone.
struct Decision {
  Description description;
  std::vector<Caution> cautions;
  std::string question;  ///< Empty if the act has been done before, so that nothing is decided.
  /// If it is not empty, a yes is not enough: the officer must type this name.
  std::string name_to_type;
};

/// These change nothing, and throw Fault for an unknown reference or subject.
[[nodiscard]] Decision decision_to_issue(Authority& authority, const Proposal& proposal);
[[nodiscard]] Decision decision_to_revoke(Authority& authority, const std::string& reference,
                                          const Reason& reason, Time now);
[[nodiscard]] Decision decision_to_deregister(Authority& authority, const std::string& id);

/// A subject as the register has it, such as "BANK, registered as Example Bank".
[[nodiscard]] std::string describe_party(Authority& authority, const std::string& id);
/// Such as "CA-000004: the key CARD1 of Teller 1, rights B5".
[[nodiscard]] std::string describe_briefly(const Issued& issued);

}  // namespace ediseal::provisioning
