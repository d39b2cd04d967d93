#include "ediseal/engine/gateway/notices.h"

#include <fmt/format.h>

#include <map>
#include <tuple>

#include "ediseal/engine/base/json_file.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/problems.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

/// The application has been told of all entries up to the first, and is being told of those up to
/// the second.
constexpr const char* told_counter = "notices";
constexpr const char* telling_counter = "notices planned";
constexpr std::int64_t entries_in_a_round = 2000;

const char* outcome_in(const Entry& entry) {
  switch (entry.kind) {
    case EntryKind::acknowledged:
      return "accepted";
    case EntryKind::refused:
      return "refused";
    case EntryKind::overdue:
      return "overdue";
    case EntryKind::unsent:
      return entry.code == SecurityError::none ? "delayed" : "not sent";
    default:
      return "secured";
  }
}

std::vector<Entry> outcomes_between(Database& database, std::int64_t told, std::int64_t until) {
  return Journal(database).select(
      "id > $1 AND id <= $2 AND kind IN ('sent', 'sent-unsigned', 'resent', 'acknowledged', "
      "'refused', 'overdue', "
      "'unsent') ORDER BY id",
      {told, until});
}

/// The name under which the application put the file into `outgoing`.
std::string own_name(const InputName& input) {
  return input.spooled.empty() ? input.shown : first_name_of(input.shown).string();
}

/// One notice covers the messages of one interchange that have the same outcome at once.
std::vector<Json> notices_for(Database& database, const std::vector<Entry>& entries) {
  std::vector<Json> notices;
  std::map<std::tuple<std::string, std::string, std::string, std::string, bool, std::int64_t>,
           std::size_t>
      places;
  for (const Entry& entry : entries) {
    const std::int64_t sent = entry.subject != 0 ? entry.subject : entry.id;
    const InputName own = input_of(database, entry.kind == EntryKind::resent ? entry.id : sent);
    const InputName input = own.shown.empty() ? input_of(database, sent) : own;
    const bool repeat = entry.kind == EntryKind::resent;
    const auto [place, is_new] = places.try_emplace(
        {outcome_in(entry), entry.partner, entry.interchange, input.shown, repeat, entry.source},
        notices.size());
    if (is_new) {
      Json& notice = notices.emplace_back(Json{{"format", "ediseal-notice"}, {"version", 1}});
      // The hash keeps apart two entries that have the same number because the store was restored.
      notice["id"] = fmt::format("{:012}-{}", entry.id, entry.hash.substr(0, 8));
      notice.update(Json{{"outcome", outcome_in(entry)},
                         {"time", format_time(entry.time)},
                         {"partner", entry.partner},
                         {"file", own_name(input)},
                         {"spool_file", input.spooled.empty() ? "" : input.shown},
                         {"interchange", entry.interchange},
                         {"repeat", repeat},
                         {"messages", Json::array()}});
    }
    const bool failed = entry.code != SecurityError::none || entry.kind == EntryKind::unsent;
    notices[place->second]["messages"].push_back(
        {{"reference", entry.reference},
         {"type", entry.type},
         {"entry", sent},
         {"code", static_cast<int>(entry.code)},
         {"reason", failed ? without_quotations(entry.detail) : ""}});
  }
  return notices;
}

class NoticeWork final : public Work {
 public:
  NoticeWork(Job& job, std::filesystem::path folder, const std::vector<Entry>& entries)
      : job_(job), folder_(std::move(folder)), entries_(entries) {}

  void decide() override {
    // A node that was frozen meanwhile then cannot commit the same again.
    job_.ledger().note_new({replay_key_from("notices\n" + job_.key())}, 0);
    for (const Json& notice : notices_for(job_.ledger().database(), entries_)) {
      std::string outcome = notice.at("outcome");
      std::ranges::replace(outcome, ' ', '-');
      StagedFile& file = job_.output(
          folder_ / fmt::format("{}-{}.json", notice.at("id").get<std::string>(), outcome),
          Replace::yes);
      file.makes_folder = true;
      file.write(notice.dump(1, ' ', false, Json::error_handler_t::replace) + "\n");
    }
  }

  ExchangeResult conclude() override { return {}; }

 private:
  Job& job_;
  std::filesystem::path folder_;
  const std::vector<Entry>& entries_;
};

}  // namespace

void begin_notices(Database& database) {
  if (!database.first("SELECT 1 FROM counters WHERE name = $1", {told_counter}))
    skip_notices(database);
}

void skip_notices(Database& database) {
  Transaction transaction(database, Durable::later);
  raise_number(database, told_counter, last_number(database, "journal"));
  transaction.commit();
}

bool write_notices(const QueueSetting& setting, const SpoolFolders& folders) {
  Database& database = setting.home.database();
  const std::int64_t told = last_number(database, told_counter);
  const std::int64_t last = last_number(database, "journal");
  if (told >= last) return false;
  std::int64_t until = 0;
  {
    // A round that was interrupted is repeated as the very same job.
    Transaction transaction(database, Durable::later);
    if (last_number(database, told_counter) != told) return true;
    until = last_number(database, telling_counter);
    if (until <= told)
      raise_number(database, telling_counter, until = std::min(last, told + entries_in_a_round));
    transaction.commit();
  }

  std::string key;
  if (const std::vector<Entry> entries = outcomes_between(database, told, until);
      !entries.empty()) {
    const std::string purpose =
        fmt::format("notices\n{}\n{}\n{}", told, until, entries.back().hash);
    const auto nothing = [] { return std::make_unique<edifact::StringSource>(std::string_view()); };
    Observer nobody;
    QueuedJob job{"notices",
                  {purpose,
                   [&](Job& begun, std::size_t /*threads*/) {
                     return std::make_unique<NoticeWork>(
                         begun, std::filesystem::weakly_canonical(folders.root() / "notices"),
                         entries);
                   }},
                  nothing,
                  &nobody};
    run_queued_jobs(setting, {&job, 1});
    if (job.failure) std::rethrow_exception(job.failure);
    if (job.state != QueuedJob::State::done) return false;
    key = JobInput(purpose, *nothing()).key;
  }
  Transaction transaction(database, Durable::later);
  raise_number(database, told_counter, until);
  database.run("DELETE FROM job_files WHERE job = $1", {key});
  transaction.commit();
  return until < last;
}

}  // namespace ediseal
