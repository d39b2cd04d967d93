#pragma once

#include <functional>

#include "ediseal/edifact/stream.h"
#include "ediseal/engine/base/description.h"
#include "ediseal/engine/message/report.h"

namespace ediseal {

/// Explains each interchange, message, certificate or request in `input`, in order. It needs no key
/// and no home, and so it verifies nothing: it says what the file claims.
void inspect(edifact::Source& input, const std::function<void(const Description&)>& explain,
             Observer& observer);

}  // namespace ediseal
