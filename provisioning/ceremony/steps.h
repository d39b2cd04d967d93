#pragma once

#include <set>
#include <span>

#include "ediseal/engine/description.h"
#include "ediseal/engine/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/provisioning/ceremony/ceremony.h"
#include "ediseal/provisioning/keys/copies.h"

namespace ediseal::provisioning {

/// The tokens and homes of a ceremony that is under way. Each is opened when it is first needed.
class Room {
 public:
  Room(const Plan& plan, Attendant& attendant) : plan_(plan), attendant_(attendant) {}

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] Attendant& attendant() { return attendant_; }
  /// Waits for the token's custodian, the first time.
  void call_for(const std::string& token);
  [[nodiscard]] TokenPtr token(const std::string& name);
  [[nodiscard]] Home& home(const std::string& name);
  [[nodiscard]] std::unique_ptr<Keyring> keyring(const std::string& home);

  bool resumes = false;  ///< An earlier run began the current step.

 private:
  const Plan& plan_;
  Attendant& attendant_;
  std::set<std::string> called_;
  std::map<std::string, TokenPtr> tokens_;
  std::map<std::string, Home> homes_;
};

/// One value of a step's `ensure`. A step that has been done can be done again, and changes
/// nothing.
struct StepKind {
  std::string_view name;
  std::string_view required;  ///< Names of settings, with blanks between.
  std::string_view optional;
  std::string_view sentence;  ///< Pieces with | between. One whose {setting} is absent is left out.
  /// Adds what it made to `record`, and never a secret.
  void (*run)(Room& room, const Step& step, Description& record);
};

[[nodiscard]] std::span<const StepKind> step_kinds();

}  // namespace ediseal::provisioning
