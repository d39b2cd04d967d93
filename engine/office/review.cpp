#include "ediseal/engine/office/review.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/office/collector.h"
#include "ediseal/engine/payments/lines.h"
#include "ediseal/engine/signature/signing_plan.h"
#include "ediseal/engine/store/files.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal::office {
namespace {

using payments::words;

Overview unreadable_because(const Fault& fault) {
  return {.obstacles = {words(
              "The file cannot be read. Refuse it, and give this reason to whoever made it: %1",
              edifact::display(fault.what()))}};
}

/// Returns the file's bytes, or else leaves the reason in `overview`.
std::optional<std::string> bytes_or_obstacle(const std::filesystem::path& path,
                                             Overview& overview) {
  try {
    if (is_stream(path)) throw Fault(Fault::Kind::input, "it is not an ordinary file");
    return read_file(path);
  } catch (const std::exception& error) {
    overview = unreadable_because(Fault::from(error));
    return std::nullopt;
  }
}

/// Makes the overview of a file while it is read, and passes each item on to `rows`.
class Surveyor final : payments::Listener, Observer {
 public:
  Surveyor(Home& home, const OfficeSettings* settings, payments::Listener& rows)
      : home_(home), settings_(settings), rows_(rows), agreements_(home.config(), {}) {}

  Overview survey(const std::string& bytes) {
    try {
      edifact::StringSource source(bytes);
      overview_.totals = read_orders(
          source, *this,
          {.check = [this](const Structure& each) { return check(each); }, .observer = this});
      end_message();
      question_dates();
    } catch (const std::exception& error) {
      const Fault fault = Fault::from(error);
      if (fault.is_transient()) throw;
      overview_ = unreadable_because(fault);
      whole_ = false;
      content_.write(bytes);
    }
    overview_.totals.doubts += overview_.remarks.size() + own_doubts_;
    overview_.content = to_hex(content_.finish().value);
    return std::move(overview_);
  }

  /// False if the file could not be read to its end.
  [[nodiscard]] bool is_whole() const { return whole_; }

 private:
  payments::Signatures check(const Structure& structure) {
    const AgreementPtr agreement = agreements_.with_recipient(structure.interchange());
    std::vector<Phrase> obstacles;
    payments::Signatures found =
        overview_.signatures.add(structure, *agreement, home_, settings_, obstacles);
    if (obstacles.empty()) obstacles.push_back(obstacle_to(structure, *agreement));
    for (Phrase& obstacle : obstacles) {
      constexpr std::size_t most_told = 5;
      if (!obstacle.empty() && told_.size() < most_told && told_.insert(obstacle.english()).second)
        overview_.obstacles.push_back(std::move(obstacle));
    }
    if (structure.is_envelope()) return found;
    const edifact::Address sender = structure.show(structure.interchange().sender);
    if (!structure.interchange().bare() && !home_.config().is_ours(sender))
      found.doubts.push_back(
          words("it names %1 as its sender, which is not this office", sender.id));
    note_order(structure, *agreement);
    return found;
  }

  Phrase obstacle_to(const Structure& structure, const Agreement& agreement) {
    const edifact::Interchange& interchange = structure.interchange();
    if (!agreement.barred.empty())
      return words(
          "The file is addressed to %1, who is not one of your partners. Check the recipient, or "
          "ask your key officer.",
          payments::or_not_stated(structure.show(interchange.recipient.id)));
    if (agreement.suspended)
      return words("Sending to %1 is suspended. Ask your operator.", agreement.address);
    if (settings_ != nullptr && (interchange.recipient.id.empty() || interchange.reference.empty()))
      return words(
          "The file names no recipient, so it cannot be sent. Refuse it, and ask for a new file.");
    if (agreement.service != Assurance::signature || agreement.detached != Detached::no)
      return words(
          "Files to %1 are secured in a way that has no room for tellers' signatures. Ask your key "
          "officer.",
          agreement.address);
    // The gateway adds one more signature after the tellers'.
    if (check_room_in_cipher(structure, agreement,
                             structure.is_envelope() ? 0 : overview_.signatures.last_lacks() + 1))
      return words(
          "Message %1 is too large to be enciphered for %2. Refuse the file, and ask for it to be "
          "split.",
          structure.show(structure.id().reference), agreement.address);
    try {
      static_cast<void>(plan_signing(structure, agreement, home_, false));
    } catch (const Fault& fault) {
      if (fault.is_transient()) throw;
      return words(
          "This is not a file that you can sign. Refuse it, and give this reason to whoever made "
          "it: %1",
          fault.what());
    }
    return {};
  }

  void note_order(const Structure& message, const Agreement& agreement) {
    const edifact::Interchange& interchange = message.interchange();
    HashSink order;
    order.write(agreement.id + (interchange.test ? "\ntest\n" : "\nlive\n"));
    message.copy(message.body(), Layout::dropped, order);
    const std::string digest = to_hex(order.finish().value);
    end_message();
    message_title_ = message.show(message.id().reference);
    body_digest_ = digest;
    payments_.emplace().write(agreement.id + (interchange.test ? "\ntest\n" : "\nlive\n"));
    for (const std::string& part :
         {interchange.advice, interchange.header, message.id().group, message.opening(), digest})
      content_.write(std::to_string(part.size()) + ":" + part);

    if (!agreement.ack || travels_unsecured(message, agreement)) return;
    // A receipt for a group or an interchange answers all the messages in it.
    if (agreement.innermost() == edifact::Level::message || overview_.receipts == 0)
      ++overview_.receipts;
  }

  /// Notes the digests of the message that has been read.
  void end_message() {
    if (!payments_) return;
    bool repeats = !overview_.orders.insert(body_digest_).second;
    if (std::exchange(has_payments_, false))
      repeats = !overview_.orders.insert(to_hex(payments_->finish().value)).second || repeats;
    if (repeats)
      remark(words("message %1 has the same payments as an earlier message of this file",
                   message_title_));
    payments_.reset();
  }

  void question_dates() {
    // A day's grace covers every time zone.
    if (!overview_.first_due.empty() &&
        overview_.first_due < format_time(home_.now() - std::chrono::days(1)).substr(0, 10))
      remark(words("the due date %1 has passed", overview_.first_due));
  }

  void remark(Phrase text) {
    constexpr std::size_t most_remarks = 100;
    if (overview_.remarks.size() < most_remarks) overview_.remarks.push_back(std::move(text));
  }

  using Observer::message;
  void message(const payments::Message& message, const Structure& bytes) override {
    overview_.recipients.insert(message.claims.recipient);
    overview_.test = overview_.test || message.claims.test;
    overview_.purposes.insert(message.purpose);
    rows_.message(message, bytes);
  }

  void payment(const payments::Transfer& payment) override {
    if (const payments::Date& due = payment.due; due.readable) {
      if (overview_.first_due.empty() || due.text < overview_.first_due)
        overview_.first_due = due.text;
      overview_.last_due = std::max(overview_.last_due, due.text);
    }
    if (overview_.own_accounts.size() < 2)
      overview_.own_accounts.insert(payment.own_side().account.number);
    ++overview_.payments;
    overview_.undated += payment.due.readable ? 0 : 1;
    has_payments_ = true;
    for (const std::string& term :
         {payment.amount.text(), payment.due.text, payment.payer.account.number,
          payment.payee.account.number, payment.other_side().name()})
      payments_->write(term + "\n");
    rows_.payment(payment);
    if (const payments::Side& other = payment.other_side();
        other.account.number.empty() && other.name().empty()) {
      ++own_doubts_;
      rows_.doubt({payments::Scope::payment,
                   words("it has neither a name nor an account for the other party"),
                   payment.place});
    }
  }

  void batch(const payments::Transfer& batch) override { rows_.batch(batch); }
  void detail(const payments::Detail& detail) override { rows_.detail(detail); }
  void doubt(const payments::Doubt& doubt) override { rows_.doubt(doubt); }
  void envelope(edifact::Level level, const std::vector<SignerReport>& signers) override {
    rows_.envelope(level, signers);
  }
  void warning(const std::string& text) override {
    remark(words("the file has an unusual form: %1", text));
  }

  Home& home_;
  const OfficeSettings* settings_;
  payments::Listener& rows_;
  Agreements agreements_;
  Overview overview_;
  HashSink content_;
  std::set<std::string> told_;
  std::uint64_t own_doubts_ = 0;
  // These are of the message that is being read.
  std::string message_title_;
  std::string body_digest_;
  std::optional<HashSink> payments_;
  bool has_payments_ = false;
  bool whole_ = true;
};

}  // namespace

Review review_file(std::string bytes, Home& home, const OfficeSettings* settings) {
  Review review;
  RowCollector rows(review);
  Surveyor surveyor(home, settings, rows);
  Overview overview = surveyor.survey(bytes);
  if (!surveyor.is_whole()) review = {};  // A part of a file could be taken for all of it.
  for (const Phrase& remark : overview.remarks) review.warnings.push_back({remark});
  review.overview = std::move(overview);
  review.bytes = std::move(bytes);
  return review;
}

Overview survey_file(const std::string& bytes, Home& home, const OfficeSettings* settings) {
  payments::Listener nobody;
  return Surveyor(home, settings, nobody).survey(bytes);
}

Review review_path(const std::filesystem::path& path, Home& home, const OfficeSettings* settings) {
  Review unread;
  auto bytes = bytes_or_obstacle(path, unread.overview);
  return bytes ? review_file(std::move(*bytes), home, settings) : unread;
}

Overview survey_path(const std::filesystem::path& path, Home& home,
                     const OfficeSettings* settings) {
  Overview unread;
  const auto bytes = bytes_or_obstacle(path, unread);
  return bytes ? survey_file(*bytes, home, settings) : unread;
}

Phrase total_line(const Overview& overview) {
  std::uint64_t counted = 0;
  std::vector<Phrase> sums;
  for (const auto& [key, total] : overview.totals.by_currency) {
    counted += total.payments;
    const Phrase sum =
        Phrase::of_list({total.net.text(), payments::or_not_stated(key.second)}, " ");
    sums.push_back(key.first == payments::Direction::debit ? words("%1 to collect", sum) : sum);
  }
  if (counted < overview.payments) sums.push_back(words("an unknown amount"));
  return Phrase::of_list(std::move(sums), "; ");
}

Phrase marks_line(const Overview& overview) {
  return Phrase::of_list(
      {overview.test ? words("TEST") : Phrase(),
       overview.purposes.contains(payments::Purpose::duplicate) ? words("duplicate") : Phrase(),
       overview.purposes.contains(payments::Purpose::cancellation) ? words("cancellation")
                                                                   : Phrase()},
      ", ");
}

Phrase progress_line(const SignatureCount& signatures) {
  const SignatureCount::Progress progress = signatures.progress();
  const std::string people = std::to_string(progress.people);
  if (progress.needed == 0) return people;
  return progress.needed == 1
             ? words("%1 of 1 signature", people)
             : words("%1 of %2 signatures", people, std::to_string(progress.needed));
}

Phrase signers_line(const SignatureCount& signatures) {
  std::vector<Phrase> names;
  for (const SignatureCount::Signer& signer : signatures.signers())
    names.push_back(signer.in_part ? words("%1 (only some messages)", signer.name) : signer.name);
  return Phrase::of_list(std::move(names), ", ");
}

}  // namespace ediseal::office
