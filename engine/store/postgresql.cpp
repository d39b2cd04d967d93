#include <fmt/format.h>

#include <mutex>

#include "ediseal/engine/store/pq_connection.h"
#include "ediseal/engine/store/schema.h"

namespace ediseal {
namespace {

constexpr const char* has_table =
    "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = $1::text";

class Postgresql final : public Database {
 public:
  explicit Postgresql(const std::string& url) : connection_(url) {
    // A node that freezes within a transaction is cut off, which frees the write lock. Files are
    // handed over on the word of a commit, so that must be on the server's disk.
    connection_.run(
        "SELECT set_config('tcp_keepalives_idle', '20', false), "
        "set_config('tcp_keepalives_interval', '5', false), "
        "set_config('default_transaction_isolation', 'read committed', false), "
        "set_config('lock_timeout', $1::text, false), "
        "set_config('idle_in_transaction_session_timeout', '10s', false), "
        "set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', "
        "'on'), false)",
        {fmt::format("{}s", StoreBusy::after.count())});
    // A plan that was made while a table was small must not have it read whole when it is large.
    connection_.run(
        "SELECT set_config('enable_seqscan', 'off', false), set_config('jit', 'off', false)");
  }

  std::vector<Row> run(std::string_view sql, const std::vector<SqlValue>& given) override {
    const std::scoped_lock lock(mutex_);
    return connection_.run(sql, given);
  }

  void send(std::string_view sql, const std::vector<SqlValue>& given) override {
    const std::scoped_lock lock(mutex_);
    connection_.send(sql, given);
  }

  /// A lock cannot be taken from a frozen holder, so its successor takes the next one.
  std::unique_ptr<Claim> try_claim(const std::string& name) override {
    for (int tier = 0;; ++tier) {
      const std::string lock = tier == 0 ? name : fmt::format("{}+{}", name, tier);
      if (run("SELECT pg_try_advisory_lock(hashtextextended(current_schema() || $1, 0))::int",
              {lock})
              .at(0)
              .number(0) != 0)
        return std::make_unique<SessionClaim>(*this, lock);
      if (!has_lapsed(lock)) return nullptr;
    }
  }

  [[nodiscard]] bool is_shared() const override { return true; }

  void check_dependable() override {
    const Row row = run("SELECT current_setting('fsync'), current_setting('server_encoding'), "
                        "(SELECT COUNT(*) FROM pg_class WHERE relpersistence = 'u' AND "
                        "relnamespace = current_schema()::text::regnamespace)",
                        {})
                        .at(0);
    if (row.text(0) != "on")
      throw Fault(Fault::Kind::storage,
                  "PostgreSQL runs with fsync = off, so a power cut would lose what was delivered",
                  "turn fsync on in postgresql.conf");
    if (row.number(2) != 0)
      throw Fault(Fault::Kind::storage,
                  "the store has unlogged tables, which a crash of PostgreSQL empties",
                  "run ALTER TABLE ... SET LOGGED on each");
    if (row.text(1) != "UTF8" && row.text(1) != "SQL_ASCII")
      throw Fault(Fault::Kind::storage,
                  "the database's encoding is " + row.text(1) +
                      ", which cannot hold every partner's references",
                  "make a database with the encoding UTF8, and bring the store there with `ediseal "
                  "store backup` and `restore`");
  }

 private:
  class SessionClaim final : public Claim {
   public:
    SessionClaim(Postgresql& database, std::string name)
        : database_(database), name_(std::move(name)) {}
    SessionClaim(const SessionClaim&) = delete;
    SessionClaim& operator=(const SessionClaim&) = delete;
    ~SessionClaim() override {
      try {
        database_.run("SELECT pg_advisory_unlock(hashtextextended(current_schema() || $1, 0))",
                      {name_});
      } catch (const Fault&) {
        return;  // The lock has gone with the connection.
      }
    }

    void renew() noexcept override { database_.show_life(); }

   private:
    Postgresql& database_;
    std::string name_;
  };

  /// Any statement shows the server that this connection's owner is at work.
  void show_life() noexcept {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    try {
      if (lock && !writing_) connection_.run("SELECT 1");
    } catch (const std::exception&) {
      return;  // The owner's next statement fails in the same way.
    }
  }

  bool has_lapsed(const std::string& lock) {
    return first(
               "SELECT 1 FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE locktype = "
               "'advisory' AND granted AND datname = current_database() "
               "AND ((classid::bigint << 32) | objid::bigint) = hashtextextended(current_schema() "
               "|| $1, 0) "
               "AND state_change < clock_timestamp() - $2 * interval '1 second'",
               {lock, std::int64_t{Claim::lifetime.count()}})
        .has_value();
  }

  /// There is one writer at a time, as the journal's chain demands.
  void begin() override {
    const std::scoped_lock lock(mutex_);
    try {
      connection_.send("BEGIN", {});
      connection_.run("SELECT pg_advisory_xact_lock(hashtextextended(current_schema(), 1))");
      writing_ = true;
    } catch (const StoreBusy&) {
      connection_.run("ROLLBACK");
      throw;
    }
  }

  void begin_lazily() override {
    begin();
    send("SELECT set_config('synchronous_commit', 'off', true)", {});
  }

  void commit() override {
    const std::scoped_lock lock(mutex_);
    connection_.run("COMMIT");
    writing_ = false;
    if (connection_.last_tag() != "COMMIT")
      throw Fault(Fault::Kind::storage, "PostgreSQL has undone the transaction");
  }

  void roll_back() noexcept override {
    const std::scoped_lock lock(mutex_);
    writing_ = false;
    // The first try is skipped if a statement that was queued before it fails.
    for (int tries = 0; tries < 2; ++tries) {
      try {
        connection_.run("ROLLBACK");
        return;
      } catch (const std::exception&) {
        continue;
      }
    }
  }

  std::mutex mutex_;
  PqConnection connection_;
  bool writing_ = false;
};

}  // namespace

std::unique_ptr<Database> open_postgresql(const std::string& url) {
  auto database = std::make_unique<Postgresql>(url);
  migrate(*database, has_table);
  return database;
}

std::unique_ptr<Database> open_existing_postgresql(const std::string& url) {
  auto database = std::make_unique<Postgresql>(url);
  // An empty store in its place would forget revocations and deliveries, and start the counters
  // again.
  if (!database->first(has_table, {"schema_version"}))
    throw Fault(Fault::Kind::storage, "the PostgreSQL database holds no store",
                "check the URL and the user's search_path, or use `ediseal store restore`; "
                "`ediseal init --force` starts afresh, and forgets what was delivered and revoked");
  migrate(*database, has_table);
  return database;
}

}  // namespace ediseal
