#include "ediseal/edifact/reader.h"

#include <gmock/gmock.h>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/writer.h"
#include "support/failure.h"
#include "support/property.h"

namespace ediseal::edifact {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Texts = std::vector<std::string>;

const std::string unb = "UNB+UNOC:3+S+R+260101:1200+1'";
const std::string unh = "UNH+1+ORDERS:D:96A:UN'";
const std::string message = unh + "BGM+220'UNT+3+1'";

std::string around(const std::string& segment, const std::string& header = unb) {
  return header + unh + segment + "UNT+3+1'UNZ+1+1'";
}

/// The values in the bodies, and the text outside.
Texts content(const std::string& input) {
  StringSource source(input);
  Reader reader(source);
  Texts found;
  for (Role role = reader.next(); role != Role::end; role = reader.next()) {
    if (role == Role::outside) found.push_back("outside " + std::string(reader.segment().text));
    if (role != Role::body) continue;
    const Fields fields(reader.segment().text, reader.interchange()->separators);
    for (const Fields::Value& value : fields.values()) found.push_back(value.text);
  }
  return found;
}

std::string refusal(const std::string& input) {
  return test::failure_of([&] { content(input); });
}

/// Copies the input, but for the messages with the reference `dropped`.
std::string rewrite(const std::string& input, Writer::Options options = {},
                    const std::string& dropped = {}) {
  StringSource source(input);
  Reader reader(source);
  StringSink sink;
  Writer writer(sink, options);
  Sink* out = nullptr;
  for (Role role = reader.next(); role != Role::end; role = reader.next()) {
    const Interchange around = reader.interchange() ? *reader.interchange() : Interchange{};
    if (role == Role::message_header) {
      out = reader.message().reference == dropped ? nullptr : &writer.message(around);
    }
    if (role != Role::message_header && role != Role::body && role != Role::message_trailer) {
      writer.envelope(role, reader.segment().text, around);
    } else if (out != nullptr) {
      out->write(reader.segment().text);
    }
  }
  return sink.take();
}

TEST(Reader, ReleaseTakesExactlyTheNextCharacter) {
  EXPECT_THAT(content(around("FTX+SO????+A?"
                             "?"
                             "?'B+a?@b'")),
              ElementsAre("SO??", "A?'B", "a@b"));
}

TEST(Reader, BreakMayPartAReleaseFromItsCharacter) {
  EXPECT_THAT(content(around("F\nTX+IT?\r\n'S\n:TWO'")), ElementsAre("IT'S", "TWO"));
}

TEST(Reader, UnaMayMakeALineFeedTheTerminator) {
  EXPECT_THAT(content("UNA:+.? \nUNH+1+X\r\nFTX+IT'S\r\nUNT+3+1\r\n"), ElementsAre("IT'S"));
}

TEST(Reader, SpaceInUnaMeansNoReleaseCharacter) {
  EXPECT_THAT(content("UNA:+.  '" + around("FTX+A B?'")), ElementsAre("A B?"));
}

TEST(Reader, SeparatorsAreResetAfterEachInterchange) {
  const std::string other = "UNA:|.? ~UNB|UNOC:3|S|R|1:1|2~UNH|1|X~FTX|A+B~UNT|3|1~UNZ|1|2~";
  EXPECT_THAT(content(other + around("FTX+C|D'")), ElementsAre("A+B", "C|D"));
}

TEST(Reader, BareMessagesKeepTheirSeparators) {
  EXPECT_THAT(content("UNA:|.? ~UNH|1|X~FTX|A~UNT|3|1~\nUNH|2|X~FTX|B~UNT|3|2~"),
              ElementsAre("A", "B"));
}

TEST(Reader, RepetitionExistsOnlyInSyntaxFour) {
  const std::string four = "UNB+UNOC:4+S+R+20260101:1200+1'";
  EXPECT_THAT(content("UNA:+.?*'" + around("FTX+A*B*'")), ElementsAre("A*B*"));
  EXPECT_THAT(content(around("FTX+A*B'", four)), ElementsAre("A", "B"));
  EXPECT_THAT(content("UNA:+.? '" + around("FTX+A B*C'", four)), ElementsAre("A B*C"));
  EXPECT_THAT(refusal("UNA:+.?+'" + around("FTX'", four)), HasSubstr("repetition separator"));
}

TEST(Reader, VendorHeaderIsOutsideTextEvenIfItSpellsUna) {
  EXPECT_THAT(content("DOC+LUNA UNAC'UNA:+,? '" + around("FTX+A'")),
              ElementsAre("outside DOC+LUNA UNAC'", "A"));
}

TEST(Reader, NamesEachFaultAndItsByte) {
  const std::string ung = "UNG+X+S+R+1:1+7'";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "byte 0: the input is empty"},
      {"ISA*00*", "byte 0: no UNA, UNB or UNH"},
      {std::string(2 << 20, 'x'), "byte 0: no UNA, UNB or UNH in the next 1 MiB"},
      {"\x1F\x8B\x08", "byte 0: the file is compressed"},
      {"\xE4\xD5\xC2\x4E", "byte 0: the file is encoded in EBCDIC"},
      {"UNA:+.?'" + around("FTX'"), "byte 0: UNA is not followed by six"},
      {"UNB|UNOC:3'", "byte 0: UNB uses separators that no UNA declares"},
      {message + "UNZ+1+1'", "byte 38: UNZ stands outside any interchange"},
      {"UNB+UNOA:3\n" + message, "byte 33: BGM stands outside any message"},
      {unb + "UNH++X'", "byte 29: UNH has no message reference"},
      {around("FTX+IT'S OK'"), "byte 58: the segment \"S OK'\" has no tag"},
      {unb + unh + "BGM+2", "byte 51: the input ends inside the segment"},
      {around("FTX+" + std::string(1 << 20, 'x') + "'"), "byte 51: a segment is longer than"},
      {unb + unh + unh, "message 1, byte 51: UNT is missing before UNH"},
      {unb + unh + "UNT+x+1'", "message 1, byte 51: UNT says \"x\" segments, but there are 2"},
      {unb + unh + "UNT+2+01'",
       R"(message 1, byte 51: UNT has the reference "01", but UNH has "1")"},
      {unb + message + unb, "byte 67: UNZ is missing before UNB"},
      {unb + message + ung, "byte 67: the interchange holds both groups and messages"},
      {unb + ung + message + "UNZ+1+1'", "byte 83: UNE is missing before UNZ"},
      {unb + ung + message + "UNE+2+7'", "byte 83: UNE says 2 messages, but there is 1"},
      {unb + ung + message + message + "UNE+2+7'UNZ+2+1'",
       "byte 129: UNZ says 2 groups, but there is 1"},
  };
  for (const auto& [input, expected] : cases)
    EXPECT_THAT(refusal(input), testing::StartsWith(expected));
}

TEST(Reader, AnyValuesSurviveWritingWrappingAndReading) {
  test::check_property([] {
    const auto value = rc::gen::nonEmpty(
        rc::gen::container<std::string>(rc::gen::elementOf(std::string("A?'+: \xFC"))));
    const Texts values = *rc::gen::container<Texts>(value);
    Fields fields("FTX");
    for (std::size_t i = 0; i < values.size(); ++i) fields.set({i / 3 + 1, 0, i % 3}, values[i]);
    const std::string flat = "UNA:+.? '" + around(fields.write({}));
    const auto width = *rc::gen::inRange<std::size_t>(1, 90);
    std::string wrapped;
    for (std::size_t at = 0; at < flat.size(); at += width)
      wrapped += flat.substr(at, width) + "\r\n";
    RC_ASSERT(content(wrapped) == values);
    RC_ASSERT(rewrite(wrapped) == flat);
  });
}

TEST(Writer, CountsWhatWasWrittenAndOmitsWhatIsEmpty) {
  const std::string second = "UNH+2+X'UNT+2+2'";
  const std::string input = unb + "UNG+X++++7'" + message + "UNE+1+7'UNG+X++++8'" + message +
                            second + "UNE+002+8'UNZ+2+1'";
  EXPECT_EQ(rewrite(input, {.omit_empty = true}, "1"),
            unb + "UNG+X++++8'" + second + "UNE+001+8'UNZ+1+1'");
  EXPECT_EQ(rewrite("UNA:+.? '" + around("FTX'"), {.omit_empty = true}, "1"), "");
}

TEST(Writer, BreaksLinesOnlyAfterRealTerminators) {
  EXPECT_EQ(rewrite(unh + "FTX+A?'B?"
                          "?'UNT+3+1'",
                    {.newlines = true}),
            unh +
                "\nFTX+A?'B?"
                "?'\nUNT+3+1'\n");
}

TEST(Scanner, TakesPlainSegmentsOnlyWhereItWouldReadThemOneByOne) {
  test::check_property(
      [] {
        const auto usual =
            rc::gen::element<std::string>("QTY+47:12'", "LIN+1++4000862141404:SRS'", "ALI+'");
        const auto odd = rc::gen::element<std::string>(
            "FTX+A?'BGM+B'", "FTX+A?\?'", "FTX+?\?\?'BGM+'", "UNS+S'", "A1B+2'", "BGM'", "BGM:1'",
            "\nDTM+1'", "DTM+\r\n1'", " DTM+1'", "Dtm+1'", "DT\xC4+1'", "DTMX+1'", "'",
            "FTX+" + std::string(150, 'A') + "'");
        std::string text;
        for (const std::string& each : *rc::gen::container<Texts>(
                 120, rc::gen::weightedOneOf<std::string>({{30, usual}, {1, odd}})))
          text += each;

        StringSource fast_source(text);
        StringSource slow_source(text);
        Scanner fast(fast_source);
        Scanner slow(slow_source);
        Segment segment;
        const auto step = [&](Scanner& scanner) {
          try {
            return scanner.next(segment);
          } catch (const SyntaxError&) {
            return false;
          }
        };
        while (step(slow)) {
          RC_ASSERT(step(fast));
          std::uint64_t count = 0;
          const std::string_view taken = fast.take_plain(count);
          std::string expected;
          for (; count != 0; --count) {
            RC_ASSERT(step(slow) && !segment.has_layout() && !segment.text.starts_with('U'));
            expected += segment.text;
          }
          RC_ASSERT(taken == expected);
        }
        RC_ASSERT_FALSE(step(fast));
      },
      2000);
}

}  // namespace
}  // namespace ediseal::edifact
