#include "ediseal/engine/base/time.h"

#include <gtest/gtest.h>

#include "ediseal/engine/base/error.h"

namespace ediseal {
namespace {

using edifact::StampKind;

std::string utc(const edifact::Stamp& stamp, const char* zone = "UTC") {
  const auto moment = read_stamp(stamp);
  return moment ? format_time(moment->in(Zone(zone))) : "malformed";
}

TEST(Stamp, OffsetWinsOverTheZone) {
  EXPECT_EQ(utc({StampKind::security, "19960521", "200246", "0200"}, "Asia/Tokyo"),
            "1996-05-21T18:02:46Z");
  EXPECT_EQ(utc({StampKind::security, "19960521", "2002", "-0330"}), "1996-05-21T23:32:00Z");
}

TEST(Stamp, ZoneAppliesWithItsSummerTime) {
  EXPECT_EQ(utc({StampKind::security, "20260115", "120000"}, "Europe/Prague"),
            "2026-01-15T11:00:00Z");
  EXPECT_EQ(utc({StampKind::security, "20260715", "120000"}, "Europe/Prague"),
            "2026-07-15T10:00:00Z");
}

TEST(Stamp, LastDayOfValidityCountsWhole) {
  EXPECT_EQ(utc({StampKind::valid_to, "20261231"}), "2026-12-31T23:59:59Z");
}

TEST(Stamp, RefusesWhatNoCalendarOrClockShows) {
  EXPECT_EQ(utc({StampKind::security, "20260229"}), "malformed");
  EXPECT_EQ(utc({StampKind::security, "20260228", "240000"}), "malformed");
  EXPECT_EQ(utc({StampKind::security, "20260228", "12000"}), "malformed");
  EXPECT_EQ(utc({StampKind::security, "20260228", "120000", "0170"}), "malformed");
}

TEST(Stamp, IsWrittenInTheZoneWithoutAPlusSign) {
  const Time time = parse_time("2026-07-01T00:30:00Z");
  EXPECT_EQ(make_stamp(StampKind::security, time, Zone("Europe/Prague")).offset, "0200");
  const edifact::Stamp west = make_stamp(StampKind::security, time, Zone("America/St_Johns"));
  EXPECT_EQ(west.date + west.time + west.offset, "20260630220000-0230");
}

TEST(Time, AmbiguousDatesAreRefused) {
  for (const char* text : {"01/02/2026", "26-01-02", "2026-02-30", "soon"}) {
    EXPECT_THROW(static_cast<void>(parse_time(text)), Fault) << text;
  }
}

TEST(Time, AYearAfterALeapDayIsInFebruary) {
  EXPECT_EQ(format_time(add_years(parse_time("2028-02-29T10:00Z"), 1)), "2029-02-28T10:00:00Z");
}

}  // namespace
}  // namespace ediseal
