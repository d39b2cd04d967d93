#pragma once

#include <functional>

#include "ediseal/engine/store/journal.h"
#include "ediseal/engine/structure.h"

/// A message as the journal keeps it: alone in its own interchange, so that `verify` reads it.
namespace ediseal {

[[nodiscard]] Spool as_evidence(const Structure& message, Layout layout);

/// Throws edifact::SyntaxError unless `evidence` holds a message.
[[nodiscard]] Structure read_evidence(edifact::Source& evidence);
[[nodiscard]] Structure load_evidence(const Journal& journal, std::int64_t entry);

/// An entry about a message that is exchanged with the partner of `agreement`.
[[nodiscard]] Entry entry_for(EntryKind kind, const Structure& message, const Agreement& agreement,
                              Time time);

/// UNZ for an interchange of one message.
[[nodiscard]] std::string single_trailer(const edifact::Interchange& interchange);

}  // namespace ediseal
