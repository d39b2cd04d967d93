#pragma once

#include <optional>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/base/rejection.h"
#include "ediseal/engine/message/structure.h"

namespace ediseal {

/// No signature covers UNA. A security header parses under one set of separators only, but that
/// leaves the release character and the repetition separator free: with "." as its release
/// character, the signed amount 3250.50 reads 325050. So where these two are not the usual ones,
/// and that changes the reading, our header states them, and a partner's need a setting.

/// The statement, for the USA of a header, if `structure` needs one.
[[nodiscard]] std::optional<edifact::Parameter> state_service_characters(
    const Structure& structure, const Agreement& agreement);

/// Nothing if the body reads the same under the characters that `header` states, or else the agreed
/// ones, or else the usual ones.
[[nodiscard]] std::optional<Rejection> check_service_characters(const edifact::HeaderGroup& header,
                                                                const Structure& structure,
                                                                const Agreement& agreement);

}  // namespace ediseal
