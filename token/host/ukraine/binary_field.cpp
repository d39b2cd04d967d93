#include "ediseal/token/host/ukraine/binary_field.h"

#include <algorithm>
#include <functional>

namespace ediseal::token {
namespace {

constexpr const char* arithmetic = "binary arithmetic";

bool is_prime(int number) {
  for (int factor = 2; factor * factor <= number; ++factor) {
    if (number % factor == 0) return false;
  }
  return number > 1;
}

}  // namespace

BinaryField::BinaryField(int degree, const std::vector<int>& exponents) : terms_{degree} {
  terms_.insert(terms_.end(), exponents.rbegin(), exponents.rend());
  terms_.insert(terms_.end(), {0, -1});
  // The traces are the power sums of the polynomial's roots, which Newton's identities give.
  std::vector<bool> sums{true};
  odd_traces_ = {0};
  for (int power = 1; power < degree; ++power) {
    bool sum = false;
    for (const int exponent : exponents) {
      const int rest = power - (degree - exponent);
      if (rest == 0 ? power % 2 == 1 : rest > 0 && sums[static_cast<std::size_t>(rest)]) sum = !sum;
    }
    sums.push_back(sum);
    if (sum) odd_traces_.push_back(power);
  }
}

std::optional<BinaryField> BinaryField::create(int degree, const std::vector<int>& exponents) {
  if (!is_prime(degree) || degree == 2) return std::nullopt;
  if (exponents.empty()) {
    if (!is_prime(2 * degree + 1)) return std::nullopt;
    BinaryField field = any_of_degree(degree);
    field.find_normal_basis();
    return field;
  }
  if ((exponents.size() != 1 && exponents.size() != 3) || exponents.front() < 1 ||
      exponents.back() >= degree ||
      std::ranges::adjacent_find(exponents, std::greater_equal()) != exponents.end())
    return std::nullopt;
  BinaryField field(degree, exponents);
  return field.is_irreducible() ? std::optional(std::move(field)) : std::nullopt;
}

BinaryField BinaryField::any_of_degree(int degree) {
  for (int third = 3;; ++third) {
    for (int second = 2; second < third; ++second) {
      for (int first = 1; first < second; ++first) {
        if (BinaryField field(degree, {first, second, third}); field.is_irreducible()) return field;
      }
    }
  }
}

// With a prime degree and an odd number of terms, it is enough that t^(2^m) = t.
bool BinaryField::is_irreducible() const {
  Element power = openssl::small_number(2);
  for (int count = 0; count < degree(); ++count) power = square(power.get());
  return BN_is_word(power.get(), 2) == 1;
}

// Takes u + 1/u to u^index + 1/u^index.
BinaryField::Element BinaryField::dickson(const BIGNUM* index, const BIGNUM* element) const {
  Element low = openssl::number();
  Element high = add(low.get(), element);
  for (int bit = BN_num_bits(index); bit-- != 0;) {
    const bool set = BN_is_bit_set(index, bit) == 1;
    Element between = add(multiply(low.get(), high.get()).get(), element);
    (set ? high : low) = square((set ? high : low).get());
    (set ? low : high) = std::move(between);
  }
  return low;
}

// A basis of type II is made of the conjugates of g + 1/g, where g has the order 2m + 1.
void BinaryField::find_normal_basis() {
  const BN_ULONG order = 2 * static_cast<BN_ULONG>(degree()) + 1;
  const openssl::Number cofactor = openssl::small_number(1);
  openssl::check(BN_set_bit(cofactor.get(), degree()), arithmetic);
  BN_div_word(cofactor.get(),
              order);  // The order divides 2^m + 1 or 2^m - 1: the quotient is the same.
  Element element = openssl::number();
  for (BN_ULONG seed = 2;
       BN_is_zero(element.get()) == 1 ||
       BN_is_zero(dickson(openssl::small_number(order).get(), element.get()).get()) != 1;) {
    // Only half of all elements are suitable, and long runs of small ones may not be, so the
    // candidates are scattered.
    seed = seed * 0x9E3779B1U + 1;
    element = dickson(cofactor.get(),
                      square(square(square(openssl::small_number(seed).get()).get()).get()).get());
  }
  normal_basis_.resize(static_cast<std::size_t>(degree()));
  for (std::size_t bit = normal_basis_.size(); bit-- != 0;
       element = square(normal_basis_[bit].get()))
    normal_basis_[bit] = std::move(element);
}

BinaryField::Element BinaryField::polynomial() const {
  Element result = openssl::number();
  openssl::check(BN_GF2m_arr2poly(terms_.data(), result.get()), arithmetic);
  return result;
}

BinaryField::Element BinaryField::from_bits(const BIGNUM* bits) const {
  Element sum = openssl::number();
  if (normal_basis_.empty()) return add(sum.get(), bits);
  for (int bit = 0; bit < degree(); ++bit) {
    if (BN_is_bit_set(bits, bit) == 1)
      sum = add(sum.get(), normal_basis_[static_cast<std::size_t>(bit)].get());
  }
  return sum;
}

openssl::Number BinaryField::to_bits(const BIGNUM* element) const {
  openssl::Number bits = openssl::number();
  if (normal_basis_.empty()) return add(bits.get(), element);
  for (int bit = 0; bit < degree(); ++bit) {  // Such a basis is its own dual.
    if (trace(multiply(element, normal_basis_[static_cast<std::size_t>(bit)].get()).get()))
      openssl::check(BN_set_bit(bits.get(), bit), arithmetic);
  }
  return bits;
}

BinaryField::Element BinaryField::add(const BIGNUM* one, const BIGNUM* other) {
  Element result = openssl::number();
  openssl::check(BN_GF2m_add(result.get(), one, other), arithmetic);
  return result;
}

BinaryField::Element BinaryField::multiply(const BIGNUM* one, const BIGNUM* other) const {
  Element result = openssl::number();
  multiply_into(result.get(), one, other);
  return result;
}

void BinaryField::multiply_into(BIGNUM* product, const BIGNUM* one, const BIGNUM* other) const {
  openssl::check(BN_GF2m_mod_mul_arr(product, one, other, terms_.data(), openssl::scratch()),
                 arithmetic);
}

BinaryField::Element BinaryField::square(const BIGNUM* element) const {
  return multiply(element, element);
}

BinaryField::Element BinaryField::divide(const BIGNUM* element, const BIGNUM* divisor) const {
  Element result = openssl::number();
  openssl::check(
      BN_GF2m_mod_div_arr(result.get(), element, divisor, terms_.data(), openssl::scratch()),
      arithmetic);
  return result;
}

bool BinaryField::trace(const BIGNUM* element) const {
  return std::ranges::count_if(odd_traces_,
                               [&](int bit) { return BN_is_bit_set(element, bit) == 1; }) %
             2 ==
         1;
}

BinaryField::Element BinaryField::solve_quadratic(const BIGNUM* element) const {
  if (trace(element)) return nullptr;
  Element result = openssl::number();
  openssl::check(
      BN_GF2m_mod_solve_quad_arr(result.get(), element, terms_.data(), openssl::scratch()),
      arithmetic);
  return result;
}

}  // namespace ediseal::token
