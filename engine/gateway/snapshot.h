#pragma once

#include <optional>

#include "ediseal/engine/exchange/problems.h"
#include "ediseal/engine/gateway/monitor.h"
#include "ediseal/engine/gateway/queue_view.h"
#include "ediseal/engine/gateway/workshop.h"

namespace ediseal {

/// One line of the table of partners.
struct PartnerState {
  bool suspended = false;
  std::int64_t problems = 0;
  std::array<std::int64_t, Problem::kind_names.size()> by_kind{};
  std::int64_t awaited = 0;
  std::size_t waiting_in = 0;
  std::size_t waiting_out = 0;
  std::chrono::duration<double> oldest{};
  Vitals::Counts messages{};
  std::optional<Time> certified_until;  ///< The last end among its valid certificates.
};

/// All that the gateway shows over HTTP. It has no message content.
struct Snapshot {
  /// Anyone can put any address into a file, so those that we do not know are counted under this
  /// one.
  static constexpr const char* strangers = "(unknown)";

  std::string party;
  Time now;
  Vitals vitals;
  std::size_t backlog_in = 0;
  std::size_t backlog_out = 0;
  std::string token;             ///< Its label, once it has answered.
  std::optional<Status> status;  ///< Nothing while the store is away.
  std::chrono::duration<double> oldest_in{};
  std::chrono::duration<double> oldest_out{};
  Problems problems;
  std::map<std::string, PartnerState> partners;  ///< By their identification in UNB.
  std::optional<std::string> focus;              ///< The partner whose problems alone are listed.

  /// The key in `partners` for an address.
  [[nodiscard]] std::string partner_key(const std::string& address) const;
};

/// Takes snapshots, one at a time, with a connection to the store that it keeps.
class Surveyor {
 public:
  explicit Surveyor(Workshop& workshop) : workshop_(workshop) {}

  [[nodiscard]] Snapshot survey(const std::optional<std::string>& focus);

 private:
  void read_store(Snapshot& snapshot);

  Workshop& workshop_;
  std::timed_mutex mutex_;
  std::unique_ptr<Home> home_;
};

}  // namespace ediseal
