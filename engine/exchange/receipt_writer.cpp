#include "ediseal/engine/exchange/receipt_writer.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/first_receipt.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/message/pass.h"

namespace ediseal {
namespace {

constexpr const char* link_of_answered = "2";

/// Signs a receipt. In the form of ISO 9735-6, A.4, its own header has the service of any message,
/// and a second one names the function whose results USY repeats.
Structure signed_receipt(const Structure& plain, const Agreement& agreement, Signing signing) {
  if (!agreement.two_header_receipts) return with_security(plain, sign(plain, agreement, signing));
  using enum edifact::Service;
  const edifact::Notation notation{agreement.dialect, plain.separators()};
  const edifact::Service within =
      agreement.service == Assurance::mac ? origin_authentication : non_repudiation_of_origin;
  const Structure described = with_security(
      plain, {.header = write_segment(
                  edifact::Ush{.service = agreement.detached == Detached::hash ? integrity : within,
                               .link = link_of_answered,
                               .filter = agreement.filter,
                               .encoding = edifact::Encoding::ascii_8_bit},
                  notation),
              .trailer = write_segment(edifact::Ust{link_of_answered, "2"}, notation),
              .segments = 2,
              .header_segments = 1});
  Agreement as_issuer = agreement;
  as_issuer.role = edifact::ProviderRole::issuer;
  signing.receipt = false;
  signing.link = "1";
  return with_security(described, sign(described, as_issuer, signing));
}

}  // namespace

void ReceiptWriter::add(const edifact::Interchange& received, AutackReference reference,
                        const AgreementPtr& agreement, std::int64_t repeats) {
  ledger_.deal_with(agreement->id);
  agreement_ = agreement;
  if (!envelope_ || repeats == 0) repeats_ = EntryNumbers::is_provisional(repeats) ? 0 : repeats;
  if (!envelope_) open(received);
  if (agreement->dialect == edifact::Dialect::w94 && reference.subject.stamp.date.empty())
    reference.subject.stamp =
        make_stamp(edifact::StampKind::structure_generated, home_.now(), agreement->zone);
  for (edifact::Usy& result : reference.results) {
    if (agreement->two_header_receipts) result.link = link_of_answered;
  }
  references_.add(std::move(reference));
  if (references_.full()) {
    repeats_ = 0;
    compose();
  }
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
  envelope_ = reply_envelope(
      received, from, ledger_.batch().next_autack_reference(),
      make_stamp(edifact::StampKind::security, home_.now(), agreement_->zone), agreement_->dialect);
}

void ReceiptWriter::close() {
  if (!references_.empty()) compose();
  envelope_.reset();
}

void ReceiptWriter::compose() {
  constexpr std::uint64_t most_unsigned_bytes = std::uint64_t{64} << 10;
  AgreementPtr agreement = agreement_;
  if (agreement->service == Assurance::integrity) {  // A hash proves no receipt.
    auto signed_instead = std::make_shared<Agreement>(*agreement);
    signed_instead->service = Assurance::signature;
    agreement = std::move(signed_instead);
  }
  const Time now = home_.now();
  const Autack autack{.dialect = agreement->dialect,
                      .parties = {edifact::Response::none,
                                  make_stamp(edifact::StampKind::security, now, agreement->zone),
                                  envelope_->sender, envelope_->recipient},
                      .references = references_.take(),
                      .english = agreement->english_receipts};
  Signing signing{.time = now, .receipt = true};
  std::optional<Structure> first;
  if (repeats_ != 0)
    first = find_first_receipt(home_, keyring_, *agreement, compose_autack(autack, "1", envelope_),
                               repeats_);
  const bool is_signed = first.has_value();
  if (!is_signed) {
    signing.sequence = std::to_string(ledger_.next_sequence(agreement->id));
    find_keys(signing, *agreement, keyring_, home_.trust());
  }
  Structure plain =
      is_signed ? std::move(*first) : compose_autack(autack, signing.sequence, envelope_);
  std::string detail = fmt::format("{}for {} of the messages in interchange {}",
                                   is_signed ? "the first again, " : "", autack.references.size(),
                                   plain.show(autack.references.front().subject.interchange));
  unsigned_bytes_ += plain.bytes(Layout::dropped).size();
  unsigned_.push_back(
      {std::move(plain), std::move(agreement), std::move(signing), std::move(detail), is_signed});
  if (unsigned_bytes_ > most_unsigned_bytes) sign_and_write();
}

void ReceiptWriter::sign_and_write() {
  std::vector<Unsigned> pending = std::exchange(unsigned_, {});
  unsigned_bytes_ = 0;
  TaskQueue tasks(pending.size() > 1 ? threads_ : 1, {});
  for (Unsigned& each : pending) {
    tasks.submit(make_task(
        std::move(each.autack),
        [&each](const Structure& plain) -> std::optional<Structure> {
          if (each.is_signed) return std::nullopt;
          return signed_receipt(plain, *each.agreement, each.signing);
        },
        [this, &each](const Structure& plain, const std::optional<Structure>& autack) {
          write(autack ? *autack : plain, *each.agreement, each.signing, each.detail);
        }));
  }
  tasks.drain();
}

void ReceiptWriter::write(const Structure& autack, const Agreement& agreement,
                          const Signing& signing, const std::string& detail) {
  if (written_ != autack.shared_interchange()) {
    end_written_interchange();
    written_ = autack.shared_interchange();
    writer_.envelope(edifact::Role::interchange_header, written_->header, *written_);
  }
  autack.bytes(Layout::dropped).copy_to(writer_.message(*written_));
  for (const std::string& text : excesses_.look_at_autack(autack, agreement))
    observer_.warning(text);
  Entry entry = entry_for(EntryKind::receipt_sent, autack, agreement, signing.time);
  entry.sequence = signing.sequence;
  entry.detail = detail;
  append_with_message(ledger_.draft(), entry, autack);
}

void ReceiptWriter::end_written_interchange() {
  if (written_)
    writer_.envelope(edifact::Role::interchange_trailer, single_trailer(*written_), *written_);
  written_.reset();
}

void ReceiptWriter::finish() {
  sign_and_write();
  end_written_interchange();
}

}  // namespace ediseal
