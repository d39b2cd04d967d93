#pragma once

#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::token {

/// A key of GOST 34.310-95 from the parts of `info`; null if it is unsound. Its verify() takes a
/// SEQUENCE of r and s. Throws der::Malformed.
[[nodiscard]] std::shared_ptr<const UkrainianKey> read_gost_key(ByteView info,
                                                                const der::Value& group,
                                                                const Dke& dke,
                                                                const der::Value& value);

}  // namespace ediseal::token
