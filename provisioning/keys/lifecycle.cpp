#include "ediseal/provisioning/keys/lifecycle.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/token/error.h"

namespace ediseal::provisioning {
namespace {

void note(Home& home, const char* deed, token::Token& token, const std::string& name) {
  Journal(home.database())
      .event(home.now(), edifact::display(fmt::format("{} the key {} on the token {}", deed, name,
                                                      token.info().label)));
}

std::string kind_of_copy(const token::KeyRights& rights, bool archived) {
  if (!rights.extractable) return archived ? "archived" : "working";
  if (rights.use != token::KeyUse{}) return "unfinished";
  return archived ? "archived backup" : "backup";
}

token::StoredKey key_to_archive(Home& home, token::Token& token, const std::string& name) {
  const auto [key, copy, certificate] = find_key(home, token, name);
  if (certificate && certificate->facts().authority && is_last_valid(home, *certificate)) {
    throw Fault(Fault::Kind::usage, name + " is the CA's only valid key",
                "make the next one with `ediseal-ca rollover` first");
  }
  return key;
}

}  // namespace

std::vector<KeyState> list_keys(Home& home, token::Token& token) {
  CertificateStore& store = home.trust().store();
  std::vector<KeyState> keys;
  for (const token::StoredKey& key : token.custody().list()) {
    const std::vector<CertificatePtr> certificates = store.by_key(*key.record.key);
    const auto newest = std::ranges::max_element(
        certificates, [](const CertificatePtr& one, const CertificatePtr& other) {
          return is_older(*one, *other);
        });
    keys.push_back({key, kind_of_copy(key.rights, store.is_archived(*key.record.key)),
                    newest != certificates.end() ? *newest : nullptr});
  }
  std::ranges::sort(keys, {}, [](const KeyState& key) { return key.stored.record.name; });
  return keys;
}

KeyState find_key(Home& home, token::Token& token, const std::string& name) {
  std::vector<KeyState> keys = list_keys(home, token);
  std::erase_if(keys, [&](const KeyState& key) { return key.stored.record.name != name; });
  if (keys.empty()) refuse_unusable_key(token, name);
  // A key that ediseal cannot use may be the one that is meant.
  if (keys.size() == 1 &&
      std::ranges::count(token.unusable_keys(), name, &token::UnusableKey::name) == 0)
    return keys.front();
  throw Fault(
      Fault::Kind::usage,
      fmt::format("the token has {} named {}", keys.empty() ? "no key" : "several keys", name),
      keys.empty() ? "`ediseal-keys list` shows its keys" : "add the key's id= to the token's URI");
}

KeyState restore_key(Home& home, token::Token& token, const KeySource& source, bool archived) {
  const token::KeyRecord& record = source.record();
  const bool known_as_archived = home.trust().store().is_archived(*record.key);
  archived = archived || known_as_archived;
  const token::KeyRights rights{{record.use.sign && !archived, record.use.cipher}};
  const bool copied = source.copy_to(token, rights);
  if (!copied && find_key(home, token, record.name).stored.rights.extractable) {
    throw Fault(Fault::Kind::usage, "this token holds a backup of " + record.name,
                "restore it to another token");
  }
  if (!copied && archived && !known_as_archived &&
      find_key(home, token, record.name).stored.rights.use.sign) {
    throw Fault(Fault::Kind::usage, "this token holds a working copy of " + record.name,
                "restore it to another token, or end its signing with `ediseal-keys archive`");
  }
  token.custody().restrict_copy(record, rights);  // A token may have ignored the template.
  if (copied) note(home, "restored", token, record.name);
  KeyState restored = find_key(home, token, record.name);
  if (archived) restored.copy = "archived";  // Only this copy: the key's others may still sign.
  return restored;
}

KeyState archive_key(Home& home, token::Token& token, const std::string& name) {
  const token::StoredKey key = key_to_archive(home, token, name);
  // The token goes first, so that the home never records what the token has refused.
  try {
    token.custody().restrict_copy(key.record,
                                  {{false, key.rights.use.cipher}, key.rights.extractable});
  } catch (const token::TokenError& error) {
    if (error.kind() != token::TokenError::Kind::unsupported) throw;
    throw token::TokenError(error.kind(), error.what(),
                            "nothing was changed; with --home-only this home stops signing with "
                            "the key, and revoking its certificate stops everyone");
  }
  home.trust().store().archive(*key.record.key, home.now());
  note(home, "archived", token, name);
  return find_key(home, token, name);
}

KeyState archive_key_in_home(Home& home, token::Token& token, const std::string& name) {
  home.trust().store().archive(*key_to_archive(home, token, name).record.key, home.now());
  note(home, "archived, in this home only,", token, name);
  return find_key(home, token, name);
}

KeyState lock_key(Home& home, token::Token& token, const std::string& name) {
  const token::StoredKey key = find_key(home, token, name).stored;
  if (key.rights.use == token::KeyUse{})
    throw Fault(
        Fault::Kind::usage,
        "this copy of " + name + " is a backup, and could never be restored once it is locked");
  token.custody().restrict_copy(key.record, {key.rights.use});
  note(home, "locked", token, name);
  return find_key(home, token, name);
}

bool is_last_valid(Home& home, const Certificate& certificate) {
  const auto is_valid = [&](const Certificate& each) {
    return !home.trust().validate(each, {home.now()});
  };
  return is_valid(certificate) &&
         std::ranges::none_of(home.trust().store().by_owner(certificate.facts().owner.id),
                              [&](const CertificatePtr& other) {
                                return other->fingerprint() != certificate.fingerprint() &&
                                       other->facts().authority == certificate.facts().authority &&
                                       is_valid(*other) && other->facts().key &&
                                       !home.trust().store().is_archived(*other->facts().key);
                              });
}

std::string reason_to_keep(Home& home, const KeyState& key) {
  if (!key.certificate)
    return home.config().strict && key.copy != "unfinished"
               ? "a CA may have certified it, though this home has no certificate of it"
               : "";
  if (!home.trust().validate(*key.certificate, {home.now()}))
    return "its certificate " + key.certificate->reference() + " is valid";
  const Time until = add_years(key.certificate->facts().valid_to.in({}), 10);
  return home.now() < until ? "two copies of it must be kept until " + format_time(until) : "";
}

void destroy_key(Home& home, token::Token& token, const KeyState& key) {
  token.custody().destroy_copy(key.stored.record);
  note(home, "destroyed", token, key.stored.record.name);
}

}  // namespace ediseal::provisioning
