#include "ediseal/edifact/security/layout.h"

#include <gmock/gmock.h>

#include "support/failure.h"

namespace ediseal::edifact {
namespace {

const Notation w94;
const Notation iso{Dialect::iso_2002, {.repetition = '*'}};

template <class SecuritySegment>
SecuritySegment read_and_write_back(const std::string& text, const Notation& notation) {
  auto segment = read_segment<SecuritySegment>(text, notation);
  EXPECT_EQ(write_segment(segment, notation), text);
  return segment;
}

TEST(Layout, UshHasEveryElementOfThe94WTable) {
  const auto ush = read_and_write_back<Ush>(
      "USH+94W+1+01+1+2+5+2+1+1:K:ID:1:CNB:ORG:DEP:WHO+2::TO+77+1:19960521:200246:0200+9'", w94);
  EXPECT_EQ(ush.response, Response::receipt);
  EXPECT_EQ(ush.filter, Filter::eda);
  EXPECT_EQ(ush.parties.at(0).agency, "CNB");
  EXPECT_EQ(ush.parties.at(0).names[2], "WHO");
  EXPECT_EQ(ush.parties.at(1).id, "TO");
  EXPECT_EQ(ush.sequence, "77");
  EXPECT_EQ(ush.stamp.offset, "0200");
  EXPECT_EQ(ush.compression, "9");
}

TEST(Layout, UscHasEveryElementOfThe94WTable) {
  const auto usc = read_and_write_back<Usc>(
      "USC+R+4:K0:CA+3:K1:ME+94W+2+2+4+B5+27:1+2B:2+3A:3+3F:4+4:19970101+6:19960301+3:19960101+2'",
      w94);
  EXPECT_EQ(find_by(usc.parties, &Party::role, PartyRole::owner)->id, "ME");
  EXPECT_EQ(usc.rights, "B5");
  EXPECT_EQ(find_by(usc.separators, &SeparatorUse::kind, SeparatorKind::element)->value, "2B");
  EXPECT_EQ(find_by(usc.stamps, &Stamp::kind, StampKind::valid_from)->date, "19960101");
  EXPECT_EQ(usc.status, Status::revoked);
}

TEST(Layout, IsoRepeatsAndPutsTheQualifierFirst) {
  const auto usa = read_and_write_back<Usa>("USA+6:0:1:10:1+1024:14+03:13'", w94);
  EXPECT_EQ(write_segment(usa, iso), "USA+6:0:1:10:1+14:1024*13:03'");
  const auto usc = read_and_write_back<Usc>("USC+R++1+++++3:2B*2:3A++2+1'", iso);
  EXPECT_EQ(write_segment(usc, w94), "USC+R+++1+++++2B:2+3A:3++++++2'");
}

TEST(Layout, UnknownCodesSurvive) {
  EXPECT_EQ(name(read_and_write_back<Usa>("USA+1:::X9'", w94).algorithm), "code X9");
}

TEST(Layout, RefusesWhatTheTablesDoNotAllow) {
  const auto refusal = [](const char* text) {
    return test::failure_of([&] { static_cast<void>(read_segment<Ush>(text, w94)); });
  };
  EXPECT_EQ(refusal("USH+94W+1'"), "USH lacks the mandatory element 0534");
  EXPECT_EQ(refusal("USH+94W+1+01++++++:KEY'"), "USH lacks the mandatory element 0577");
  EXPECT_EQ(refusal("USH+95W+1+01'"), "USH is not of version 94W");
  EXPECT_EQ(refusal("USH+94W+1+01:X'"), "USH has a value for which its layout has no place");
  EXPECT_EQ(refusal("USH+94W+1000+01'"), "USH has \"1000\" as element 0501, which is no code");
  EXPECT_EQ(refusal("UST+01'"), "UST stands where USH belongs");
}

TEST(Layout, WritesNoMoreRepeatsThanTheTablesAllow) {
  const Party party{.role = PartyRole::sender, .id = "A"};
  const Ush ush{.service = Service::integrity, .link = "1", .parties = {party, party, party}};
  EXPECT_EQ(test::failure_of([&] { static_cast<void>(write_segment(ush, iso)); }),
            "USH has too many repeats");
}

TEST(Layout, RepeatsAreNotTranslatedIntoASyntaxWithoutThem) {
  EXPECT_EQ(test::failure_of([] {
              static_cast<void>(translate("USR+1:A*2:B'", iso.separators, w94.separators));
            }),
            "a repeated element needs syntax 4");
}

}  // namespace
}  // namespace ediseal::edifact
