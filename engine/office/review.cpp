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
    } catch (const std::exception& error) {
      const Fault fault = Fault::from(error);
      if (fault.is_transient()) throw;
      overview_ = unreadable_because(fault);
      whole_ = false;
      content_.write(bytes);
    }
    overview_.totals.doubts += remarks_.size();
    overview_.content = to_hex(content_.finish().value);
    return std::move(overview_);
  }

  /// False if the file could not be read to its end.
  [[nodiscard]] bool is_whole() const { return whole_; }
  /// The warnings about the file's syntax.
  [[nodiscard]] const std::vector<Phrase>& remarks() const { return remarks_; }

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
    overview_.orders.insert(digest);
    for (const std::string& part :
         {interchange.advice, interchange.header, message.id().group, message.opening(), digest})
      content_.write(std::to_string(part.size()) + ":" + part);

    if (!agreement.ack || travels_unsecured(message, agreement)) return;
    // A receipt for a group or an interchange answers all the messages in it.
    if (agreement.innermost() == edifact::Level::message || overview_.receipts == 0)
      ++overview_.receipts;
  }

  using Observer::message;
  void message(const payments::Message& message, const Structure& bytes) override {
    overview_.recipients.insert(message.claims.recipient);
    overview_.test = overview_.test || message.claims.test;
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
    rows_.payment(payment);
  }

  void batch(const payments::Transfer& batch) override { rows_.batch(batch); }
  void detail(const payments::Detail& detail) override { rows_.detail(detail); }
  void doubt(const payments::Doubt& doubt) override { rows_.doubt(doubt); }
  void envelope(edifact::Level level, const std::vector<SignerReport>& signers) override {
    rows_.envelope(level, signers);
  }
  void warning(const std::string& text) override {
    constexpr std::size_t most_remarks = 100;
    if (remarks_.size() < most_remarks)
      remarks_.push_back(words("the file has an unusual form: %1", text));
  }

  Home& home_;
  const OfficeSettings* settings_;
  payments::Listener& rows_;
  Agreements agreements_;
  Overview overview_;
  HashSink content_;
  std::set<std::string> told_;
  std::vector<Phrase> remarks_;
  bool whole_ = true;
};

}  // namespace

Review review_file(std::string bytes, Home& home, const OfficeSettings* settings) {
  Review review;
  RowCollector rows(review);
  Surveyor surveyor(home, settings, rows);
  Overview overview = surveyor.survey(bytes);
  if (!surveyor.is_whole()) review = {};  // A part of a file could be taken for all of it.
  for (const Phrase& remark : surveyor.remarks()) review.warnings.push_back({remark});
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

Phrase total_line(const payments::Totals& totals) {
  std::vector<Phrase> sums;
  for (const auto& [key, total] : totals.by_currency) {
    const Phrase sum =
        Phrase::of_list({total.net.text(), payments::or_not_stated(key.second)}, " ");
    sums.push_back(key.first == payments::Direction::debit ? words("%1 to collect", sum) : sum);
  }
  return Phrase::of_list(std::move(sums), "; ");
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
