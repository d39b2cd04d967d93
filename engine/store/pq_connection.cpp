#include "ediseal/engine/store/pq_connection.h"

#include <dlfcn.h>
#include <endian.h>
#include <poll.h>

#include <array>
#include <cerrno>

#include "ediseal/edifact/charset.h"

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

Fault server_fault(std::string_view message) {
  return {Fault::Kind::storage,
          "PostgreSQL: " + edifact::display(message.substr(0, message.find('\n'))),
          "check the server, and the URL under [store] in ediseal.toml"};
}

}  // namespace

void PqConnection::Release::operator()(PGconn* connection) const {
  EDISEAL_PQ(PQfinish)(connection);
}
void PqConnection::Release::operator()(PGresult* result) const { EDISEAL_PQ(PQclear)(result); }

PqConnection::PqConnection(const std::string& url) {
  // libpq would quote the part of the URL that it cannot read, which may be the password.
  PQconninfoOption* const parsed = EDISEAL_PQ(PQconninfoParse)(url.c_str(), nullptr);
  if (parsed == nullptr)
    throw server_fault("the URL is malformed; a % in a password is written %25");
  EDISEAL_PQ(PQconninfoFree)(parsed);

  // The URL comes last, so it overrides these. Of several hosts, the one that takes changes is
  // used.
  const std::array<const char*, 9> names{"fallback_application_name",
                                         "client_encoding",
                                         "connect_timeout",
                                         "keepalives_idle",
                                         "keepalives_interval",
                                         "tcp_user_timeout",
                                         "target_session_attrs",
                                         "dbname",
                                         nullptr};
  const bool several_hosts = url.find(',') != std::string::npos;
  const std::array<const char*, 9> values{
      "ediseal",   "UTF8", "10", "20", "5", "60000", several_hosts ? "read-write" : "any",
      url.c_str(), nullptr};
  connection_.reset(EDISEAL_PQ(PQconnectdbParams)(names.data(), values.data(), 1));
  PGconn* const connection = connection_.get();
  if (EDISEAL_PQ(PQstatus)(connection) != CONNECTION_OK ||
      EDISEAL_PQ(PQsetnonblocking)(connection, 1) != 0 ||
      EDISEAL_PQ(PQenterPipelineMode)(connection) != 1)
    throw_failure(nullptr);
  const auto ignore = [](void* /*context*/, const char* /*notice*/) {};
  EDISEAL_PQ(PQsetNoticeProcessor)(connection, ignore, nullptr);
}

void PqConnection::queue(std::string_view sql, const std::vector<SqlValue>& values) {
  if (!connection_) throw server_fault("the connection has been lost");
  const Parameters parameters(values);
  const int count = static_cast<int>(values.size());
  auto known = statements_.find(sql);
  if (known == statements_.end()) {
    known = statements_.emplace(sql, "s" + std::to_string(prepared_++)).first;
    unconfirmed_.emplace_back(sql);
    if (EDISEAL_PQ(PQsendPrepare)(connection_.get(), known->second.c_str(), known->first.c_str(),
                                  count, parameters.types.data()) != 1)
      throw_failure(nullptr);
  }
  const std::vector<int> binary(values.size(), 1);
  if (EDISEAL_PQ(PQsendQueryPrepared)(connection_.get(), known->second.c_str(), count,
                                      parameters.values.data(), parameters.sizes.data(),
                                      binary.data(), 1) != 1)
    throw_failure(nullptr);
  ++queued_;
  for (const int size : parameters.sizes) queued_bytes_ += static_cast<std::size_t>(size);
}

void PqConnection::send(std::string_view sql, const std::vector<SqlValue>& values) {
  constexpr std::size_t most_queued = 500;
  constexpr std::size_t most_bytes = std::size_t{1} << 20;
  queue(sql, values);
  if (queued_ >= most_queued || queued_bytes_ >= most_bytes) collect();
}

std::vector<Row> PqConnection::run(std::string_view sql, const std::vector<SqlValue>& values) {
  queue(sql, values);
  const Result result = collect();
  last_tag_ = EDISEAL_PQ(PQcmdStatus)(result.get());
  std::vector<Row> rows;
  for (int row = 0; row < EDISEAL_PQ(PQntuples)(result.get()); ++row) {
    std::vector<Row::Cell> cells(static_cast<std::size_t>(EDISEAL_PQ(PQnfields)(result.get())));
    int column = 0;
    for (Row::Cell& cell : cells) cell = cell_at(result.get(), row, column++);
    rows.emplace_back(std::move(cells));
  }
  return rows;
}

PqConnection::Result PqConnection::collect() {
  queued_ = queued_bytes_ = 0;
  const std::vector<std::string> new_statements = std::exchange(unconfirmed_, {});
  if (EDISEAL_PQ(PQpipelineSync)(connection_.get()) != 1) throw_failure(nullptr);
  Result last;
  Result failure;
  for (;;) {
    while (EDISEAL_PQ(PQisBusy)(connection_.get()) != 0) await_server();
    Result result(EDISEAL_PQ(PQgetResult)(connection_.get()));
    if (EDISEAL_PQ(PQstatus)(connection_.get()) != CONNECTION_OK) throw_failure(failure.get());
    if (!result) continue;  // It only ends one statement's results.
    const ExecStatusType status = EDISEAL_PQ(PQresultStatus)(result.get());
    if (status == PGRES_PIPELINE_SYNC) break;
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK) {
      last = std::move(result);
    } else if (!failure) {
      failure = std::move(result);
    }
  }
  if (!failure) return last;
  // The server skips all that follows a failure, so these may not have been prepared.
  for (const std::string& sql : new_statements) statements_.erase(sql);
  throw_failure(failure.get());
}

void PqConnection::await_server() {
  const int unsent = EDISEAL_PQ(PQflush)(connection_.get());
  pollfd socket{EDISEAL_PQ(PQsocket)(connection_.get()),
                static_cast<short>(unsent == 1 ? POLLIN | POLLOUT : POLLIN), 0};
  if (unsent < 0 || socket.fd < 0) throw_failure(nullptr);
  if (poll(&socket, 1, static_cast<int>(std::chrono::milliseconds(answer_time).count())) == 0) {
    connection_.reset();
    throw server_fault("the server has not answered for two minutes");
  }
  if (EDISEAL_PQ(PQconsumeInput)(connection_.get()) != 1) throw_failure(nullptr);
}

void PqConnection::throw_failure(const PGresult* result) const {
  if (result == nullptr) throw server_fault(EDISEAL_PQ(PQerrorMessage)(connection_.get()));
  const char* const code = EDISEAL_PQ(PQresultErrorField)(result, PG_DIAG_SQLSTATE);
  const std::string_view state = code != nullptr ? code : "";
  const std::string_view message = EDISEAL_PQ(PQresultErrorMessage)(result);
  // A value that is too long for an index would fail on every later try too.
  if (state == "54000")
    throw Fault(Fault::Kind::input, "a reference or an address is too long for the store");
  if (state == "55P03") throw StoreBusy();
  if (state == "23505") throw KeyTaken(server_fault(message).what());
  if (state == "42P05" || state == "26000")
    throw Fault(Fault::Kind::storage, "PostgreSQL: the connection is shared with other clients",
                "connect directly, or have the pooler give each client a session of its own");
  throw server_fault(message);
}

#undef EDISEAL_PQ

}  // namespace ediseal
