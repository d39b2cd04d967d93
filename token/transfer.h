#pragma once

#include <optional>
#include <vector>

#include "ediseal/token/custody.h"

/// Moving private keys between tokens, which need not be of one make.
namespace ediseal::token {

/// Copies a key from one token to another, by the first wrapping that both have. Without `rights`,
/// the copy is only tested.
void copy_key(Token& from, Token& to, const KeyRecord& record, std::optional<KeyRights> rights);

/// Makes backups of a throwaway key as they would be made of a real one: on each of `others`, and
/// with `to_file` under a key from the host. It also proves that the token can then end the key's
/// extractability. Throws TokenError if any step fails, and the throwaway key ends with the
/// connection.
void rehearse_backup(Token& token, const std::vector<Token*>& others, bool to_file);

}  // namespace ediseal::token
