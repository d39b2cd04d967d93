#include <gmock/gmock.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/filter.h"
#include "support/failure.h"
#include "support/property.h"

namespace ediseal::edifact {
namespace {

using Octets = std::vector<std::uint8_t>;

TEST(Filter, EdaFollowsTheArithmeticOfAnnexF) {
  // 65535 = 35 * 1849 + 19 * 43 + 3; 1591 = 37 * 43; 255 = 5 * 43 + 40.
  EXPECT_EQ(encode(Filter::eda, Octets{0xFF, 0xFF, 0x06, 0x37, 0xFF}), "ZJ30)05.");
  for (const char* text : {"ZJ4", "5/", "0000", "0 0"})
    EXPECT_FALSE(decode(Filter::eda, text)) << text;
}

TEST(Filter, HexMayLackItsFirstZero) {
  EXPECT_EQ(decode(Filter::hex, "1E8eB"), (Octets{0x01, 0xE8, 0xEB}));
  EXPECT_EQ(encode(Filter::hex, Octets{0x01, 0xE8}), "01E8");
  EXPECT_FALSE(decode(Filter::hex, "0G"));
}

TEST(Filter, Base64MatchesRfc4648AndHasOneSpelling) {
  EXPECT_EQ(encode(Filter::base64, Octets{'f', 'o', 'o', 'b'}), "Zm9vYg==");
  EXPECT_EQ(encode(Filter::base64, Octets{'f', 'o', 'o', 'b', 'a'}), "Zm9vYmE=");
  for (const char* text : {"Zm9vYh==", "Zm9vYg", "Zg==Zg==", "===="})
    EXPECT_FALSE(decode(Filter::base64, text)) << text;
}

TEST(Filter, EachRestoresAnyBytes) {
  test::check_property([](const Octets& bytes) {
    const Filter filter = *rc::gen::element(Filter::hex, Filter::eda, Filter::base64);
    RC_ASSERT(decode(filter, encode(filter, bytes)).value() == bytes);
  });
}

TEST(Display, DecodesByTheSyntaxIdentifier) {
  EXPECT_EQ(display("\xE8", "UNOC"), "è");
  EXPECT_EQ(display("\xE8", "UNOD"), "č");
  EXPECT_EQ(display("č", "UNOW"), "č");
  EXPECT_EQ(display("\xE8!", "UNOA"), "\\xE8!");
}

TEST(Display, EscapesWhatCouldSteerATerminal) {
  EXPECT_EQ(display("\x1B[2J\r\x9B", "UNOC"), "\\x1B[2J\\x0D\\x9B");
  const std::string right_to_left_override{'\xE2', '\x80', '\xAE'};
  EXPECT_EQ(display(right_to_left_override), "\\u202E");
}

TEST(Fields, ReplacingAnElementKeepsAllOtherBytes) {
  EXPECT_EQ(replace_element("UNT+9+A?+?@++'", 1, "14", {}), "UNT+14+A?+?@++'");
  EXPECT_EQ(replace_element("UNT+9+A?+B'", 2, "C:D", {}), "UNT+9+C?:D'");
  EXPECT_EQ(replace_element("UNZ'", 2, "R", {}), "UNZ++R'");
}

TEST(Fields, RefusesWhatTheSeparatorsCannotSpell) {
  EXPECT_THAT(test::failure_of([] {
                static_cast<void>(Fields("FTX").set(1, "A\x1D").write(Separators::level_b()));
              }),
              testing::HasSubstr("no release character"));
  EXPECT_THAT(test::failure_of([] {
                static_cast<void>(Fields("FTX").set({1, 1, 0}, "A").write({}));
              }),
              testing::HasSubstr("repeats an element"));
}

}  // namespace
}  // namespace ediseal::edifact
