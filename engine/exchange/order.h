#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/signature/verifier.h"

/// Once means once for each order, and not for each signature: signatures can be split, renewed and
/// put under other labels.
namespace ediseal {

/// A digest of the direction, the partner and the body, which no new signature or envelope changes.
/// With whether it is a test, it is what makes an order.
[[nodiscard]] std::string incoming_identity(const std::string& party,
                                            const std::string& body_digest);

/// The SHA-256 of a structure's body without layout.
[[nodiscard]] std::string body_digest(const Structure& structure);

/// Who made one signature of an order.
struct OrderSigner {
  std::string link;  ///< Its number among the signatures of its structure.
  std::string name;  ///< The party and the person, which a renewal keeps.

  [[nodiscard]] static OrderSigner of(const std::string& link, const Certificate* certificate,
                                      const std::string& party);
};

[[nodiscard]] std::string format_signers(const std::vector<OrderSigner>& signers);
[[nodiscard]] std::vector<OrderSigner> parse_signers(const std::string& text);

/// One delivery or one sending of an order, as the store keeps it.
struct OrderRecord {
  std::int64_t entry = 0;
  bool test = false;
  std::string type;
  std::string signers;  ///< Empty if they are not known.
};

/// An order that has come with good signatures.
struct IncomingOrder {
  std::string identity;
  bool test = false;
  std::string type;
  std::vector<std::string> keys;  ///< Its replay keys.
  std::vector<OrderSigner> signers;
  std::optional<Time> signed_at;  ///< Of its oldest signature.
  /// Why a certificate no longer stands, whose signature was only let through as a possible repeat.
  std::optional<Rejection> lapsed;
};

/// What the store knows that bears on an incoming order.
struct OrderHistory {
  std::optional<OrderRecord> same_signature;  ///< A delivery with one of its signatures.
  std::optional<OrderRecord> same_order;      ///< The latest delivery of the order.
  std::int64_t held = 0;                      ///< The entry under which this very message is held.
  std::int64_t refused = 0;                   ///< Or under which it was, until a person refused it.
  bool suspect = false;                       ///< A restore has lost whether it was delivered.
  std::optional<Time> lost_until;             ///< Or that, for all that was signed until this time.
  /// For each of its signatures, whether it was delivered. It is empty if all were, or none.
  std::vector<bool> delivered;
  bool rode_along =
      false;  ///< One of its signatures came in a repeat, and was not delivered itself.
  std::int64_t relabelled =
      0;  ///< One of them is, or was, held under another type or test indicator.
  std::optional<OrderRecord>
      elsewhere;  ///< A delivery of its body for a partner that shares a signer.
};

struct Judgement {
  enum class Outcome { deliver, repeat, hold, refuse };

  Outcome outcome = Outcome::hold;
  std::string reason;  ///< Why it is held or refused; for a delivery, a warning if there is one.
};

/// Decides whether an order is delivered, and changes nothing. `has_output` says whether a delivery
/// would reach a file.
[[nodiscard]] Judgement judge_order(const IncomingOrder& order, const OrderHistory& history,
                                    const Agreement& agreement, Time now, bool has_output);

}  // namespace ediseal
