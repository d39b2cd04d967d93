#include "ediseal/provisioning/keys/copies.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/token/error.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/pin.h"
#include "ediseal/token/transfer.h"

namespace ediseal::provisioning {
namespace {

namespace fs = std::filesystem;
using token::TokenError;

/// The first line of a share's file. A repeated run recognises its own shares by it.
std::string share_title(const token::PublicKey& key) {
  return "ediseal key share, for the key " + to_hex(ByteView(key.identity()).first(8));
}

bool is_share_of(const fs::path& path, const token::PublicKeyPtr& key) {
  return key && (fs::is_empty(path) || as_text(token::read_secret_file(path, "the share").expose())
                                           .starts_with("# " + share_title(*key)));
}

bool is_backup_of(const fs::path& path, const token::PublicKeyPtr& key) {
  return key && fs::is_regular_file(path) &&
         load_backup_file(path).record.key->identity() == key->identity();
}

/// A backup file that exists is only copied, and no share is written for it. That must be what was
/// asked for, or someone could destroy the old shares in the belief that there are new ones.
void check_is_repetition(const Backups& backups) {
  std::optional<Bytes> mark;
  for (const fs::path& path : backups.files) {
    if (!exists(path)) continue;
    const BackupFile earlier = load_backup_file(path);
    if (!mark) mark = earlier.mark();
    std::vector<KeyShare> shares;
    const auto take_share = [&](const fs::path& share) {
      return exists(share) && shares.emplace_back(load_share(share)).backup == *mark;
    };
    const bool has_these_shares =
        backups.hand_out || std::ranges::all_of(backups.shares, take_share);
    if (earlier.mark() != *mark || earlier.threshold != backups.threshold ||
        earlier.custodians != backups.shares.size() || !has_these_shares)
      throw Fault(Fault::Kind::usage,
                  path.string() + " already exists, and other shares than these open it",
                  "new shares need new files for the backup and for each share");
    if (backups.hand_out) continue;
    // A file that has been damaged since must not count as a backup, or be copied.
    reading(path, [&] { return earlier.open(std::move(shares)); });
  }
}

void check_files(const Backups& backups, const token::PublicKeyPtr& key, bool unfinished) {
  if (backups.files.empty() && backups.shares.empty()) return;
  if (backups.files.empty() || backups.threshold < 2 || backups.threshold > backups.shares.size() ||
      backups.shares.size() > 255) {
    throw Fault(
        Fault::Kind::usage,
        "a backup file needs 2 to 255 shares, and a threshold from 2 to their number",
        "as in --backup-file key.backup --share a.txt --share b.txt --share c.txt --threshold 2");
  }
  std::set<fs::path> named;
  for (const auto* paths : {&backups.files, &backups.shares}) {
    if (paths == &backups.shares && backups.hand_out) continue;
    for (const fs::path& path : *paths) {
      if (is_stream(path) || !named.insert(fs::weakly_canonical(fs::absolute(path))).second)
        throw Fault(Fault::Kind::usage, path.string() + " is named twice, or is no file");
      if (!exists(path)) {
        const OutputFile can_be_written(path, Replace::no);
      } else if (!(paths == &backups.files
                       ? is_backup_of(path, key)
                       : is_share_of(path, key) && (unfinished || exists(backups.files.front())))) {
        throw Fault(Fault::Kind::usage, path.string() + " already exists",
                    "backups and shares are never replaced: name another file");
      }
    }
  }
  check_is_repetition(backups);
}

}  // namespace

std::optional<token::StoredKey> stored_key(token::Token& token, const std::string& name) {
  std::vector<token::StoredKey> found = token.custody().list();
  std::erase_if(found, [&](const token::StoredKey& key) { return key.record.name != name; });
  if (found.size() > 1)
    throw Fault(Fault::Kind::usage, "the token has several keys named " + name,
                "add the key's id= to the token's URI");
  if (found.empty()) refuse_unusable_key(token, name);
  return found.empty() ? std::nullopt : std::optional(std::move(found.front()));
}

KeyShare load_share(const fs::path& path) {
  return reading(path, [&] { return read_share(token::read_secret_file(path, "the share")); });
}

BackupFile load_backup_file(const fs::path& path, const std::string& key_name) {
  BackupFile file = reading(path, [&] { return read_backup_file(read_file(path)); });
  if (!key_name.empty() && file.record.name != key_name)
    throw Fault(Fault::Kind::usage, path.string() + " holds the key " + file.record.name);
  return file;
}

void check_backups(const Backups& backups, token::Token* working, const std::string& name,
                   const token::PublicKeyPtr& key) {
  // Shares without their backup file may be replaced only if the key is unfinished, which shows an
  // interrupted run. Otherwise their file may just have been moved elsewhere.
  const auto own = key && working != nullptr ? stored_key(*working, name) : std::nullopt;
  check_files(backups, key, own && own->rights.extractable && own->rights.use != token::KeyUse{});
  std::set<std::pair<std::string, std::string>> used;
  const auto is_new = [&](const token::TokenInfo& info) {
    return used.emplace(info.serial, info.label).second;
  };
  if (working != nullptr) is_new(working->info());
  for (const TokenPtr& token : backups.tokens) {
    const token::TokenInfo info = token->info();
    if (!is_new(info))
      throw Fault(Fault::Kind::usage, "two copies would be on the token " + info.label,
                  "each copy needs a token of its own");
    const auto present = stored_key(*token, name);
    if (present && (!key || present->record.key->identity() != key->identity()))
      throw Fault(Fault::Kind::usage,
                  fmt::format("the token {} has another key named {}", info.label, name));
  }
}

KeySource::KeySource(TokenPtr token, const std::string& name) : token_(std::move(token)) {
  const auto key = stored_key(*token_, name);
  if (!key)
    throw Fault(Fault::Kind::usage,
                fmt::format("the token {} has no key named {}", token_->info().label, name));
  if (!key->rights.extractable) {
    throw Fault(
        Fault::Kind::token,
        fmt::format("the token {} does not export the key {}, so there is no backup from it",
                    token_->info().label, name),
        "backups are made when a key is generated, and after that only from another backup");
  }
  file_.record = key->record;
}

KeySource::KeySource(BackupFile file, std::vector<KeyShare> shares)
    : file_(std::move(file)), file_key_(file_.open(std::move(shares))) {}

void KeySource::with_any_wrapped(
    const std::function<void(const token::WrappedKey&, const token::Secret&)>& use) const {
  std::vector<std::string> findings;
  for (std::size_t at = 0; at <= file_.alternatives.size(); ++at) {
    const token::WrappedKey& wrapped = at == 0 ? file_.wrapped : file_.alternatives[at - 1];
    try {
      return use(wrapped,
                 at == 0 ? file_key_.clone() : alternative_key(file_key_, wrapped.wrapping));
    } catch (const TokenError& error) {
      if (error.kind() != TokenError::Kind::unsupported) throw;
      findings.emplace_back(error.what());
    }
  }
  throw TokenError(
      TokenError::Kind::unsupported,
      fmt::format("this token cannot take in the backup: {}", fmt::join(findings, "; ")),
      "nothing was stored; restore it on another token, or convert it with `ediseal-keys backup "
      "--from-file` on one that has this wrapping and that of this token");
}

void KeySource::transfer(token::Token& target, std::optional<token::KeyRights> rights) const {
  if (token_) return copy_key(*token_, target, record(), rights);
  with_any_wrapped([&](const token::WrappedKey& wrapped, const token::Secret& key) {
    target.custody().unwrap(wrapped, &key, record(), rights);
  });
}

bool KeySource::copy_to(token::Token& target, token::KeyRights rights) const {
  const bool present =
      std::ranges::any_of(target.custody().list(), [&](const token::StoredKey& each) {
        return each.record.key->identity() == record().key->identity();
      });
  transfer(target, present ? std::nullopt : std::optional(rights));
  return !present;
}

void KeySource::back_up(const Backups& backups, const std::string& owner) const {
  for (const TokenPtr& token : backups.tokens) {
    if (copy_to(*token, {.extractable = true})) continue;
    if (const auto present = stored_key(*token, record().name);
        !present || !present->rights.extractable) {
      throw Fault(Fault::Kind::usage, "the token " + token->info().label +
                                          " has a working copy of the key, which is no backup");
    }
  }
  if (!backups.files.empty()) write_files(backups, owner);
}

void KeySource::write_files(const Backups& backups, const std::string& owner) const {
  // The shares are written before the backup file, so if that file exists, all its shares do.
  const auto earlier =
      std::ranges::find_if(backups.files, [](const fs::path& path) { return exists(path); });
  const std::string text = write_backup_file(
      earlier != backups.files.end() ? load_backup_file(*earlier) : split(backups, owner));
  for (const fs::path& path : backups.files) {
    if (!exists(path)) write_file(path, text, Replace::no, 0600);
  }
}

BackupFile KeySource::wrap_for_file(token::Custody& custody, const token::Secret& file_key) const {
  // The file gets each wrapping that the token can make and open again, so that more makes can
  // restore it.
  std::vector<token::WrappedKey> made;
  std::optional<TokenError> refusal;
  for (const token::Wrapping wrapping : custody.wrappings()) {
    const token::Secret key = made.empty() ? file_key.clone() : alternative_key(file_key, wrapping);
    try {
      token::WrappedKey wrapped;
      if (token_) {
        wrapped = custody.wrap(record().key, wrapping, key);
      } else {
        with_any_wrapped([&](const token::WrappedKey& old, const token::Secret& old_key) {
          wrapped = custody.rewrap(old, old_key, wrapping, key);
        });
      }
      custody.unwrap(wrapped, &key, record(), std::nullopt);
      made.push_back(std::move(wrapped));
    } catch (const TokenError& error) {
      if (error.kind() != TokenError::Kind::unsupported) throw;
      if (!refusal) refusal = error;
    }
  }
  if (made.empty())
    throw TokenError(refusal.value_or(
        TokenError(TokenError::Kind::unsupported,
                   "the token has none of the standard ways to wrap a key under AES",
                   "use its vendor's own backup")));
  return {
      .record = record(), .wrapped = made.front(), .alternatives = {made.begin() + 1, made.end()}};
}

BackupFile KeySource::split(const Backups& backups, const std::string& owner) const {
  token::Custody& custody = (token_ ? token_ : backups.workbench)->custody();
  const token::Secret key = token::random_secret(32);
  BackupFile file = wrap_for_file(custody, key);
  file.owner = owner;
  file.threshold = backups.threshold;
  file.custodians = static_cast<std::uint8_t>(backups.shares.size());
  file.seal = file.seal_under(key);
  std::vector<KeyShare> written;
  for (token::Share& share : split_secret(key, file.threshold, file.custodians)) {
    const fs::path& path = backups.shares.at(share.number - 1U);
    const std::string heading =
        fmt::format("{}\nShare {} of {} for the key {} of {}. Any {} open its backup file.",
                    share_title(*record().key), share.number, file.custodians, record().name, owner,
                    file.threshold);
    if (backups.hand_out) {
      written.push_back(backups.hand_out({file.mark(), file.threshold, std::move(share)}, heading));
      continue;
    }
    if (backups.before_share) backups.before_share(path);
    // OutputFile is not used, because its buffer would keep a copy of the share.
    const Descriptor out = Descriptor::open(path, O_WRONLY | O_CREAT | O_TRUNC);
    out.write(
        as_text(write_share({file.mark(), file.threshold, std::move(share)}, heading).expose()));
    out.sync();
    sync_folder(path.parent_path());
    written.push_back(load_share(path));
  }
  const token::Secret rebuilt = file.open(std::move(written));
  custody.unwrap(file.wrapped, &rebuilt, record(), std::nullopt);
  return file;
}

}  // namespace ediseal::provisioning
