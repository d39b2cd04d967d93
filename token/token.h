#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/token/error.h"
#include "ediseal/token/public_key.h"
#include "ediseal/token/suite.h"

namespace ediseal::token {

struct KeyUse {
  bool sign = false;
  bool cipher = false;

  bool operator==(const KeyUse&) const = default;
};

/// A private key that stays on its token.
class PrivateKey {
 public:
  virtual ~PrivateKey() = default;

  [[nodiscard]] virtual const std::string& name() const = 0;
  [[nodiscard]] virtual const PublicKeyPtr& public_key() const = 0;
  /// What the token allows the key to do.
  [[nodiscard]] virtual KeyUse use() const = 0;

  /// Returns a signature of PublicKey::signature_size(), already checked against the public key.
  [[nodiscard]] virtual Bytes sign(const Digest& digest, Padding padding) const = 0;

  /// Deciphers `sealed`, or returns nothing, whichever step failed. If the token cannot do this
  /// suite with session keys at `where`, it throws TokenError; it never falls back to the host.
  [[nodiscard]] virtual std::optional<Bytes> decipher(const Suite& suite, SessionKeys where,
                                                      const Sealed& sealed) const = 0;
};

using PrivateKeyPtr = std::shared_ptr<const PrivateKey>;

enum class KeyAlgorithm { rsa, dstu4145 };

struct KeySpec {
  std::string name;
  std::size_t bits = 2048;
  KeyUse use{true, true};
  bool extractable = false;  ///< For making backups, after which Custody::restrict() ends it.
  bool passing = false;  ///< It ends with the connection, even on a token that stores every key.
  KeyAlgorithm algorithm = KeyAlgorithm::rsa;
};

struct TokenInfo {
  std::string label;
  std::string manufacturer;
  std::string model;
  std::string serial;
  std::string uri;  ///< Selects this token and its module.
  bool initialised = false;
  bool has_pin = false;
  bool pinpad = false;
  bool pin_tried = false;
  bool pin_final_try = false;
  bool pin_locked = false;
  std::size_t min_pin_length = 0;
  std::size_t max_pin_length = 0;
  std::size_t max_sessions = 0;  ///< 0 if the token states no limit.
};

/// A private key on the token that ediseal cannot use.
struct UnusableKey {
  std::string name;
  std::string reason;
  bool unreadable = false;  ///< The token failed to describe it, so it may be any key.
};

enum class Mac {
  iso_8731,  ///< The first four bytes of DES-CBC's last block.
  hmac_sha256,
};

/// Hands a text over in pieces, each time that it is called. It must own everything that it uses,
/// since it may outlive the call if the token hangs.
using Feed = std::function<void(const std::function<void(ByteView piece)>& take)>;

/// A Composer for a text that is known beforehand.
inline Composer fixed_text(ByteView text) {
  return [held = std::make_shared<const Bytes>(to_bytes(text))](const Bytes& /*wrapped_key*/) {
    return *held;
  };
}

class Custody;

/// A smart card or an HSM. No function here can reveal a private key. All may be called from
/// several threads at once, and throw TokenError when the token fails.
class Token {
 public:
  virtual ~Token() = default;

  /// For how long the oldest operation that is under way has waited for the token. Any thread may
  /// ask, and the token is not touched.
  [[nodiscard]] virtual std::chrono::seconds longest_wait() const { return {}; }

  [[nodiscard]] virtual TokenInfo info() = 0;

  /// Logs in, and returns the private keys whose public half can be found.
  [[nodiscard]] virtual std::vector<PrivateKeyPtr> keys() = 0;

  /// Logs in, and returns the private keys that keys() leaves out.
  [[nodiscard]] virtual std::vector<UnusableKey> unusable_keys() { return {}; }
  /// Starts the token's module anew. Some modules show only the keys that existed when they
  /// started.
  virtual void restart() {}

  /// The public keys that the token shows without a PIN, as objects or in certificates.
  [[nodiscard]] virtual std::vector<PublicKeyPtr> public_keys() = 0;
  /// The X.509 certificates on the token, in DER. Needs no PIN.
  [[nodiscard]] virtual std::vector<Bytes> certificates() = 0;
  /// The key officers' operations on this token.
  [[nodiscard]] virtual Custody& custody() = 0;
  /// Makes a key pair whose private half is sensitive, and proves by using it that it can do what
  /// was asked. A key that cannot is destroyed. Refuses a name that is in use.
  virtual PrivateKeyPtr generate(const KeySpec& spec) = 0;

  /// Enciphers for an RSA key, under a fresh key that is made, used and destroyed on the token.
  /// Some tokens choose GCM's IV themselves, so the result may have another than `iv`.
  [[nodiscard]] virtual Sealed seal(const PublicKeyPtr& recipient, const Suite& suite, ByteView iv,
                                    Composer plain) = 0;
  /// Computes a MAC under the secret key of this name. Throws TokenError if the token has no such
  /// key for this algorithm.
  [[nodiscard]] virtual Bytes mac(const std::string& key_name, Mac algorithm, Feed text) = 0;
};

}  // namespace ediseal::token
