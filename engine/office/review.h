#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ediseal/engine/office/signatures.h"
#include "ediseal/engine/payments/orders.h"

namespace ediseal::office {

/// What a list of files shows of one of them.
struct Overview {
  std::set<std::string> recipients;
  payments::Totals totals;
  std::string first_due;  ///< The earliest and the latest due date; empty if none is stated.
  std::string last_due;
  /// The accounts of whoever gives the orders. Only the first two are kept.
  std::set<std::string> own_accounts;
  std::uint64_t payments = 0;  ///< Those without a readable amount are counted too.
  std::uint64_t undated = 0;   ///< The payments without a readable due date.
  bool test = false;
  std::set<payments::Purpose> purposes;
  /// The warnings about the file as a whole.
  std::vector<Phrase> remarks;
  SignatureCount signatures;
  /// Why nobody should sign or send the file, as whole sentences.
  std::vector<Phrase> obstacles;
  /// How many receipts the recipients will return for it.
  std::uint64_t receipts = 0;
  /// A digest of all that is shown, without the signatures. Adding a signature does not change it.
  std::string content;
  /// For each message, a digest of its body and one of its payments alone. The second stays the
  /// same when an application exports a run again under a new date or number.
  std::set<std::string> orders;
};

/// All that a file orders, held in memory for a window to show.
struct Review {
  struct Segment {
    std::uint64_t offset = 0;  ///< As a payments::Place counts it.
    std::string text;
  };
  struct Message {
    payments::Message told;
    std::vector<Phrase> lines;
    std::string envelope;  ///< Its UNB.
    std::vector<Segment> segments;
  };
  struct Batch {
    payments::Transfer transfer;
    std::vector<Phrase> lines;
  };
  /// A payment, or a message in which none is found.
  struct Row {
    std::size_t message = 0;
    std::optional<std::size_t> batch;
    std::optional<payments::Transfer> payment;
    std::vector<Phrase> lines;
    std::vector<std::size_t> warnings;  ///< Those about this row alone.
  };
  struct Warning {
    Phrase text;
    payments::Scope scope = payments::Scope::message;
    /// The first row that it is about; nothing if it is about the whole file.
    std::optional<std::size_t> row;
  };

  /// The private copy from which all else was read. These are the bytes that get signed.
  std::string bytes;
  Overview overview;
  std::vector<Message> messages;
  std::vector<Batch> batches;
  std::vector<Row> rows;
  std::vector<Warning> warnings;
};

/// The most payments, details and warnings of one file that are held in memory.
inline constexpr std::size_t most_reviewed_items = 500'000;

/// Reads a file for a teller, and checks its signatures. `settings` is null outside an office. A
/// file that cannot be read or signed gives no exception, but an obstacle.
[[nodiscard]] Review review_file(std::string bytes, Home& home, const OfficeSettings* settings);
/// The same for the file at `path`.
[[nodiscard]] Review review_path(const std::filesystem::path& path, Home& home,
                                 const OfficeSettings* settings);
/// The same without the details, which is quicker.
[[nodiscard]] Overview survey_file(const std::string& bytes, Home& home,
                                   const OfficeSettings* settings);
[[nodiscard]] Overview survey_path(const std::filesystem::path& path, Home& home,
                                   const OfficeSettings* settings);

/// "15 250.50 EUR", or several such sums.
[[nodiscard]] Phrase total_line(const Overview& overview);
/// "TEST", "duplicate" and "cancellation", as far as they apply.
[[nodiscard]] Phrase marks_line(const Overview& overview);
/// "1 of 2 signatures"
[[nodiscard]] Phrase progress_line(const SignatureCount& signatures);
/// The names of those who have signed.
[[nodiscard]] Phrase signers_line(const SignatureCount& signatures);

}  // namespace ediseal::office
