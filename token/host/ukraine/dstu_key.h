#pragma once

#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::token {

/// A key of DSTU 4145-2002 from the parts of `info`; null if it is unsound. Its verify() takes r,
/// then s, each with its lowest byte first. Throws der::Malformed.
[[nodiscard]] std::shared_ptr<const UkrainianKey> read_dstu_key(ByteView info, std::string_view oid,
                                                                const der::Value& curve,
                                                                const Dke& dke,
                                                                const der::Value& point);

/// The same as a token shows it: `curve` is an object identifier or ECBinary, and `point` is 04, x
/// and y, or else compressed as in a little-endian certificate. Null if it is malformed or unsound.
[[nodiscard]] std::shared_ptr<const UkrainianKey> make_dstu_key(ByteView curve, ByteView point,
                                                                const Dke& dke = {});

}  // namespace ediseal::token
