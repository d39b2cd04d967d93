#include "ediseal/provisioning/keys/generate.h"

#include <fmt/format.h>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/token/error.h"
#include "ediseal/token/transfer.h"

namespace ediseal::provisioning {

namespace {

/// The store's note of the extractable key that this home is making. By it a later run tells its
/// own unfinished key from someone else's of the same name. It holds the key's identity, or
/// `not_yet_known` while the token generates the key.
std::string unfinished_note(const std::string& key_name) { return "unfinished key " + key_name; }
constexpr const char* not_yet_known = "begun";

bool is_unfinished(Home& home, const token::KeyRecord& record) {
  const std::string note = read_note(home.database(), unfinished_note(record.name));
  return note == not_yet_known || note == to_hex(record.key->identity());
}

token::PublicKeyPtr generate_noted(Home& home, Keyring& keyring, const token::KeySpec& spec) {
  const std::string note = unfinished_note(spec.name);
  write_note(home.database(), note, not_yet_known);
  try {
    token::PublicKeyPtr key = keyring.generate(spec)->public_key();
    write_note(home.database(), note, to_hex(key->identity()));
    return key;
  } catch (const token::TokenError& error) {
    // A token that refused has made nothing. One that was pulled out may have.
    if (error.kind() != token::TokenError::Kind::absent &&
        error.kind() != token::TokenError::Kind::failed)
      write_note(home.database(), note, "");
    throw;
  }
}

/// Finds out whether the backups can be made, before there is a key that needs them.
void rehearse(token::Token& working, const Backups& backups) {
  std::vector<token::Token*> others;
  for (const TokenPtr& token : backups.tokens) others.push_back(token.get());
  try {
    rehearse_backup(working, others, !backups.files.empty());
  } catch (const token::TokenError& error) {
    if (error.kind() != token::TokenError::Kind::unsupported) throw;
    throw token::TokenError(error.kind(),
                            std::string("these backups cannot be made: ") + error.what(),
                            "no key was made; without the backup options you get one that ends "
                            "with its token, unless its vendor has a backup of its own");
  }
}

token::PublicKeyPtr generate_with_backups(Home& home, Keyring& keyring, const Request& request,
                                          std::size_t bits, const Backups& backups,
                                          token::KeyAlgorithm algorithm) {
  token::Token& working = keyring.token();
  const std::string note = unfinished_note(request.key_name);
  const auto begun = stored_key(working, request.key_name);
  if (begun && (begun->rights != token::KeyRights{request.use, true} ||
                begun->record.key->bits() != bits || !is_unfinished(home, begun->record)))
    throw Fault(Fault::Kind::usage, "the token already has a key named " + request.key_name,
                "a key's name is unique for ever: choose another, or get this key certified with "
                "`ediseal-keys request`");
  check_backups(backups, &working, request.key_name, begun ? begun->record.key : nullptr);
  const bool extractable = backups.count() != 0;
  const token::KeySpec spec{request.key_name, bits, request.use, extractable, false, algorithm};
  if (!begun && !extractable) return keyring.generate(spec)->public_key();
  if (!begun) rehearse(working, backups);
  const token::KeyRecord record{request.key_name,
                                begun ? begun->record.key : generate_noted(home, keyring, spec)};
  try {
    if (extractable)
      KeySource(keyring.shared_token(), request.key_name).back_up(backups, request.id);
    working.custody().restrict_copy(record, {request.use});
  } catch (const token::TokenError& error) {
    // The token treats stored keys otherwise than the rehearsal's, so no later run could finish
    // this one.
    if (error.kind() != token::TokenError::Kind::unsupported || begun) throw;
    working.custody().destroy_copy(record);
    write_note(home.database(), note, "");
    throw token::TokenError(
        error.kind(), error.what(),
        "the new key was destroyed; remove any backups and shares that were made of it");
  }
  write_note(home.database(), note, "");
  return record.key;
}

Request request_for_key(Home& home, Keyring& keyring, Request request, bool may_be_extractable) {
  const token::PrivateKeyPtr key = keyring.key_named(request.key_name);
  if (!key) throw Fault(Fault::Kind::usage, "the token has no key named " + request.key_name);
  request.id = home.config().id;
  if (const auto stored = stored_key(keyring.token(), request.key_name);
      stored && stored->rights.extractable) {
    const bool unfinished = is_unfinished(home, stored->record);
    const bool is_backup = key->use() == token::KeyUse{};
    if (unfinished || is_backup || !may_be_extractable)
      throw Fault(
          Fault::Kind::usage, "the key " + request.key_name + " can still leave the token",
          unfinished || is_backup
              ? "it is a backup, or `ediseal-keys generate` was cut off and must be run again"
              : "back it up, and end that with `ediseal-keys lock`; if the token cannot, accept it "
                "with --extractable");
  }
  request.key = key->public_key();
  request.use = key->use();
  check_request(request);
  return request;
}

}  // namespace

Request generate_key(Home& home, Keyring& keyring, Request request, std::size_t bits,
                     const Backups& backups, token::KeyAlgorithm algorithm) {
  if (algorithm != token::KeyAlgorithm::rsa && (request.use.cipher || backups.count() != 0))
    throw Fault(Fault::Kind::usage, "a DSTU 4145 key only signs, and cannot be backed up here");
  request.id = home.config().id;
  check_request(request);  // Check first, so that no key is made that could never be certified.
  for (const CertificatePtr& certificate : home.trust().store().by_owner(request.id)) {
    if (certificate->facts().owner.key_name != request.key_name) continue;
    throw Fault(
        Fault::Kind::usage,
        "certificate " + certificate->reference() + " already has a key named " + request.key_name,
        "a key's name is unique for ever: choose another");
  }
  request.key = generate_with_backups(home, keyring, request, bits, backups, algorithm);
  Journal(home.database())
      .event(home.now(), fmt::format("generated the key {}, with {} backups", request.key_name,
                                     backups.count()));
  return request;
}

Request request_for(Home& home, Keyring& keyring, Request request) {
  return request_for_key(home, keyring, std::move(request), false);
}

Request request_for_extractable(Home& home, Keyring& keyring, Request request) {
  return request_for_key(home, keyring, std::move(request), true);
}

}  // namespace ediseal::provisioning
