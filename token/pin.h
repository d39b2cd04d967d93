#pragma once

#include <filesystem>
#include <string>

#include "ediseal/token/secret.h"

namespace ediseal::token {

enum class PinRole {
  user,     ///< Opens the token.
  key,      ///< Authorises each use of a key that demands it (CKA_ALWAYS_AUTHENTICATE).
  officer,  ///< The security officer's, which sets and unblocks the user's.
};

struct PinRequest {
  PinRole role = PinRole::user;
  std::string token_label;
  bool tried_before = false;  ///< The token has seen a wrong PIN since the last right one.
  bool final_try = false;     ///< A wrong PIN now locks the token.
};

/// Where PINs come from. A token asks once for each role, and only when it needs the PIN.
class PinSource {
 public:
  virtual ~PinSource() = default;

  /// Throws TokenError if there is no PIN to give.
  [[nodiscard]] virtual Secret pin(const PinRequest& request) = 0;

  /// Whether a person answers. Only a person is allowed the final try.
  [[nodiscard]] virtual bool attended(PinRole /*role*/) const { return false; }

  /// Whether a file was named for this PIN. It is then used even if the token has a keypad.
  [[nodiscard]] virtual bool has_file(PinRole /*role*/) const { return false; }

  /// The token now waits for the PIN on its own keypad.
  virtual void use_pinpad(const PinRequest& /*request*/) {}
};

/// Reads the first 4 KB of a file, and leaves no other copy in memory. Errors call the file `what`.
[[nodiscard]] Secret read_secret_file(const std::filesystem::path& path, const std::string& what);
/// The first line of a file, without its line ending or a byte-order mark.
[[nodiscard]] Secret read_pin_file(const std::filesystem::path& path);

/// Reads PINs from files: the user's from `path`, and a key's own from `for_keys`. The user's PIN
/// is never tried for a key that wants its own.
class PinFile final : public PinSource {
 public:
  explicit PinFile(std::filesystem::path path, std::filesystem::path for_keys = {})
      : path_(std::move(path)), for_keys_(std::move(for_keys)) {}

  [[nodiscard]] Secret pin(const PinRequest& request) override;
  [[nodiscard]] bool has_file(PinRole role) const override {
    return !(role == PinRole::key ? for_keys_ : path_).empty();
  }

 private:
  std::filesystem::path path_;
  std::filesystem::path for_keys_;
};

}  // namespace ediseal::token
