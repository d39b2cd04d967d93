#include "ediseal/token/transfer.h"

#include <array>

#include "ediseal/token/host/random.h"

namespace ediseal::token {
namespace {

std::vector<Wrapping> wrappings_or_refusal(Token& token) {
  std::vector<Wrapping> wrappings = token.custody().wrappings();
  if (!wrappings.empty()) return wrappings;
  throw TokenError(TokenError::Kind::unsupported,
                   "the token has none of the standard ways to wrap a key under AES");
}

}  // namespace

std::string_view name(Wrapping wrapping) {
  static constexpr std::array names{"aes-key-wrap-pad", "aes-cbc-pad", "aes-kwp",
                                    "aes-key-wrap-pkcs7"};
  return names.at(static_cast<std::size_t>(wrapping));
}

void copy_key(Token& from, Token& to, const KeyRecord& record, std::optional<KeyRights> rights) {
  std::string findings;
  for (const Wrapping wrapping : wrappings_or_refusal(from)) {
    try {
      Custody& target = to.custody();
      target.unwrap(from.custody().wrap_for(record.key, wrapping, target.transport_key(),
                                            target.transport_hash()),
                    nullptr, record, rights);
      return;
    } catch (const TokenError& error) {
      if (error.kind() != TokenError::Kind::unsupported) throw;
      if (findings.empty()) findings = error.what();
    }
  }
  throw TokenError(TokenError::Kind::unsupported,
                   "no key can be copied from the token " + from.info().label + " to " +
                       to.info().label + ": " + findings,
                   "use a token of the same make, or go through one that shares a wrapping with "
                   "each; `ediseal token check` lists a token's wrappings");
}

void rehearse_backup(Token& token, const std::vector<Token*>& others, bool to_file) {
  // This comes first because it is quick, and a card would take long over a key that it cannot
  // wrap.
  const Wrapping wrapping = wrappings_or_refusal(token).front();
  const PrivateKeyPtr key = token.generate({.name = "ediseal rehearsal " + to_hex(random_bytes(4)),
                                            .use = {.sign = true},
                                            .extractable = true,
                                            .passing = true});
  const KeyRecord record{key->name(), key->public_key(), key->use()};
  Custody& custody = token.custody();
  for (Token* other : others) copy_key(token, *other, record, std::nullopt);
  if (to_file) {
    const Secret aes_key = random_secret(Suite().key_size());
    custody.unwrap(custody.wrap(record.key, wrapping, aes_key), &aes_key, record, std::nullopt);
  }
  custody.restrict(record.key, {record.use});
}

}  // namespace ediseal::token
