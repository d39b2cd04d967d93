#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/signature/securing_pass.h"
#include "ediseal/engine/signature/signing_plan.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {
namespace {

/// What is decided for an outgoing structure before the token works on it.
struct Outgoing {
  std::shared_ptr<const Agreement> agreement;
  SigningPlan plan;
  CertificatePtr recipient;  ///< Null if it travels in the clear.
  std::string identity;
  std::optional<Entry> resends;
  std::shared_ptr<const Structure> earlier;  ///< What is resent, as it was signed.
};

struct Secured {
  SecurityGroups groups;
  /// Null if an AUTACK secures it, and it stays as it is.
  std::shared_ptr<const Structure> message;

  std::optional<CipherMessage> cipher;
};

std::string outgoing_key(const Structure& message, const Agreement& agreement) {
  HashSink hash;
  // The identity by which the partner will know a repeat.
  hash.write(fmt::format("to\n{}\n{}\n", agreement.address, occasion_of(message, agreement)));
  message.bytes(agreement.layout).copy_to(hash);
  return std::string(as_text(hash.finish().value));
}

class SendPass final : public SecuringPass {
 public:
  SendPass(Home& home, Keyring& keyring, Job& job, Output& output, const Setup& setup,
           SendOptions::Repeat repeat, Observer& observer)
      : SecuringPass(home, keyring, output, setup, observer),
        job_(job),
        repeat_(repeat),
        journal_(home.database()),
        ledger_(home.database()) {}

 private:
  std::unique_ptr<Task> plan_securing(Structure structure, const AgreementPtr& agreement) override {
    const auto outgoing = std::make_shared<const Outgoing>(
        naming_errors(structure, [&] { return plan_outgoing(structure, agreement); }));
    return make_task(
        std::move(structure),
        [this, outgoing](const Structure& held) { return secure_and_encipher(held, *outgoing); },
        [this, outgoing](const Structure& held, const Secured& secured) {
          record(held, secured, *outgoing);
        });
  }

  std::string next_sequence(const Agreement& agreement) override {
    return std::to_string(job_.next_sequence(agreement.id));
  }
  std::string next_interchange(const edifact::Interchange& /*secured*/) override {
    return ledger_.next_autack_reference();
  }

  void made_autack(const Structure& autack, const Agreement& agreement,
                   const Signing& signing) override {
    Entry entry = entry_for(EntryKind::autack_sent, autack, agreement, signing.time);
    entry.sequence = signing.sequence;
    const std::int64_t id = append_with_message(journal_, entry, autack);
    ledger_.note_autack(autack, id);
  }

  Outgoing plan_outgoing(const Structure& message, const AgreementPtr& agreed) {
    if (message.interchange().recipient.id.empty() || message.interchange().reference.empty()) {
      throw Fault(Fault::Kind::input, "no UNB gives it a recipient and a reference",
                  "`ediseal sign` signs a bare message");
    }
    Outgoing outgoing{agreed};
    const Agreement& agreement = *outgoing.agreement;
    outgoing.plan = plan_signing(message, agreement, home_, setup_.newlines);
    Signing& signing = outgoing.plan.signing;
    const std::string sender = message.show(message.interchange().sender.id);
    if (!home_.config().is_ours(message.show(message.interchange().sender)) &&
        std::exchange(foreign_sender_, sender) != sender)
      outgoing.plan.warnings.push_back(
          "UNB's sender " + sender + " is not one of our addresses, so the partner may reject it");
    if (!agreement.encipher && is_stranger(agreement) &&
        std::exchange(stranger_, agreement.address) != agreement.address)
      outgoing.plan.warnings.push_back("there is no partner " + agreement.address +
                                       ", so it goes in the clear");
    if (agreement.encipher && !message.is_envelope())
      outgoing.recipient = recipient_certificate(home_.trust(), agreement, signing.time);

    outgoing.identity = outgoing_key(message, agreement);
    const bool detached = is_secured_by_autack(agreement);
    const bool innermost = setup_.level == agreement.innermost();
    const auto before = ledger_.seen({outgoing.identity});
    if (before && needs_new_security(*before, agreement, signing.time)) {
      outgoing.plan.warnings.push_back(fmt::format(
          "the partner refused the same before (journal entry {}), and it is secured anew",
          *before));
    } else if (before) {
      if (repeat_ == SendOptions::Repeat::resend) outgoing.resends = journal_.find(*before);
      if (detached && (!outgoing.resends || outgoing.resends->interchange !=
                                                message.show(message.interchange().reference))) {
        throw Fault(Fault::Kind::usage,
                    fmt::format("the same was sent before (journal entry {}), and under an AUTACK "
                                "the partner would take this for a replay",
                                *before),
                    "give it another message reference, or repeat the first with --resend");
      }
      if (repeat_ == SendOptions::Repeat::by_output && innermost) {
        outgoing.plan.warnings.push_back(fmt::format(
            "the same was sent before (journal entry {}), and this goes out as a further message; "
            "to repeat the first one instead, discard this file and use --resend",
            *before));
      }
    }
    if (outgoing.resends && !detached) {
      outgoing.earlier = std::make_shared<Structure>(load_stored(journal_, outgoing.resends->id));
      return outgoing;
    }
    find_keys(signing, agreement, keyring_, home_.trust(), setup_.key_name);
    if (innermost && !detached) signing.sequence = next_sequence(agreement);
    return outgoing;
  }

  /// Where some partners get a cipher, an unknown address may be one of theirs, mistyped.
  [[nodiscard]] bool is_stranger(const Agreement& agreement) const {
    const PartnerTable& partners = home_.config().partners;
    return !partners.contains(agreement.address) &&
           std::ranges::any_of(partners,
                               [](const auto& each) { return each.second.contains("cipher"); });
  }

  /// Anyone can draw a refusal with a damaged copy, while the original is delivered. So a refusal
  /// alone is no reason for a new signature, by which the partner would take it for a new message.
  [[nodiscard]] bool needs_new_security(std::int64_t entry, const Agreement& agreement,
                                        Time now) const {
    if (!was_refused(entry)) return false;
    if (is_secured_by_autack(agreement)) return true;  // It is known by its bytes alone.
    const VerifyContext context{home_.trust(), [this]() -> Keyring& { return keyring_; }};
    return check_earlier(load_stored(journal_, entry), agreement, context, now)
        .rejection.has_value();
  }

  [[nodiscard]] bool was_refused(std::int64_t entry) const {
    const std::vector<Entry> answers = journal_.about(entry);
    const auto any = [&](EntryKind kind) {
      return std::ranges::find(answers, kind, &Entry::kind) != answers.end();
    };
    return any(EntryKind::refused) && !any(EntryKind::acknowledged);
  }

  Secured secure_and_encipher(const Structure& structure, const Outgoing& outgoing) {
    Secured secured{.message = outgoing.earlier};
    if (!secured.message)
      secured.groups = secure(structure, *outgoing.agreement, outgoing.plan.signing);
    if (!secured.groups.header.empty())
      secured.message = std::make_shared<const Structure>(with_security(structure, secured.groups));
    if (outgoing.recipient)
      secured.cipher = encipher(*secured.message, Layout::kept, *outgoing.agreement,
                                *outgoing.recipient, keyring_.token(), outgoing.plan.signing.time);
    return secured;
  }

  void record(const Structure& original, const Secured& secured, const Outgoing& outgoing) {
    const Structure& message = secured.message ? *secured.message : original;
    const Signing& signing = outgoing.plan.signing;
    const Layout layout = secured.message ? Layout::kept : signing.layout;
    MessageReport done(original);
    for (const std::string& warning : outgoing.plan.warnings) warn(message, warning);
    if (secured.cipher) {
      write_cipher(*secured.cipher, message.id().reference, message.separators(),
                   next_message(message));
      done.cipher = report_cipher(*outgoing.agreement, *outgoing.recipient);
    } else {
      message.bytes(layout).copy_to(next_message(message));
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
      const TempBuffer evidence = stored_form(message, layout);
      done.entry = journal_.append(entry, &evidence);
      if (secured.message) done.signers.push_back(secured.groups.signer);
      ledger_.note_seen({outgoing.identity}, done.entry);
      if (signing.ack)
        ledger_.await_receipt(done.entry, signing.time + outgoing.agreement->receipt_time);
    }
    if (!secured.message) autacks_.add(original, secured.groups.value, outgoing.agreement, signing);
    report_secured(done);
  }

  Job& job_;
  std::string foreign_sender_;  ///< The last foreign sender that was warned of.
  std::string stranger_;        ///< The last unknown recipient that was warned of.
  SendOptions::Repeat repeat_;
  Journal journal_;
  Ledger ledger_;
};

}  // namespace

ExchangeResult send(Home& home, Keyring& keyring, edifact::Source& input,
                    const SendOptions& options, Observer& observer) {
  using enum SendOptions::Repeat;
  // A person may be slow with the PIN: ask before taking any lock.
  static_cast<void>(keyring.keys());
  const std::string purpose = "send\n" + canonical_path(options.output).string();
  const auto started = options.queued
                           ? start_queued_job(home, purpose, input)
                           : start_command_job(home, purpose, input, options.replace, observer);
  Job& job = *started;
  ExchangeResult result{.already_done =
                            job.is_done() && (options.repeat == by_output || options.queued)};
  if (result.already_done) return result;
  const SendOptions::Repeat repeat =
      options.repeat == by_output && job.is_known() ? resend : options.repeat;
  edifact::Sink& output = job.output(options.output, options.replace);
  const SecuringPass::Setup first{
      .key_name = options.key_name,
      .fix_counts = options.fix_counts,
      .newlines = options.newlines,
      .autacks = options.autacks.empty() ? nullptr : &job.output(options.autacks, options.replace),
      .gate = [&job] { job.begin(); }};
  job.run([&] {
    TempBufferSource source(job.input());
    result.summary = secure_levels(
        source, output, first, [&](SecuringPass::Output& out, const SecuringPass::Setup& setup) {
          return std::make_unique<SendPass>(home, keyring, job, out, setup, repeat, observer);
        });
    return true;
  });
  return result;
}

}  // namespace ediseal
