#include "ediseal/engine/payments/shape.h"

#include <algorithm>

namespace ediseal::payments {
namespace {

/// The direction that a document code (data element 1001) orders.
std::optional<Direction> direction_of_code(std::string_view code) {
  if (code == "450" || code == "451" || code == "452" || code == "247" || code == "248")
    return Direction::credit;
  if (code == "214" || code == "215" || code == "238" || code == "243") return Direction::debit;
  return std::nullopt;
}

/// The meaning of a message function (data element 1225).
Purpose purpose_of_function(std::string_view function) {
  if (function.empty() || function == "9") return Purpose::original;
  if (function == "7") return Purpose::duplicate;
  return function == "1" ? Purpose::cancellation : Purpose::other;
}

class ShapeFinder {
 public:
  explicit ShapeFinder(const Structure& message) : message_(message) {}

  void take(const edifact::Segment& segment) {
    const std::string_view tag = segment.tag();
    shape_.vouches = shape_.vouches || tag == "USX" || tag == "USY";
    shape_.has_ciphertext = shape_.has_ciphertext || tag == "USD";
    shape_.beyond_ascii = shape_.beyond_ascii || std::ranges::any_of(segment.text, [](char c) {
                            return static_cast<unsigned char>(c) > 0x7F;
                          });
    in_summary_ = in_summary_ || tag == "UNS";
    if (tag != "BGM" && tag != "MOA" && tag != "FII") return;
    Values values(message_, segment);
    if (tag == "MOA") {
      ++shape_.amounts;
      // An invoice has an amount payable too, but only in its summary.
      payable_ = payable_ || (!in_summary_ && read_money(values).is_payable());
    } else if (tag == "FII") {
      ++shape_.accounts;
      names_debtor_ = names_debtor_ || values.peek(1) == "PH";
      names_orderer_ = names_orderer_ || values.peek(1) == "OR";
    } else if (shape_.document.place.empty()) {
      shape_.document = read_document(values);
    }
  }

  Shape finish() {
    const std::string& code = shape_.document.code;
    shape_.purpose = purpose_of_function(shape_.document.function);
    shape_.direction = direction_of_code(code);
    shape_.has_order_code = shape_.direction.has_value();
    if (shape_.has_order_code) {
      shape_.decided_by = words("BGM's document code %1", code);
    } else if (payable_ || (code.empty() && shape_.amounts != 0 && shape_.accounts != 0)) {
      shape_.direction = names_debtor_ ? Direction::debit : Direction::credit;
      if (names_debtor_ != names_orderer_)
        shape_.decided_by = words("the account's role %1", names_debtor_ ? "PH" : "OR");
    }
    return shape_;
  }

 private:
  const Structure& message_;
  Shape shape_;
  bool in_summary_ = false;
  bool payable_ = false;
  bool names_debtor_ = false;
  bool names_orderer_ = false;
};

void explain_order(const Shape& shape, Listener& listener) {
  const Document& document = shape.document;
  const auto doubt = [&](const Phrase& text) {
    listener.doubt({Scope::message, text, document.place});
  };
  const Phrase kind =
      shape.direction == Direction::debit ? words("a direct debit") : words("a credit transfer");
  if (shape.decided_by.empty()) {
    doubt(words("it is read as %1, but nothing in its body says which way the money goes", kind));
  } else {
    listener.detail({Scope::message, words("read as"), words("%1, by %2", kind, shape.decided_by),
                     document.place});
  }
  if (!shape.has_order_code && !document.code.empty())
    doubt(words(
        "BGM's document code %1 is not that of a payment order, but the body could pass for one",
        document.code));
  if (shape.purpose == Purpose::duplicate)
    doubt(words("it is a duplicate of an earlier order, by BGM"));
  if (shape.purpose == Purpose::cancellation)
    doubt(words("it is a cancellation, by BGM; a bank that ignores this would pay"));
  if (shape.purpose == Purpose::other)
    doubt(words("it is not an original: BGM's function is %1", document.function));
}

}  // namespace

Shape find_shape(const Structure& message) {
  ShapeFinder finder(message);
  for_each_body_segment(message, [&](const edifact::Segment& segment) { finder.take(segment); });
  return finder.finish();
}

void explain_shape(const Structure& message, const Shape& shape, Listener& listener) {
  const Place body{message.body().begin.dropped, message.body().end.dropped};
  const auto doubt = [&](const Phrase& text) { listener.doubt({Scope::message, text, body}); };
  if (shape.vouches)
    doubt(words(
        "as an AUTACK it vouches for other messages; whether they still match it is not checked "
        "here, but by `ediseal verify`"));
  if (shape.has_ciphertext) doubt(words("it has enciphered data, which is not shown"));
  if (shape.direction) {
    explain_order(shape, listener);
    if (shape.beyond_ascii)
      listener.detail({Scope::message, words("letters beyond ASCII"),
                       words("are shown in the character set that the envelope claims"), body});
  } else if (shape.amounts != 0 || shape.accounts != 0) {
    doubt(words(
        "it has amounts and accounts that are not shown, and its type could be changed later: %1 "
        "and %2",
        shape.amounts == 1 ? words("1 amount") : words("%1 amounts", std::to_string(shape.amounts)),
        shape.accounts == 1 ? words("1 account")
                            : words("%1 accounts", std::to_string(shape.accounts))));
  } else {
    const std::uint64_t count = message.body_segments();
    listener.detail(
        {Scope::message, words("not shown:"),
         words("%1, without any amount or account",
               count == 1 ? words("1 segment") : words("%1 segments", std::to_string(count))),
         body});
  }
}

}  // namespace ediseal::payments
