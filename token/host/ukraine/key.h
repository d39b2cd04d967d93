#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "ediseal/token/host/der.h"
#include "ediseal/token/host/ukraine/gost_hash.h"
#include "ediseal/token/public_key.h"

namespace ediseal::token {

/// The object identifiers of Order 1236/5/453. Each names a kind of key, and its signatures.
inline constexpr std::string_view dstu_polynomial_oid = "1.2.804.2.1.1.1.1.3.1.1";
inline constexpr std::string_view dstu_polynomial_big_endian_oid = "1.2.804.2.1.1.1.1.3.1.1.1.1";
inline constexpr std::string_view dstu_normal_oid = "1.2.804.2.1.1.1.1.3.1.2";
inline constexpr std::string_view dstu_normal_big_endian_oid = "1.2.804.2.1.1.1.1.3.1.2.1.1";
inline constexpr std::string_view gost_34310_oid = "1.2.804.2.1.1.1.1.3.2";

/// The identifier of DSTU 4145 with this size of DSTU 7564, in the polynomial basis and
/// little-endian. These came after the order. It is empty for any other hash.
[[nodiscard]] std::string_view dstu_kupyna_oid(Hash hash);
/// The hash function of the Ukrainian signature algorithm with this identifier.
[[nodiscard]] Hash ukrainian_hash(std::string_view oid);

/// Such as "DSTU 4145, polynomial basis, little-endian"; empty if it is none of those.
[[nodiscard]] std::string_view ukrainian_algorithm(std::string_view oid);

[[nodiscard]] inline bool is_big_endian(std::string_view oid) {
  return oid == dstu_polynomial_big_endian_oid || oid == dstu_normal_big_endian_oid;
}

/// A key of DSTU 4145-2002 or GOST 34.310-95, with the S-box under which its owner hashes.
class UkrainianKey : public PublicKey {
 public:
  /// From a SubjectPublicKeyInfo. Null if it is of another algorithm, malformed or unsound.
  [[nodiscard]] static std::shared_ptr<const UkrainianKey> read(ByteView info);

  [[nodiscard]] const Dke& dke() const { return dke_; }
  /// Its SubjectPublicKeyInfo.
  [[nodiscard]] const Bytes& info() const { return info_; }
  /// GOST 34.311 under this key's S-box.
  [[nodiscard]] Digest digest_of(ByteView bytes) const;
  /// As above for GOST 34.311. No other hash depends on the key.
  [[nodiscard]] Digest digest_of(ByteView bytes, Hash hash) const;
  /// The key identifier as today's root has it: like the order's, but by DSTU 7564-256.
  [[nodiscard]] Bytes kupyna_key_identifier() const {
    return digest_of(der::Value(info_).parts(2)[1].bits(), Hash::kupyna256).value;
  }
  /// The key identifier, as Order 1236/5/453, 4.5, computes it.
  [[nodiscard]] Bytes key_identifier() const {
    return digest_of(der::Value(info_).parts(2)[1].bits()).value;
  }

  /// Whether `value`, the content of X.509's BIT STRING, is this key's signature of `text`.
  [[nodiscard]] virtual bool has_signed(ByteView text, std::string_view algorithm_oid,
                                        ByteView value) const = 0;

  [[nodiscard]] const Bytes& identity() const override { return identity_; }
  [[nodiscard]] const UkrainianKey* ukrainian() const override { return this; }

 protected:
  /// `numbers` are the key's canonical form, which is the same however `info` encodes the key.
  UkrainianKey(Bytes info, const Dke& dke, const Bytes& numbers)
      : info_(std::move(info)),
        dke_(dke),
        identity_(digest(Hash::sha256, as_text(numbers)).value) {}

 private:
  Bytes info_;
  Dke dke_;
  Bytes identity_;
};

}  // namespace ediseal::token
