#include "ediseal/engine/signature/protection.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"

namespace ediseal {
namespace {

using edifact::SyntaxError;

constexpr std::size_t most_94w_signatures = 9;

struct Trailer {
  edifact::TrailerGroup group;
  const Structure::Group* place;
};

std::map<std::string, Trailer> read_trailers(const Structure& structure,
                                             const edifact::Notation& notation) {
  std::map<std::string, Trailer> trailers;
  for (const Structure::Group& place : structure.trailers()) {
    const edifact::TrailerGroup group = read_trailer_group(place.segments, notation);
    if (!trailers.emplace(group.ust.link, Trailer{group, &place}).second) {
      throw SyntaxError("two security trailers have the link " + edifact::excerpt(group.ust.link));
    }
  }
  return trailers;
}

void check_segment_count(const Protection& protection, std::size_t segments) {
  const std::string& stated = protection.trailer.ust.segment_count;
  if (protection.dialect == edifact::Dialect::iso_2002 &&
      edifact::parse_number(stated) != segments) {
    throw SyntaxError(fmt::format("UST says {} security segments, but there are {}",
                                  edifact::excerpt(stated), segments));
  }
}

}  // namespace

std::vector<Protection> read_protections(const Structure& structure) {
  if (!structure.defect().empty()) throw SyntaxError(structure.defect());
  if (structure.headers().empty()) {
    if (structure.trailers().empty()) return {};
    throw SyntaxError("there is a security trailer, but no security header");
  }
  const edifact::Notation notation{
      dialect_of(structure.headers().front().segments.front(), structure.separators()),
      structure.separators()};
  if (notation.dialect == edifact::Dialect::w94 &&
      structure.headers().size() > most_94w_signatures) {
    throw SyntaxError("there are more than the 9 signatures that 94W allows");
  }

  std::map<std::string, Trailer> trailers = read_trailers(structure, notation);
  std::vector<Protection> protections;
  for (const Structure::Group& place : structure.headers()) {
    Protection& protection = protections.emplace_back(
        Protection{notation.dialect, read_header_group(place.segments, notation)});
    const auto trailer = trailers.extract(protection.header.ush.link);
    if (!trailer) {
      throw SyntaxError("the security header with the link " +
                        edifact::excerpt(protection.header.ush.link) +
                        " has no trailer of its own");
    }
    protection.trailer = std::move(trailer.mapped().group);
    check_segment_count(protection,
                        place.segments.size() + trailer.mapped().place->segments.size());
    protection.scope = {place.span, structure.body()};
  }
  if (!trailers.empty()) {
    throw SyntaxError("the security trailer with the link " +
                      edifact::excerpt(trailers.begin()->first) + " has no header");
  }
  return protections;
}

token::Digest hash_scope(const Structure& structure, const Protection& protection, token::Hash hash,
                         Layout layout) {
  HashSink sink(hash);
  for (const Structure::Span& span : protection.scope) structure.copy(span, layout, sink);
  return sink.finish();
}

}  // namespace ediseal
