#include <dlfcn.h>
#include <endian.h>
#include <libpq-fe.h>
#include <array>
#include <cstring>
#include <map>
#include <mutex>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/schema.h"

namespace ediseal {
namespace {

/// libpq is loaded when it is needed: with the libraries that it brings, it would double the time
/// that each command takes to start.
template <class Function>
Function* libpq_function(const char* name) {
  static void* const library = dlopen("libpq.so.5", RTLD_NOW | RTLD_NODELETE);
  if (library == nullptr)
    throw Fault(Fault::Kind::storage, "PostgreSQL's client library is not installed",
                "install the package libpq5");
  return reinterpret_cast<Function*>(dlsym(library, name));
}

#define EDISEAL_PQ(name)                                              \
  [] {                                                                \
    static auto* const found = libpq_function<decltype(name)>(#name); \
    return found;                                                     \
  }()

constexpr Oid bigint_type = 20;
constexpr Oid integer_type = 23;
constexpr std::string_view program_limit_exceeded = "54000";

struct Release {
  void operator()(PGconn* connection) const { EDISEAL_PQ(PQfinish)(connection); }
  void operator()(PGresult* result) const { EDISEAL_PQ(PQclear)(result); }
};

using Result = std::unique_ptr<PGresult, Release>;

/// A statement's parameters in binary form. The server tells text from bytes by where each value is
/// used.
struct Parameters {
  explicit Parameters(const std::vector<SqlValue>& given) : numbers(given.size()) {
    for (const SqlValue& value : given) {
      std::string_view bytes;
      if (const auto* number = std::get_if<std::int64_t>(&value)) {
        std::uint64_t& place = numbers[types.size()] = htobe64(static_cast<std::uint64_t>(*number));
        bytes = {reinterpret_cast<const char*>(&place), sizeof place};
      } else {
        bytes = std::holds_alternative<Blob>(value) ? std::get<Blob>(value).bytes
                                                    : std::get<std::string_view>(value);
      }
      types.push_back(std::holds_alternative<std::int64_t>(value) ? bigint_type : 0);
      values.push_back(bytes.empty() ? "" : bytes.data());
      sizes.push_back(static_cast<int>(bytes.size()));
    }
  }

  std::vector<std::uint64_t> numbers;
  std::vector<Oid> types;
  std::vector<const char*> values;
  std::vector<int> sizes;
};

Row::Cell cell_at(const PGresult* result, int row, int column) {
  const std::string_view bytes(
      EDISEAL_PQ(PQgetvalue)(result, row, column),
      static_cast<std::size_t>(EDISEAL_PQ(PQgetlength)(result, row, column)));
  const Oid type = EDISEAL_PQ(PQftype)(result, column);
  if (type != bigint_type && type != integer_type) return std::string(bytes);
  std::uint64_t number = 0;
  for (const char byte : bytes) number = number << 8U | static_cast<unsigned char>(byte);
  return type == bigint_type ? static_cast<std::int64_t>(number)
                             : std::int64_t{static_cast<std::int32_t>(number)};
}

class Postgresql final : public Database {
 public:
  explicit Postgresql(const std::string& url) {
    // The URL comes last, and so overrides these. Keepalives free the locks of a node that has
    // vanished.
    const std::array<const char*, 8> names{
        "fallback_application_name", "client_encoding",  "connect_timeout", "keepalives_idle",
        "keepalives_interval",       "tcp_user_timeout", "dbname",          nullptr};
    const std::array<const char*, 8> values{"ediseal", "UTF8",  "10",        "20",
                                            "5",       "60000", url.c_str(), nullptr};
    connection_.reset(EDISEAL_PQ(PQconnectdbParams)(names.data(), values.data(), 1));
    if (EDISEAL_PQ(PQstatus)(connection_.get()) != CONNECTION_OK) fail();
    const auto ignore = [](void* /*context*/, const char* /*notice*/) {};
    EDISEAL_PQ(PQsetNoticeProcessor)(connection_.get(), ignore, nullptr);
    execute(
        "SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5; SET "
        "default_transaction_isolation = 'read committed'");
  }

  std::vector<Row> run(std::string_view sql, const std::vector<SqlValue>& given) override {
    const std::scoped_lock lock(mutex_);
    const Parameters parameters(given);
    const int count = static_cast<int>(given.size());
    auto known = statements_.find(sql);
    if (known == statements_.end()) {
      const std::string name = "s" + std::to_string(statements_.size());
      checked(EDISEAL_PQ(PQprepare)(connection_.get(), name.c_str(), std::string(sql).c_str(),
                                    count, parameters.types.data()));
      known = statements_.emplace(sql, name).first;
    }
    const std::vector<int> binary(given.size(), 1);
    const Result result = checked(EDISEAL_PQ(PQexecPrepared)(
        connection_.get(), known->second.c_str(), count, parameters.values.data(),
        parameters.sizes.data(), binary.data(), 1));
    std::vector<Row> rows;
    for (int row = 0; row < EDISEAL_PQ(PQntuples)(result.get()); ++row) {
      std::vector<Row::Cell> cells(static_cast<std::size_t>(EDISEAL_PQ(PQnfields)(result.get())));
      int column = 0;
      for (Row::Cell& cell : cells) cell = cell_at(result.get(), row, column++);
      rows.emplace_back(std::move(cells));
    }
    return rows;
  }

  std::unique_ptr<Claim> try_claim(const std::string& name) override {
    if (run("SELECT pg_try_advisory_lock(hashtextextended(current_schema() || $1, 0))::int", {name})
            .at(0)
            .number(0) == 0)
      return nullptr;
    return std::make_unique<SessionClaim>(*this, name);
  }

  [[nodiscard]] bool is_shared() const override { return true; }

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
        return;  // The lock was released when the connection was lost.
      }
    }

   private:
    Postgresql& database_;
    std::string name_;
  };

  // The advisory lock admits one writer at a time, as the journal's chain demands. Sequential scans
  // are turned off, so that a query plan made while a table was small does not read all of it once
  // it is large.
  void begin() override {
    execute(
        "BEGIN; SET LOCAL enable_seqscan = off; SELECT "
        "pg_advisory_xact_lock(hashtextextended(current_schema(), 1))");
  }

  void commit() override {
    if (std::string_view(EDISEAL_PQ(PQcmdStatus)(execute("COMMIT").get())) != "COMMIT")
      throw Fault(Fault::Kind::storage, "PostgreSQL has undone the transaction");
  }

  void roll_back() noexcept override {
    const std::scoped_lock lock(mutex_);
    const Result ignored(EDISEAL_PQ(PQexec)(connection_.get(), "ROLLBACK"));
  }

  Result execute(const char* script) {
    const std::scoped_lock lock(mutex_);
    return checked(EDISEAL_PQ(PQexec)(connection_.get(), script));
  }

  Result checked(PGresult* answer) const {
    Result result(answer);
    const ExecStatusType status = EDISEAL_PQ(PQresultStatus)(answer);
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK) return result;
    // A limit is exceeded by, for example, a value too long for an index. Retrying cannot help, so
    // it is reported as bad input.
    const char* const state = EDISEAL_PQ(PQresultErrorField)(answer, PG_DIAG_SQLSTATE);
    if (state != nullptr && state == program_limit_exceeded)
      throw Fault(Fault::Kind::input, "a reference or an address is too long for the store");
    fail();
  }

  [[noreturn]] void fail() const {
    const std::string_view message = EDISEAL_PQ(PQerrorMessage)(connection_.get());
    throw Fault(Fault::Kind::storage,
                "PostgreSQL: " + edifact::display(message.substr(0, message.find('\n'))),
                "check the server, and the URL under [store] in ediseal.toml");
  }

  std::mutex mutex_;
  std::unique_ptr<PGconn, Release> connection_;
  std::map<std::string, std::string, std::less<>> statements_;
};

#undef EDISEAL_PQ

}  // namespace

std::unique_ptr<Database> open_postgresql(const std::string& url) {
  auto database = std::make_unique<Postgresql>(url);
  migrate(*database,
          "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = $1::text");
  return database;
}

}  // namespace ediseal
