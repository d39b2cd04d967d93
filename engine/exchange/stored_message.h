#pragma once

#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/draft.h"
#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// A structure as the journal keeps it: alone in its own interchange, so that `verify` reads it.
/// With `group_header`, it is in that group too.
[[nodiscard]] TempBuffer stored_form(const Structure& structure, Layout layout,
                                     const std::string& group_header = {});
/// The stored form with its layout, in memory.
[[nodiscard]] std::string text_of_stored(const Structure& structure);
/// The first structure of this level. Throws edifact::SyntaxError if `evidence` holds none.
[[nodiscard]] Structure read_stored(edifact::Source& evidence,
                                    edifact::Level level = edifact::Level::message);
[[nodiscard]] Structure load_stored(const Journal& journal, std::int64_t entry);

/// Loads stored messages with what their AUTACKs hold for them. It remembers the AUTACKs that it
/// has read, since one of them secures up to 9,999 messages.
class StoredMessages {
 public:
  explicit StoredMessages(Database& database) : database_(database) {}

  [[nodiscard]] StoredMessage load(const Entry& entry);

 private:
  Database& database_;
  DetachedValues autacks_;
};

/// Writes the evidence of these entries as one file, in which neighbours share their envelopes
/// again.
void join_stored(const Journal& journal, const std::vector<std::int64_t>& entries,
                 edifact::Sink& sink);

/// The SHA-256 of a whole structure without layout, in hexadecimal.
[[nodiscard]] std::string digest_of(const Structure& structure);

/// An entry about a structure that is exchanged with the partner of `agreement`.
[[nodiscard]] Entry entry_for(EntryKind kind, const Structure& structure,
                              const Agreement& agreement, Time time);
[[nodiscard]] edifact::Level level_of(const Entry& entry);
/// Appends the entry, with the structure as its evidence.
std::int64_t append_with_message(Journal& journal, const Entry& entry, const Structure& structure);

std::int64_t append_with_message(Draft& draft, const Entry& entry, const Structure& structure);

/// An accepted structure without its security groups, alone in its envelopes.
[[nodiscard]] TempBuffer released_form(const Structure& structure, Layout layout,
                                       const std::string& group_header = {});

}  // namespace ediseal
