#include "ediseal/engine/payments/body.h"

#include <fmt/format.h>

#include "ediseal/engine/payments/details.h"
#include "ediseal/engine/payments/terms.h"

namespace ediseal::payments {
namespace {

/// A body is a series of sections. LIN begins a batch, SEQ a payment in it, and UNS or CNT the
/// summary. A heading or a batch that has nothing under it is itself a payment.
enum class Section { heading, lin, seq, summary, end };

/// Steps through the segments of a body.
class BodyCursor {
 public:
  explicit BodyCursor(const Structure& message)
      : body_(message.body()),
        source_(message.bytes(Layout::dropped)),
        scanner_(source_, message.separators()) {
    do {
      advance();
    } while (!at_end_ && segment_.offset < body_.begin.dropped);
  }

  void advance() { at_end_ = !scanner_.next(segment_) || segment_.offset >= body_.end.dropped; }
  [[nodiscard]] const edifact::Segment& segment() const { return segment_; }
  [[nodiscard]] std::uint64_t offset() const {
    return at_end_ ? body_.end.dropped : segment_.offset;
  }

  /// The section that begins here, if one does. `present` is the one that was being read.
  [[nodiscard]] std::optional<Section> opens(Section present) const {
    if (at_end_) return Section::end;
    const std::string_view tag = segment_.tag();
    if (tag == "LIN") return Section::lin;
    if (tag == "SEQ") return Section::seq;
    if (present != Section::summary && (tag == "UNS" || tag == "CNT")) return Section::summary;
    return std::nullopt;
  }

 private:
  Structure::Span body_;
  TempBufferSource source_;
  edifact::Scanner scanner_;
  edifact::Segment segment_;
  bool at_end_ = false;
};

/// A payment's terms must be known before its details are told, and the details can be any number.
/// So two cursors go through the body: `ahead_` finds a section's terms, and `behind_` then tells
/// of all the rest.
class OrderBodyReader {
 public:
  OrderBodyReader(const Structure& message, const Shape& shape, Listener& listener)
      : message_(message), shape_(shape), listener_(listener), ahead_(message), behind_(message) {}

  void run() {
    for (Section section = Section::heading; section != Section::end;) {
      Transfer transfer{.direction = shape_.direction.value_or(Direction::credit)};
      const Section next = find_terms(section, transfer);
      if (section == Section::summary) {
        conclude(transfer, next);
      } else {
        open(section, transfer, next > section && next < Section::summary);
      }
      section = next;
    }
    close_from(Section::heading);
  }

 private:
  /// A section that later ones may stand under.
  struct Level {
    Section section = Section::heading;
    Transfer transfer;
    bool is_batch = false;
    std::uint64_t parts = 0;
    /// The sum of the payments in it, while all are readable and in one currency.
    std::optional<Amount> sum = Amount();
    std::optional<std::string> currency;
  };

  /// Returns the section that follows.
  Section find_terms(Section section, Transfer& transfer) {
    transfer.place.begin = ahead_.offset();
    if (section != Section::heading) ahead_.advance();
    for (bool in_terms = section != Section::summary;; ahead_.advance()) {
      transfer.place.end = ahead_.offset();
      if (const auto next = ahead_.opens(section)) return *next;
      in_terms = in_terms && !begins_details(ahead_.segment().tag());
      if (!in_terms) continue;
      Values values(message_, ahead_.segment());
      take_term(values, transfer);
    }
  }

  void open(Section section, Transfer& transfer, bool is_batch) {
    close_from(section);
    const Transfer* const above = levels_.empty() ? nullptr : &levels_.back().transfer;
    inherit_terms(transfer, above != nullptr ? *above : Transfer());
    if (above != nullptr) ++levels_.back().parts;
    lins_ += section == Section::lin ? 1 : 0;
    seqs_ += section == Section::seq ? 1 : 0;

    Scope scope = Scope::payment;
    if (is_batch) {
      scope = section == Section::heading ? Scope::message : Scope::batch;
      transfer.number = section == Section::heading ? 0 : ++batches_;
      if (section != Section::heading || states_any_term(transfer)) listener_.batch(transfer);
    } else {
      transfer.number = ++payments_;
      transfer.in_batch = above != nullptr && above->number != 0;
      listener_.payment(transfer);
    }
    question_terms(transfer, above, scope, listener_);
    tell_rest(transfer, scope);
    levels_.push_back({.section = section, .transfer = transfer, .is_batch = is_batch});
    if (!is_batch) add_to_sums(transfer.amount);
  }

  static bool states_any_term(const Transfer& transfer) {
    return !(transfer.amount.place.empty() && transfer.conversion.place.empty() &&
             transfer.due.place.empty() && transfer.payer.account.place.empty() &&
             transfer.payer.party.place.empty() && transfer.payee.account.place.empty() &&
             transfer.payee.party.place.empty());
  }

  void conclude(const Transfer& summary, Section next) {
    if (next == Section::end) close_from(Section::lin);
    tell_rest(summary, Scope::message);
    if (next != Section::end)
      listener_.doubt(
          {Scope::message, words("further payments follow the summary"), summary.place});
  }

  void tell_rest(const Transfer& transfer, Scope scope) {
    DetailTeller teller(transfer, shape_.document.place, scope, listener_);
    bool in_summary = false;
    for (; behind_.offset() < transfer.place.end; behind_.advance()) {
      Values values(message_, behind_.segment());
      const std::string_view tag = values.tag();
      in_summary = in_summary || tag == "UNS" || tag == "CNT";
      if (tag == "LIN" || tag == "SEQ") {
        tell_numbering(values, scope);
      } else if (tag == "CNT") {
        tell_count(values);
      } else if (tag == "UNS") {
        if (values.peek(1) == "S") values.take(1);
      } else if (in_summary && tag == "MOA") {
        tell_total(read_money(values));
      } else {
        teller.tell(values);
        continue;
      }
      if (const auto rest = values.remainder()) listener_.doubt({scope, *rest, values.place()});
    }
  }

  /// The number in LIN or SEQ is told only if it is not the one that its position gives.
  void tell_numbering(Values& values, Scope scope) {
    const std::string number = values.tag() == "LIN" ? values.take(1) : values.take(2);
    if (!number.empty() && edifact::parse_number(number) != levels_.back().parts)
      listener_.detail({scope, words("numbered"), number, values.place()});
  }

  /// Qualifier 2 counts the LIN segments, and 39 the SEQ segments.
  void tell_count(Values& cnt) {
    const std::string type = cnt.take(1);
    const std::string stated = cnt.take(1, 1);
    const std::uint64_t found = type == "2" ? lins_ : seqs_;
    const std::string text = fmt::format("{} {}", stated, type == "2" ? "LIN" : "SEQ");
    if (type != "2" && type != "39") {
      listener_.detail({Scope::message, words("control value"), words("%1 (type %2)", stated, type),
                        cnt.place()});
    } else if (edifact::parse_number(stated) == found) {
      listener_.detail(
          {Scope::message, words("control count"), words("%1, which agrees", text), cnt.place()});
    } else {
      listener_.doubt(
          {Scope::message,
           words("the summary counts %1, but the message has %2", text, std::to_string(found)),
           cnt.place()});
    }
  }

  void tell_total(const Money& total) {
    listener_.detail({Scope::message, words("total"),
                      words("%1 (type %2)", total.text(), total.qualifier), total.place});
    check_total(total, levels_.front(), Section::summary, Scope::message);
  }

  void add_to_sums(const Money& amount) {
    for (Level& level : levels_) {
      if (!level.currency) level.currency = amount.currency;
      if (level.sum && amount.value && level.currency == amount.currency) {
        *level.sum += *amount.value;
      } else {
        level.sum.reset();
      }
    }
  }

  void check_total(const Money& total, const Level& level, Section stated_in, Scope scope) {
    const std::string figure = total.text();
    const Phrase states = stated_in == Section::summary ? words("the summary states %1", figure)
                                                        : words("the batch states %1", figure);
    if (!level.sum || (!total.currency.empty() && total.currency != level.currency)) {
      listener_.doubt(
          {scope, words("%1, but not all its payments have an amount in that currency", states),
           total.place});
    } else if (level.sum != total.value) {
      listener_.doubt({scope, words("%1, but its payments add up to %2", states, level.sum->text()),
                       total.place});
    }
  }

  /// Ends the sections of this depth and below.
  void close_from(Section section) {
    for (; !levels_.empty() && levels_.back().section >= section; levels_.pop_back()) {
      const Level& level = levels_.back();
      if (level.is_batch && !level.transfer.amount.place.empty())
        check_total(level.transfer.amount, level, level.section,
                    level.section == Section::heading ? Scope::message : Scope::batch);
    }
  }

  const Structure& message_;
  const Shape& shape_;
  Listener& listener_;
  BodyCursor ahead_;
  BodyCursor behind_;
  std::vector<Level> levels_;
  std::uint64_t lins_ = 0;
  std::uint64_t seqs_ = 0;
  std::uint64_t batches_ = 0;
  std::uint64_t payments_ = 0;
};

}  // namespace

void read_order_body(const Structure& message, const Shape& shape, Listener& listener) {
  OrderBodyReader(message, shape, listener).run();
}

}  // namespace ediseal::payments
