#pragma once

#include <string>
#include <vector>

#include "ediseal/token/bytes.h"

namespace ediseal::token {

/// A curve y^2 + xy = x^3 + ax^2 + b of DSTU 4145-2002, as stated and not yet validated. Numbers
/// are big-endian without leading zeros.
struct CurveNumbers {
  int degree = 0;
  /// The middle exponents of the field's polynomial; none for the normal basis.
  std::vector<int> exponents;
  int a = 0;
  Bytes b;
  Bytes order;
  Bytes base;  ///< Compressed.

  [[nodiscard]] bool is_normal() const { return exponents.empty(); }
  /// The size of a field element, in bytes.
  [[nodiscard]] std::size_t element_size() const {
    return (static_cast<std::size_t>(degree) + 7) / 8;
  }
  bool operator==(const CurveNumbers&) const = default;
};

struct NamedCurve {
  std::string oid;
  CurveNumbers numbers;
};

/// The standard's ten curves in a polynomial basis, and five in a normal one.
[[nodiscard]] const std::vector<NamedCurve>& named_curves();
/// The named curve of this degree in a polynomial basis. If there is none, it throws a TokenError
/// that lists the degrees.
[[nodiscard]] const NamedCurve& named_curve(std::size_t degree);

}  // namespace ediseal::token
