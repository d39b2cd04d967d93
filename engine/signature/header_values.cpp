#include "ediseal/engine/signature/header_values.h"

#include <algorithm>
#include <chrono>
#include <mutex>

#include "ediseal/edifact/fields.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/pki/lookup.h"

namespace ediseal {
namespace {

constexpr const char* address_mark = "UNB ADDRESS";

/// A search that spares most envelopes a second parse.
bool may_hold_headers(const Structure& envelope) {
  struct Search final : edifact::Sink {
    void write(std::string_view bytes) override {
      found = found || bytes.find("USH") != std::string_view::npos ||
              (tail + std::string(bytes.substr(0, 2))).find("USH") != std::string::npos;
      tail = bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 2));
    }
    std::string tail;
    bool found = false;
  } search;
  envelope.copy(envelope.body(), Layout::dropped, search);
  return search.found;
}

/// The nanoseconds since 1970, and never the same twice. They lie above max_sequence_number, so a
/// recipient with ediseal looks for no gaps between them. A home's clock has only seconds.
std::string number_from_clock() {
  static std::mutex mutex;
  static std::int64_t last = max_sequence_number;
  const std::chrono::nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  const std::scoped_lock lock(mutex);
  last = std::max<std::int64_t>(last + 1, now.count());
  return std::to_string(last);
}

}  // namespace

std::uint64_t first_link_around(const Structure& structure) {
  constexpr std::uint64_t highest_counted = 999'999'999'999;  // A link has up to 14 characters.
  if (!structure.is_envelope() || !may_hold_headers(structure)) return 1;
  std::uint64_t highest = 0;
  TempBufferSource source(structure.bytes(Layout::dropped));
  edifact::Reader reader(source, structure.shared_interchange());
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role == edifact::Role::object || reader.segment().tag() != "USH") continue;
    const edifact::Fields ush(reader.segment().text, structure.separators(), 3);
    const std::uint64_t link =
        edifact::parse_number(ush.at(ush.at(1) == "94W" ? 3 : 2)).value_or(0);
    if (link <= highest_counted) highest = std::max(highest, link);
  }
  return highest + 1;
}

edifact::Party party_in_header(edifact::PartyRole role, const std::string& id,
                               edifact::Dialect dialect) {
  constexpr std::size_t longest_in_draft = 17;
  if (dialect == edifact::Dialect::iso_1996 && id.size() > longest_in_draft)
    return {.role = role, .names = {id, address_mark, ""}};
  return identified({.role = role, .id = id}, dialect);
}

std::string id_in_header(const edifact::Party& party) {
  return party.id.empty() && party.names[1] == address_mark ? party.names[0] : party.id;
}

edifact::Usc reference_in_header(const Certificate& certificate,
                                 const edifact::Interchange& interchange, edifact::Dialect dialect,
                                 bool with_owner) {
  edifact::Usc usc = reference_to(certificate, dialect);
  const auto* const in_segments = dynamic_cast<const EdifactCertificate*>(&certificate);
  if (in_segments == nullptr) {
    // The draft has no room for an issuer's X.509 name, and level A lacks the letters of Base64.
    if (dialect == edifact::Dialect::iso_1996) return {.reference = usc.reference};
    if (interchange.charset == "UNOA") usc.parties.clear();
    return usc;
  }
  const auto* const owner =
      find_by(in_segments->group().usc.parties, &edifact::Party::role, edifact::PartyRole::owner);
  if (with_owner && owner != nullptr && !owner->id.empty())
    usc.parties = {party_in_header(edifact::PartyRole::owner, owner->id, dialect)};
  return usc;
}

std::string unrecorded_sequence(const Structure& message, const Agreement& agreement) {
  // 94W recommends the message's reference, and demands a number.
  const std::string& reference = message.id().reference;
  const bool fits = agreement.dialect != edifact::Dialect::w94 ||
                    reference.find_first_not_of("0123456789") == std::string::npos;
  return fits && !agreement.clock_numbers ? reference : number_from_clock();
}

}  // namespace ediseal
