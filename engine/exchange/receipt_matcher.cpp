#include "ediseal/engine/exchange/receipt_matcher.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/stored_message.h"

namespace ediseal {
namespace {

/// Anyone can draw a refusal with a copy of a message that was delivered. So a refusal shows that
/// nothing was delivered only if it is about our very bytes, for a cause that no repeat can have.
bool proves_no_delivery(const Answer& answer) {
  using enum SecurityError;
  constexpr std::array causes{unsupported_algorithm, unsupported_hash, certificate_not_yet_valid,
                              unknown_certificate, wrong_timestamp};
  return !answer.fingerprint.empty() && std::ranges::count(causes, answer.error) != 0;
}

std::string answer_mark(EntryKind kind, std::int64_t entry) {
  return fmt::format("{} {}", name(kind), entry);
}

}  // namespace

ReceiptMatcher::Candidate ReceiptMatcher::candidate_for(const Entry& sent,
                                                        const AutackReference& reference) {
  Candidate candidate{sent, read_answer(stored_.load(sent), reference, autack_)};
  for (const Entry& earlier : journal_.about(sent.id)) {
    candidate.acknowledged = candidate.acknowledged || earlier.kind == EntryKind::acknowledged;
    candidate.refused = candidate.refused || earlier.kind == EntryKind::refused;
    candidate.resent = candidate.resent || earlier.kind == EntryKind::resent;
  }
  const ScratchMap& changes = ledger_.batch().changes();
  candidate.acknowledged =
      candidate.acknowledged || changes.find(answer_mark(EntryKind::acknowledged, sent.id));
  candidate.refused = candidate.refused || changes.find(answer_mark(EntryKind::refused, sent.id));
  return candidate;
}

std::optional<Rejection> ReceiptMatcher::fault_in(const Candidate& candidate) const {
  const bool accepts = candidate.answer.error == SecurityError::none;
  if (candidate.sent.party != receipt_.party) {
    return Rejection{SecurityError::not_as_agreed,
                     fmt::format("it went to {}, and the receipt is from {}", candidate.sent.party,
                                 receipt_.party)};
  }
  // A refusal's fingerprint is of what arrived, which may well differ from what we sent.
  if (accepts && candidate.answer.fingerprint.empty()) {
    return Rejection{SecurityError::wrong_fingerprint,
                     "the receipt's fingerprint is not that of what we sent"};
  }
  // An acceptance may follow a refusal: the message was sent again, or a damaged copy came first.
  if (candidate.acknowledged || (candidate.refused && !accepts)) {
    return Rejection{SecurityError::second_receipt, "it already has a receipt"};
  }
  return std::nullopt;
}

ReceiptReport ReceiptMatcher::match(const AutackReference& reference) {
  const edifact::MessageId subject = subject_of(reference.subject);
  ReceiptReport report{.interchange = message_.show(reference.subject.interchange),
                       .reference = message_.show(subject.reference),
                       .level = name(subject.level)};
  // An application may use a reference again, so several of our messages may fit. One that was sent
  // after this receipt first came cannot be meant.
  std::optional<Candidate> best;
  const auto merit = [this](const Candidate& each) {
    return std::tuple(each.sent.party == receipt_.party, !each.answer.fingerprint.empty(),
                      each.answer.same_time, !each.acknowledged && !each.refused);
  };
  for (const Entry& sent :
       journal_.select("interchange = $1 AND reference = $2 AND kind IN ('sent', 'resent') AND "
                       "evidence_digest <> '' AND id < $4 "
                       "ORDER BY party = $3 DESC, id DESC LIMIT 1000",
                       {report.interchange, report.reference, receipt_.party, receipt_.id})) {
    if (level_of(sent) != subject.level) continue;
    // A message that was resent under new references is known by its first entry.
    Candidate candidate = candidate_for(
        sent.kind == EntryKind::resent ? journal_.find(sent.subject).value_or(sent) : sent,
        reference);
    if (!best || merit(*best) < merit(candidate)) best = std::move(candidate);
    if (!best->answer.fingerprint.empty() && !best->acknowledged) break;
  }

  Entry entry{EntryKind::receipt_fault, receipt_.time,      receipt_.partner,
              receipt_.party,           report.interchange, report.reference};
  entry.source = receipt_.id;
  report.rejection =
      best ? fault_in(*best)
           : Rejection{SecurityError::not_as_agreed, "the journal has no such message"};
  if (best) {
    entry.type = best->sent.type;
    entry.sequence = best->sent.sequence;
    entry.subject = report.entry = best->sent.id;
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
    ledger_.batch().changes().put(answer_mark(entry.kind, entry.subject), "");
    // A refusal may be of an earlier copy than the one that was sent last.
    if (entry.kind == EntryKind::acknowledged ||
        (proves_no_delivery(best->answer) && !best->resent))
      ledger_.stop_awaiting(entry.subject);
  }
  ledger_.draft().append(entry);
  return report;
}

}  // namespace ediseal
