#include "ediseal/engine/payments/segments.h"

#include <fmt/format.h>
#include <chrono>

namespace ediseal::payments {
namespace {

/// Spells out a date of format 102 (CCYYMMDD), 203 (with HHMM) or 204 (with HHMMSS). Returns
/// nothing for another format, or for a day that does not exist.
std::optional<std::string> spelled_date(const std::string& digits, const std::string& format) {
  const bool fits = ((format == "102" || format.empty()) && digits.size() == 8) ||
                    (format == "203" && digits.size() == 12) ||
                    (format == "204" && digits.size() == 14);
  if (!fits || !edifact::parse_number(digits)) return std::nullopt;
  const auto part = [&](std::size_t at, std::size_t size) {
    return static_cast<unsigned>(edifact::parse_number(digits.substr(at, size)).value_or(0));
  };
  const std::chrono::year_month_day day{std::chrono::year(static_cast<int>(part(0, 4))),
                                        std::chrono::month(part(4, 2)),
                                        std::chrono::day(part(6, 2))};
  if (!day.ok()) return std::nullopt;
  std::string text = fmt::format("{:04}-{:02}-{:02}", part(0, 4), part(4, 2), part(6, 2));
  for (std::size_t at = 8; at < digits.size(); at += 2)
    text.append(at == 8 ? " " : ":").append(digits, at, 2);
  return text;
}

/// Takes the list and the agency that follow a bank's code, and returns them unless they are
/// `usual`.
std::string unusual_code_list(Values& fii, std::size_t first, std::string_view usual) {
  const std::string list = fii.take_joined(3, first, first + 2, ":");
  return list == usual ? "" : list;
}

}  // namespace

Document read_document(Values& bgm) {
  Document document{.code = bgm.take(1),
                    .name = bgm.take_joined(1, 1, 4),
                    .number = bgm.take_joined(2, 0, 3),
                    .place = bgm.place()};
  // Directory 91.2 has a date as element 3. It is known by its components, and not by UNH.
  std::size_t next = 3;
  if (!bgm.peek(3, 1).empty()) document.date = read_date(bgm, next++);
  document.function = bgm.take(next);
  document.response = bgm.take(next + 1);
  return document;
}

Money read_money(Values& moa) {
  // Directory 91.2 puts a code before the composite: 7 for a payment, and 3 for a total.
  const std::size_t element = moa.peek(1, 1).empty() && !moa.peek(2, 1).empty() ? 2 : 1;
  if (element == 2 && (moa.peek(1) == "7" || moa.peek(1) == "3")) moa.take(1);
  return {.value = Amount::parse(moa.peek(element, 1)),
          .stated = moa.take(element, 1),
          .currency = moa.take(element, 2),
          .qualifier = moa.take(element),
          .place = moa.place()};
}

Conversion read_conversion(Values& cux) {
  Conversion conversion{.rate = cux.take(3), .place = cux.place()};
  for (const std::size_t element : {1U, 2U}) {
    // Qualifier 2 is the reference currency, and 3 the target. Without one, the position decides.
    const std::string& usage = cux.peek(element);
    if (!usage.empty() && usage != "2" && usage != "3") continue;
    const bool target = usage.empty() ? element == 2 : usage == "3";
    std::string& currency = target ? conversion.to : conversion.from;
    if (!currency.empty()) continue;
    cux.take(element);
    currency = cux.take(element, 1);
  }
  return conversion;
}

Date read_date(Values& dtm, std::size_t element) {
  const std::string digits = dtm.take(element, 1);
  const std::string format = dtm.take(element, 2);
  const std::optional<std::string> spelled = spelled_date(digits, format);
  return {.text = spelled.value_or(digits + labelled(" (", format, ")")),
          .qualifier = dtm.take(element),
          .readable = spelled.has_value(),
          .place = dtm.place()};
}

Account read_account(Values& fii) {
  return {.role = fii.take(1),
          .number = fii.take(2),
          .holder = fii.take_joined(2, 1, 3),
          .currency = fii.take(2, 3),
          .bic = fii.take(3),
          .bank_code = fii.take(3, 3),
          .bank_name = fii.take(3, 6),
          .bank_place = fii.take(3, 7),
          .country = fii.take(4),
          .code_lists = joined(
              {unusual_code_list(fii, 1, "25:5"), unusual_code_list(fii, 4, "154:133")}, ", "),
          .place = fii.place()};
}

Party read_party(Values& nad) {
  Party party{.role = nad.take(1),
              .name = nad.take_joined(4, 0, 6),
              .code = nad.take(2) + labelled(" (", nad.take_joined(2, 1, 3, ":"), ")"),
              .place = nad.place()};
  // Element 3 has free lines of name and address. They are the name unless element 4 gives one.
  (party.name.empty() ? party.name : party.address) = nad.take_joined(3, 0, 5);
  for (std::size_t element = 5; element <= 9; ++element)
    party.address = joined({party.address, nad.take_joined(element, 0, 4)}, ", ");
  return party;
}

}  // namespace ediseal::payments
