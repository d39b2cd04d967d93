#include "ediseal/token/host/ukraine/comb.h"

#include <vector>

namespace ediseal::token {

/// A point in Lopez and Dahab's coordinates: x = X/Z and y = Y/Z^2, with Z = 0 at infinity.
class Comb::Sum {
 public:
  explicit Sum(const Comb& comb) : comb_(comb) {}

  void twice() {
    multiply(t_, z_, z_);
    multiply(x_, x_, x_);
    multiply(z_, x_, t_);
    multiply(t_, t_, t_);
    multiply(t_, t_, comb_.b_);  // bZ^4
    multiply(x_, x_, x_);
    add(x_, t_);
    multiply(y_, y_, y_);
    add(y_, t_);
    if (BN_is_one(comb_.a_.get()) == 1) add(y_, z_);
    multiply(y_, y_, x_);
    multiply(t_, t_, z_);
    add(y_, t_);
  }

  void plus(const Affine& other) {
    if (!other.x) return;
    if (BN_is_zero(z_.get()) == 1) return become(other);
    multiply(t_, z_, z_);
    multiply(u_, other.y, t_);
    add(y_, u_);  // The two y's sum, A.
    multiply(u_, other.x, z_);
    add(x_, u_);  // The two x's sum, B.
    if (BN_is_zero(x_.get()) == 1 && BN_is_zero(y_.get()) == 1) {
      become(other);
      return twice();
    }
    multiply(u_, z_, x_);  // C, which is 0 for opposite points.
    if (BN_is_one(comb_.a_.get()) != 1) BN_zero(t_.get());
    add(t_, u_);
    multiply(x_, x_, x_);
    multiply(x_, x_, t_);
    multiply(z_, u_, u_);
    multiply(u_, u_, y_);  // AC
    multiply(y_, y_, y_);
    add(x_, y_);
    add(x_, u_);
    multiply(y_, other.x, z_);
    add(y_, x_);
    add(u_, z_);
    multiply(y_, y_, u_);
    multiply(t_, z_, z_);
    multiply(u_, BinaryField::add(other.x.get(), other.y.get()), t_);
    add(y_, u_);
  }

  [[nodiscard]] BinaryField::Element x() const {
    return BN_is_zero(z_.get()) == 1 ? nullptr : comb_.field_.divide(x_.get(), z_.get());
  }

 private:
  using Element = BinaryField::Element;

  void become(const Affine& other) {
    openssl::check(BN_copy(x_.get(), other.x.get()), "allocating");
    openssl::check(BN_copy(y_.get(), other.y.get()), "allocating");
    BN_one(z_.get());
  }
  void multiply(Element& product, const Element& one, const Element& other) const {
    comb_.field_.multiply_into(product.get(), one.get(), other.get());
  }
  static void add(Element& sum, const Element& other) {
    openssl::check(BN_GF2m_add(sum.get(), sum.get(), other.get()), "allocating");
  }

  const Comb& comb_;
  Element x_ = openssl::number();
  Element y_ = openssl::number();
  Element z_ = openssl::number();
  Element t_ = openssl::number();
  Element u_ = openssl::number();
};

Comb::Comb(const BinaryField& field, const EC_GROUP* group, const EC_POINT* q, int bits)
    : field_(field), half_((bits + 1) / 2) {
  constexpr const char* preparing = "preparing a key";
  BN_CTX* const scratch = openssl::scratch();
  openssl::check(EC_GROUP_get_curve(group, nullptr, a_.get(), b_.get(), scratch), preparing);
  std::vector<openssl::Owner<EC_POINT, EC_POINT_free>> points;
  const auto next = [&] {
    return points.emplace_back(openssl::check(EC_POINT_new(group), preparing)).get();
  };
  openssl::check(EC_POINT_set_to_infinity(group, next()), preparing);
  for (const EC_POINT* const point : {EC_GROUP_get0_generator(group), q}) {
    for (const int shift : {0, half_}) {
      const openssl::Number factor = openssl::number();
      openssl::check(BN_set_bit(factor.get(), shift), preparing);
      const std::size_t first = points.size();
      EC_POINT* const tooth = next();
      openssl::check(shift == 0 ? EC_POINT_copy(tooth, point)
                                : EC_POINT_mul(group, tooth, nullptr, point, factor.get(), scratch),
                     preparing);
      for (std::size_t index = 1; index < first; ++index) {
        EC_POINT* const sum = next();
        openssl::check(EC_POINT_add(group, sum, tooth, points[index].get(), scratch), preparing);
      }
    }
  }
  for (std::size_t index = 0; index < sums_.size(); ++index) {
    if (EC_POINT_is_at_infinity(group, points[index].get()) == 1) continue;
    Affine& sum = sums_[index] = {openssl::number(), openssl::number()};
    openssl::check(EC_POINT_get_affine_coordinates(group, points[index].get(), sum.x.get(),
                                                   sum.y.get(), scratch),
                   preparing);
  }
}

BinaryField::Element Comb::sum_x(const BIGNUM* s, const BIGNUM* r) const {
  Sum sum(*this);
  for (int bit = half_; bit-- != 0;) {
    const int index = BN_is_bit_set(s, bit) + 2 * BN_is_bit_set(s, bit + half_) +
                      4 * BN_is_bit_set(r, bit) + 8 * BN_is_bit_set(r, bit + half_);
    sum.twice();
    sum.plus(sums_[static_cast<std::size_t>(index)]);
  }
  return sum.x();
}

}  // namespace ediseal::token
