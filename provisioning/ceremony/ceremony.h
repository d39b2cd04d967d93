#pragma once

#include <memory>

#include "ediseal/engine/base/description.h"
#include "ediseal/provisioning/ceremony/plan.h"
#include "ediseal/token/pin.h"

namespace ediseal::provisioning {

/// The interface through which a ceremony talks to the people who attend it.
class Attendant {
 public:
  virtual ~Attendant() = default;

  /// Returns when `who` is ready for `what`. An exception stops the ceremony.
  virtual void call(const std::string& who, const std::string& what) = 0;
  [[nodiscard]] virtual std::shared_ptr<token::PinSource> pins(const std::string& token) = 0;
  [[nodiscard]] virtual token::Secret new_pin(const std::string& token, token::PinRole role) = 0;
  /// Reports a finished step. `earlier` is true if an earlier run did it.
  virtual void step_done(const Description& record, bool earlier) = 0;
};

/// Does the steps that are not yet done, and writes the transcript: an EDIFACT message, signed as
/// the plan says. Progress is kept beside it until then, in a file with ".progress" added.
void run_ceremony(const Plan& plan, const std::filesystem::path& transcript, Attendant& attendant);

}  // namespace ediseal::provisioning
