#include "ediseal/engine/exchange/send_planner.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/signature/autack_writer.h"

namespace ediseal {
namespace {

/// Whether one of the headers of `one` is among those of `other`, or is not.
bool has_header(const Structure& one, const Structure& other, bool among) {
  return std::ranges::any_of(one.headers(), [&](const Structure::Group& header) {
    return (std::ranges::count(other.headers(), header.segments, &Structure::Group::segments) !=
            0) == among;
  });
}

bool has_answer(const std::vector<Entry>& answers, EntryKind kind) {
  return std::ranges::count(answers, kind, &Entry::kind) != 0;
}

std::string lapsed_warning(const Rejection& lapsed) {
  return "its first signature no longer holds (" + lapsed.reason +
         "); the partner accepts it only if it has had it before, and otherwise it needs --again";
}

std::shared_ptr<const Structure> copy_of(const Structure& structure) {
  const TempBuffer stored = stored_form(structure, Layout::kept);
  TempBufferSource source(stored);
  return std::make_shared<const Structure>(read_stored(source, structure.level()));
}

}  // namespace

Outgoing SendPlanner::plan(const Structure& structure, const AgreementPtr& agreement,
                           bool innermost) {
  if (structure.interchange().recipient.id.empty() || structure.interchange().reference.empty())
    throw Fault(Fault::Kind::input, "no UNB gives it a recipient and a reference",
                "`ediseal sign` signs a bare message");
  ledger_.deal_with(agreement->id);
  if (innermost && !options_.entries.empty()) return plan_from_journal(structure, agreement);
  Outgoing outgoing{agreement, plan_signing(structure, *agreement, home_, options_.newlines)};
  Signing& signing = outgoing.plan.signing;
  warn_of_addresses(structure, outgoing);
  if (agreement->encipher && !structure.is_envelope())
    outgoing.recipient = recipient_certificate(home_.trust(), *agreement, signing.time);

  outgoing.identity = identify(structure, *agreement);
  if (is_secured_by_autack(*agreement)) warn_of_twin(structure, outgoing);
  SendingHistory history = history_of(structure, outgoing);
  if (innermost && structure.is_envelope()) look_at_members(structure, outgoing, history);
  // An outer envelope adds nothing to what the partner pays, so it may be signed as often as
  // needed.
  const SendingStep step = innermost ? decide_sending(history, options_.repeat, agreement->repeats)
                                     : SendingStep{history.can_be_repeated && !history.lapsed &&
                                                   !history.has_new_signer};
  if (!step.warning.empty()) outgoing.plan.warnings.push_back(step.warning);

  if (!step.repeats) {
    if (outgoing.resends) outgoing.replaces = outgoing.resends->id;
    outgoing.resends.reset();
    outgoing.earlier.reset();
  } else if (outgoing.resends->interchange != structure.show(structure.interchange().reference) &&
             innermost) {
    outgoing.plan.warnings.push_back(
        fmt::format("the same order went out in interchange {} ({}), so it keeps that signature "
                    "and is delivered once; --again would make it a further payment",
                    outgoing.resends->interchange, history.earlier));
  }
  if (outgoing.earlier) {
    if (history.lapsed) outgoing.plan.warnings.push_back(lapsed_warning(*history.lapsed));
    return outgoing;
  }
  find_keys(signing, *agreement, keyring_, home_.trust(), options_.key_name);
  if (innermost && !is_secured_by_autack(*agreement))
    signing.sequence = std::to_string(ledger_.next_sequence(agreement->id));
  return outgoing;
}

Outgoing SendPlanner::plan_from_journal(const Structure& structure, const AgreementPtr& agreement) {
  const Journal journal(ledger_.database());
  Outgoing outgoing{agreement};
  if (next_entry_ < options_.entries.size())
    outgoing.resends = journal.find(options_.entries[next_entry_++]);
  const bool detached = is_secured_by_autack(*agreement);
  if (!outgoing.resends || level_of(*outgoing.resends) != structure.level() ||
      outgoing.resends->party != agreement->id || outgoing.resends->sequence.empty() != detached)
    throw Fault(
        Fault::Kind::usage,
        "it was secured in another way than is now agreed with " + agreement->address,
        "ask the partner whether it has come; if not, send your application's file with --again");
  outgoing.is_acknowledged =
      has_answer(journal.about(outgoing.resends->id), EntryKind::acknowledged);

  Signing& signing = outgoing.plan.signing;
  // The partner knows it by its bytes, so a new AUTACK makes no new order. A closing AUTACK is
  // stored with its interchange, and goes out again as it is.
  if (agreement->detached != Detached::no) {
    outgoing.plan = plan_signing(structure, *agreement, home_, options_.newlines);
    find_keys(signing, *agreement, keyring_, home_.trust(), options_.key_name);
    return outgoing;
  }
  signing.time = home_.now();
  signing.ack = agreement->ack;
  outgoing.earlier = copy_of(structure);
  if (agreement->encipher && !structure.is_envelope())
    outgoing.recipient = recipient_certificate(home_.trust(), *agreement, signing.time);
  const VerifyContext context{home_.trust(), [this]() -> Keyring& { return keyring_; }};
  if (const auto lapsed = check_earlier(structure, *agreement, context, signing.time).rejection)
    outgoing.plan.warnings.push_back(lapsed_warning(*lapsed));
  return outgoing;
}

void SendPlanner::warn_of_addresses(const Structure& structure, Outgoing& outgoing) {
  const Agreement& agreement = *outgoing.agreement;
  const edifact::Address sender = structure.show(structure.interchange().sender);
  if (!home_.config().is_ours(sender) && std::exchange(foreign_sender_, sender.id) != sender.id)
    outgoing.plan.warnings.push_back("UNB's sender " + sender.id +
                                     " is not one of our addresses, so the partner may reject it");

  // Where some partners get a cipher, an unknown address may be one of theirs, mistyped.
  if (!agreement.listed && std::exchange(stranger_, agreement.address) != agreement.address &&
      std::ranges::any_of(home_.config().partners,
                          [](const auto& each) { return each.second.contains("cipher"); }))
    outgoing.plan.warnings.push_back("there is no partner " + agreement.address +
                                     ", so it goes in the clear");
}

void SendPlanner::warn_of_twin(const Structure& structure, Outgoing& outgoing) {
  const auto twin = orders_.latest(outgoing.identity, !structure.interchange().test);
  const Journal journal(ledger_.database());
  if (!twin || !journal.find(twin->entry)) return;
  const Structure earlier = load_stored(journal, twin->entry);
  if (digest_of(earlier) == digest_of(structure) &&
      occasion_of(earlier, *outgoing.agreement) == occasion_of(structure, *outgoing.agreement))
    outgoing.plan.warnings.push_back(
        fmt::format("the same bytes went out as {} ({}), so the partner will hold this for a "
                    "person; another message reference avoids that",
                    twin->test ? "a test" : "a live order", entry_in_words(twin->entry)));
}

std::string SendPlanner::identify(const Structure& structure, const Agreement& agreement) {
  if (std::exchange(interchange_, structure.shared_interchange()) != structure.shared_interchange())
    ++interchanges_;
  ScratchMap& changes = ledger_.batch().changes();
  const std::string first = outgoing_identity(structure, agreement.id, 1);
  const std::string counter =
      fmt::format("occurrence {} {} {}", ledger_.draft().place(), interchanges_, first);
  const std::int64_t occurrence = std::stoll(changes.find(counter).value_or("0")) + 1;
  changes.put(counter, std::to_string(occurrence));
  return occurrence == 1 ? first : outgoing_identity(structure, agreement.id, occurrence);
}

SendingHistory SendPlanner::history_of(const Structure& structure, Outgoing& outgoing) {
  const Agreement& agreement = *outgoing.agreement;
  const bool test = structure.interchange().test;
  ScratchMap& changes = ledger_.batch().changes();
  const std::string planned = fmt::format("planned {} {}", test, outgoing.identity);
  const std::string place = std::to_string(ledger_.draft().place());
  const auto planned_by = changes.find(planned);
  if (planned_by && *planned_by != place) throw Postponed();  // Its signature is not yet made.
  changes.put(planned, place);

  const auto record = orders_.latest(outgoing.identity, test);
  if (!record || EntryNumbers::is_provisional(record->entry))
    return {.earlier = planned_by ? "in another interchange of this file" : "",
            .suspect = orders_.is_suspect(outgoing.identity)};

  const Journal journal(ledger_.database());
  outgoing.resends = journal.find(record->entry);
  SendingHistory history{entry_in_words(record->entry)};
  history.archived = !outgoing.resends;
  if (history.archived) return history;

  const Structure earlier = load_stored(journal, record->entry);
  const std::vector<Entry> answers = journal.about(record->entry);
  outgoing.is_acknowledged = has_answer(answers, EntryKind::acknowledged);
  history.has_new_signer = has_header(structure, earlier, false);
  history.has_old_signer = has_header(structure, earlier, true);

  const bool was_detached =
      outgoing.resends->sequence.empty() && !has_header(earlier, structure, false);
  if (was_detached) {
    // The partner knows it by all its bytes and its occasion, so a new AUTACK makes no new order.
    history.same_bytes_under_autack =
        agreement.closing != ClosingAutack::none ||  // It covers the body alone, which is the same.
        (is_secured_by_autack(agreement) && digest_of(earlier) == digest_of(structure) &&
         occasion_of(earlier, agreement) == occasion_of(structure, agreement));
    history.can_be_repeated = history.same_bytes_under_autack &&
                              earlier.interchange().reference == structure.interchange().reference;
  } else if (earlier.separators() == structure.separators()) {
    outgoing.earlier = std::make_shared<const Structure>(under_new_references(earlier, structure));
    history.can_be_repeated = true;
    const VerifyContext context{home_.trust(), [this]() -> Keyring& { return keyring_; }};
    history.lapsed = check_earlier(*outgoing.earlier, agreement, context, home_.now()).rejection;
  }
  history.in_question =
      !outgoing.is_acknowledged && (history.lapsed || has_answer(answers, EntryKind::refused));
  return history;
}

void SendPlanner::look_at_members(const Structure& envelope, const Outgoing& outgoing,
                                  SendingHistory& history) {
  ScratchMap& changes = ledger_.batch().changes();
  const std::string own_mark = fmt::format("{} {}", ledger_.draft().place(), interchanges_);
  TempBufferSource source(envelope.bytes(Layout::kept));
  edifact::Reader reader(source, envelope.shared_interchange());
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header) continue;
    const Structure message(reader);
    if (!message.headers().empty()) continue;  // The partner knows it by its own signature.
    const std::string key =
        replay_key_from(fmt::format("member {} {}", envelope.interchange().test,
                                    outgoing_identity(message, outgoing.agreement->id, 1)));
    const auto mark = changes.find("member " + key);
    if (history.earlier.empty() && mark != own_mark && ledger_.seen({key}))
      history.earlier = "its " + message.title() + ", in another " + name(envelope.level());
    changes.put("member " + key, own_mark);
    history.suspect = history.suspect || orders_.is_suspect(key);
    ledger_.batch().announce_order(key);
    ledger_.note_seen({key}, 0);
  }
}

}  // namespace ediseal
