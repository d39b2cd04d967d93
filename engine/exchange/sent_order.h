#pragma once

#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/message/structure.h"

namespace ediseal {

/// A digest of the recipient, the type and the body, which no new envelope or reference changes.
/// One interchange may hold the same order several times on purpose, so `occurrence` counts those.
[[nodiscard]] std::string outgoing_identity(const Structure& structure, const std::string& party,
                                            std::int64_t occurrence);

/// What is known of an order that is about to be sent.
struct SendingHistory {
  std::string earlier;   ///< Where it was sent before, in words; empty if it was not.
  bool suspect = false;  ///< A restore has lost whether it was sent.

  // Of the earlier sending.
  bool archived = false;            ///< Its entry has gone to an archive, so no more is known.
  bool can_be_repeated = false;     ///< Its signature can go into the present envelope.
  std::optional<Rejection> lapsed;  ///< Why that signature no longer holds.
  bool in_question = false;         ///< The partner refused it, or its signature no longer holds.
  bool has_new_signer = false;      ///< A person has signed the order since.
  bool has_old_signer = false;      ///< It bears a person's signature that went out then too.
  bool same_bytes_under_autack = false;  ///< A new AUTACK for it would be taken for a replay.
};

struct SendingStep {
  bool repeats = false;  ///< It goes out with its first signature.
  std::string warning;
};

/// Decides whether an order is signed, and changes nothing. A partner takes a new signature for a
/// new payment, so an order is signed anew only on a person's word. A refusal is no such word:
/// anyone can draw one with a damaged copy. Throws Fault where neither way is safe.
[[nodiscard]] SendingStep decide_sending(const SendingHistory& history, SendOptions::Repeat asked,
                                         Repeats setting);

/// `earlier`'s security groups and body, between the first and last segment of `fresh`.
[[nodiscard]] Structure under_new_references(const Structure& earlier, const Structure& fresh);

}  // namespace ediseal
