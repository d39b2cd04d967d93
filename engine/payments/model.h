#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/payments/amount.h"
#include "ediseal/engine/payments/phrase.h"

/// What a file orders, as data. All text is UTF-8 without control characters, and is safe to show
/// as plain text. Only `Claims` comes from outside a message's body.
namespace ediseal::payments {

/// The whole segments that an item was read from, as offsets into the message without its layout.
/// An item that the message does not state has an empty place.
struct Place {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  [[nodiscard]] bool empty() const { return begin == end; }
  [[nodiscard]] bool contains(const Place& other) const {
    return !other.empty() && begin <= other.begin && other.end <= end;
  }
  bool operator==(const Place&) const = default;
};

/// Calls `visit` with the text of each segment at `place`, made safe to show.
void for_each_segment_at(const Structure& message, Place place,
                         const std::function<void(const std::string&)>& visit);

/// An amount with its currency (MOA).
struct Money {
  std::optional<Amount> value;  ///< Nothing if there is none that can be read.
  std::string stated;           ///< The number as the message spells it.
  std::string currency;
  std::string qualifier;
  Place place;

  /// Whether the payee gets the worth of this amount in another currency.
  [[nodiscard]] bool is_equivalent() const { return qualifier == "57"; }
  [[nodiscard]] bool is_payable() const { return qualifier == "9" || is_equivalent(); }
  /// "12 000.50 EUR"
  [[nodiscard]] std::string text() const;
};

/// A conversion between currencies (CUX).
struct Conversion {
  std::string from;
  std::string to;
  std::string rate;
  Place place;
};

/// A date (DTM).
struct Date {
  std::string text;  ///< Such as "2026-12-21", or the value as it stands if it is not readable.
  std::string qualifier;
  bool readable = false;
  Place place;
};

/// An account and its bank (FII).
struct Account {
  std::string role;
  std::string number;
  std::string holder;
  std::string currency;
  std::string bic;
  std::string bank_code;  ///< A sort code, or another national code of the bank or its branch.
  std::string bank_name;
  std::string bank_place;
  std::string country;
  std::string code_lists;  ///< The lists that the bank's codes are from, unless they are the usual.
  Place place;

  /// The number and the bank: "20000002 at EXAMGB2L, bank code 990002, GB".
  [[nodiscard]] Phrase text() const;
  /// The bank alone: "EXAMGB2L, bank code 990002, GB".
  [[nodiscard]] Phrase bank() const;
  /// All that text() leaves out. A holder whose name is `known_name` is not repeated.
  [[nodiscard]] Phrase particulars(const std::string& known_name = {}) const;
};

/// A person or a firm (NAD).
struct Party {
  std::string role;
  std::string name;
  std::string code;
  std::string address;
  Place place;

  /// The role in words, such as "beneficiary".
  [[nodiscard]] Phrase role_name() const;
  /// The name, the code and the address. A name that is `known_name` is not repeated.
  [[nodiscard]] Phrase text(const std::string& known_name = {}) const;
};

/// Who pays, or who is paid.
struct Side {
  Account account;
  Party party;

  /// The party's name, or else the account's holder, or else the party's code.
  [[nodiscard]] const std::string& name() const;
};

/// A credit transfer takes money from the signer's side; a direct debit collects money for it.
enum class Direction { credit, debit };

/// One payment, or one batch of them. What it does not state itself, it has from the batch or the
/// message above it, except for the amount.
struct Transfer {
  /// Payments and batches are each counted from 1 within their message. Terms that the message
  /// states for all its batches make batch 0.
  std::uint64_t number = 0;
  Direction direction = Direction::credit;
  Money amount;
  Conversion conversion;
  Date due;
  Side payer;
  Side payee;
  Place place;            ///< Its own segments. For a batch, they end before its first payment.
  bool in_batch = false;  ///< It is a payment of the numbered batch that was told last.

  /// The side of whoever gives the order.
  [[nodiscard]] const Side& own_side() const {
    return direction == Direction::credit ? payer : payee;
  }
  [[nodiscard]] const Side& other_side() const {
    return direction == Direction::credit ? payee : payer;
  }
};

/// Which of the items that came last a detail or a doubt is about.
enum class Scope { message, batch, payment };

/// A further fact, such as a reference, a text, an intermediary, or who bears the charges.
struct Detail {
  Scope scope = Scope::message;
  Phrase label;
  Phrase value;
  Place place;
};

/// Something that is not shown, is not understood, or might be read otherwise by the bank.
struct Doubt {
  Scope scope = Scope::message;
  Phrase text;
  Place place;
};

/// What UNB and UNH say. They lie outside the body, so they can change while the message's
/// signature stays good. Nothing else in the model depends on them.
struct Claims {
  bool has_envelope = false;
  std::string sender;
  std::string recipient;
  bool by_routing = false;  ///< A party has no identification, and is named by its routing address.
  std::string interchange;
  bool test = false;
  std::string reference;
  std::string type;
};

/// What BGM says that the message is for.
enum class Purpose { original, duplicate, cancellation, other };

/// A message or a package.
struct Message {
  Claims claims;
  bool is_package = false;
  std::optional<Direction> direction;  ///< Nothing if the body does not read as an order.
  Purpose purpose = Purpose::original;
  std::vector<SignerReport> signers;  ///< Only those whose signatures were verified.
};

/// Receives the items of a file in its order, on the caller's thread. Details and doubts follow the
/// item that they are about.
class Listener {
 public:
  virtual ~Listener() = default;

  /// `bytes` is what the places of the following items refer to. It stays valid until the last item
  /// of this message has been told.
  virtual void message(const Message& /*message*/, const Structure& /*bytes*/) {}
  virtual void batch(const Transfer& /*batch*/) {}
  virtual void payment(const Transfer& /*payment*/) {}
  virtual void detail(const Detail& /*detail*/) {}
  virtual void doubt(const Doubt& /*doubt*/) {}
  /// Follows the messages of a group or an interchange that is secured as a whole.
  virtual void envelope(edifact::Level /*level*/, const std::vector<SignerReport>& /*signers*/) {}
};

}  // namespace ediseal::payments
