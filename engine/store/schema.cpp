#include "ediseal/engine/store/schema.h"

#include <fmt/format.h>

#include <array>

#include "ediseal/engine/base/error.h"

namespace ediseal {
namespace {

// Entry N takes a store from version N to N + 1. A released entry never changes.
// Times are seconds since 1970; fingerprints and key identities are hexadecimal.
constexpr std::array<std::string_view, 2> migrations{R"(
CREATE TABLE schema_version (version BIGINT NOT NULL);
INSERT INTO schema_version VALUES (0);

CREATE TABLE certificates (
  fingerprint TEXT PRIMARY KEY,
  reference TEXT NOT NULL,
  owner TEXT NOT NULL,
  public_key TEXT NOT NULL,
  anchor TEXT NOT NULL,  -- how this CA signs, as settings, and empty for all but trust anchors
  encoded BYTEA NOT NULL,
  authority BIGINT NOT NULL);
CREATE INDEX certificates_by_reference ON certificates (reference);
CREATE INDEX certificates_by_owner ON certificates (owner);
CREATE INDEX certificates_by_key ON certificates (public_key);

CREATE TABLE revocations (
  certificate TEXT PRIMARY KEY,
  status TEXT NOT NULL,
  since BIGINT NOT NULL,
  evidence BYTEA NOT NULL,  -- the 94W notice, or the fingerprint of the list
  held_in TEXT NOT NULL);  -- for a hold alone: the scope of the lists that can end it
CREATE TABLE revocation_lists (
  fingerprint TEXT PRIMARY KEY,
  scope TEXT NOT NULL,
  issuer TEXT NOT NULL,
  issued BIGINT NOT NULL,
  number TEXT NOT NULL,  -- padded with zeros, so that it sorts
  delta BIGINT NOT NULL,
  next BIGINT NOT NULL,
  encoded BYTEA NOT NULL);
CREATE TABLE archived_keys (public_key TEXT PRIMARY KEY, since BIGINT NOT NULL);

CREATE TABLE counters (name TEXT PRIMARY KEY, last BIGINT NOT NULL);

CREATE TABLE journal (
  id BIGINT PRIMARY KEY,
  kind TEXT NOT NULL,
  time BIGINT NOT NULL,
  partner TEXT NOT NULL,
  party TEXT NOT NULL,
  interchange TEXT NOT NULL,
  reference TEXT NOT NULL,
  type TEXT NOT NULL,
  sequence TEXT NOT NULL,
  code BIGINT NOT NULL,
  detail TEXT NOT NULL,
  subject BIGINT NOT NULL,
  source BIGINT NOT NULL,
  evidence_digest TEXT NOT NULL,
  hash TEXT NOT NULL,
  terms TEXT NOT NULL);
CREATE INDEX journal_by_message ON journal (interchange, reference);
CREATE INDEX journal_by_subject ON journal (subject) WHERE subject <> 0;
CREATE INDEX journal_failures ON journal (time) WHERE code <> 0;

CREATE TABLE evidence (
  entry BIGINT NOT NULL,
  part BIGINT NOT NULL,
  bytes BYTEA NOT NULL,
  PRIMARY KEY (entry, part));

CREATE TABLE seen (identity BYTEA PRIMARY KEY, entry BIGINT NOT NULL);
CREATE TABLE awaited (entry BIGINT PRIMARY KEY, due BIGINT NOT NULL);
CREATE TABLE vouchers (subject TEXT NOT NULL, entry BIGINT NOT NULL, PRIMARY KEY (subject, entry));
CREATE TABLE held (subject TEXT NOT NULL, digest TEXT NOT NULL, entry BIGINT NOT NULL, PRIMARY KEY (subject, digest));
CREATE TABLE gaps (
  party TEXT NOT NULL,
  low BIGINT NOT NULL,
  high BIGINT NOT NULL,
  PRIMARY KEY (party, low));

CREATE TABLE job_files (
  job TEXT NOT NULL,
  target BYTEA NOT NULL,
  staged BYTEA NOT NULL,
  digest TEXT NOT NULL,
  replaces BIGINT NOT NULL,
  host TEXT NOT NULL,
  pending BIGINT NOT NULL,
  PRIMARY KEY (job, staged));
CREATE INDEX job_files_pending ON job_files (job) WHERE pending = 1;

CREATE TABLE ca_subjects (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  address TEXT NOT NULL,
  contact TEXT NOT NULL,
  registered BIGINT NOT NULL,
  ended BIGINT NOT NULL);

CREATE TABLE ca_requests (
  number BIGINT PRIMARY KEY,
  identity TEXT NOT NULL,
  party TEXT NOT NULL,
  entry BIGINT NOT NULL,  -- of the KEYMAN in the journal
  item BIGINT NOT NULL,  -- its place in that message, from 0
  state TEXT NOT NULL);
CREATE TABLE ca_certificates (
  number BIGINT PRIMARY KEY,
  reference TEXT NOT NULL UNIQUE,
  owner TEXT NOT NULL,
  key_name TEXT NOT NULL,
  public_key TEXT NOT NULL UNIQUE,
  encoded BYTEA NOT NULL,
  notice BYTEA NOT NULL,  -- a revoked EDIFACT certificate, signed anew
  reason TEXT NOT NULL,  -- empty while it stands
  revoked_at BIGINT NOT NULL,
  UNIQUE (owner, key_name));
)",
                                                     R"(
CREATE TABLE orders (
  entry BIGINT PRIMARY KEY,  -- of the delivery or the sending
  identity BYTEA NOT NULL,  -- a digest of the direction, the partner and the body
  test BIGINT NOT NULL,
  type TEXT NOT NULL,
  signers TEXT NOT NULL);  -- a line for each: the link, a tab, and the name
CREATE INDEX orders_by_identity ON orders (identity, entry);
INSERT INTO counters SELECT 'orders to index', last FROM counters WHERE name = 'journal';

CREATE TABLE doubts (  -- messages that are, or were, held for a person
  entry BIGINT PRIMARY KEY,
  identity BYTEA NOT NULL,
  state TEXT NOT NULL,  -- open, delivered or refused
  facts BYTEA NOT NULL);
CREATE INDEX doubts_by_identity ON doubts (identity);
CREATE INDEX doubts_open ON doubts (entry) WHERE state = 'open';

CREATE TABLE suspects (identity BYTEA PRIMARY KEY);  -- orders of which a restore has lost the record
CREATE TABLE notes (name TEXT PRIMARY KEY, value BYTEA NOT NULL);

CREATE TABLE files (  -- the input from which a run of journal entries came
  first BIGINT PRIMARY KEY,
  last BIGINT NOT NULL,
  name TEXT NOT NULL,  -- safe to show
  spooled BYTEA NOT NULL);  -- for a gateway's file: its exact path below a result folder
CREATE TABLE problems (  -- rejections, refusals and what was not sent
  entry BIGINT PRIMARY KEY,
  open BIGINT NOT NULL,
  place TEXT NOT NULL,  -- this and the rest tell which later success mends it
  reference TEXT NOT NULL,
  sequence TEXT NOT NULL,
  body BYTEA NOT NULL);
CREATE INDEX problems_open ON problems (place) WHERE open = 1;
INSERT INTO problems SELECT id, 1,
    CASE kind WHEN 'refused' THEN 'answer ' || subject ELSE 'in ' || partner || ' ' || interchange END,
    CASE kind WHEN 'refused' THEN '' ELSE reference END, sequence, ''
  FROM journal WHERE code NOT IN (0, 500) AND code <> 0
    AND time > (SELECT time FROM journal ORDER BY id DESC LIMIT 1) - 30 * 86400
    AND NOT EXISTS (SELECT 1 FROM journal AS later WHERE later.subject = journal.subject
      AND later.subject <> 0 AND later.kind = 'acknowledged');
CREATE TABLE told_overdue (entry BIGINT PRIMARY KEY, due BIGINT NOT NULL);  -- journalled as overdue
CREATE INDEX awaited_by_due ON awaited (due);
CREATE INDEX journal_sequences ON journal (party, ltrim(sequence, '0')) WHERE kind = 'sequence';

CREATE TABLE revocation_statements (
  certificate TEXT NOT NULL,
  path TEXT NOT NULL,  -- the fingerprints of the CA that signed it, and of the CAs above
  held_in TEXT NOT NULL,  -- for a hold alone: the series of the lists that can end it
  status TEXT NOT NULL,
  since BIGINT NOT NULL,
  evidence BYTEA NOT NULL,  -- the 94W notice, or the fingerprint of the list
  PRIMARY KEY (certificate, path, held_in, status));
CREATE INDEX revocation_holds ON revocation_statements (held_in) WHERE held_in <> '';
CREATE TABLE list_origins (
  fingerprint TEXT PRIMARY KEY,
  signer TEXT NOT NULL,  -- the key that signed the list
  path TEXT NOT NULL,
  base TEXT NOT NULL,  -- for a delta list: the padded number of its full list
  point TEXT NOT NULL);  -- the issuing distribution point, in hexadecimal
CREATE TABLE ca_lines (
  fingerprint TEXT PRIMARY KEY,  -- of a root that is or was trusted
  line BIGINT NOT NULL);  -- equal for the roots of one CA, and lower for a CA trusted earlier

CREATE TABLE search_lines (  -- what `journal find` reads, for a page of 1000 entries
  list TEXT NOT NULL,  -- keys or text
  page BIGINT NOT NULL,
  part BIGINT NOT NULL,
  lines TEXT NOT NULL,
  PRIMARY KEY (list, page, part));
CREATE TABLE archives (  -- the runs of entries that have left the journal
  last BIGINT PRIMARY KEY,
  head TEXT NOT NULL,  -- the hash of the entry `last`
  seal BYTEA NOT NULL);
CREATE TABLE remnants (  -- short digests of what was archived, one after another
  list TEXT NOT NULL,  -- hashes, of the entries from `first` on, or seen, of their replay keys
  first BIGINT NOT NULL,
  digests BYTEA NOT NULL,
  PRIMARY KEY (list, first));
)"};

}  // namespace

void migrate(Database& database, std::string_view table_exists) {
  constexpr auto latest = static_cast<std::int64_t>(migrations.size());
  const auto stored_version = [&]() -> std::int64_t {
    if (!database.first(table_exists, {"schema_version"})) return 0;
    const std::int64_t version = database.run("SELECT version FROM schema_version").at(0).number(0);
    if (version <= latest) return version;
    throw Fault(Fault::Kind::storage,
                fmt::format("the store has schema version {}, and this program knows only {}",
                            version, latest),
                "use the newer ediseal that wrote it");
  };
  if (stored_version() == latest) return;
  database.transaction([&] {
    for (std::int64_t version = stored_version(); version < latest; ++version) {
      std::string_view script = migrations.at(static_cast<std::size_t>(version));
      for (std::size_t end = 0; (end = script.find(';')) != std::string_view::npos;) {
        database.run(script.substr(0, end));
        script.remove_prefix(end + 1);
      }
      database.run("UPDATE schema_version SET version = $1", {version + 1});
    }
  });
}

}  // namespace ediseal
