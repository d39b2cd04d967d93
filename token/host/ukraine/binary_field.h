#pragma once

#include <optional>
#include <vector>

#include "ediseal/token/host/openssl.h"

namespace ediseal::token {

/// GF(2^m) for a prime m. Arithmetic is OpenSSL's, in a polynomial basis; a field that is stated in
/// its optimal normal basis is mapped onto one.
class BinaryField {
 public:
  using Element = openssl::Number;

  /// `exponents` are the one or three middle ones of the polynomial, ascending; none means the
  /// normal basis. Nothing if the polynomial is reducible, or the field has no such basis.
  [[nodiscard]] static std::optional<BinaryField> create(int degree,
                                                         const std::vector<int>& exponents);

  [[nodiscard]] int degree() const { return terms_.front(); }
  [[nodiscard]] Element polynomial() const;

  /// From and to the string of m bits that stands for an element in the stated basis.
  [[nodiscard]] Element from_bits(const BIGNUM* bits) const;
  [[nodiscard]] openssl::Number to_bits(const BIGNUM* element) const;

  [[nodiscard]] static Element add(const BIGNUM* one, const BIGNUM* other);
  [[nodiscard]] Element multiply(const BIGNUM* one, const BIGNUM* other) const;
  /// `product` may be one of the factors.
  void multiply_into(BIGNUM* product, const BIGNUM* one, const BIGNUM* other) const;
  [[nodiscard]] Element square(const BIGNUM* element) const;
  /// `divisor` must not be 0.
  [[nodiscard]] Element divide(const BIGNUM* element, const BIGNUM* divisor) const;
  [[nodiscard]] bool trace(const BIGNUM* element) const;
  /// A z with z^2 + z = `element`; null if there is none.
  [[nodiscard]] Element solve_quadratic(const BIGNUM* element) const;

 private:
  BinaryField(int degree, const std::vector<int>& exponents);

  [[nodiscard]] static BinaryField any_of_degree(int degree);
  [[nodiscard]] bool is_irreducible() const;
  [[nodiscard]] Element dickson(const BIGNUM* index, const BIGNUM* element) const;
  void find_normal_basis();

  std::vector<int> terms_;       ///< The exponents, descending, and -1, as OpenSSL takes them.
  std::vector<int> odd_traces_;  ///< The i for which the trace of t^i is 1.
  std::vector<Element> normal_basis_;  ///< By bit.
};

}  // namespace ediseal::token
