#pragma once

#include <vector>

#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// A secured group or interchange that is being read.
struct OpenEnvelope {
  std::shared_ptr<const Verdict> verdict;
  bool may_wait = false;  ///< The partner's AUTACKs are agreed to secure this level.

  // What receiving has found out about it so far.
  std::int64_t entry = 0;     ///< Its journal entry; 0 if it has none.
  std::uint64_t members = 0;  ///< How many of its messages have been read.
  bool waits = false;         ///< One of them lacks its AUTACK.
  bool in_doubt = false;      ///< One of them is held for a person, so it is not accepted.
  /// Why the first message that relies on this envelope's signature was rejected.
  std::optional<Rejection> inner_rejection;

  /// Whether its own protections are good, and show who sent it.
  [[nodiscard]] bool shows_sender() const { return !verdict->rejection && verdict->is_authentic(); }
};

/// The envelopes around the message that is being read, from the outside in.
using EnvelopeStack = std::vector<OpenEnvelope>;

/// What happens to one incoming message.
struct Disposition {
  enum class Action { accept, reject, await_autack };
  /// Whether a thing is done for the message itself, for an envelope around it, or not at all.
  enum class For { message, envelope, nobody };

  Action action = Action::reject;
  /// What is stored: the message alone, or the envelope as a whole.
  For stored = For::message;
  /// What a receipt speaks of, if one is due.
  For receipt = For::message;
  /// Where in the stack the envelope stands, if either of the two is for one that is still to be
  /// dealt with.
  std::optional<std::size_t> envelope;

  bool operator==(const Disposition&) const = default;
};

/// Decides from the verdict and the envelopes alone, and changes nothing.
[[nodiscard]] Disposition decide(const Verdict& verdict, const EnvelopeStack& envelopes);

}  // namespace ediseal
