// The teller's screen shows all of an order's body, and depends on nothing but the body.

#include <gmock/gmock.h>

#include "ediseal/edifact/fields.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/payments/screen.h"
#include "support/property.h"

namespace ediseal::payments {
namespace {

using Lines = std::vector<std::string>;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Segments of each kind that the model reads, and some that it does not.
const Lines& order_vocabulary() {
  static const Lines segments{"LIN+1",
                              "SEQ++1",
                              "SEQ++2",
                              "MOA+9:10.5:EUR",
                              "MOA+9:-3",
                              "MOA+57:7,25:CZK",
                              "MOA+7+9:8:GBP",
                              "MOA+128:21:EUR",
                              "CUX+2:EUR+3:JPY+160.5",
                              "CUX+3:USD",
                              "DTM+203:20261221:102",
                              "DTM+137:202612180930:203",
                              "FII+OR+111:Payer::EUR+BANKCZPP:25:5+CZ",
                              "FII+BF+222:Holder:Ltd+BANKGB2L:25:5:9902:154:133:Bank:Town+GB",
                              "FII+BF+333",
                              "FII+PH+444+:::9903",
                              "FII+I1++BANKUS33",
                              "FII+BQ+555",
                              "NAD+BE+44:160:ZZZ+Line:Two+Name+Street+City+Region+Code+DE",
                              "NAD+BE+45",
                              "NAD+PE++Payee",
                              "NAD+CQ+++Cheque",
                              "NAD+OY+++Orderer",
                              "NAD+PL+++Debtor",
                              "NAD+RV+++Receiver",
                              "RFF+CR:INV1",
                              "FTX+PMD+++Rent:May",
                              "FCA+14+9901:25:5:666:EUR",
                              "PAI+::20",
                              "PRC+11",
                              "DOC+380+INV2",
                              "GIS+10",
                              "UNS+S",
                              "CNT+2:1",
                              "BGM+452+AGAIN+9",
                              "XYZ+1:2+3"};
  return segments;
}

Lines any_body_after(const Lines& beginnings) {
  Lines body =
      *rc::gen::resize(20, rc::gen::container<Lines>(rc::gen::elementOf(order_vocabulary())));
  body.insert(body.begin(), *rc::gen::elementOf(beginnings));
  return body;
}

std::string message_of_body(const Lines& body, const std::string& type = "PAYMUL:D:96A:UN") {
  std::string text = "UNH+1+" + type + "'";
  for (const std::string& segment : body) text.append(segment).append("'");
  return text + "UNT+" + std::to_string(body.size() + 2) + "+1'";
}

Lines screen_of_text(const std::string& text) {
  Lines lines;
  edifact::StringSource source(text);
  write_screen(source, {}, [&](const std::string& line) { lines.push_back(line); });
  return lines;
}

TEST(TellerScreen, ShowsAnyValueThatIsPutAnywhereInAnOrder) {
  test::check_property(
      [] {
        Lines body =
            any_body_after({"BGM+452+RUN+9", "BGM+214+RUN+9", "BGM+451+RUN+137:20261218:102+9"});
        const Lines before = screen_of_text(message_of_body(body));
        std::string& segment = body.at(*rc::gen::inRange<std::size_t>(0, body.size()));
        edifact::Fields fields(segment + "'", {});
        // Either a value is replaced, or one is put where there may have been none.
        const edifact::Position position =
            *rc::gen::arbitrary<bool>()
                ? fields.values()
                      .at(*rc::gen::inRange<std::size_t>(0, fields.values().size()))
                      .position
                : edifact::Position{*rc::gen::inRange<std::size_t>(1, 11), 0,
                                    *rc::gen::inRange<std::size_t>(0, 9)};
        RC_PRE(&segment != &body.front() || position != edifact::Position());  // It stays an order.
        segment = fields.set(position, "987").write({});
        segment.pop_back();
        const Lines after = screen_of_text(message_of_body(body));
        RC_LOG() << message_of_body(body);
        RC_ASSERT(after != before);
        RC_ASSERT(testing::Matches(Contains(HasSubstr("987")))(after));
      },
      1000);
}

TEST(TellerScreen, ChangesOnlyTheTypesOwnLineWhenUnhIsRelabelled) {
  test::check_property([] {
    const Lines body = any_body_after({"BGM+452+RUN+9", "BGM+214+RUN+9", "BGM+380+INV+9",
                                       "BGM+451+RUN+137:20261218:102+9", "RFF+CR:1", "USX+1+2"});
    const std::string type =
        *rc::gen::elementOf(Lines{"PAYMUL", "PAYORD", "PAYEXT", "DIRDEB", "FINPAY", "CREMUL",
                                  "GENRAL", "AUTACK", "CIPHER", "INVOIC"}) +
        *rc::gen::elementOf(Lines{":D:96A:UN", ":2:912:UN", ":4:1:UN", ""});
    Lines before = screen_of_text(message_of_body(body));
    const Lines after = screen_of_text(message_of_body(body, type));
    RC_ASSERT(after.at(1).starts_with("  Message 1: " + type.substr(0, 6)));
    before.at(1) = after.at(1);
    RC_ASSERT(after == before);
  });
}

TEST(TellerScreen, MarksTheAmountsAndAccountsOfWhatIsNotAnOrder) {
  EXPECT_THAT(screen_of_text(message_of_body({"BGM+380", "FII+RB+1", "UNS+S", "MOA+9:5:EUR"})),
              Contains(HasSubstr("! it has amounts and accounts that are not shown")));
}

TEST(TellerScreen, TakesBothDecimalMarksWhateverUnaSays) {
  for (const std::string una : {"UNA:+.? '", "UNA:+,? '"}) {
    EXPECT_THAT(
        screen_of_text(una + "UNB+UNOC:3+A+B+261218:0930+1'" +
                       message_of_body({"SEQ", "MOA+9:1.500:EUR", "SEQ", "MOA+9:1,500:EUR"}) +
                       "UNZ+1+1'"),
        Contains(HasSubstr(" 3.00 EUR  in 2 payments")));
  }
}

TEST(TellerScreen, MarksWhatIsTooLongToShow) {
  for (const std::size_t size : {71U, 9000U}) {
    EXPECT_THAT(screen_of_text(message_of_body({"BGM+450", "FII+BF+" + std::string(size, '1')})),
                Contains(HasSubstr("! this segment is too long")));
  }
}

TEST(Orders, LeadFromEachPaymentToItsSegments) {
  struct Collector : Listener {
    void message(const Message& /*message*/, const Structure& held) override { bytes = &held; }
    void payment(const Transfer& payment) override {
      for (const Place place : {payment.place, payment.payer.account.place})
        for_each_segment_at(*bytes, place, [&](const std::string& text) { raw.push_back(text); });
    }
    const Structure* bytes = nullptr;
    Lines raw;
  } collector;
  const std::string text =
      message_of_body({"LIN+1", "\nFII+OR+1", "\nSEQ++1", "MOA+9:1", "CNT+2:1"});
  edifact::StringSource source(text);
  read_orders(source, collector);
  EXPECT_THAT(collector.raw, ElementsAre("SEQ++1'", "MOA+9:1'", "FII+OR+1'"));
}

TEST(Orders, RefuseMoreCurrenciesThanThereAre) {
  Lines body;
  for (int currency = 0; currency <= 1000; ++currency)
    body.insert(body.end(), {"SEQ", "MOA+9:1:" + std::to_string(currency)});
  EXPECT_THROW(screen_of_text(message_of_body(body)), Fault);
}

}  // namespace
}  // namespace ediseal::payments
