#include "ediseal/engine/audit/archive.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/audit/archive_content.h"
#include "ediseal/engine/audit/journal_check.h"
#include "ediseal/engine/audit/prune.h"
#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/audit/signed_head.h"
#include "ediseal/engine/exchange/old_orders.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/hash_sink.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {
namespace {

/// The seal of `file`, if the store counts on that file for its entries.
std::optional<Seal> adopted_seal(Database& database, const std::filesystem::path& file) {
  if (!is_archive(file)) return std::nullopt;
  Seal seal = read_archive_seal(file);
  if (!database.first("SELECT 1 FROM archives WHERE seal = $1", {Blob{seal.encoded()}}))
    return std::nullopt;
  return seal;
}

void check_before_archiving(Home& home) {
  Witness::of_home(home.folder()).check(home.database());
  index_old_orders(home);  // Afterwards their messages would be out of reach.
  if (const std::string failure = check_journal(home).chain.failure; !failure.empty())
    throw Fault(Fault::Kind::security,
                "the journal is broken, so nothing was archived: " + failure);
}

Seal write_archive(Home& home, const Credential& signer, Time before, EntryRange range,
                   const Remnants& remnants, OutputFile& file) {
  Database& database = home.database();
  const ArchiveFolder folder;
  fill_archive(database, range, *open_sqlite(folder.store()));
  const auto copy_content = [&](edifact::Sink& sink) {
    InputFile content(folder.store());
    pump(content, sink);
  };
  HashSink content;
  copy_content(content);

  const auto previous =
      database.first("SELECT head, seal FROM archives WHERE last = $1", {range.first - 1});
  Seal seal = Seal::make(home, signer, Seal::of_archive,
                         {{"before", format_time(before)},
                          {"first", std::to_string(range.first)},
                          {"follows", previous ? previous->text(0) : ""},
                          {"entry", std::to_string(range.last)},
                          {"hash", Journal(database).find(range.last).value_or(Entry{}).hash},
                          {"previous", previous ? sha256_hex(previous->text(1)) : ""},
                          {"orders", digest_of_orders(database, range)},
                          {"remnants", remnants.digest()},
                          {"content", to_hex(content.finish().value)}});
  file.write(seal.encoded());
  copy_content(file);
  file.commit();
  return seal;
}

/// From this transaction on, the chain starts after the archive, and its entries may be deleted.
void adopt_archive(Home& home, const Seal& seal, EntryRange range, const Remnants& remnants,
                   const std::filesystem::path& file) {
  Database& database = home.database();
  const std::string detail = fmt::format("entries {} to {}, into {}", range.first, range.last,
                                         edifact::display(file.filename().string()));
  append_seal(home, EntryKind::archived, detail, seal, [&] {
    const std::int64_t archived = Journal(database).archived().entry;
    const auto open = first_open_entry(database, archived);
    if (archived != range.first - 1 || (open && open->entry <= range.last))
      throw Fault(Fault::Kind::storage,
                  "those entries have been used meanwhile, so they stay in the journal",
                  "run the command again, with --force");
    database.run("INSERT INTO archives VALUES ($1, $2, $3)",
                 {range.last, seal.text("hash"), Blob{seal.encoded()}});
    remnants.store(database);
    raise_number(database, search_cursor, range.last);
  });
}

}  // namespace

Archived archive_journal(Home& home, Keyring& keyring, const Archiving& archiving) {
  Database& database = home.database();
  if (is_stream(archiving.file))
    throw Fault(Fault::Kind::usage, "an archive cannot be written to a stream", "name a file");
  // Not even --force replaces such a file: it may be the only copy of its entries.
  if (const auto seal = adopted_seal(database, archiving.file)) {
    if (seal->text("before") != format_time(archiving.before))
      throw Fault(Fault::Kind::usage,
                  archiving.file.string() +
                      " holds entries that have left the journal, and is never replaced",
                  "name another file");
    OpenArchive(archiving.file, *seal).check_chain();
    prune_store(database);
    return {.range = EntryRange{seal->number("first"), seal->number("entry")},
            .already_done = true};
  }

  OutputFile file(archiving.file, archiving.replace, 0600);
  check_before_archiving(home);
  Archived done{.limit = find_archive_limit(database, archiving.before)};
  const EntryRange range{Journal(database).archived().entry + 1, done.limit.entry - 1};
  if (range.first <= range.last) {
    if (archiving.confirm) archiving.confirm(range);
    const Credential signer = Seal::signer_of(home, keyring);
    const Remnants remnants(database, range);
    const Seal seal = write_archive(home, signer, archiving.before, range, remnants, file);
    OpenArchive(archiving.file, seal).check_chain();
    adopt_archive(home, seal, range, remnants, archiving.file);
    done.range = range;
  }
  prune_store(database);
  return done;
}

}  // namespace ediseal
