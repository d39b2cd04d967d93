#pragma once

#include "ediseal/engine/exchange/draft.h"
#include "ediseal/engine/exchange/job_ledger.h"

namespace ediseal {

/// A rejection, a refusal, or something that was not sent stays a problem until a later success
/// mends it or a person resolves it. This says what such a success must have in common with it.
struct ProblemKey {
  std::string place;
  std::string reference;  ///< Empty if any message of the place mends it.
  std::string sequence;
  std::string body;

  /// For a message or a file that came, or was to go, in the interchange that `entry` names.
  [[nodiscard]] static ProblemKey incoming(const Entry& entry, std::string body = {});
  [[nodiscard]] static ProblemKey outgoing(const Entry& entry);
  /// For what the partner has said of our message `sent`.
  [[nodiscard]] static ProblemKey answer(std::int64_t sent);
};

void open_problem(JobLedger& ledger, std::int64_t entry, const ProblemKey& key);
/// Closes the problems that a success with this key makes good.
void mend_problems(JobLedger& ledger, const ProblemKey& key);

/// Notes that the job's journal entries came from this file.
void note_input_file(Draft& draft, const std::string& name, bool spooled);

/// Journals a problem with one of the gateway's files as a whole, and returns the entry. If the
/// file has an open problem with the same detail, that stays; one with another detail is closed.
std::int64_t record_file_problem(Database& database, const Entry& entry, const std::string& spooled,
                                 const std::string& digest);
[[nodiscard]] bool has_file_problems(Database& database);
/// Only the same bytes mend such a problem, since an application may use its references again.
void mend_file_problems(Database& database, const Entry& entry, const std::string& digest);

struct InputName {
  std::string shown;
  std::string spooled;  ///< For a gateway's file, its path below a result folder.
};

/// The file from which a journal entry came, as far as that is known.
[[nodiscard]] InputName input_of(Database& database, std::int64_t entry);

}  // namespace ediseal
