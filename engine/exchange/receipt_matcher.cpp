#include "ediseal/engine/exchange/receipt_matcher.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/problem_book.h"

namespace ediseal {
namespace {

/// Anyone can draw a refusal with a copy of a message that was delivered. So a refusal shows that
/// nothing was delivered only if it is about our very bytes, for a cause that no repeat can have.
/// A cause that passes, such as a certificate that is unknown or not yet valid, shows nothing: a
/// copy that is still on its way may be delivered later.
bool proves_no_delivery(const Answer& answer) {
  using enum SecurityError;
  constexpr std::array causes{unsupported_algorithm, unsupported_hash};
  return !answer.fingerprint.empty() && std::ranges::count(causes, answer.error) != 0;
}

}  // namespace

Namesakes& ReceiptMatcher::namesakes_of(const ReceiptReport& report, edifact::Level level) {
  constexpr std::size_t most_remembered = std::size_t{16} << 20;
  const std::tuple key(report.interchange, report.reference, level);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  if (footprint_ > most_remembered) {
    known_.clear();
    footprint_ = 0;
  }
  Namesakes& made = known_
                        .try_emplace(key, ledger_.batch(), receipt_, report.interchange,
                                     report.reference, level, message_.interchange().test)
                        .first->second;
  footprint_ += made.footprint() + report.interchange.size() + report.reference.size();
  return made;
}

std::optional<Rejection> ReceiptMatcher::fault_in(const Namesakes::Sent& sent,
                                                  const Answer& answer) const {
  const bool accepts = answer.error == SecurityError::none;
  if (sent.party != receipt_.party) {
    return Rejection{
        SecurityError::not_as_agreed,
        fmt::format("it went to {}, and the receipt is from {}", sent.party, receipt_.party)};
  }
  if (message_.interchange().test && !sent.test)
    return not_as_agreed("it was live, and the receipt is for a test");
  // A refusal's fingerprint is of what arrived, which may well differ from what we sent.
  if (accepts && answer.fingerprint.empty()) {
    return Rejection{SecurityError::wrong_fingerprint,
                     "the receipt's fingerprint is not that of what we sent"};
  }
  // An acceptance may follow a refusal: the message was sent again, or a damaged copy came first.
  if (sent.acknowledged || (sent.refused && !accepts)) {
    return Rejection{SecurityError::second_receipt, "it already has a receipt"};
  }
  return std::nullopt;
}

ReceiptReport ReceiptMatcher::match(const AutackReference& reference) {
  const edifact::MessageId subject = subject_of(reference.subject);
  ReceiptReport report{.interchange = message_.show(reference.subject.interchange),
                       .reference = message_.show(subject.reference),
                       .level = name(subject.level)};
  Namesakes& namesakes = namesakes_of(report, subject.level);
  footprint_ -= namesakes.footprint();
  const std::optional<Namesakes::Match> best = namesakes.best_for(reference, autack_, stored_);
  footprint_ += namesakes.footprint();
  if (!best) {
    constexpr std::size_t longest_unknown = 200;
    report.interchange = edifact::shortened(report.interchange, longest_unknown);
    report.reference = edifact::shortened(report.reference, longest_unknown);
  }

  Entry entry{EntryKind::receipt_fault, receipt_.time,      receipt_.partner,
              receipt_.party,           report.interchange, report.reference};
  entry.source = receipt_.id;
  report.rejection =
      best ? fault_in(namesakes.at(best->place), best->answer)
           : Rejection{SecurityError::not_as_agreed, "the journal has no such message"};
  if (!best && !EntryNumbers::is_provisional(receipt_.id) &&
      !Journal(ledger_.database()).find(receipt_.id))
    report.rejection = {SecurityError::second_receipt,
                        "this receipt has come before, and has gone to an archive"};
  if (best) {
    const Namesakes::Sent& sent = namesakes.at(best->place);
    entry.type = sent.type;
    entry.sequence = sent.sequence;
    entry.subject = report.entry = sent.id;
    report.answer = best->answer.error;
    report.hash = best->answer.fingerprint;
  }
  if (report.rejection) {
    entry.code = report.rejection->code;
    entry.detail = report.rejection->reason;
  } else {
    entry.code = report.answer;
    entry.kind =
        report.answer == SecurityError::none ? EntryKind::acknowledged : EntryKind::refused;
    entry.detail = report.answer == SecurityError::none ? "fingerprint by " + report.hash
                                                        : std::string(meaning(report.answer));
    // A refusal may be of an earlier copy than the one that was sent last. And what an AUTACK
    // secures
    // has no number, nor a fingerprint that covers its algorithms.
    if (entry.kind == EntryKind::acknowledged ||
        (proves_no_delivery(best->answer) && !namesakes.at(best->place).resent &&
         !entry.sequence.empty()))
      ledger_.stop_awaiting(entry.subject);
    namesakes.note_answer(best->place, report.answer == SecurityError::none);
  }
  const std::int64_t id = ledger_.draft().append(entry);
  const ProblemKey key = best ? ProblemKey::answer(entry.subject) : ProblemKey{"receipt"};
  if (entry.kind == EntryKind::acknowledged) {
    mend_problems(ledger_, key);
  } else if (entry.code != SecurityError::second_receipt &&
             !(best && namesakes.at(best->place).acknowledged)) {
    if (best)
      mend_problems(ledger_, key);  // The latest word on a message stands for the earlier ones.
    open_problem(ledger_, id, key);
  }
  return report;
}

}  // namespace ediseal
