#pragma once

#include <string>
#include <vector>

#include "ediseal/provisioning/keys/share_file.h"
#include "ediseal/token/custody.h"

namespace ediseal::provisioning {

/// A private key under an AES key that only custodians together can rebuild.
struct BackupFile {
  std::string owner;
  token::KeyRecord record;
  token::WrappedKey wrapped;
  std::uint8_t threshold = 0;
  std::uint8_t custodians = 0;
  Bytes seal;  ///< An HMAC of all the above, which shows that both file and shares are right.
  /// The same key in further wrappings, for tokens that lack the first. The seal covers them too.
  std::vector<token::WrappedKey> alternatives;

  [[nodiscard]] Bytes seal_under(const token::Secret& aes_key) const;
  /// The four bytes by which a share names this file.
  [[nodiscard]] Bytes mark() const { return to_bytes(ByteView(seal).first(4)); }
  /// Rebuilds the AES key. Throws Fault if the shares are too few or of another file, or if the
  /// file has been changed.
  [[nodiscard]] token::Secret open(std::vector<KeyShare> shares) const;
};

/// The AES key of an alternative. It is derived from the file's, so that no key serves two modes.
[[nodiscard]] token::Secret alternative_key(const token::Secret& file_key,
                                            token::Wrapping wrapping);

[[nodiscard]] std::string write_backup_file(const BackupFile& backup);
/// Throws edifact::SyntaxError.
[[nodiscard]] BackupFile read_backup_file(std::string_view text);

}  // namespace ediseal::provisioning
