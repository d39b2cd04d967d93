#include "ediseal/engine/exchange/job.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/token/host/random.h"

namespace ediseal {

namespace fs = std::filesystem;

JobInput::JobInput(const std::string& purpose, edifact::Source& source) {
  HashSink hash(token::Hash::sha256, &bytes);
  pump(source, hash);
  key = to_hex(token::digest(token::Hash::sha256, to_hex(hash.finish().value) + purpose).value);
}

Job::~Job() {
  for (StagedFile& file : outputs_) {
    if (!kept_) file.discard();
  }
}

StagedFile& Job::output(const fs::path& target, Replace replace) {
  for (const StagedFile& other : outputs_) {
    if (other.target().native() == target.native() && target != "/dev/null")
      throw Fault(Fault::Kind::usage, target.filename().string() + " is named for two purposes");
  }
  // The random part keeps a run that has lost its claim, and does not know yet, from another's
  // file.
  const std::string name =
      fmt::format(".ediseal-{}-{}-{}", key(), outputs_.size(), to_hex(token::random_bytes(4)));
  return outputs_.emplace_back(target, staging_(target) / name, replace);
}

void Job::stage(Pending pending) {
  static const std::string host = host_name();
  if (past_ != Past::none) draft_.change("DELETE FROM job_files WHERE job = $1", {key()});
  const char* const record =
      "INSERT INTO job_files (job, target, staged, digest, replaces, host, pending) VALUES ($1, "
      "$2, $3, $4, $5, $6, $7)";
  for (StagedFile& file : outputs_) {
    if (!file.is_written()) continue;
    try {
      check_free(file.target(), file.replace());
    } catch (const Fault& taken) {
      // A name that is taken is no fault of a queued file, which must wait and not be set aside.
      throw pending == for_its_queue ? taken.as_local_failure() : taken;
    }
    file.close();
    draft_.change(record,
                  {key(), Blob{file.target().native()}, Blob{file.staged().native()}, file.digest(),
                   file.replace() == Replace::yes ? 1 : 0, host, std::int64_t{pending}});
  }
  // This row marks a queued file as done even if nothing came of it, and two runs cannot both add
  // it.
  if (pending == for_its_queue)
    draft_.change(record, {key(), Blob{}, Blob{}, "", 0, "", std::int64_t{for_nobody}});
}

std::vector<const StagedFile*> Job::files() const {
  std::vector<const StagedFile*> written;
  for (const StagedFile& file : outputs_) {
    if (file.is_written()) written.push_back(&file);
  }
  return written;
}

std::vector<Row> in_order_of_appearance(std::vector<Row> rows) {
  std::ranges::sort(rows, {}, [](const Row& row) { return fs::path(row.text(0)).filename(); });
  return rows;
}

}  // namespace ediseal
