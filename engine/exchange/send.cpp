#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/oversized.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/exchange/send_planner.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/signature/securing_pass.h"

namespace ediseal {
namespace {

struct Secured {
  SecurityGroups groups;
  /// Null if an AUTACK secures it, and it stays as it is.
  std::shared_ptr<const Structure> message;
  std::optional<CipherMessage> cipher;
};

class SendPass final : public SecuringPass {
 public:
  /// Without `oversized`, a message that is too large for a CIPHER is a fault.
  SendPass(Home& home, Keyring& keyring, Job& job, SendPlanner& planner, Output& output,
           const Setup& setup, OversizedMessages* oversized = nullptr)
      : SecuringPass(home, keyring, output, setup, job.reports()),
        ledger_(job.ledger()),
        planner_(planner),
        oversized_(oversized) {}

 private:
  std::unique_ptr<Task> plan_securing(Structure structure, const AgreementPtr& agreement) override {
    if (oversized_ != nullptr) {
      if (const auto fault = check_room_in_cipher(structure, *agreement))
        return plan_setting_aside(std::move(structure), agreement, *fault);
    }
    const auto outgoing = std::make_shared<const Outgoing>(naming_errors(structure, [&] {
      return planner_.plan(structure, agreement, setup_.level == agreement->innermost());
    }));
    return make_task(
        std::move(structure),
        [this, outgoing](const Structure& held) { return secure_and_encipher(held, *outgoing); },
        [this, outgoing](const Structure& held, const Secured& secured) {
          write(held, secured, *outgoing);
        });
  }

  std::unique_ptr<Task> plan_setting_aside(Structure message, const AgreementPtr& agreement,
                                           const Fault& fault) {
    return make_task(
        std::move(message), [](const Structure& /*held*/) { return true; },
        [this, agreement, fault](const Structure& held, bool /*nothing*/) {
          report(oversized_->set_aside(held, *agreement, fault, home_.now()));
        });
  }

  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) override {
    SecuringPass::envelope(role, text, interchange);
    if (oversized_ != nullptr) oversized_->envelope(role, text, interchange);
  }

  void passed_unsecured(const Structure& message, const Agreement& agreement,
                        MessageReport& done) override {
    done.entry = append_with_message(
        ledger_.draft(), entry_for(EntryKind::sent_unsigned, message, agreement, home_.now()),
        message);
  }

  std::string next_sequence(const Agreement& agreement) override {
    return std::to_string(ledger_.next_sequence(agreement.id));
  }

  std::string next_interchange(const edifact::Interchange& /*secured*/) override {
    return ledger_.batch().next_autack_reference();
  }

  void made_autack(const Structure& autack, const Agreement& agreement,
                   const Signing& signing) override {
    Entry entry = entry_for(EntryKind::autack_sent, autack, agreement, signing.time);
    entry.sequence = signing.sequence;
    ledger_.note_autack(autack, append_with_message(ledger_.draft(), entry, autack));
  }

  Secured secure_and_encipher(const Structure& structure, const Outgoing& outgoing) {
    Secured secured{.message = outgoing.earlier};
    if (!secured.message)
      secured.groups = secure(structure, *outgoing.agreement, outgoing.plan.signing);
    if (!secured.groups.trailer.empty())
      secured.message = std::make_shared<const Structure>(with_security(structure, secured.groups));
    if (outgoing.recipient)
      secured.cipher = encipher(*secured.message, Layout::kept, *outgoing.agreement,
                                *outgoing.recipient, keyring_.token(), outgoing.plan.signing.time);
    return secured;
  }

  void write(const Structure& original, const Secured& secured, const Outgoing& outgoing) {
    const Structure& message = secured.message ? *secured.message : original;
    const Signing& signing = outgoing.plan.signing;
    const Layout layout = secured.message ? Layout::kept : signing.layout;
    MessageReport done(original);
    for (const std::string& warning : outgoing.plan.warnings) warn(message, warning);
    watch(original, *outgoing.agreement, secured.groups,
          secured.cipher ? &*secured.cipher : nullptr);
    if (secured.cipher) {
      write_cipher(*secured.cipher, message.id().reference, message.separators(),
                   next_message(message));
      done.cipher = report_cipher(*outgoing.agreement, *outgoing.recipient);
    } else {
      message.bytes(layout).copy_to(next_message(message));
    }
    done.signers = outgoing.plan.earlier;
    if (secured.message && !outgoing.resends) done.signers.push_back(secured.groups.signer);
    record(message, layout, outgoing, done);
    if (!secured.message) autacks_.add(original, secured.groups.value, outgoing.agreement, signing);
    report_secured(done);
  }

  void record(const Structure& message, Layout layout, const Outgoing& outgoing,
              MessageReport& done) {
    const Signing& signing = outgoing.plan.signing;
    const std::optional<Entry>& first = outgoing.resends;
    Entry entry = entry_for(first ? EntryKind::resent : EntryKind::sent, message,
                            *outgoing.agreement, signing.time);
    entry.detail = done.cipher ? done.cipher->describe() : "";
    entry.sequence = first ? first->sequence : signing.sequence;
    entry.subject = first ? first->id : 0;

    // A receipt names the references, so under new ones a repeat is other evidence.
    const bool is_stored =
        !first || first->interchange != entry.interchange || first->reference != entry.reference;
    const TempBuffer stored = is_stored ? stored_form(message, layout) : TempBuffer();
    const std::int64_t id = ledger_.draft().append(entry, is_stored ? &stored : nullptr);
    done.entry = first ? first->id : id;
    done.duplicate = first.has_value();
    if (!first)
      OrderBook(ledger_).note(outgoing.identity, {id, message.interchange().test, entry.type});
    mend_problems(ledger_, ProblemKey::outgoing(entry));
    if (outgoing.replaces != 0) mend_problems(ledger_, ProblemKey::answer(outgoing.replaces));
    if (signing.ack && !(first && outgoing.is_acknowledged))
      ledger_.await_receipt(done.entry, signing.time + outgoing.agreement->receipt_time);
  }

  JobLedger& ledger_;
  SendPlanner& planner_;
  OversizedMessages* oversized_;
};

/// The same command again, after its file was taken away, must not make a further payment.
SendOptions::Repeat repeat_for(const SendOptions& options, const Job& job) {
  const bool repeated =
      options.repeat == SendOptions::Repeat::by_output && job.past() != Job::Past::none;
  return repeated ? SendOptions::Repeat::resend : options.repeat;
}

class SendWork final : public Work {
 public:
  SendWork(Home& home, Keyring& keyring, const SendOptions& options, Job& job, std::size_t threads)
      : home_(home),
        keyring_(keyring),
        job_(job),
        options_(options),
        already_done_(job.past() == Job::Past::done &&
                      options.repeat == SendOptions::Repeat::by_output),
        planner_(home, keyring, job.ledger(),
                 {repeat_for(options, job), options.key_name, options.newlines, options.entries}),
        file_(job.output(job_path(options.output, options.queued), options.replace)),
        output_(file_),
        // With a gate, even one that does nothing, the pass leaves its tasks for secure().
        setup_{.key_name = options.key_name,
               .fix_counts = options.fix_counts,
               .newlines = options.newlines,
               .autacks =
                   options.autacks.empty()
                       ? nullptr
                       : &job.output(job_path(options.autacks, options.queued), options.replace),
               .gate = [] {},
               .threads = threads} {
    if (options.queued && !options.oversized.empty()) oversized_.emplace(job, options.oversized);
    setup_.omit_empty = oversized_.has_value();
    file_.makes_folder = options.queued;
    if (job.past() != Job::Past::done && !options.queued)
      check_free(options.output, options.replace);
  }

  void decide() override {
    if (already_done_) return;
    TempBufferSource source(job_.input());
    pass_
        .emplace(home_, keyring_, job_, planner_, output_, setup_,
                 oversized_ ? &*oversized_ : nullptr)
        .read(source);
  }

  void secure() override {
    if (pass_) pass_->work();
  }

  ExchangeResult conclude() override {
    if (already_done_) return {.already_done = true};
    const Summary summary = pass_->finish();
    if (oversized_) oversized_->check_any_left(summary);
    secure_outer_levels(std::move(output_.rest), file_, setup_,
                        [this](SecuringPass::Output& out, const SecuringPass::Setup& setup) {
                          return std::make_unique<SendPass>(home_, keyring_, job_, planner_, out,
                                                            setup);
                        });
    note_input_file(job_.ledger().draft(), options_.input_name, options_.queued);
    return {summary};
  }

 private:
  Home& home_;
  Keyring& keyring_;
  Job& job_;
  const SendOptions& options_;
  bool already_done_;
  SendPlanner planner_;
  StagedFile& file_;
  SecuringPass::Output output_;
  SecuringPass::Setup setup_;
  std::optional<OversizedMessages> oversized_;
  std::optional<SendPass> pass_;
};

}  // namespace

JobSpec send_job(Home& home, Keyring& keyring, SendOptions options) {
  std::string purpose = "send\n" + job_path(options.output, options.queued).string();
  return {std::move(purpose),
          [&home, &keyring, given = std::move(options)](Job& job, std::size_t threads) {
            return std::make_unique<SendWork>(home, keyring, given, job, threads);
          }};
}

ExchangeResult send(Home& home, Keyring& keyring, edifact::Source& input,
                    const SendOptions& options, Observer& observer) {
  // A person may be slow with the PIN, so it is asked for before any claim is taken.
  static_cast<void>(keyring.keys());
  SendOptions placed = options;
  if (options.queued) {
    placed.output = canonical_path(options.output);
    placed.autacks = canonical_path(options.autacks);
    placed.oversized = canonical_path(options.oversized);
  }
  JobSpec spec = send_job(home, keyring, placed);
  return options.queued
             ? run_queued_job(home, &keyring.token(), std::move(spec), input, observer)
             : run_command_job(home, &keyring.token(), spec, input, options.replace, observer);
}

}  // namespace ediseal
