#include "ediseal/engine/base/time.h"

#include <cctz/time_zone.h>
#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"

namespace ediseal {
namespace {

namespace chrono = std::chrono;

cctz::time_zone load_zone(const std::string& name) {
  static const cctz::time_zone local = cctz::local_time_zone();
  cctz::time_zone zone = local;
  if (!name.empty() && !cctz::load_time_zone(name, &zone)) {
    throw Fault(Fault::Kind::usage, "there is no time zone " + edifact::excerpt(name),
                "use a name such as Europe/Prague or UTC");
  }
  return zone;
}

cctz::civil_second civil(Time time) {
  return cctz::civil_second(1970) + time.time_since_epoch().count();
}

/// The number in `count` digits from `at`; -1 if they are not all there.
int digits_at(std::string_view text, std::size_t at, std::size_t count) {
  if (text.size() < at + count) return -1;
  const auto number = edifact::parse_number(text.substr(at, count));
  return number ? static_cast<int>(*number) : -1;
}

std::optional<Time> read_date(std::string_view date) {
  if (date.size() != 8 || digits_at(date, 0, 8) < 0) return std::nullopt;
  const auto day =
      chrono::year(digits_at(date, 0, 4)) / digits_at(date, 4, 2) / digits_at(date, 6, 2);
  return day.ok() ? std::optional<Time>(chrono::sys_days(day)) : std::nullopt;
}

/// Reads a time of day: HHMM, optionally followed by seconds and their fractions.
std::optional<chrono::seconds> read_clock(std::string_view time) {
  const int hours = digits_at(time, 0, 2);
  const int minutes = digits_at(time, 2, 2);
  const int seconds = time.size() == 4 ? 0 : digits_at(time, 4, 2);
  if (!edifact::parse_number(time) || hours > 23 || minutes < 0 || minutes > 59 || seconds < 0 ||
      seconds > 60) {
    return std::nullopt;
  }
  return chrono::hours(hours) + chrono::minutes(minutes) + chrono::seconds(seconds);
}

/// The time of an event (0314) is free text, and some write it as HH:MM or HH:MM:SS.
std::string without_colons(std::string time) {
  if (time.size() < 5 || time[2] != ':') return time;
  if (time.size() >= 8 && time[5] == ':') time.erase(5, 1);
  return time.erase(2, 1);
}

std::optional<chrono::seconds> read_offset(std::string_view offset) {
  const bool behind = offset.starts_with('-');
  if (behind || offset.starts_with('+')) offset.remove_prefix(1);
  if (offset.empty() || offset.size() > 4) return std::nullopt;
  const auto size = read_clock(std::string(4 - offset.size(), '0').append(offset));
  return size && behind ? -*size : size;
}

}  // namespace

Time system_time() { return chrono::floor<chrono::seconds>(chrono::system_clock::now()); }

Zone::Zone(std::string name) : name_(std::move(name)) { load_zone(name_); }

chrono::seconds Zone::offset_at(Time time) const {
  return chrono::seconds(load_zone(name_).lookup(time).offset);
}

Time Zone::from_wall_clock(Time reading) const {
  return cctz::convert(civil(reading), load_zone(name_));
}

std::optional<Moment> read_stamp(const edifact::Stamp& stamp) {
  const char* const whole_day = stamp.kind == edifact::StampKind::valid_to ? "235959" : "000000";
  const auto date = read_date(stamp.date);
  const auto clock = read_clock(stamp.time.empty() ? whole_day : without_colons(stamp.time));
  const auto offset = read_offset(stamp.offset.empty() ? "0" : stamp.offset);
  if (!date || !clock || !offset) return std::nullopt;
  return Moment{*date + *clock - *offset, stamp.offset.empty()};
}

edifact::Stamp make_stamp(edifact::StampKind kind, Time time, const Zone& zone) {
  const auto offset = chrono::duration_cast<chrono::minutes>(zone.offset_at(time));
  const cctz::civil_second shown = civil(time + offset);
  const auto minutes = std::abs(offset.count());
  return {kind, fmt::format("{:04}{:02}{:02}", shown.year(), shown.month(), shown.day()),
          fmt::format("{:02}{:02}{:02}", shown.hour(), shown.minute(), shown.second()),
          fmt::format("{}{:02}{:02}", offset.count() < 0 ? "-" : "", minutes / 60, minutes % 60)};
}

std::string format_time(Time time) { return format_time(Moment{time}); }

std::string format_time(const Moment& moment) {
  const cctz::civil_second at = civil(moment.time);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}", at.year(), at.month(), at.day(),
                     at.hour(), at.minute(), at.second(), moment.floating ? "" : "Z");
}

Time parse_time(std::string_view text) {
  std::string spelled(text);
  if (spelled.size() > 10 && spelled[10] == ' ') spelled[10] = 'T';
  for (const char* format : {"%Y-%m-%dT%H:%M:%E*S%Ez", "%Y-%m-%dT%H:%M%Ez", "%Y-%m-%dT%H:%M:%E*S",
                             "%Y-%m-%dT%H:%M", "%Y-%m-%d"}) {
    Time time;
    if (digits_at(text, 0, 4) >= 0 && digits_at(text, 0, 5) < 0 &&
        cctz::parse(format, spelled, load_zone({}), &time)) {
      return time;
    }
  }
  throw Fault(Fault::Kind::usage, edifact::excerpt(text) + " is not a time",
              "write 2026-12-19, 2026-12-19T14:30 or 2026-12-19T14:30:00Z");
}

Time add_years(Time time, int count) {
  const auto midnight = chrono::floor<chrono::days>(time);
  chrono::year_month_day day = chrono::year_month_day(midnight) + chrono::years(count);
  if (!day.ok()) day = day.year() / day.month() / chrono::last;
  return chrono::sys_days(day) + (time - midnight);
}

}  // namespace ediseal
