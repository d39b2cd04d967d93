#include "ediseal/engine/message/protection.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"

namespace ediseal {
namespace {

using edifact::SyntaxError;

struct Trailer {
  edifact::TrailerGroup group;
  const Structure::Group* place;
};

std::map<std::string, Trailer> read_trailers(const Structure& structure,
                                             const edifact::Notation& notation) {
  std::map<std::string, Trailer> trailers;
  for (const Structure::Group& place : structure.trailers()) {
    edifact::TrailerGroup group = read_trailer_group(place.segments, notation);
    const std::string link = group.ust.link;
    if (!trailers.emplace(link, Trailer{std::move(group), &place}).second) {
      throw SyntaxError("two security trailers have the link " + edifact::excerpt(link));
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

/// Whether the certificate's owner is the party that USH names in this role.
bool is_owned_by(const edifact::CertificateGroup& certificate, const edifact::Ush& ush,
                 edifact::PartyRole role) {
  const auto* const named = find_by(ush.parties, &edifact::Party::role, role);
  const auto* const owner =
      find_by(certificate.usc.parties, &edifact::Party::role, edifact::PartyRole::owner);
  if (named == nullptr || owner == nullptr) return false;
  return named->id.empty() ? !named->names.front().empty() && named->names == owner->names
                           : named->id == owner->id;
}

/// The sender's and the receiver's certificate are told apart by S500, and not by their order
/// (ISO/CD 9735-5, 5.1.3).
void put_sender_first(edifact::HeaderGroup& header) {
  if (header.certificates.size() != 2) return;
  const auto fits = [&](std::size_t sender) {
    return is_owned_by(header.certificates[sender], header.ush, edifact::PartyRole::sender) ||
           is_owned_by(header.certificates[1 - sender], header.ush, edifact::PartyRole::receiver);
  };
  if (fits(1) && !fits(0)) std::swap(header.certificates[0], header.certificates[1]);
}

}  // namespace

std::vector<Protection> read_protections(const Structure& structure) {
  if (!structure.defect().empty()) throw SyntaxError(structure.defect());
  if (structure.headers().empty()) {
    if (structure.trailers().empty()) return {};
    throw SyntaxError("there is a security trailer, but no security header");
  }
  const edifact::Notation notation{
      dialect_of(structure.headers().front().segments.front(),
                 structure.trailers().empty() ? std::string_view()
                                              : structure.trailers().front().segments.front(),
                 structure.separators()),
      structure.separators()};
  if (notation.dialect == edifact::Dialect::w94 &&
      structure.headers().size() > max_94w_signatures) {
    throw SyntaxError("there are more than the 9 signatures that 94W allows");
  }

  std::map<std::string, Trailer> trailers = read_trailers(structure, notation);
  std::vector<Protection> protections;
  protections.reserve(structure.headers().size());
  for (const Structure::Group& place : structure.headers()) {
    Protection& protection = protections.emplace_back(
        Protection{notation.dialect, read_header_group(place.segments, notation)});
    put_sender_first(protection.header);
    const auto trailer = trailers.extract(protection.header.ush.link);
    if (!trailer) {
      throw SyntaxError("the security header with the link " +
                        edifact::excerpt(protection.header.ush.link) +
                        " has no trailer of its own");
    }
    protection.trailer = std::move(trailer.mapped().group);
    check_segment_count(protection,
                        place.segments.size() + trailer.mapped().place->segments.size());
    // The first scope of ISO/CD 9735-5, 5.1.4: this header group and the body, without any other
    // security group.
    protection.scope = {place.span, structure.body()};
    protection.place = protections.size() - 1;
    if (protection.header.ush.scope == edifact::Scope::header_to_trailer) {
      // The second scope of 5.1.4 runs from this header to the end of the segment before its
      // trailer. Layout between that segment and the trailer is not covered.
      const Structure::Group* const own = trailer.mapped().place;
      protection.scope = {{place.span.begin, own == structure.trailers().data()
                                                 ? structure.body().end
                                                 : (own - 1)->span.end}};
    }
  }
  if (!trailers.empty()) {
    throw SyntaxError("the security trailer with the link " +
                      edifact::excerpt(trailers.begin()->first) + " has no header");
  }
  return protections;
}

token::Digest hash_scope(const Structure& structure, const Protection& protection, token::Hash hash,
                         Layout layout, token::Padding padding) {
  DigestSink sink(hash, padding);
  sink.write(protection.prefix);
  for (const Structure::Span& span : protection.scope) structure.copy(span, layout, sink);
  return sink.finish();
}

std::string shown_header_value(std::string_view bytes) {
  constexpr std::size_t longest = 70;
  return bytes.size() <= longest ? edifact::display(bytes)
                                 : edifact::display(bytes.substr(0, longest)) + "...";
}

std::optional<Assurance> assurance_of(edifact::Service service) {
  switch (service) {
    using enum edifact::Service;
    case non_repudiation_of_origin:
    case non_repudiation_of_receipt:
    case referenced_non_repudiation:
      return Assurance::signature;
    case origin_authentication:
    case receipt_authentication:
    case referenced_authentication:
      return Assurance::mac;
    case integrity:
    case referenced_integrity:
      return Assurance::integrity;
    default:
      return std::nullopt;
  }
}

token::Feed feed_of(std::string_view prefix, const Structure& structure,
                    const std::vector<Structure::Span>& spans, Layout layout) {
  const auto copy = std::make_shared<TempBuffer>();
  copy->write(prefix);
  for (const Structure::Span& span : spans) structure.copy(span, layout, *copy);
  return [copy](const std::function<void(ByteView)>& take) {
    TempBufferSource source(*copy);
    std::string piece(std::min<std::uint64_t>(copy->size(), 1U << 16U), '\0');
    while (const std::size_t size = source.read(piece)) take(as_bytes(piece).first(size));
  };
}

Bytes in_des_blocks(std::string_view prefix, const token::Feed& feed) {
  Bytes text = to_bytes(as_bytes(prefix));
  feed([&](ByteView piece) {
    text.insert(text.end(), piece.begin(), piece.end());
    if (text.size() > std::size_t{16} << 20)
      throw SyntaxError("it exceeds the limit of 16 MiB for hash = des-cbc");
  });
  text.resize((text.size() + 7) / 8 * 8);
  return text;
}

token::Suite keyed_digest_suite(const Agreement& agreement) {
  return {token::Cipher::des_cbc, agreement.suite.transport == token::Transport::raw
                                      ? token::Transport::raw
                                      : token::Transport::pkcs1};
}

}  // namespace ediseal
