#pragma once

#include <functional>
#include <map>
#include <vector>

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/provisioning/ceremony/ceremony.h"
#include "ediseal/provisioning/keys/copies.h"

namespace ediseal::provisioning {

/// Throws Fault if the folder is another party's home.
void check_owner(const PlannedHome& planned, const Config& config);

/// The tokens and homes of a ceremony that is under way. Each is opened when it is first needed.
class Room {
 public:
  using Claimer = std::function<bool(const std::string& thing, bool absent)>;

  Room(const Plan& plan, Attendant& attendant, Claimer claimer)
      : plan_(plan), attendant_(attendant), claimer_(std::move(claimer)) {}

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] Attendant& attendant() { return attendant_; }
  /// Waits for `who`, and notes that they were present.
  void call(const std::string& who, const std::string& what);
  /// Waits for the token's custodian, unless the last call was this very one.
  void call_for(const std::string& token);
  /// Calls for the token, and runs `attempt`. After a slip, its custodian is called again, and can
  /// then try once more or give up.
  void with_token(const std::string& token, const std::function<void()>& attempt);
  /// Who has answered a call, in order and with repeats.
  [[nodiscard]] const std::vector<std::string>& answered() const { return answered_; }
  /// Opens a token. If people are present, its custodian gives the PIN at once, and may try again.
  [[nodiscard]] TokenPtr token(const std::string& name);
  [[nodiscard]] Home& home(const std::string& name);
  [[nodiscard]] std::unique_ptr<Keyring> keyring(const std::string& home);

  /// Whether the current step may treat `thing` as its own work. It may if the thing is `absent`
  /// now, or was absent when an interrupted run of this step asked.
  [[nodiscard]] bool claim(const std::string& thing, bool absent) const {
    return claimer_(thing, absent);
  }

 private:
  const Plan& plan_;
  Attendant& attendant_;
  Claimer claimer_;
  std::string last_called_;  ///< The token that the last call was for, if it was for one.
  std::vector<std::string> answered_;
  std::map<std::string, TokenPtr> tokens_;
  std::map<std::string, Home> homes_;
};

}  // namespace ediseal::provisioning
