#pragma once

#include <span>

#include "ediseal/engine/base/description.h"
#include "ediseal/provisioning/ceremony/room.h"

namespace ediseal::provisioning {

/// One kind of step, as a step's `ensure` names it. Repeating a finished step changes nothing.
struct StepKind {
  std::string_view name;
  std::string_view required;  ///< Names of settings, with blanks between.
  std::string_view optional;
  /// The step's description, in pieces separated by |. A piece whose {setting} is absent is left
  /// out.
  std::string_view sentence;
  /// Does the step, and adds what it made to `record`. No secret is ever added.
  void (*run)(Room& room, const Step& step, Description& record);
};

[[nodiscard]] std::span<const StepKind> step_kinds();

/// Throws Fault for what would stop a later step, and can be known before any token is changed.
void check_ahead(const Plan& plan, const Step& step);

}  // namespace ediseal::provisioning
