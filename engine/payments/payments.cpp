#include "ediseal/engine/payments/payments.h"

#include <fmt/format.h>

#include "ediseal/edifact/fields.h"

namespace ediseal {
namespace {

/// PAYMUL has three levels: the message, a batch from one account (LIN), and a transfer (SEQ). The
/// other two have only the first. What a level does not state, it takes from the one above.
class PaymentReader {
 public:
  PaymentReader(const Structure& message, PaymentListener& listener)
      : message_(message), listener_(listener), has_levels_(message.id().type == "PAYMUL") {}

  void take(const edifact::Segment& segment) {
    const std::string_view tag = segment.tag();
    if (has_levels_ && (tag == "LIN" || tag == "SEQ")) {
      open(tag == "LIN" ? 1 : 2);
    } else if (tag == "GIS" || tag == "GEI" || tag == "PRC" || tag == "DOC" || tag == "UNS" ||
               tag == "CNT") {
      // The amounts and parties that follow are those of reports and invoices.
      levels_.back().in_details = true;
    } else if (!levels_.back().in_details &&
               (tag == "MOA" || tag == "CUX" || tag == "FII" || tag == "NAD")) {
      note(edifact::Fields(segment.text, message_.separators()), levels_.back());
    }
  }

  void close_to(std::size_t depth) {
    for (; levels_.size() > depth; levels_.pop_back()) close();
  }

 private:
  struct Level {
    Payment own;
    std::string stated;    ///< The amount as the message has it.
    bool payable = false;  ///< By its qualifier.
    bool in_details = false;
    bool has_parts = false;
    std::optional<Amount> sum = Amount();  ///< Of its parts, while they have its currency.
  };

  void open(std::size_t depth) {
    close_to(depth);
    levels_.back().has_parts = true;
    levels_.emplace_back();
  }

  [[nodiscard]] std::string show(std::string_view bytes) const {
    return shown_briefly(message_, bytes);
  }

  /// A second party in one role is shown, never hidden behind the first.
  void add(std::string& field, const std::string& value, const char* role) {
    if (field.empty() || value.empty() || field == value) {
      if (field.empty()) field = value;
      return;
    }
    listener_.doubt(fmt::format("there is a second {}: {}", role, value));
  }

  static std::string joined(const edifact::Fields& fields, std::size_t element, std::size_t from,
                            std::size_t to) {
    std::string text;
    for (std::size_t at = from; at < to; ++at) {
      if (!fields.at(element, at).empty())
        text += (text.empty() ? "" : " ") + fields.at(element, at);
    }
    return text;
  }

  void note(const edifact::Fields& fields, Level& level) {
    const std::string& qualifier = fields.at(1);
    if (fields.tag() == "MOA") {
      note_amount(fields, level);
    } else if (fields.tag() == "CUX") {
      if (level.own.currency.empty()) level.own.currency = show(fields.at(1, 1));
    } else if (fields.tag() == "FII") {
      const std::string& bank = fields.at(3).empty() ? fields.at(3, 3) : fields.at(3);
      const std::string account = show(fields.at(2)) + (bank.empty() ? "" : " at " + show(bank));
      if (qualifier == "OR") add(level.own.from_account, account, "account to debit");
      if (qualifier != "BF" && qualifier != "BQ") return;
      add(level.own.to_account, account, "account to credit");
      holder_ = show(joined(fields, 2, 1, 3));
    } else if (qualifier == "BE" || qualifier == "PE") {
      std::string name = joined(fields, 4, 0, 5);
      if (name.empty()) name = joined(fields, 3, 0, 5);
      add(level.own.beneficiary, show(name.empty() ? fields.at(2) : name), "beneficiary");
    }
  }

  void note_amount(const edifact::Fields& fields, Level& level) {
    // The amount payable, or its equivalent in another currency.
    const bool payable = fields.at(1) == "9" || fields.at(1) == "57";
    if (!level.stated.empty() && (level.payable || !payable)) {
      if (payable)
        listener_.doubt(fmt::format("there is a second amount, which is not counted: {} {}",
                                    show(fields.at(1, 1)), show(fields.at(1, 2))));
      return;
    }
    level.stated = show(fields.at(1, 1));
    level.payable = payable;
    level.own.amount = Amount::parse(fields.at(1, 1));
    if (!fields.at(1, 2).empty()) level.own.currency = show(fields.at(1, 2));
  }

  void close() {
    const Level& level = levels_.back();
    Payment payment = level.own;
    for (std::size_t above = levels_.size(); above-- != 0;) {
      for (std::string Payment::*field : {&Payment::currency, &Payment::from_account,
                                          &Payment::to_account, &Payment::beneficiary}) {
        if ((payment.*field).empty()) payment.*field = levels_[above].own.*field;
      }
    }
    if (level.has_parts) {
      if (!level.stated.empty() && level.sum && level.sum != payment.amount) {
        listener_.doubt(fmt::format("the batch states {} {}, but its payments add up to {}",
                                    level.stated, payment.currency, level.sum->text()));
      }
      return;
    }
    if (payment.beneficiary.empty()) payment.beneficiary = holder_;
    holder_.clear();
    listener_.payment(payment);
    if (!payment.amount)
      listener_.doubt(level.stated.empty()
                          ? "this payment has no amount"
                          : "the amount " + level.stated + " cannot be read, and is not counted");
    for (Level& above : levels_) {
      if (!payment.amount ||
          (!above.own.currency.empty() && above.own.currency != payment.currency))
        above.sum.reset();
      if (above.sum) *above.sum += *payment.amount;
    }
  }

  const Structure& message_;
  PaymentListener& listener_;
  bool has_levels_;
  std::vector<Level> levels_{1};
  std::string holder_;  ///< Of the account to credit.
};

}  // namespace

bool is_payment_order(const Structure& message) {
  const std::string& type = message.id().type;
  return type == "PAYORD" || type == "PAYEXT" || type == "PAYMUL";
}

bool names_amount_and_account(const Structure& message) {
  if (message.level() != edifact::Level::message) return false;
  bool amount = false;
  bool account = false;
  for_each_body_segment(message, [&](const edifact::Segment& segment) {
    amount = amount || segment.tag() == "MOA";
    account = account || segment.tag() == "FII";
  });
  return amount && account;
}

void read_payments(const Structure& message, PaymentListener& listener) {
  PaymentReader reader(message, listener);
  for_each_body_segment(message, [&](const edifact::Segment& segment) { reader.take(segment); });
  reader.close_to(0);
}

std::string shown_briefly(const Structure& message, std::string_view bytes) {
  // Runs of blanks could wrap the line, and make a value look like a line of ours.
  constexpr std::size_t longest = 70;
  std::string text;
  for (const char c : bytes) {
    if (c != ' ' || !text.ends_with(' ')) text += c;
    if (text.size() > longest) return message.show(text.substr(0, longest)) + "...";
  }
  return message.show(text);
}

}  // namespace ediseal
