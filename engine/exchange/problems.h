#pragma once

#include <array>

#include "ediseal/engine/exchange/status.h"

namespace ediseal {

/// One thing that needs a person. It stays until it is mended or resolved. `status`, the page, the
/// metrics and the log all show these.
struct Problem {
  enum class Kind { unsent, refused, overdue, held, rejected, gap, certificate, list };
  static constexpr std::array<const char*, 8> kind_names{
      "unsent", "refused", "overdue", "held", "rejected", "gap", "certificate", "list"};

  Kind kind = Kind::rejected;
  std::int64_t entry = 0;  ///< What `resolve` takes. A certificate or a list has none.
  Time since;
  std::string partner;  ///< Its address.
  std::string file;
  std::string interchange;
  std::string reference;
  SecurityError code = SecurityError::none;
  std::string reason;      ///< It may quote a file's content.
  std::int64_t alike = 1;  ///< How many problems of one interchange this stands for.

  [[nodiscard]] const char* kind_name() const {
    return kind_names.at(static_cast<std::size_t>(kind));
  }
  /// "incoming", "outgoing", or "both".
  [[nodiscard]] const char* direction() const;
  /// The reason without what it quotes, for the page and the log.
  [[nodiscard]] std::string public_reason() const;
  /// What to do about it.
  [[nodiscard]] std::string advice() const;
};

/// How many problems one partner has with one cause.
struct ProblemCount {
  Problem::Kind kind = Problem::Kind::rejected;
  std::string partner;
  SecurityError code = SecurityError::none;
  std::int64_t count = 0;
};

struct Problems {
  std::vector<ProblemCount> counts;
  std::vector<Problem> items;  ///< By kind, and the oldest first.

  [[nodiscard]] std::int64_t total() const;
};

struct ProblemOptions {
  std::int64_t most = 100;  ///< Items for each cause, which is a kind and a code.
  std::function<bool(const std::string& address)>
      partner;        ///< If it is set, it selects the partners.
  bool fold = false;  ///< One item stands for all of its interchange that have the same cause.
};

/// Its cost grows with the open problems and the certificates, and not with the journal.
[[nodiscard]] Problems read_problems(Home& home, const Status& status,
                                     const ProblemOptions& options);

/// `text` with "..." in place of all that stands between its first and last quotation mark.
[[nodiscard]] std::string without_quotations(const std::string& text);

}  // namespace ediseal
