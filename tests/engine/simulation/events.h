#pragma once

#include "engine/simulation/world.h"

namespace ediseal::simulation {

/// Lets `count` random events happen, which the seed alone chooses. Throws Violation.
void live_through_events(World& world, unsigned seed, int count);

}  // namespace ediseal::simulation
