#pragma once

#include <openssl/ec.h>
#include <array>

#include "ediseal/token/host/ukraine/binary_field.h"

namespace ediseal::token {

/// Computes sP + rQ for two fixed points, twice as fast as OpenSSL, whose ladders run in constant
/// time and need an inversion for each addition. Only public values are involved, so timing does
/// not matter.
class Comb {
 public:
  /// `field` must outlive it. Factors have at most `bits` bits.
  Comb(const BinaryField& field, const EC_GROUP* group, const EC_POINT* q, int bits);

  /// The x of the sum; null for the point at infinity.
  [[nodiscard]] BinaryField::Element sum_x(const BIGNUM* s, const BIGNUM* r) const;

 private:
  class Sum;
  /// Both are null for the point at infinity.
  struct Affine {
    BinaryField::Element x;
    BinaryField::Element y;
  };

  const BinaryField& field_;
  BinaryField::Element a_ = openssl::number();
  BinaryField::Element b_ = openssl::number();
  int half_;
  /// Bits 0 to 3 of the index stand for P, 2^half P, Q and 2^half Q.
  std::array<Affine, 16> sums_;
};

}  // namespace ediseal::token
