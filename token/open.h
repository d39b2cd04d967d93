#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "ediseal/token/pin.h"
#include "ediseal/token/token.h"

/// Finding PKCS#11 tokens by their RFC 7512 URIs.
///
/// `module-path` or `module-name` selects the module; without either, every module registered with
/// p11-kit is searched. `pin-source` names a PIN file, and `pin-value` is refused. Two attributes
/// are our own: `x-softhsm-conf` names SoftHSM's configuration file, and `x-init-args` is the
/// string that NSS wants in C_Initialize. `object` and `id` confine the token to the keys that they
/// name. An attribute that cannot be honoured is refused.
namespace ediseal::token {

struct TokenOptions {
  std::string uri;
  /// Other tokens that hold the same keys, tried in turn when the one in use is lost.
  std::vector<std::string> failover;
  /// The most sessions, and so the most operations at once.
  std::size_t sessions = 4;
  /// How often an operation is tried again after the token was lost.
  std::size_t retries = 4;
  /// How long an operation may take before the token counts as hung.
  std::chrono::seconds timeout{60};
  /// If set, processes that name the same file use the token one at a time.
  std::filesystem::path lock_file;
  /// A second token whose keys are used too. An OpenPGP card shows its two keys as two tokens.
  std::string second_uri;
};

/// Opens a token. Only the URIs are checked here; the token itself is not touched until the first
/// operation.
[[nodiscard]] std::shared_ptr<Token> open_token(const TokenOptions& options,
                                                const std::shared_ptr<PinSource>& pins);

/// The tokens that match `uri`; "pkcs11:" matches all. Needs no PIN.
[[nodiscard]] std::vector<TokenInfo> list_tokens(const std::string& uri);

/// Lists the tokens that match a URI again and again, without starting their module each time. It
/// holds no session, so it keeps nobody logged in. It is for one thread.
class TokenWatch {
 public:
  explicit TokenWatch(std::string uri) : uri_(std::move(uri)) {}

  [[nodiscard]] std::vector<TokenInfo> tokens();

 private:
  std::string uri_;
  std::shared_ptr<void> modules_;
};

/// Appends a query attribute to a URI, percent-encoded.
[[nodiscard]] std::string with_query(std::string uri, std::string_view name,
                                     std::string_view value);

/// Throws TokenError unless it is a sound PKCS#11 URI.
void check_uri(const std::string& uri);

/// Where SoftHSM2 is installed. Throws TokenError if it is not.
[[nodiscard]] std::filesystem::path softhsm_module();

}  // namespace ediseal::token
