#pragma once

#include <memory>
#include <string>
#include <vector>

#include "ediseal/token/secret.h"
#include "ediseal/token/token.h"

namespace ediseal::token {

/// The description that accompanies each copy of a key.
struct KeyRecord {
  std::string name;
  PublicKeyPtr key;
  KeyUse use;  ///< What the key is for, whatever this copy may do.
};

/// What one copy of a key may do.
struct KeyRights {
  KeyUse use;
  bool extractable = false;  ///< It may leave the token, wrapped.

  bool operator==(const KeyRights&) const = default;
};

struct StoredKey {
  KeyRecord record;
  KeyRights rights;
};

/// How AES-256 wraps a private key. Tokens differ in which they have.
enum class Wrapping {
  aes_key_wrap_pad,  ///< One of the last two, whichever the token that wrapped means by that name.
  aes_cbc_pad,
  aes_kwp,             ///< RFC 5649.
  aes_key_wrap_pkcs7,  ///< RFC 3394, after padding by PKCS#7.
};

/// As a backup file names it, such as "aes-kwp".
[[nodiscard]] std::string_view name(Wrapping wrapping);

struct WrappedKey {
  Wrapping wrapping = Wrapping::aes_key_wrap_pad;
  Bytes transported;  ///< The AES key under RSA-OAEP; empty if the caller holds that key.
  Bytes iv;
  Bytes text;
  Hash transport_hash = Hash::sha1;  ///< The hash of that OAEP.
};

/// A key for MACs, which a partner has too.
struct SecretKey {
  std::string name;
  Mac algorithm = Mac::hmac_sha256;
  Bytes check_value;  ///< The first three bytes of the MAC of eight zero bytes.
  Bytes transported;  ///< The key under RSA-OAEP, while it is on its way to the partner.
};

inline std::size_t key_size(Mac algorithm) { return algorithm == Mac::iso_8731 ? 8 : 32; }

/// What key officers do with the keys on a token. A private key leaves it only wrapped, and only if
/// it was made extractable. All functions throw TokenError when the token fails or refuses.
class Custody {
 public:
  virtual ~Custody() = default;

  /// The private keys on the token, each with the rights of this copy.
  [[nodiscard]] virtual std::vector<StoredKey> list() = 0;

  /// Returns a public key for which another token can wrap keys. Its private half lasts as long as
  /// the connection.
  [[nodiscard]] virtual PublicKeyPtr transport_key() = 0;
  /// The hash with which this token unwraps under RSA-OAEP.
  [[nodiscard]] virtual Hash transport_hash() { return Hash::sha1; }
  /// The next function, for a transport key that needs that hash.
  [[nodiscard]] virtual WrappedKey wrap_for(const PublicKeyPtr& key, Wrapping wrapping,
                                            const PublicKeyPtr& transport_key, Hash /*hash*/) {
    return wrap(key, wrapping, transport_key);
  }
  /// Wraps under a fresh AES key that only the holder of `transport_key` can get.
  [[nodiscard]] virtual WrappedKey wrap(const PublicKeyPtr& key, Wrapping wrapping,
                                        const PublicKeyPtr& transport_key) = 0;
  [[nodiscard]] virtual WrappedKey wrap(const PublicKeyPtr& key, Wrapping wrapping,
                                        const Secret& aes_key) = 0;
  /// The wrappings that this token can make, the most portable first. No private key is touched.
  [[nodiscard]] virtual std::vector<Wrapping> wrappings() { return {Wrapping::aes_key_wrap_pad}; }
  /// Wraps a wrapped key under another AES key. The private key is on the token only during the
  /// call.
  [[nodiscard]] virtual WrappedKey rewrap(const WrappedKey& wrapped, const Secret& old_key,
                                          Wrapping wrapping, const Secret& new_key) = 0;
  /// Unwraps a key, and stores it only after a test signature has shown it to be the key of
  /// `record`. `aes_key` is null if `wrapped` was made for transport_key(). Without `rights`, the
  /// key is only tested.
  virtual void unwrap(const WrappedKey& wrapped, const Secret* aes_key, const KeyRecord& record,
                      std::optional<KeyRights> rights) = 0;

  /// Takes away all rights but these, and checks that the token has done so. This function and the
  /// next refuse if the token has the key twice.
  virtual void restrict(const PublicKeyPtr& key, KeyRights rights) = 0;
  /// Destroys the key pair, and any certificate of it on the token.
  virtual void destroy(const PublicKeyPtr& key) = 0;
  /// The same for the one object that has both the record's name and its public key.
  virtual void restrict_copy(const KeyRecord& copy, KeyRights rights) {
    restrict(copy.key, rights);
  }
  virtual void destroy_copy(const KeyRecord& copy) { destroy(copy.key); }
  /// Puts an X.509 certificate beside its key.
  virtual void store_certificate(const PublicKeyPtr& key, ByteView der, ByteView subject) = 0;

  /// The MAC keys on the token.
  [[nodiscard]] virtual std::vector<SecretKey> secrets() = 0;
  /// Makes a key that leaves the token this once, wrapped for `partner`.
  [[nodiscard]] virtual SecretKey generate_secret(const std::string& name, Mac algorithm,
                                                  const PublicKeyPtr& partner) = 0;
  /// receive_secret() stores a wrapped MAC key, and load_secret() a clear one. Both store nothing,
  /// and return false, unless the key has the stated check value.
  [[nodiscard]] virtual bool receive_secret(const SecretKey& key,
                                            const PublicKeyPtr& wrapped_for) = 0;
  [[nodiscard]] virtual bool load_secret(const SecretKey& key, const Secret& value) = 0;
  /// Destroys a MAC key. Returns false if there is none of this name.
  virtual bool destroy_secret(const std::string& name) = 0;
};

}  // namespace ediseal::token
