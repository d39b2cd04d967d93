#include "ediseal/engine/exchange/receive_pass.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/receipt_matcher.h"

namespace ediseal {
namespace {

std::string digest_of(const Structure& structure) {
  HashSink hash;
  structure.bytes(Layout::dropped).copy_to(hash);
  return to_hex(hash.finish().value);
}

/// Notes that something which an AUTACK named by this key has been delivered.
std::string spent_mark(const std::string& key) { return replay_key_from("spent\n" + key); }

}  // namespace

ReceivePass::ReceivePass(Home& home, Keyring& keyring, Job& job, const Outputs& outputs,
                         ExchangeResult& result, Observer& observer)
    : VerifyingPass(home, {home.trust(), [&keyring]() -> Keyring& { return keyring; }}, {},
                    std::nullopt, &outputs.clean, observer,
                    std::max(core_count(), home.token_threads()), [&job] { job.begin(); }),
      keyring_(keyring),
      job_(job),
      result_(result),
      journal_(home.database()),
      ledger_(home.database()),
      aside_(outputs.rejected, {.omit_empty = true}),
      reasons_(outputs.reasons) {
  if (outputs.receipts != nullptr) receipts_.emplace(home, keyring, *outputs.receipts);
}

Summary ReceivePass::receive(const TempBuffer& input) {
  if (TempBufferSource source(input); needs_scan()) scan(source);
  if (!vouchers_.keys().empty()) job_.begin();
  std::set<std::int64_t> released;
  for (const std::string& key : vouchers_.keys()) {
    for (const std::int64_t entry : ledger_.release_held(key)) released.insert(entry);
  }
  TempBuffer waited;
  join_stored(journal_, {released.begin(), released.end()}, waited);
  came_apart_ = true;
  if (TempBufferSource source(waited); !released.empty()) run(source);
  came_apart_ = false;
  TempBufferSource source(input);
  run(source);
  for (const DetachedSignaturePtr& voucher : vouchers_.left_over()) {
    if (!voucher->spent)
      warn("an AUTACK secures " + voucher->title + ", which has not come with it");
  }
  return summary();
}

void ReceivePass::recall(const std::string& key, const Agreement& agreement) {
  job_.begin();  // Or its AUTACK could come between our looking and our holding.
  for (const std::int64_t entry : ledger_.autacks_for(key)) {
    if (!recalled_.insert(entry).second) continue;
    vouchers_.add(
        load_stored(journal_, entry), agreement, context_, when(agreement),
        [this](const std::string& each) { return ledger_.seen({spent_mark(each)}).has_value(); });
  }
}

std::unique_ptr<Task> ReceivePass::plan(Structure message) {
  const AgreementPtr agreement = agreements_.with_sender(message.interchange());
  const ValidationTime now = when(*agreement);
  if (is_voucher(message, *agreement) && !check_address(message, home_.config())) {
    return make_task(
        std::move(message),
        [this, agreement, now](const Structure& autack) {
          return check_autack(autack, *agreement, context_, now);
        },
        [this, agreement](const Structure& autack, const Verdict& verdict) {
          take_autack(autack, verdict, *agreement);
        });
  }
  OuterSecurity around = outer_security(message, *agreement);
  return make_task(
      std::move(message),
      [this, agreement, now, around = std::move(around)](const Structure& arrived) {
        return decipher_and_verify(arrived, *agreement, home_, keyring_, now.time, around);
      },
      [this, agreement](const Structure& arrived, const CheckedMessage& checked) {
        settle(arrived, checked, agreement);
      });
}

void ReceivePass::envelope(edifact::Role role, std::string_view text,
                           const edifact::Interchange& interchange) {
  Pass::envelope(role, text, interchange);
  aside_.envelope(role, text, interchange);
  group_header_ = role == edifact::Role::group_header ? text : "";
  if (receipts_ && role == edifact::Role::interchange_trailer) receipts_->close();
}

void ReceivePass::enter(const Structure& envelope) {
  const AgreementPtr agreement = agreements_.with_sender(envelope.interchange());
  const bool within_rejected = outer_ && outer_->rejection;
  VerifyingPass::enter(envelope);
  if (auto astray = check_address(envelope, home_.config()))
    outer_ = std::make_shared<const Verdict>(
        Verdict{.rejection = std::move(astray), .level = envelope.level(), .outer = outer_->outer});
  Envelope entered{
      .verdict = outer_,
      .may_wait = agreement->detached != Detached::no && agreement->secures(envelope.level())};
  if (outer_->rejection && !within_rejected) {
    entered.entry = set_aside(envelope, &envelope, *outer_, *agreement);
    if (envelope.members() == 0) report(report_verdict(envelope, *outer_));
  } else if (outer_->is_authentic()) {
    entered.keys = replay_keys(*outer_);
    entered.entry = take(EntryKind::envelope, envelope, *outer_, *agreement).entry.id;
  }
  envelopes_.push_back(std::move(entered));
}

void ReceivePass::leave(const Structure& envelope) {
  const AgreementPtr agreement = agreements_.with_sender(envelope.interchange());
  const Envelope left = std::move(envelopes_.back());
  envelopes_.pop_back();
  if (left.waits) {
    hold(envelope, *agreement);
  } else if (left.entry != 0) {
    Verdict verdict = *left.verdict;
    if (!verdict.rejection) verdict.rejection = left.fault;
    answer(envelope, verdict, agreement);
  }
  VerifyingPass::leave(envelope);
}

ReceivePass::Envelope* ReceivePass::securing_envelope() {
  const auto found = std::find_if(envelopes_.rbegin(), envelopes_.rend(),
                                  [](const Envelope& each) { return !each.keys.empty(); });
  return found != envelopes_.rend() ? &*found : nullptr;
}

void ReceivePass::settle(const Structure& arrived, const CheckedMessage& checked,
                         const AgreementPtr& agreement) {
  const Structure& message = checked.content(arrived);
  const Verdict& verdict = checked.verdict;
  MessageReport done = report_verdict(message, verdict);
  done.cipher = checked.deciphered.report;
  for (Envelope& each : envelopes_) ++each.members;
  const bool within_rejected = verdict.outer && verdict.outer->rejection;
  Envelope* const answering = verdict.findings.empty() ? securing_envelope() : nullptr;
  if (verdict.waits) {
    const auto whole = std::ranges::find_if(envelopes_, &Envelope::may_wait);
    if (whole != envelopes_.end()) whole->waits = true;
    if (whole == envelopes_.end()) done.entry = hold(arrived, *agreement);
    done.held = true;
    ++result_.held;
  } else if (verdict.rejection) {
    done.entry = set_aside(message, within_rejected ? nullptr : &arrived, verdict, *agreement);
    if (answering != nullptr && !answering->fault) answering->fault = verdict.rejection;
  } else {
    accept(message, checked, *agreement, done);
  }
  if (!verdict.waits && !within_rejected && answering == nullptr)
    answer(message, verdict, agreement);
  report(done);
}

void ReceivePass::answer(const Structure& structure, const Verdict& verdict,
                         const AgreementPtr& agreement) {
  if (!needs_receipt(structure, verdict)) return;
  ++result_.receipts;
  if (receipts_) receipts_->add(structure, verdict, agreement);
}

std::int64_t ReceivePass::set_aside(const Structure& structure, const Structure* arrived,
                                    const Verdict& verdict, const Agreement& agreement) {
  Entry entry = entry_for(EntryKind::rejected, structure, agreement, home_.now());
  entry.sequence = structure.show(sender_sequence_number(verdict));
  entry.code = verdict.rejection->code;
  entry.detail = verdict.rejection->reason;
  if (arrived == nullptr) return journal_.append(entry);
  arrived->bytes(Layout::kept)
      .copy_to(aside_.structure(arrived->level(), arrived->interchange(), true));
  reasons_.write(
      fmt::format("{} from {}: code {}: {}\n",
                  structure_title(name(structure.level()), entry.reference, entry.interchange),
                  entry.partner, static_cast<int>(entry.code), entry.detail));
  return append_with_message(journal_, entry, *arrived);
}

std::int64_t ReceivePass::hold(const Structure& structure, const Agreement& agreement) {
  const std::string key = subject_key(structure);
  const std::string digest = digest_of(structure);
  if (const auto before = ledger_.held(key, digest)) return *before;
  const TempBuffer evidence =
      stored_form(structure, Layout::kept, structure.is_envelope() ? "" : group_header_);
  const std::int64_t entry =
      journal_.append(entry_for(EntryKind::held, structure, agreement, home_.now()), &evidence);
  ledger_.hold(key, digest, entry);
  found_news_ = true;
  return entry;
}

ReplayGuard::Taken ReceivePass::take(EntryKind kind, const Structure& structure,
                                     const Verdict& verdict, const Agreement& agreement,
                                     const std::string& detail) {
  Entry entry = entry_for(kind, structure, agreement, home_.now());
  entry.sequence = structure.show(sender_sequence_number(verdict));
  entry.detail = detail;
  std::vector<std::string> keys = replay_keys(verdict);
  if (kind == EntryKind::autack_received && keys.empty())
    keys = {replay_key_from("autack\n" + digest_of(structure))};
  if (kind == EntryKind::envelope) {  // With one more signature it is other evidence.
    std::ranges::sort(keys);
    keys = {replay_key_from(fmt::format("{}", fmt::join(keys, "")))};
  }
  const Structure* evidence = &structure;
  if (keys.empty()) {  // It is known by its place in the envelope that secures it.
    const Envelope& around = *securing_envelope();
    for (const std::string& outer : around.keys)
      keys.push_back(replay_key_from(outer + std::to_string(around.members)));
    entry.source = around.entry;
    evidence = nullptr;
  }
  ReplayGuard::Taken taken = ReplayGuard(home_.database()).take(entry, keys, evidence, agreement);
  if (!taken.irregularity.empty()) warn(structure, taken.irregularity);
  if (agreement.detached != Detached::no)
    ledger_.note_seen({spent_mark(subject_key(structure))}, taken.entry.id);
  found_news_ = found_news_ || !taken.duplicate;
  return taken;
}

void ReceivePass::accept(const Structure& message, const CheckedMessage& checked,
                         const Agreement& agreement, MessageReport& done) {
  const ReplayGuard::Taken taken =
      take(checked.receipt ? EntryKind::receipt_received : EntryKind::delivered, message,
           checked.verdict, agreement, done.cipher ? done.cipher->describe() : "");
  done.entry = taken.entry.id;
  done.duplicate = taken.duplicate;
  if (checked.receipt) {
    match_receipts(message, *checked.receipt, taken.entry, done);
  } else if (!taken.duplicate) {
    release(message, checked.verdict, next_message(message));
    done.delivered = true;
    ++result_.delivered;
  }
}

void ReceivePass::take_autack(const Structure& autack, const Verdict& verdict,
                              const Agreement& agreement) {
  MessageReport done = report_verdict(autack, verdict);
  if (verdict.rejection) {
    done.entry = set_aside(autack, &autack, verdict, agreement);
    report(done);
    return;
  }
  done.entry = take(EntryKind::autack_received, autack, verdict, agreement).entry.id;
  recalled_.insert(done.entry);
  for (const auto& [subject, voucher] : read_detached(autack))
    ledger_.note_autack(subject, done.entry);
  report_structure(done);
}

void ReceivePass::match_receipts(const Structure& message, const Autack& autack, const Entry& entry,
                                 MessageReport& done) {
  ReceiptMatcher matcher(home_.database(), message, autack, entry);
  for (const AutackReference& reference : autack.references) {
    const ReceiptReport& answer = done.receipts.emplace_back(matcher.match(reference));
    if (!answer.rejection || done.rejection) continue;
    done.rejection = {
        answer.rejection->code,
        fmt::format("for our {}: {}",
                    structure_title(answer.level, answer.reference, answer.interchange),
                    answer.rejection->reason)};
  }
}

}  // namespace ediseal
