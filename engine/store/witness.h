#pragma once

#include <filesystem>
#include <functional>
#include <map>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/descriptor.h"
#include "ediseal/engine/store/temp_buffer.h"

namespace ediseal {

/// A short log beside the store, from which it can be told that the store has lost commits, as
/// after a restore or a failover, and what those commits did. A home and a spool each keep one.
///
/// Each host appends to a file of its own for each month. A file is text, with lines of these
/// kinds:
///
///     ediseal-witness 1
///     order TIME IDENTITY               this order is about to be delivered or sent
///     counter TIME VALUE NAME           this counter is about to reach this value
///     commit TIME GENERATION FIRST LAST HASH    the journal has these entries, and this head
///     signed TIME GENERATION FIRST LAST HASH    the same, for an entry that signs the journal
class Witness {
 public:
  struct Commit {
    Time time;
    std::int64_t generation = 0;  ///< How often the store had been recovered.
    std::int64_t first = 0;
    std::int64_t last = 0;
    std::string hash;
    bool signs_journal = false;
  };

  /// What a reader of the whole log is told.
  struct Reader {
    std::function<void(Time, const std::string& identity)> order;
    std::function<void(const std::string& name, std::int64_t value)> counter;
    std::function<void(const Commit&)> commit;
  };

  /// The counter of a store's recoveries, and the note that it needs one.
  static constexpr const char* generation_counter = "generation";
  static constexpr const char* restored_note = "restored";

  explicit Witness(std::filesystem::path folder) : folder_(std::move(folder)) {}
  [[nodiscard]] static Witness of_home(const std::filesystem::path& home) {
    return Witness(home / "witness");
  }
  [[nodiscard]] static Witness of_spool(const std::filesystem::path& spool) {
    return Witness(spool / "work" / ".witness");
  }

  [[nodiscard]] static std::string order_line(Time now, const std::string& identity);
  [[nodiscard]] static std::string counter_line(Time now, const std::string& name,
                                                std::int64_t value);

  /// Appends lines about a commit that is to come. They are durable once confirm() has returned.
  void announce(const TempBuffer& lines, Time now) const;
  /// Notes a commit durably. Only then may its files be handed over.
  void confirm(const Commit& commit) const;
  /// Notes the journal's present head, unless it is noted already. That line accounts for no
  /// entries.
  void confirm_head(Database& database, Time now) const;

  /// Throws Fault if the store lacks a commit that is noted here, or has been restored and not yet
  /// recovered.
  void check(Database& database) const;
  /// What check() would throw.
  [[nodiscard]] std::optional<Fault> objection(Database& database) const;
  /// Whether the store has this commit, or has been recovered since it was made.
  [[nodiscard]] static bool is_accounted_for(const Commit& commit, Database& database);

  /// Whether the log exists, and this user may read all of it.
  [[nodiscard]] bool is_readable() const;
  void read(const Reader& reader) const;
  /// Starts afresh, for a new store.
  void erase() const;

 private:
  [[nodiscard]] std::vector<std::filesystem::path> files() const;
  /// The latest commit in each file.
  [[nodiscard]] std::vector<Commit> latest() const;
  [[nodiscard]] Descriptor open_current(Time now) const;

  std::filesystem::path folder_;
};

[[nodiscard]] std::string host_name();

}  // namespace ediseal
