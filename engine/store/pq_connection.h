#pragma once

#include <libpq-fe.h>

#include <map>
#include <memory>

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// One connection of libpq. No call waits for the server for ever: after `answer_time` without a
/// word, the connection is given up for good. It is for one thread at a time.
class PqConnection {
 public:
  static constexpr std::chrono::seconds answer_time{120};

  explicit PqConnection(const std::string& url);

  /// Queues a statement. Its failure is thrown by a later call.
  void send(std::string_view sql, const std::vector<SqlValue>& values);
  /// Sends a statement after those that are queued, and returns its rows.
  std::vector<Row> run(std::string_view sql, const std::vector<SqlValue>& values = {});
  /// The tag with which the server answered the last statement, such as COMMIT.
  [[nodiscard]] const std::string& last_tag() const { return last_tag_; }

 private:
  struct Release {
    void operator()(PGconn* connection) const;
    void operator()(PGresult* result) const;
  };
  using Result = std::unique_ptr<PGresult, Release>;

  void queue(std::string_view sql, const std::vector<SqlValue>& values);
  /// Waits for the answers to all that is queued. Returns the last, or throws the first failure.
  Result collect();
  void await_server();
  [[noreturn]] void throw_failure(const PGresult* result) const;

  std::unique_ptr<PGconn, Release> connection_;
  std::map<std::string, std::string, std::less<>> statements_;
  std::vector<std::string> unconfirmed_;  ///< The statements that were prepared since collect().
  std::size_t prepared_ = 0;
  std::size_t queued_ = 0;
  std::size_t queued_bytes_ = 0;
  std::string last_tag_;
};

}  // namespace ediseal
