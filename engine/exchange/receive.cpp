#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/evidence.h"
#include "ediseal/engine/exchange/examine.h"
#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/receipt_matcher.h"
#include "ediseal/engine/exchange/receipt_writer.h"
#include "ediseal/engine/pass.h"

namespace ediseal {
namespace {

/// One for each signature, from what it covers: no new envelope, layout or cipher changes them.
std::vector<std::string> signed_identities(const Verdict& verdict) {
  std::vector<std::string> identities;
  for (const Finding& finding : verdict.findings) {
    const std::string text =
        "from\n" + finding.certificate->facts().owner.id + "\n" + to_hex(finding.digest->value);
    identities.emplace_back(as_text(token::digest(token::Hash::sha256, text).value));
  }
  return identities;
}

/// The number that the last signer gave, who is the one that sent it.
std::string sequence_of(const Verdict& verdict) {
  const auto last = std::ranges::max_element(verdict.findings, {}, [](const Finding& finding) {
    return edifact::parse_number(finding.protection.header.ush.link).value_or(0);
  });
  return last != verdict.findings.end() ? last->protection.header.ush.sequence : "";
}

struct Outputs {
  edifact::Sink& clean;
  edifact::Sink* receipts;
  edifact::Sink& rejected;
  edifact::Sink& reasons;
};

class ReceivePass final : public Pass {
 public:
  ReceivePass(Home& home, Keyring& keyring, const Outputs& outputs, ExchangeResult& result,
              Observer& observer)
      : Pass(&outputs.clean, observer, {.writer = {.omit_empty = true}}),
        home_(home),
        keyring_(keyring),
        result_(result),
        agreements_(home.config(), {}),
        journal_(home.database()),
        ledger_(home.database()),
        aside_(outputs.rejected, {.omit_empty = true}),
        reasons_(outputs.reasons) {
    if (outputs.receipts != nullptr) receipts_.emplace(home, keyring, *outputs.receipts);
  }

  /// Whether any message was one that had not come before.
  [[nodiscard]] bool found_news() const { return found_news_; }
  [[nodiscard]] bool set_any_aside() const { return aside_.messages() != 0; }

 private:
  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_sender(message.interchange());
    const Time now = home_.now();
    return make_task(
        std::move(message),
        [this, agreement, now](const Structure& arrived) {
          return examine(arrived, *agreement, home_, keyring_, now);
        },
        [this, agreement, now](const Structure& arrived, const Examined& examined) {
          settle(arrived, examined, agreement, now);
        });
  }

  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) override {
    Pass::envelope(role, text, interchange);
    aside_.envelope(role, text, interchange.separators);
    if (receipts_ && role == edifact::Role::interchange_trailer) receipts_->close();
  }

  void settle(const Structure& arrived, const Examined& examined,
              const std::shared_ptr<const Agreement>& agreement, Time now) {
    const Structure& message = examined.content(arrived);
    MessageReport done = report_verdict(message, examined.verdict);
    done.cipher = examined.deciphered.report;
    Entry entry = entry_for(EntryKind::rejected, message, *agreement, now);
    entry.sequence = message.show(sequence_of(examined.verdict));
    if (done.rejection) {
      set_aside(arrived, entry, done);
    } else {
      accept(message, examined, *agreement, entry, done);
    }
    if (needs_receipt(message, examined.verdict)) {
      ++result_.receipts;
      if (receipts_) receipts_->add(message, examined.verdict, agreement);
    }
    report(done);
  }

  void set_aside(const Structure& arrived, Entry& entry, MessageReport& done) {
    entry.code = done.rejection->code;
    entry.detail = done.rejection->reason;
    const Spool evidence = as_evidence(arrived, Layout::kept);
    done.entry = journal_.append(entry, &evidence);
    arrived.bytes(Layout::kept).copy_to(aside_.message(arrived.separators()));
    reasons_.write(fmt::format("message {} of interchange {} from {}: code {}: {}\n",
                               done.reference, done.interchange, done.sender,
                               static_cast<int>(entry.code), entry.detail));
  }

  void accept(const Structure& message, const Examined& examined, const Agreement& agreement,
              Entry& entry, MessageReport& done) {
    const std::vector<std::string> identities = signed_identities(examined.verdict);
    const auto before = ledger_.seen(identities);
    if (before) {
      entry.kind = EntryKind::duplicate;
      entry.subject = done.entry = *before;
      journal_.append(entry);
      done.duplicate = true;
    } else {
      entry.kind = examined.receipt ? EntryKind::receipt_received : EntryKind::delivered;
      entry.detail = done.cipher ? done.cipher->describe() : "";
      const Spool evidence = as_evidence(message, Layout::kept);
      entry.id = done.entry = journal_.append(entry, &evidence);
      follow_sequence(message, agreement, entry);
      found_news_ = true;
    }
    ledger_.note_seen(identities, done.entry);
    if (examined.receipt) {
      entry.id = done.entry;
      match_receipts(message, *examined.receipt, entry, done);
    } else if (!before) {
      release(message, examined.verdict, next_message(message));
      done.delivered = true;
      ++result_.delivered;
    }
  }

  void follow_sequence(const Structure& message, const Agreement& agreement, Entry entry) {
    const auto number = edifact::parse_number(entry.sequence);
    if (!agreement.check_gaps || !number || *number >= max_sequence_number) return;
    entry.detail =
        ledger_.track(agreement.id, static_cast<std::int64_t>(*number), agreement.first_sequence);
    if (entry.detail.empty()) return;
    entry.kind = EntryKind::sequence;
    entry.subject = entry.id;
    journal_.append(entry);
    warn(message, entry.detail);
  }

  void match_receipts(const Structure& message, const Autack& autack, const Entry& entry,
                      MessageReport& done) {
    ReceiptMatcher matcher(home_.database(), message, autack, entry);
    for (const AutackReference& reference : autack.references) {
      const ReceiptReport& answer = done.receipts.emplace_back(matcher.match(reference));
      if (!answer.rejection || done.rejection) continue;
      done.rejection = {answer.rejection->code,
                        fmt::format("for our message {} of interchange {}: {}", answer.reference,
                                    answer.interchange, answer.rejection->reason)};
    }
  }

  Home& home_;
  Keyring& keyring_;
  ExchangeResult& result_;
  Agreements agreements_;
  Journal journal_;
  Ledger ledger_;
  edifact::Writer aside_;
  edifact::Sink& reasons_;
  std::optional<ReceiptWriter> receipts_;
  bool found_news_ = false;
};

}  // namespace

ExchangeResult receive(Home& home, Keyring& keyring, edifact::Source& input,
                       const ReceiveOptions& options, Observer& observer) {
  Job job(home,
          fmt::format("receive\n{}\n{}\n{}", settled(options.output).string(),
                      settled(options.receipts).string(), settled(options.rejected).string()),
          input, options.replace, observer);
  std::filesystem::path aside = options.rejected;
  const std::filesystem::path own = home.folder() / "rejected" / (job.key().substr(0, 16) + ".edi");
  if (aside.empty() || is_stream(aside)) create_directories(own.parent_path());
  if (aside.empty()) aside = own;
  const std::filesystem::path reasons = (is_stream(aside) ? own : aside).string() + ".txt";
  const Replace replace_aside = aside == own || is_stream(aside) ? Replace::yes : options.replace;
  // In this order they appear: a partner never has the receipt for what we do not have.
  const Outputs outputs{
      job.output(options.output, options.replace),
      options.receipts.empty() ? nullptr : &job.output(options.receipts, options.replace),
      job.output(aside, replace_aside), job.output(reasons, replace_aside)};

  ExchangeResult result;
  ReceivePass pass(home, keyring, outputs, result, observer);
  job.run([&] {
    SpoolSource source(job.input());
    result.summary = pass.run(source);
    result.already_done = job.is_done() && !pass.found_news() && options.replace == Replace::no;
    return !result.already_done;
  });
  if (pass.set_any_aside()) result.set_aside = aside;
  return result;
}

}  // namespace ediseal
