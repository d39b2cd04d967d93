#pragma once

#include <vector>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/store/hash_sink.h"
#include "ediseal/engine/structure.h"

namespace ediseal {

/// A security header with its trailer.
struct Protection {
  edifact::Dialect dialect = edifact::Dialect::w94;
  edifact::HeaderGroup header;
  edifact::TrailerGroup trailer;
  /// The bytes that it covers, in order.
  std::vector<Structure::Span> scope;
};

/// The structure's protections, in the order of their headers. Throws edifact::SyntaxError if a
/// group is malformed, or if headers and trailers do not pair off.
[[nodiscard]] std::vector<Protection> read_protections(const Structure& structure);

[[nodiscard]] token::Digest hash_scope(const Structure& structure, const Protection& protection,
                                       token::Hash hash, Layout layout);

}  // namespace ediseal
