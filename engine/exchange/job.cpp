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

}  // namespace

Job::Job(Home& home, const std::string& purpose, edifact::Source& input) : home_(home) {
  HashSink hash(token::Hash::sha256, &input_);
  pump(input, hash);
  key_ = to_hex(token::digest(token::Hash::sha256, to_hex(hash.finish().value) + purpose).value);
}

bool Job::is_recorded() const {
  return home_.database().first("SELECT 1 FROM job_files WHERE job = $1", {key_}).has_value();
}

std::string Job::host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

std::vector<Row> Job::in_order(std::vector<Row> rows) {
  std::ranges::sort(rows, {}, [](const Row& row) { return fs::path(row.text(0)).filename(); });
  return rows;
}

void Job::hand_over(const std::string& target, const fs::path& staged, Replace replace) {
  // A hidden file that is gone counts as handed over, so its folder must not be merely unmounted.
  if (!fs::is_directory(staged.parent_path())) {
    throw Fault(Fault::Kind::storage, "the folder of " + target + " is gone",
                "bring it back, then run the command again");
  }
  if (exists(staged) &&
      is_stream(target)) {  // A pipe takes no file in one step, so a kill here repeats it.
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

edifact::Sink& Job::output(const fs::path& target, Replace replace) {
  check_target(target, replace);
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

void Job::record_outputs(Pending pending) {
  Database& database = home_.database();
  database.run("DELETE FROM job_files WHERE job = $1", {key_});
  for (Output& output : outputs_) {
    if (!output.file) {
      std::error_code ignored;
      fs::remove(output.staged, ignored);  // A run that never reached its commit may have left it.
      continue;
    }
    check_free(output.target, output.replace);
    output.file->commit();
    database.run(
        "INSERT INTO job_files (job, target, staged, digest, replaces, host, pending) VALUES ($1, "
        "$2, $3, $4, $5, $6, $7)",
        {key_, Blob{output.target.string()}, Blob{output.staged.string()},
         to_hex(output.hash->finish().value), output.replace == Replace::yes ? 1 : 0, host_name(),
         std::int64_t{pending}});
  }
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
  if (!work()) return;
  begin();
  record_files();
  transaction_->commit();
  transaction_.reset();
  hand_over_files();
}

void Job::run(const std::function<bool()>& work) {
  prepare();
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
