#pragma once

#include <filesystem>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

/// Sending and receiving under a partner's whole agreement, with the journal. After any failure or
/// kill, the same call finishes the job: no message is lost, and none is handed over twice. The
/// observer hears of the messages once they are recorded.
namespace ediseal {

struct SendOptions {
  enum class Repeat {
    by_output,  ///< The same input to the same output is the same job; anything else is new.
    resend,     ///< A message that was sent before goes out again with the same signature.
    again,      ///< Each message is new, even in the same job.
  };

  std::filesystem::path output;
  Replace replace = Replace::no;
  Repeat repeat = Repeat::by_output;
  std::string key_name;
  bool fix_counts = false;
  bool newlines = false;
  /// Where AUTACKs go that secure the structures; if it is empty, they follow those in the output.
  std::filesystem::path autacks;
  bool queued = false;     ///< The caller repeats the job until it returns, and it is done once.
  std::string input_name;  ///< For the journal.
  /// If it is not empty, the input is the evidence of these journal entries, which goes out as it
  /// is.
  std::vector<std::int64_t> entries;
  /// With `queued`, a message that is too large for a CIPHER goes to this file, and the others are
  /// sent. If it is empty, such a message fails the whole job.
  std::filesystem::path oversized;
};

struct ExchangeResult {
  Summary summary;
  bool already_done = false;  ///< An earlier run did it all, and nothing has changed.
  std::uint64_t delivered = 0;
  std::uint64_t held = 0;
  std::uint64_t receipts = 0;              ///< The messages for which a receipt was due.
  std::filesystem::path set_aside;         ///< Where the rejected messages are, if there are any.
  std::filesystem::path tests;             ///< Where tests were delivered apart, if any were.
  std::uint64_t delivered_tests = 0;       ///< These do not count in `delivered`.
  std::filesystem::path unverified;        ///< Where messages of `unsigned-types` went, if any did.
  std::uint64_t delivered_unverified = 0;  ///< Nor do these.
};

/// Signs each message with the next sequence number, and enciphers it if that is agreed.
ExchangeResult send(Home& home, Keyring& keyring, edifact::Source& input,
                    const SendOptions& options, Observer& observer);

/// A file is written only if there is something to put into it.
struct ReceiveOptions {
  /// If it is empty or /dev/null, a message that would be delivered is held for a person.
  std::filesystem::path output;
  std::filesystem::path receipts;  ///< If empty, none are made.
  /// If empty, a file in the home's folder "rejected". The reasons go beside it, with ".txt" added.
  std::filesystem::path rejected;
  Replace replace = Replace::no;
  bool queued = false;  ///< The caller repeats the job until it returns, and it is done once.
  /// For tests under `tests = apart`. If it is empty, they go to a file in the home's folder
  /// "tests".
  std::filesystem::path tests;
  std::string input_name;  ///< For the journal.
  /// For a partner's `unsigned-types`. If it is empty, they go to a file in the home's folder
  /// "unsigned".
  std::filesystem::path unverified;
};

/// Deciphers and verifies each message, delivers the good ones that are new, sets the rejected ones
/// aside, answers with receipts, and matches the receipts that it finds with what was sent.
ExchangeResult receive(Home& home, Keyring& keyring, edifact::Source& input,
                       const ReceiveOptions& options, Observer& observer);

}  // namespace ediseal
