#include "ediseal/engine/exchange/job.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/token/host/random.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

struct Overtaken : std::exception {};

/// The column `pending`. A queued job's files are nobody else's to hand over.
constexpr std::int64_t for_any_run = 1;
constexpr std::int64_t for_its_queue = 2;

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

/// The first column is the hidden file, whose name has its job and its place in that.
std::vector<Row> in_order(std::vector<Row> rows) {
  std::ranges::sort(rows, {}, [](const Row& row) { return fs::path(row.text(0)).filename(); });
  return rows;
}

std::string digest_of_file(const fs::path& path) {
  InputFile file(path);
  HashSink hash;
  pump(file, hash);
  return to_hex(hash.finish().value);
}

}  // namespace

Job::Job(Home& home, const std::string& purpose, edifact::Source& input, Replace replace,
         Observer& observer, Kind kind)
    : kind_(kind), home_(home), replace_(replace), observer_(observer) {
  HashSink hash(token::Hash::sha256, &input_);
  pump(input, hash);
  key_ = to_hex(token::digest(token::Hash::sha256, to_hex(hash.finish().value) + purpose).value);
  if (kind == Kind::command) lock_ = lock_file(home.folder() / "lock");
  known_ = home.database().first("SELECT 1 FROM job_files WHERE job = $1", {key_}).has_value();
  if (kind == Kind::queued && known_) {
    for (const Row& row : in_order(home.database().run(
             "SELECT staged, target FROM job_files WHERE job = $1 AND digest <> ''", {key_})))
      hand_over(row.text(1), row.text(0), Replace::no);
  }
  done_ = kind == Kind::queued ? known_
                               : hand_over_pending(Whose::any) || (known_ && outputs_are_intact());
}

bool Job::hand_over_pending(Whose whose) {
  Database& database = home_.database();
  bool own = false;
  std::string stuck;  // A job whose later files must wait too.
  for (const Row& row : in_order(database.run("SELECT staged, target, job, replaces FROM job_files "
                                              "WHERE pending = 1 AND (job = $1 OR host = $2)",
                                              {key_, host_name()}))) {
    const bool ours = row.text(2) == key_;
    if (!ours && (whose == Whose::own || row.text(2) == stuck)) continue;
    const std::string& target = row.text(1);
    if (!ours && is_stream(target) && exists(fs::path(row.text(0)))) {
      observer_.warning(
          fmt::format("an interrupted run has yet to write to {}: repeat its very command, or move "
                      "{} to where you want it",
                      target, row.text(0)));
      stuck = row.text(2);
      continue;
    }
    try {
      hand_over(
          target, row.text(0),
          row.number(3) != 0 || (ours && replace_ == Replace::yes) ? Replace::yes : Replace::no);
    } catch (const Fault& fault) {
      if (ours) throw;
      observer_.warning(std::string("an interrupted run is still not finished: ") + fault.what());
      stuck = row.text(2);
      continue;
    }
    if (!ours) observer_.warning("an interrupted run is now finished: it wrote " + target);
    database.run("UPDATE job_files SET pending = 0 WHERE job = $1 AND staged = $2",
                 {row.text(2), Blob{row.text(0)}});
    own = own || ours;
  }
  return own;
}

void Job::hand_over(const std::string& target, const fs::path& staged, Replace replace) {
  // Not mounted, perhaps: that is not "handed over".
  if (!fs::is_directory(staged.parent_path())) {
    throw Fault(Fault::Kind::storage, "the folder of " + target + " is gone",
                "bring it back, then run the command again");
  }
  if (exists(staged) && is_stream(target)) {  // No pipe can take a file in one step: at least once.
    InputFile file(staged);
    OutputFile stream(target, replace);
    pump(file, stream);
    stream.commit();
    fs::remove(staged);
  } else if (exists(staged) && !rename_file(staged, target, replace)) {
    throw Fault(Fault::Kind::usage, target + " already exists",
                "move it away, then run the command again");
  }
  sync_folder(staged.parent_path());
}

bool Job::outputs_are_intact() const {
  return std::ranges::all_of(
      home_.database().run("SELECT target, digest FROM job_files WHERE job = $1", {key_}),
      [](const Row& row) {
        return !is_stream(row.text(0)) && fs::is_regular_file(row.text(0)) &&
               digest_of_file(row.text(0)) == row.text(1);
      });
}

edifact::Sink& Job::output(const fs::path& target, Replace replace) {
  if (!done_ && kind_ == Kind::command) check_free(target, replace);
  const fs::path place = canonical_path(target);
  for (const Output& other : outputs_) {
    if (other.target == place && place != "/dev/null")
      throw Fault(Fault::Kind::usage, target.string() + " is named for two purposes");
  }
  // A node that has lost its claim, and does not know yet, must not write over another's file.
  const std::string own_mark =
      home_.database().is_shared() ? "-" + to_hex(token::random_bytes(4)) : "";
  const fs::path folder = is_stream(place) ? home_.folder() : place.parent_path();
  return outputs_.emplace_back(
      place,
      folder / fmt::format(".ediseal-{}-{}{}", key_.substr(0, 24), outputs_.size(), own_mark),
      replace);
}

void Job::Output::write(std::string_view bytes) {
  if (!file) hash.emplace(token::Hash::sha256, &file.emplace(staged, Replace::yes));
  hash->write(bytes);
}

void Job::stage(Output& output) {
  if (!output.file) {
    std::error_code ignored;
    fs::remove(output.staged, ignored);  // Left by a run that never reached its commit.
    return;
  }
  check_free(output.target, output.replace);
  output.file->commit();
  home_.database().run("INSERT INTO job_files VALUES ($1, $2, $3, $4, $5, $6, $7)",
                       {key_, Blob{output.target.string()}, Blob{output.staged.string()},
                        to_hex(output.hash->finish().value), output.replace == Replace::yes ? 1 : 0,
                        host_name(), kind_ == Kind::queued ? for_its_queue : for_any_run});
}

std::int64_t Job::next_sequence(const std::string& party) {
  Ledger ledger(home_.database());
  if (transaction_) return ledger.next_sequence(party);
  Loan& loan = loans_[party];
  if (loan.count == 0) loan.after = ledger.last_sequence(party);
  return loan.after + ++loan.count;
}

void Job::begin() {
  if (transaction_) return;
  transaction_.emplace(home_.database());
  for (const auto& [party, loan] : std::exchange(loans_, {})) {
    if (Ledger(home_.database()).next_sequence(party, loan.count) != loan.after + loan.count)
      throw Overtaken();
  }
}

void Job::attempt(const std::function<bool()>& work) {
  Database& database = home_.database();
  if (!work()) return;
  begin();
  database.run("DELETE FROM job_files WHERE job = $1", {key_});
  for (Output& output : outputs_) stage(output);
  if (kind_ == Kind::queued)
    database.run("INSERT INTO job_files VALUES ($1, '', '', '', 0, '', 0)",
                 {key_});  // It may have no file.
  transaction_->commit();
  transaction_.reset();
  if (kind_ == Kind::command) {
    hand_over_pending(Whose::own);
    return;
  }
  for (const Output& output : outputs_) {
    if (output.file) hand_over(output.target, output.staged, Replace::no);
  }
}

void Job::run(const std::function<bool()>& work) {
  if (kind_ == Kind::command) begin();
  try {
    attempt(work);
  } catch (const Overtaken&) {  // Nothing has been written yet.
    transaction_.reset();
    begin();
    attempt(work);
  }
  transaction_.reset();
}

}  // namespace ediseal
