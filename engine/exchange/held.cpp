#include "ediseal/engine/exchange/held.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/order_book.h"
#include "ediseal/engine/exchange/receipt_writer.h"
#include "ediseal/engine/exchange/recovery.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/standing.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

/// A name beside the one that the gateway gave to the other results of the same file.
fs::path beside(const fs::path& result, std::int64_t entry, const Home& home) {
  if (result.empty()) return result;
  const std::string stem = result.stem();
  // OFTP leaves room only for the file's number, with which the name begins, and for the entry's.
  return result.parent_path() /
         (home.config().gateway.names == ResultNames::oftp
              ? fmt::format("{}-H{}", stem.substr(0, stem.find('-')), entry)
              : fmt::format("{}-held{}{}", stem, entry, result.extension().string()));
}

Fault not_held(std::int64_t entry) {
  return {Fault::Kind::usage, fmt::format("journal entry {} is not held", entry),
          "`ediseal held list` shows what is"};
}

class HeldWork final : public Work {
 public:
  HeldWork(Home& home, Job& job, std::int64_t entry, const HeldOptions& options,
           HeldOutcome& outcome)
      : home_(home),
        job_(job),
        ledger_(job.ledger()),
        orders_(ledger_),
        held_(Journal(home.database()).find(entry).value_or(Entry{.id = entry})),
        options_(options),
        outcome_(outcome) {}

  void decide() override {
    ledger_.deal_with(held_.party);
    const std::optional<Doubt> doubt = find_doubt(home_.database(), held_.id);
    if (doubt && doubt->state != "open" && job_.past() != Job::Past::none) {
      outcome_.already_done = true;
    } else if (doubt && doubt->state == "open") {
      decide_doubt(*doubt);
    } else if (doubt) {
      throw Fault(Fault::Kind::usage,
                  fmt::format("journal entry {} is no longer held: it has been {}", held_.id,
                              doubt->state));
    } else if (!home_.database().first("SELECT 1 FROM held WHERE entry = $1", {held_.id})) {
      throw not_held(held_.id);
    } else if (releases()) {
      throw Fault(
          Fault::Kind::security,
          fmt::format("journal entry {} waits for its AUTACK, and nothing shows yet who sent it",
                      held_.id),
          "ask the partner for the AUTACK, or refuse it");
    } else {
      ledger_.draft().change("DELETE FROM held WHERE entry = $1", {held_.id});
      ledger_.draft().append(decision(EntryKind::rejected));
    }
  }

  ExchangeResult conclude() override { return {.already_done = outcome_.already_done}; }

 private:
  [[nodiscard]] bool releases() const { return !outcome_.output.empty(); }

  [[nodiscard]] Entry decision(EntryKind kind) const {
    Entry entry = held_;
    entry.kind = kind;
    entry.time = home_.now();
    entry.subject = held_.id;
    entry.evidence_digest.clear();
    entry.code = releases() ? SecurityError::none : SecurityError::not_as_agreed;
    entry.detail =
        fmt::format("held, and {} by {}{}", releases() ? "released" : "refused", options_.user,
                    options_.reason.empty() ? "" : ": " + options_.reason);
    return entry;
  }

  void decide_doubt(const Doubt& doubt) {
    const Structure message = load_stored(Journal(home_.database()), held_.id);
    const AgreementPtr agreement =
        Agreements(home_.config(), {}).with_sender(message.interchange());
    if (releases()) {
      check_still_agreed(doubt, *agreement);
      check_still_good(doubt, message);
      released_form(message, doubt.layout, doubt.group_header)
          .copy_to(output(outcome_.output, options_.output));
      const Entry entry = decision(EntryKind::delivered);
      const std::int64_t id = entry.source == 0
                                  ? append_with_message(ledger_.draft(), entry, message)
                                  : ledger_.draft().append(entry);
      ledger_.note_seen(doubt.keys, id);
      orders_.note(doubt.identity, {id, doubt.test, doubt.type, doubt.signers});
    } else {
      ledger_.draft().append(decision(EntryKind::rejected));
    }
    orders_.close_doubt(doubt, releases() ? "delivered" : "refused");
    answer(doubt, message, agreement);
  }

  void check_still_agreed(const Doubt& doubt, const Agreement& agreement) {
    std::string cause = agreement.suspended ? "the partner " + agreement.address + " is suspended"
                                            : agreement.barred;
    for (const std::string& encoded : doubt.certificates) {
      const auto rejection =
          check_standing(*read_certificate(encoded), agreement, home_.trust(), {home_.now()});
      if (cause.empty() && rejection && rejection->code == SecurityError::not_as_agreed)
        cause = rejection->reason;
    }
    if (!cause.empty())
      throw Fault(Fault::Kind::security, "it would not be accepted now: " + cause,
                  "refuse it, or mend that first");
  }

  void check_still_good(const Doubt& doubt, const Structure& message) {
    TempBuffer stored;
    Journal(home_.database()).copy_evidence(held_.id, stored);
    if (digest_of_evidence(stored) != held_.evidence_digest)
      throw Fault(Fault::Kind::security,
                  "the stored " + message.title() + " has been changed since it was verified");
    // A certificate may have ended meanwhile, but a revocation says that the key was not safe.
    for (const std::string& encoded : doubt.certificates) {
      if (const auto rejection = home_.trust().validate(*read_certificate(encoded), {held_.time}))
        throw Fault(Fault::Kind::security, "since it was held, " + rejection->reason,
                    "refuse it, and have the partner send it anew");
    }
    const auto latest = orders_.latest(doubt.identity, doubt.test);
    // A copy with another test indicator counts as another order, but has the same signature.
    const std::int64_t delivered =
        std::max(latest ? latest->entry : 0, ledger_.seen(doubt.keys).value_or(0));
    if (delivered > held_.id && !options_.again)
      throw Fault(
          Fault::Kind::security,
          fmt::format("since it was held, the same order has been delivered (journal entry {})",
                      delivered),
          "refuse it; or if it is a further payment, release it with --again");
    if (may_have_been_released(doubt) && !options_.again)
      throw Fault(Fault::Kind::security, "it may have been released before the store was restored",
                  "look for it in your application; if it is not there, release it with --again");
  }

  /// A restored store shows a message as held even if it was released after the backup.
  bool may_have_been_released(const Doubt& doubt) {
    const std::string kept = read_note(home_.database(), recovered_note);
    if (kept.empty() || held_.id > std::stoll(kept)) return false;
    const std::string lost_until = read_note(home_.database(), lost_until_note);
    return orders_.is_suspect(doubt.identity) ||
           (!lost_until.empty() && held_.time <= parse_time(lost_until));
  }

  void answer(const Doubt& doubt, const Structure& message, const AgreementPtr& agreement) {
    const bool due = doubt.results.empty() || doubt.asks_for_receipt || !releases();
    // A refusal of a signature that was delivered would tell its sender what is not true.
    const bool untrue = !releases() && ledger_.seen(doubt.keys);
    if (!due || untrue || doubt.results.empty() || outcome_.receipts.empty()) {
      outcome_.receipts.clear();
      outcome_.receipt_is_due = due && !untrue;
      return;
    }
    AutackReference reference{reference_to(message, agreement->dialect), doubt.results};
    reference.subject.stamp = doubt.stamp;
    for (edifact::Usy& result : reference.results) {
      if (!releases())
        result.error =
            write_error(Rejection{SecurityError::not_as_agreed}, true, agreement->dialect);
    }
    ReceiptWriter receipts(home_, options_.keyring(), ledger_,
                           output(outcome_.receipts, options_.receipts), 1, job_.reports());
    receipts.add(message.interchange(), std::move(reference), agreement);
    receipts.close();
    receipts.finish();
  }

  StagedFile& output(const fs::path& target, const fs::path& named) {
    check_free(target, options_.replace);
    StagedFile& file = job_.output(target, options_.replace);
    // The gateway makes a partner's subfolder only for the first result that goes there.
    file.makes_folder = named.empty();
    return file;
  }

  Home& home_;
  Job& job_;
  JobLedger& ledger_;
  OrderBook orders_;
  Entry held_;
  const HeldOptions& options_;
  HeldOutcome& outcome_;
};

HeldOutcome decide_held(Home& home, std::int64_t entry, HeldOutcome planned,
                        const HeldOptions& options, Observer& observer) {
  const Doubt doubt = find_doubt(home.database(), entry).value_or(Doubt{});
  planned.receipts = canonical_path(options.receipts.empty() ? beside(doubt.receipts, entry, home)
                                                             : options.receipts);
  HeldOutcome outcome;
  const JobSpec spec{
      fmt::format("held\n{}\n{}\n{}", entry, planned.output.string(), planned.receipts.string()),
      [&](Job& job, std::size_t /*threads*/) {
        return std::make_unique<HeldWork>(home, job, entry, options, outcome = planned);
      }};
  edifact::StringSource nothing({});
  run_command_job(home, nullptr, spec, nothing, options.replace, observer);
  return outcome;
}

}  // namespace

std::vector<HeldMessage> list_held(Home& home, std::int64_t most) {
  std::vector<HeldMessage> held;
  for (Entry& entry : Journal(home.database())
                          .select("id IN (SELECT entry FROM doubts WHERE state = 'open' UNION ALL "
                                  "SELECT entry FROM held) ORDER BY id LIMIT $1",
                                  {most})) {
    const bool for_a_person = !entry.detail.empty();
    held.push_back({std::move(entry), for_a_person});
  }
  return held;
}

HeldOutcome release_held(Home& home, std::int64_t entry, const HeldOptions& options,
                         Observer& observer) {
  const auto doubt = find_doubt(home.database(), entry);
  if (!doubt && !home.database().first("SELECT 1 FROM held WHERE entry = $1", {entry}))
    throw not_held(entry);
  const fs::path output =
      options.output.empty() && doubt ? beside(doubt->output, entry, home) : options.output;
  if (doubt && (output.empty() || discards(output)))
    throw Fault(Fault::Kind::usage, "a released message must reach a file", "name one with -o");
  return decide_held(home, entry, {canonical_path(doubt ? output : "-")}, options, observer);
}

HeldOutcome refuse_held(Home& home, std::int64_t entry, const HeldOptions& options,
                        Observer& observer) {
  return decide_held(home, entry, {}, options, observer);
}

}  // namespace ediseal
