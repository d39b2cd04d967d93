#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "ediseal/edifact/security/segments.h"

namespace ediseal {

using Time = std::chrono::sys_seconds;
using Clock = std::function<Time()>;

[[nodiscard]] Time system_time();

/// A time zone of the tz database. The default is the machine's own.
class Zone {
 public:
  Zone() = default;
  /// Such as "Europe/Prague". Throws Fault if there is no such zone.
  explicit Zone(std::string name);

  /// How far the zone's clocks are ahead of UTC at that time.
  [[nodiscard]] std::chrono::seconds offset_at(Time time) const;
  /// Converts a wall-clock time in this zone, given as if it were UTC, to the actual time.
  [[nodiscard]] Time from_wall_clock(Time reading) const;

 private:
  std::string name_;
};

/// A time as a segment states it, with or without its offset from UTC.
struct Moment {
  Time time;
  bool floating = false;  ///< No offset was given: `time` is what some wall clock showed.

  [[nodiscard]] Time in(const Zone& zone) const {
    return floating ? zone.from_wall_clock(time) : time;
  }
};

/// Returns nothing if `stamp` is not a valid date and time. A date alone means the day's first
/// second, or its last second if it ends a validity period.
[[nodiscard]] std::optional<Moment> read_stamp(const edifact::Stamp& stamp);
[[nodiscard]] edifact::Stamp make_stamp(edifact::StampKind kind, Time time, const Zone& zone);

/// Formats a time like 2026-12-19T00:00:00Z.
[[nodiscard]] std::string format_time(Time time);
/// Formats a moment likewise, but without the Z if it has no offset from UTC.
[[nodiscard]] std::string format_time(const Moment& moment);

/// ISO 8601: a date, or a date and time; local unless it ends in Z or an offset. Throws Fault.
[[nodiscard]] Time parse_time(std::string_view text);

/// The same time of day and date, `count` years on; 28 February for a 29th that does not exist.
[[nodiscard]] Time add_years(Time time, int count);

}  // namespace ediseal
