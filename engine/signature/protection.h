#pragma once

#include <vector>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/structure.h"
#include "ediseal/token/host/digest.h"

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

/// A sink that hashes.
class HashSink final : public edifact::Sink {
 public:
  explicit HashSink(token::Hash hash) : hasher_(token::Hasher::create(hash)) {}
  void write(std::string_view bytes) override { hasher_->update(bytes); }
  [[nodiscard]] token::Digest finish() { return hasher_->finish(); }

 private:
  std::unique_ptr<token::Hasher> hasher_;
};

[[nodiscard]] token::Digest hash_scope(const Structure& structure, const Protection& protection,
                                       token::Hash hash, Layout layout);

}  // namespace ediseal
