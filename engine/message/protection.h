#pragma once

#include <vector>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {

/// A security header group with its trailer group. They are linked by the security reference number
/// in USH and UST (ISO/CD 9735-5, 5.1.4).
struct Protection {
  edifact::Dialect dialect = edifact::Dialect::w94;
  edifact::HeaderGroup header;
  edifact::TrailerGroup trailer;
  /// The bytes that it covers, in order.
  std::vector<Structure::Span> scope;
  /// The header comes from an AUTACK, and the result from that AUTACK's USY.
  bool detached = false;
  std::size_t place = 0;  ///< Which of the structure's headers it is, from 0.
  /// Bytes that it covers before `scope`: an AUTACK's header group, under the scopes 1 and 2.
  std::string prefix;
  /// Covered text that is signed once more, after the digest. Only the profile dgfip has any.
  std::string digest_suffix;
};

/// What a service proves. Returns nothing for one that proves nothing, such as confidentiality.
[[nodiscard]] std::optional<Assurance> assurance_of(edifact::Service service);

/// The structure's protections, in the order of their headers. Throws edifact::SyntaxError if a
/// group is malformed, or if headers and trailers do not pair off.
[[nodiscard]] std::vector<Protection> read_protections(const Structure& structure);

[[nodiscard]] token::Digest hash_scope(const Structure& structure, const Protection& protection,
                                       token::Hash hash, Layout layout,
                                       token::Padding padding = token::Padding::pkcs1);

/// What the key signs for a protection whose scope has this digest.
[[nodiscard]] inline token::Digest with_suffix(token::Digest digest, const Protection& protection) {
  digest.value.insert(digest.value.end(), protection.digest_suffix.begin(),
                      protection.digest_suffix.end());
  return digest;
}

/// A link, a sequence number or a certificate's reference for a report, cut to twice the length
/// that ISO 9735-5 allows. An envelope's are repeated in the report on each of its messages.
[[nodiscard]] std::string shown_header_value(std::string_view bytes);

/// A sink that reduces a text to what is needed to sign it under `padding`.
class DigestSink final : public edifact::Sink {
 public:
  DigestSink(token::Hash hash, token::Padding padding)
      : hash_(hash), room_(padding == token::Padding::iso_9796_2 ? token::digest_start_size : 0) {}

  void write(std::string_view bytes) override {
    start_ += bytes.substr(0, room_ - start_.size());
    hash_.write(bytes);
  }

  [[nodiscard]] token::Digest finish() {
    token::Digest digest = hash_.finish();
    digest.start = std::move(start_);
    return digest;
  }

 private:
  HashSink hash_;
  std::size_t room_;
  std::string start_;
};

/// Returns `prefix` followed by the spans, as a copy that a token's operation can own.
[[nodiscard]] token::Feed feed_of(std::string_view prefix, const Structure& structure,
                                  const std::vector<Structure::Span>& spans, Layout layout);
/// All of `feed`, filled up to a whole DES block. Throws edifact::SyntaxError above 16 MiB.
[[nodiscard]] Bytes in_des_blocks(std::string_view prefix, const token::Feed& feed);

/// For hash = des-cbc: the key travels under PKCS#1 v1.5, or raw if that suite is agreed.
[[nodiscard]] token::Suite keyed_digest_suite(const Agreement& agreement);

}  // namespace ediseal
