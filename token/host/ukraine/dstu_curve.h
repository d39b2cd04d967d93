#pragma once

#include <openssl/ec.h>
#include <memory>

#include "ediseal/token/host/ukraine/comb.h"
#include "ediseal/token/host/ukraine/curves.h"

namespace ediseal::token {

/// A validated curve of DSTU 4145-2002, and the public operations on it. Threads may share it.
class DstuCurve {
 public:
  using Point = openssl::Owner<EC_POINT, EC_POINT_free>;

  static constexpr int min_degree = 163;
  static constexpr int max_degree = 509;

  /// Null unless the numbers meet the standard's conditions. A named curve is made once.
  [[nodiscard]] static std::shared_ptr<const DstuCurve> create(const CurveNumbers& numbers);

  [[nodiscard]] const CurveNumbers& numbers() const { return numbers_; }

  /// From a compressed point, big-endian. Null unless it is of the base point's order.
  [[nodiscard]] Point public_point(ByteView compressed) const;
  /// Empty unless the point is on the curve.
  [[nodiscard]] Bytes compress(ByteView x, ByteView y) const;

  /// Precomputes a public key's table for verify(). The result must not outlive the curve.
  [[nodiscard]] Comb prepare(const EC_POINT* key) const {
    return {field_, group_.get(), key, BN_num_bits(order_.get())};
  }
  /// `r` and `s` are big-endian, and `digest` is little-endian.
  [[nodiscard]] bool verify(const Comb& key, ByteView digest, ByteView r, ByteView s) const;

 private:
  DstuCurve(CurveNumbers numbers, BinaryField field);
  [[nodiscard]] static std::shared_ptr<const DstuCurve> validate(const CurveNumbers& numbers);

  /// Null if there is no such point.
  [[nodiscard]] Point point_at(const BIGNUM* x, const BIGNUM* y) const;
  [[nodiscard]] Point decompress(ByteView compressed) const;

  CurveNumbers numbers_;
  BinaryField field_;
  openssl::Number a_;
  openssl::Number b_;
  openssl::Number order_;
  openssl::Owner<EC_GROUP, EC_GROUP_free> group_;
};

}  // namespace ediseal::token
