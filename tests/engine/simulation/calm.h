#pragma once

#include "engine/simulation/world.h"

namespace ediseal::simulation {

/// Ends a life. Nothing more is lost, and careful people settle each order by the means that the
/// engine offers: they resend, decide on what is held, and sign anew only what has not come.
/// Throws Violation.
void settle_in_calm(World& world);

}  // namespace ediseal::simulation
