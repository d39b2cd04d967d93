#include "ediseal/provisioning/keys/generate.h"

#include <fmt/format.h>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/token/error.h"

namespace ediseal::provisioning {

namespace {

token::TokenError no_backup(const token::TokenError& cause) {
  return {cause.kind(),
          std::string("the token cannot export keys, so there is no backup: ") + cause.what(),
          "no key was made; without the backup options, you get one that ends with its token"};
}

token::PublicKeyPtr generate_with_backups(Keyring& keyring, const Request& request,
                                          std::size_t bits, const Backups& backups,
                                          token::KeyAlgorithm algorithm) {
  token::Token& working = keyring.token();
  const auto begun = stored_key(working, request.key_name);
  token::PublicKeyPtr key =
      begun && begun->rights == token::KeyRights{request.use, true} ? begun->record.key : nullptr;
  check_backups(backups, &working, request.key_name, key);
  try {
    if (!key)
      key = keyring
                .generate(
                    {request.key_name, bits, request.use, backups.count() != 0, false, algorithm})
                ->public_key();
  } catch (const token::TokenError& error) {
    if (error.kind() == token::TokenError::Kind::unsupported && backups.count() != 0)
      throw no_backup(error);
    throw;
  }
  if (backups.count() != 0 && !stored_key(working, request.key_name).value().rights.extractable) {
    working.custody().destroy(key);
    throw no_backup({token::TokenError::Kind::unsupported, "it made the key not extractable"});
  }
  if (backups.count() != 0)
    KeySource(keyring.shared_token(), request.key_name).back_up(backups, request.id);
  if (backups.count() != 0 || begun) working.custody().restrict(key, {request.use});
  return key;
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
  request.key = generate_with_backups(keyring, request, bits, backups, algorithm);
  Journal(home.database())
      .event(home.now(), fmt::format("generated the key {}, with {} backups", request.key_name,
                                     backups.count()));
  return request;
}

Request request_for(Home& home, Keyring& keyring, Request request) {
  const token::PrivateKeyPtr key = keyring.key_named(request.key_name);
  if (!key) throw Fault(Fault::Kind::usage, "the token has no key named " + request.key_name);
  request.id = home.config().id;
  if (const auto stored = stored_key(keyring.token(), request.key_name);
      stored && stored->rights.extractable) {
    throw Fault(Fault::Kind::usage, "the key " + request.key_name + " can still leave the token",
                "it is a backup, or `ediseal-keys generate` was cut off and must be run again");
  }
  request.key = key->public_key();
  request.use = key->use();
  check_request(request);
  return request;
}

}  // namespace ediseal::provisioning
