#include "ediseal/engine/exchange/first_receipt.h"

#include <algorithm>
#include <set>

#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {
namespace {

/// What a receipt says of each message: its USX and its USY segments.
std::set<std::string> answers_in(const Structure& receipt) {
  std::set<std::string> answers;
  std::string answer;
  TempBufferSource source(receipt.bytes(Layout::dropped));
  edifact::Reader reader(source, receipt.shared_interchange());
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    const std::string_view tag = reader.segment().tag();
    if (tag != "USY" && !answer.empty()) answers.insert(std::exchange(answer, {}));
    if (tag == "USX" || tag == "USY") answer += reader.segment().text;
  }
  return answers;
}

}  // namespace

std::optional<Structure> find_first_receipt(Home& home, Keyring& keyring,
                                            const Agreement& agreement, const Structure& fresh,
                                            std::int64_t delivered) {
  // It follows the entries of the messages that it answers, of which each may have two.
  constexpr auto farthest = static_cast<std::int64_t>(2 * max_autack_references + 2);
  const Journal journal(home.database());
  for (const Entry& entry : journal.select(
           "id > $1 AND id <= $2 AND kind = 'receipt-sent' AND party = $3 ORDER BY id LIMIT 1",
           {delivered, delivered + farthest, agreement.id})) {
    const Structure stored = load_stored(journal, entry.id);
    if (stored.separators() != fresh.separators() ||
        !std::ranges::includes(answers_in(stored), answers_in(fresh)))
      break;
    // It goes into the new envelope, since transfer software drops a reference that it has seen.
    TempBufferSource source(stored.bytes(Layout::kept));
    Structure first = Structure::parse(source, fresh.shared_interchange());
    const VerifyContext context{home.trust(), [&]() -> Keyring& { return keyring; }};
    if (stored.interchange().recipient.id == fresh.interchange().recipient.id &&
        !check_earlier(first, agreement, context, home.now()).rejection)
      return first;
  }
  return std::nullopt;
}

}  // namespace ediseal
