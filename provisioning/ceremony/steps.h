#pragma once

#include <span>

#include "ediseal/engine/base/description.h"
#include "ediseal/provisioning/ceremony/room.h"

namespace ediseal::provisioning {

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
