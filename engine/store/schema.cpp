#include "ediseal/engine/store/schema.h"

#include <fmt/format.h>

#include <array>

#include "ediseal/engine/error.h"

namespace ediseal {
namespace {

// Entry N takes a store from version N to N + 1. A released entry never changes.
// Times are seconds since 1970; fingerprints and key identities are hexadecimal.
constexpr std::array<std::string_view, 1> migrations{R"(
CREATE TABLE schema_version (version BIGINT NOT NULL);
INSERT INTO schema_version VALUES (0);

CREATE TABLE certificates (
  fingerprint TEXT PRIMARY KEY,
  reference TEXT NOT NULL,
  owner TEXT NOT NULL,
  public_key TEXT NOT NULL,
  anchor TEXT NOT NULL,  -- how this CA signs, as settings, and empty for all but trust anchors
  encoded BYTEA NOT NULL);
CREATE INDEX certificates_by_reference ON certificates (reference);
CREATE INDEX certificates_by_owner ON certificates (owner);
CREATE INDEX certificates_by_key ON certificates (public_key);

CREATE TABLE revocations (
  certificate TEXT PRIMARY KEY,
  status TEXT NOT NULL,
  since BIGINT NOT NULL,
  evidence BYTEA NOT NULL);

CREATE TABLE counters (name TEXT PRIMARY KEY, last BIGINT NOT NULL);

CREATE TABLE ca_subjects (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  address TEXT NOT NULL,
  contact TEXT NOT NULL,
  registered BIGINT NOT NULL);

CREATE TABLE ca_certificates (
  number BIGINT PRIMARY KEY,
  reference TEXT NOT NULL UNIQUE,
  owner TEXT NOT NULL,
  key_name TEXT NOT NULL,
  public_key TEXT NOT NULL UNIQUE,
  encoded BYTEA NOT NULL,
  revoked BYTEA NOT NULL,  -- the certificate signed anew, and empty while it stands
  reason TEXT NOT NULL,
  UNIQUE (owner, key_name));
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
