#include "ediseal/engine/exchange/reception.h"

#include <fmt/format.h>

#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/draft.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/receipt_matcher.h"

namespace ediseal {

Reception::Reception(Home& home, Keyring& keyring, JobLedger& ledger, WaitingRoom& waiting,
                     const Outputs& outputs, std::size_t threads, Observer& observer)
    : home_(home),
      waiting_(waiting),
      observer_(observer),
      ledger_(ledger),
      delivery_(home, ledger, outputs.delivery, observer),
      unverified_(home, ledger, outputs.unverified),
      aside_(outputs.rejected, {.omit_empty = true}),
      reasons_(outputs.reasons) {
  if (outputs.receipts != nullptr)
    receipts_.emplace(home, keyring, ledger, *outputs.receipts, threads, observer);
}

void Reception::finish_receipts() {
  if (receipts_) receipts_->finish();
}

void Reception::envelope(edifact::Role role, std::string_view text,
                         const edifact::Interchange& interchange) {
  delivery_.envelope(role, text, interchange);
  unverified_.envelope(role, text, interchange);
  aside_.envelope(role, text, interchange);
  group_header_ = role == edifact::Role::group_header ? text : "";
  if (receipts_ && role == edifact::Role::interchange_trailer) receipts_->close();
}

std::int64_t Reception::open(const Structure& envelope, const Verdict& verdict,
                             const Agreement& agreement) {
  if (verdict.outer && verdict.outer->rejection) return 0;  // It lies in one that was set aside.
  if (verdict.rejection) return set_aside(envelope, &envelope, verdict, agreement);
  if (!verdict.is_authentic()) return 0;
  const std::int64_t entry = record(entry_of(EntryKind::envelope, envelope, verdict, agreement),
                                    {envelope_key(verdict)}, envelope, agreement)
                                 .entry.id;
  // A repeat passes a certificate's end only if that very signature is known.
  if (const std::vector<std::string> keys = replay_keys(verdict); keys.size() > 1) {
    for (const std::string& key : keys) ledger_.note_seen({cosignature_key(key)}, entry);
  }
  return entry;
}

void Reception::close(const Structure& envelope, const OpenEnvelope& state,
                      const AgreementPtr& agreement) {
  if (state.waits) {
    await_autack(envelope, *agreement);
  } else if (state.entry != 0) {
    Verdict verdict = *state.verdict;
    if (!verdict.rejection) verdict.rejection = state.inner_rejection;
    if (verdict.rejection || !state.in_doubt)
      answer(envelope, verdict, agreement, verdict.rejection ? 0 : state.entry);
  }
}

MessageReport Reception::act(const Disposition& disposition, const Structure& arrived,
                             const CheckedMessage& checked, const AgreementPtr& agreement,
                             EnvelopeStack& envelopes) {
  const Structure& message = checked.content(arrived);
  const Verdict& verdict = checked.verdict;
  const bool alone = disposition.stored == Disposition::For::message;
  OpenEnvelope* const envelope =
      disposition.envelope ? &envelopes.at(*disposition.envelope) : nullptr;
  MessageReport done = report_verdict(message, verdict);
  done.cipher = checked.deciphered.report;

  if (disposition.action == Disposition::Action::await_autack) {
    if (alone) done.entry = await_autack(arrived, *agreement);
    if (envelope != nullptr) envelope->waits = true;
    done.held = true;
    ++result_.held;
    return done;
  }

  if (disposition.action == Disposition::Action::accept) {
    accept(message, checked, *agreement, envelope, done);
    if (done.held) {  // Nothing is acknowledged while it is in doubt.
      for (OpenEnvelope& each : envelopes) each.in_doubt = true;
      ++result_.held;
      return done;
    }
    if (done.entry != 0) {
      if (disposition.receipt == Disposition::For::message)
        answer(message, verdict, agreement, done.entry);
      return done;
    }
  }

  // It was rejected by its verdict, or just now by what the store knows of it.
  Verdict rejected = verdict;
  rejected.rejection = done.rejection;
  const bool within_rejected = !alone && disposition.action == Disposition::Action::reject;
  done.entry = set_aside(message, within_rejected ? nullptr : &arrived, rejected, *agreement);
  if (envelope != nullptr && !envelope->inner_rejection)
    envelope->inner_rejection = rejected.rejection;
  if (disposition.receipt == Disposition::For::message) answer(message, rejected, agreement);
  return done;
}

void Reception::accept(const Structure& message, const CheckedMessage& checked,
                       const Agreement& agreement, const OpenEnvelope* securing,
                       MessageReport& done) {
  ledger_.deal_with(agreement.id);
  Entry entry = entry_of(checked.receipt ? EntryKind::receipt_received : EntryKind::delivered,
                         message, checked.verdict, agreement);
  entry.detail = done.cipher ? done.cipher->describe() : "";
  entry.source = securing != nullptr ? securing->entry : 0;
  if (checked.receipt) {
    const std::vector<std::string> keys = replay_keys(checked.verdict);
    if (!ledger_.seen(keys) && (done.rejection = lapsed_in(checked.verdict))) return;
    const ReplayGuard::Recorded recorded = record(entry, keys, message, agreement);
    done.entry = recorded.entry.id;
    done.duplicate = recorded.duplicate;
    match_receipts(message, *checked.receipt, recorded.entry, done);
    return;
  }
  delivery_.take(std::move(entry), message, checked, agreement, securing, done);
  if (done.entry != 0) waiting_.note_accepted(message, agreement, done.entry);
  if (done.delivered) ++(done.apart.empty() ? result_.delivered : result_.delivered_tests);
}

MessageReport Reception::take_autack(const Structure& autack, const Verdict& verdict,
                                     const Agreement& agreement) {
  MessageReport done = report_verdict(autack, verdict);
  if (verdict.rejection) {
    done.entry = set_aside(autack, &autack, verdict, agreement);
    return done;
  }
  // No signature covers its headers for others, so a copy in which they were spoilt must not stand
  // in for the true one. Each variant is kept, and only the first has its number followed.
  Entry entry = entry_of(EntryKind::autack_received, autack, verdict, agreement);
  ledger_.deal_with(agreement.id);
  if (ledger_.seen(replay_keys(verdict))) entry.sequence.clear();
  done.entry = record(entry, {autack_key(autack)}, autack, agreement).entry.id;
  ledger_.note_seen(replay_keys(verdict), done.entry);
  waiting_.note_autack(autack, done.entry);
  return done;
}

void Reception::match_receipts(const Structure& message, const Autack& autack, const Entry& entry,
                               MessageReport& done) {
  ReceiptMatcher matcher(ledger_, message, autack, entry);
  scan_autack(message, [&](AutackReference&& reference) {
    const ReceiptReport& answer = done.receipts.emplace_back(matcher.match(reference));
    if (!answer.rejection || done.rejection) return;
    done.rejection = {
        answer.rejection->code,
        fmt::format("for our {}: {}",
                    structure_title(answer.level, answer.reference, answer.interchange),
                    answer.rejection->reason)};
  });
}

void Reception::answer(const Structure& structure, const Verdict& verdict,
                       const AgreementPtr& agreement, std::int64_t repeats) {
  if (agreement->closing != ClosingAutack::none) return;  // These profiles have no receipts.
  if (travels_unsecured(structure, *agreement) || !needs_receipt(structure, verdict)) return;
  ++result_.receipts;
  if (receipts_)
    receipts_->add(structure.interchange(), acknowledge(structure, verdict, *agreement), agreement,
                   repeats);
}

std::int64_t Reception::await_autack(const Structure& structure, const Agreement& agreement) {
  const WaitingRoom::Admitted admitted = waiting_.admit(structure, agreement, group_header_);
  found_news_ = found_news_ || admitted.is_new;
  return admitted.entry;
}

std::int64_t Reception::set_aside(const Structure& structure, const Structure* arrived,
                                  const Verdict& verdict, const Agreement& agreement) {
  Entry entry = entry_of(EntryKind::rejected, structure, verdict, agreement);
  entry.code = verdict.rejection->code;
  entry.detail = verdict.rejection->reason;
  if (arrived == nullptr) return ledger_.draft().append(entry);  // Its envelope is the problem.
  arrived->bytes(Layout::kept)
      .copy_to(aside_.structure(arrived->level(), arrived->interchange(), true));
  reasons_.write(
      fmt::format("{} from {}: code {}: {}\n",
                  structure_title(name(structure.level()), entry.reference, entry.interchange),
                  entry.partner, static_cast<int>(entry.code), entry.detail));
  const std::int64_t id = append_with_message(ledger_.draft(), entry, *arrived);
  open_problem(ledger_, id, ProblemKey::incoming(entry, body_digest(structure)));
  return id;
}

Entry Reception::entry_of(EntryKind kind, const Structure& structure, const Verdict& verdict,
                          const Agreement& agreement) const {
  Entry entry = entry_for(kind, structure, agreement, home_.now());
  entry.sequence = structure.show(sender_sequence_number(verdict));
  return entry;
}

ReplayGuard::Recorded Reception::record(const Entry& entry, const std::vector<std::string>& keys,
                                        const Structure& structure, const Agreement& agreement) {
  ledger_.deal_with(agreement.id);
  ReplayGuard::Recorded recorded =
      ReplayGuard(ledger_).record(entry, keys, entry.source == 0 ? &structure : nullptr, agreement);
  recorded.irregularity.tell(observer_, structure.title());
  mend_problems(ledger_, ProblemKey::incoming(entry));
  waiting_.note_accepted(structure, agreement, recorded.entry.id);
  found_news_ = found_news_ || !recorded.duplicate;
  return recorded;
}

}  // namespace ediseal
