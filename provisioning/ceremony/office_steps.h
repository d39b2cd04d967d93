#pragma once

#include "ediseal/provisioning/ceremony/room.h"

namespace ediseal::provisioning {

/// The steps that turn homes with keys into an office that can work. None needs a token.

void ensure_partner(Room& room, const Step& step, Description& record);
void ensure_known(Room& room, const Step& step, Description& record);
void ensure_office(Room& room, const Step& step, Description& record);

/// Reads a step's `settings`, such as "profile=94w ack=true". Throws Fault if one is not valid.
[[nodiscard]] Settings read_agreed(const std::string& text);

}  // namespace ediseal::provisioning
