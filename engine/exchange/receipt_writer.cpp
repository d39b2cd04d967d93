#include "ediseal/engine/exchange/receipt_writer.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {

void ReceiptWriter::add(const Structure& message, const Verdict& verdict,
                        const std::shared_ptr<const Agreement>& agreement) {
  agreement_ = agreement;
  if (!envelope_) open(message.interchange());
  references_.push_back(acknowledge(message, verdict, *agreement));
  if (references_.size() == max_autack_references) write_autack();
}

void ReceiptWriter::open(const edifact::Interchange& received) {
  // We never answer in another party's name.
  const Config& config = home_.config();
  const bool ours = config.is_ours(
      {edifact::display(received.recipient.id, received.charset), received.recipient.qualifier});
  const std::optional<edifact::Address> from =
      ours ? std::nullopt
           : std::optional(config.addresses.empty() ? edifact::Address{config.id, {}}
                                                    : split_address(config.addresses.front()));
  envelope_ =
      reply_envelope(received, from, ledger_.next_autack_reference(),
                     make_stamp(edifact::StampKind::security, home_.now(), agreement_->zone));

  writer_.envelope(edifact::Role::interchange_header, envelope_->header, *envelope_);
}

void ReceiptWriter::write_autack() {
  const Time now = home_.now();
  Signing signing{.time = now,
                  .sequence = std::to_string(ledger_.next_sequence(agreement_->id)),
                  .receipt = true};
  Agreement agreement = *agreement_;
  if (agreement.service == Assurance::integrity)
    agreement.service = Assurance::signature;  // A hash proves no receipt.
  find_keys(signing, agreement, keyring_, home_.trust());
  const Autack autack{.dialect = agreement_->dialect,
                      .parties = {edifact::Response::none,
                                  make_stamp(edifact::StampKind::security, now, agreement_->zone),
                                  envelope_->sender, envelope_->recipient},
                      .references = std::exchange(references_, {})};
  const Structure plain = compose_autack(autack, signing.sequence, envelope_);
  const Structure message = with_security(plain, sign(plain, agreement, signing));
  message.bytes(Layout::dropped).copy_to(writer_.message(*envelope_));

  Entry entry = entry_for(EntryKind::receipt_sent, message, *agreement_, now);
  entry.sequence = signing.sequence;
  entry.detail = fmt::format("for {} of the messages in interchange {}", autack.references.size(),
                             message.show(autack.references.front().subject.interchange));
  append_with_message(journal_, entry, message);
}

void ReceiptWriter::close() {
  if (!envelope_) return;
  if (!references_.empty()) write_autack();
  writer_.envelope(edifact::Role::interchange_trailer, single_trailer(*envelope_), *envelope_);
  envelope_.reset();
}

}  // namespace ediseal
