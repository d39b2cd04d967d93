#pragma once

#include <optional>

#include "ediseal/engine/base/rejection.h"
#include "ediseal/engine/message/protection.h"

namespace ediseal {

/// Whether what a security header says of itself is supported and agreed, before any value is
/// checked.

/// The dialect, service, scope and filter, and the hash or the MAC. Throws edifact::SyntaxError.
[[nodiscard]] std::optional<Rejection> check_header(const Protection& protection,
                                                    const Structure& structure,
                                                    const Agreement& agreement, bool has_keyring);

[[nodiscard]] std::optional<Rejection> check_signature_algorithm(
    const edifact::CertificateGroup& group, const Agreement& agreement);

/// Has `reader` correct, without a word, the wrong counts that the senders' agreements allow.
void correct_agreed_counts(edifact::Reader& reader, Agreements& agreements);

}  // namespace ediseal
