#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/error.h"
#include "ediseal/engine/exchange/evidence.h"
#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/pass.h"
#include "ediseal/engine/signature/signing_plan.h"

namespace ediseal {
namespace {

/// What is settled for a message in the order of the input.
struct Outgoing {
  std::shared_ptr<const Agreement> agreement;
  SigningPlan plan;
  CertificatePtr recipient;  ///< Null if it travels in the clear.
  std::string identity;
  std::optional<Entry> resends;
};

struct Secured {
  Structure message;
  std::optional<SignerReport> signer;
  std::optional<CipherMessage> cipher;
};

std::string outgoing_identity(const Structure& message, const Agreement& agreement) {
  HashSink hash;
  hash.write(fmt::format("to\n{}\n{}\n", agreement.address, message.interchange().reference));
  message.bytes(agreement.layout).copy_to(hash);
  return std::string(as_text(hash.finish().value));
}

class SendPass final : public Pass {
 public:
  SendPass(Home& home, Keyring& keyring, edifact::Sink& output, const SendOptions& options,
           bool resend, Observer& observer)
      : Pass(&output, observer,
             {.fix_counts = options.fix_counts,
              .carry_outside_text = true,
              .writer = {.newlines = options.newlines}}),
        home_(home),
        keyring_(keyring),
        options_(options),
        resend_(resend),
        agreements_(home.config(), {}),
        journal_(home.database()),
        ledger_(home.database()) {}

 private:
  std::unique_ptr<Task> plan(Structure message) override {
    const auto outgoing =
        std::make_shared<const Outgoing>(about(message, [&] { return settle(message); }));
    return make_task(
        std::move(message),
        [this, outgoing](const Structure& held) { return secure(held, *outgoing); },
        [this, outgoing](const Structure& /*held*/, const Secured& secured) {
          record(secured, *outgoing);
        });
  }

  Outgoing settle(const Structure& message) {
    if (message.interchange().recipient.id.empty() || message.interchange().reference.empty()) {
      throw Fault(Fault::Kind::input, "no UNB gives it a recipient and a reference",
                  "`ediseal sign` signs a bare message");
    }
    Outgoing outgoing{agreements_.with_recipient(message.interchange())};
    const Agreement& agreement = *outgoing.agreement;
    outgoing.plan = plan_signing(message, agreement, home_, options_.newlines);
    Signing& signing = outgoing.plan.signing;
    if (agreement.encipher)
      outgoing.recipient = recipient_certificate(home_.trust(), agreement, signing.time);

    outgoing.identity = outgoing_identity(message, agreement);
    if (const auto before = ledger_.seen({outgoing.identity}); before && !was_refused(*before)) {
      if (resend_) {
        outgoing.resends = journal_.find(*before);
        return outgoing;
      }
      if (options_.repeat != SendOptions::Repeat::again) {
        outgoing.plan.warnings.push_back(fmt::format(
            "the same was sent before (journal entry {}), and this goes out as a further message; "
            "to repeat the first one instead, discard this file and use --resend",
            *before));
      }
    }
    signing.credential = keyring_.for_signing(agreement.scheme, {signing.time}, options_.key_name);
    signing.sequence = std::to_string(ledger_.next_sequence(agreement.id));
    return outgoing;
  }

  [[nodiscard]] bool was_refused(std::int64_t entry) const {
    const std::vector<Entry> answers = journal_.about(entry);
    const auto any = [&](EntryKind kind) {
      return std::ranges::find(answers, kind, &Entry::kind) != answers.end();
    };
    return any(EntryKind::refused) && !any(EntryKind::acknowledged);
  }

  Secured secure(const Structure& message, const Outgoing& outgoing) {
    std::optional<Seal> seal;
    if (!outgoing.resends) seal = sign(message, *outgoing.agreement, outgoing.plan.signing);
    Secured secured{seal ? sealed(message, *seal) : load_evidence(journal_, outgoing.resends->id)};
    if (seal) secured.signer = seal->signer;
    if (outgoing.recipient) {
      secured.cipher = encipher(secured.message, Layout::kept, *outgoing.agreement,
                                *outgoing.recipient, keyring_.token(), outgoing.plan.signing.time);
    }
    return secured;
  }

  void record(const Secured& secured, const Outgoing& outgoing) {
    const Structure& message = secured.message;
    const Signing& signing = outgoing.plan.signing;
    MessageReport done(message);
    for (const std::string& warning : outgoing.plan.warnings) warn(message, warning);
    if (secured.cipher) {
      write_cipher(*secured.cipher, message.id().reference, message.separators(),
                   next_message(message));
      done.cipher = report_cipher(*outgoing.agreement, *outgoing.recipient);
    } else {
      message.bytes(Layout::kept).copy_to(next_message(message));
    }

    Entry entry = entry_for(outgoing.resends ? EntryKind::resent : EntryKind::sent, message,
                            *outgoing.agreement, signing.time);
    entry.detail = done.cipher ? done.cipher->describe() : "";
    done.signers = outgoing.plan.earlier;
    if (outgoing.resends) {
      entry.sequence = outgoing.resends->sequence;
      entry.subject = done.entry = outgoing.resends->id;
      journal_.append(entry);
      done.duplicate = true;
    } else {
      entry.sequence = signing.sequence;
      const Spool evidence = as_evidence(message, Layout::kept);
      done.entry = journal_.append(entry, &evidence);
      done.signers.push_back(*secured.signer);
      ledger_.note_seen({outgoing.identity}, done.entry);
      if (signing.ack)
        ledger_.await_receipt(done.entry, signing.time + outgoing.agreement->receipt_time);
    }
    report(done);
  }

  Home& home_;
  Keyring& keyring_;
  const SendOptions& options_;
  bool resend_;
  Agreements agreements_;
  Journal journal_;
  Ledger ledger_;
};

}  // namespace

ExchangeResult send(Home& home, Keyring& keyring, edifact::Source& input,
                    const SendOptions& options, Observer& observer) {
  using enum SendOptions::Repeat;
  static_cast<void>(
      keyring.keys());  // A person may be slow with the PIN: ask before taking any lock.
  Job job(home, "send\n" + settled(options.output).string(), input, options.replace, observer);
  ExchangeResult result{.already_done = job.is_done() && options.repeat == by_output};
  if (result.already_done) return result;
  const bool resends = options.repeat == resend || (options.repeat == by_output && job.is_known());
  SendPass pass(home, keyring, job.output(options.output, options.replace), options, resends,
                observer);
  job.run([&] {
    SpoolSource source(job.input());
    result.summary = pass.run(source);
    return true;
  });
  return result;
}

}  // namespace ediseal
