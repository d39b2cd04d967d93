#include "ediseal/token/host/ukraine/dstu_curve.h"

#include <algorithm>
#include <mutex>

namespace ediseal::token {
namespace {

constexpr const char* on_curve = "arithmetic on a curve";

openssl::Number low_bits(openssl::Number number, int count) {
  if (BN_num_bits(number.get()) > count) BN_mask_bits(number.get(), count);
  return number;
}

/// The order must be a large prime, and the curve must resist the MOV reduction.
bool is_sound_order(const BIGNUM* order, int degree) {
  const int bits = BN_num_bits(order);
  if (bits <= std::max(160, degree / 2 + 4) || bits > degree ||
      BN_check_prime(order, openssl::scratch(), nullptr) != 1)
    return false;
  const openssl::Number power = openssl::small_number(1);
  for (int embedding = 1; embedding <= 32; ++embedding) {
    openssl::check(BN_mod_lshift(power.get(), power.get(), degree, order, openssl::scratch()),
                   on_curve);
    if (BN_is_one(power.get()) == 1) return false;
  }
  return true;
}

}  // namespace

DstuCurve::DstuCurve(CurveNumbers numbers, BinaryField field)
    : numbers_(std::move(numbers)),
      field_(std::move(field)),
      a_(openssl::small_number(static_cast<BN_ULONG>(numbers_.a))),
      b_(field_.from_bits(openssl::number(numbers_.b).get())),
      order_(openssl::number(numbers_.order)),
      group_(openssl::check(EC_GROUP_new_curve_GF2m(field_.polynomial().get(), a_.get(), b_.get(),
                                                    openssl::scratch()),
                            on_curve)) {}

std::shared_ptr<const DstuCurve> DstuCurve::create(const CurveNumbers& numbers) {
  const auto named = std::ranges::find(named_curves(), numbers, &NamedCurve::numbers);
  if (named == named_curves().end()) return validate(numbers);
  static std::mutex mutex;
  static std::vector<std::shared_ptr<const DstuCurve>> made(named_curves().size());
  const std::scoped_lock lock(mutex);
  auto& slot = made[static_cast<std::size_t>(named - named_curves().begin())];
  if (!slot) slot = validate(numbers);
  return slot;
}

std::shared_ptr<const DstuCurve> DstuCurve::validate(const CurveNumbers& numbers) {
  const int b_bits = BN_num_bits(openssl::number(numbers.b).get());
  if (numbers.degree < min_degree || numbers.degree > max_degree ||
      (numbers.a != 0 && numbers.a != 1) || b_bits == 0 || b_bits > numbers.degree ||
      !is_sound_order(openssl::number(numbers.order).get(), numbers.degree))
    return nullptr;
  auto field = BinaryField::create(numbers.degree, numbers.exponents);
  if (!field) return nullptr;
  const std::shared_ptr<DstuCurve> curve(new DstuCurve(numbers, std::move(*field)));
  // Check the base point before the group is given its order, so that OpenSSL's multiplication does
  // not rely on the order that is being checked.
  const Point base = curve->public_point(numbers.base);
  if (!base) return nullptr;
  openssl::check(
      EC_GROUP_set_generator(curve->group_.get(), base.get(), curve->order_.get(), nullptr),
      on_curve);
  return curve;
}

DstuCurve::Point DstuCurve::point_at(const BIGNUM* x, const BIGNUM* y) const {
  Point point(openssl::check(EC_POINT_new(group_.get()), on_curve));
  if (EC_POINT_set_affine_coordinates(group_.get(), point.get(), x, y, openssl::scratch()) == 1)
    return point;
  ERR_clear_error();
  return nullptr;
}

// The lowest bit of a compressed point holds the trace of y/x. The lowest bit of x itself is
// recovered from the trace of x, which must equal a.
DstuCurve::Point DstuCurve::decompress(ByteView compressed) const {
  const openssl::Number bits = openssl::number(compressed);
  if (BN_num_bits(bits.get()) > numbers_.degree) return nullptr;
  const bool wanted_trace = BN_is_odd(bits.get()) == 1;
  BinaryField::Element x = field_.from_bits(bits.get());
  if (field_.trace(x.get()) != (numbers_.a == 1))
    x = field_.from_bits(BinaryField::add(bits.get(), BN_value_one()).get());
  if (BN_is_zero(x.get()) == 1 || BN_is_zero(bits.get()) == 1) return nullptr;
  const BinaryField::Element quotient = field_.divide(b_.get(), field_.square(x.get()).get());
  BinaryField::Element z = field_.solve_quadratic(
      BinaryField::add(BinaryField::add(x.get(), a_.get()).get(), quotient.get()).get());
  if (!z) return nullptr;
  if (field_.trace(z.get()) != wanted_trace) z = BinaryField::add(z.get(), BN_value_one());
  return point_at(x.get(), field_.multiply(z.get(), x.get()).get());
}

Bytes DstuCurve::compress(ByteView x, ByteView y) const {
  openssl::Number bits = openssl::number(x);
  const BinaryField::Element own_x = field_.from_bits(bits.get());
  const BinaryField::Element own_y = field_.from_bits(openssl::number(y).get());
  if (BN_num_bits(bits.get()) > numbers_.degree || BN_is_zero(bits.get()) == 1 ||
      !point_at(own_x.get(), own_y.get()))
    return {};
  if (field_.trace(field_.divide(own_y.get(), own_x.get()).get()) != (BN_is_odd(bits.get()) == 1))
    bits = BinaryField::add(bits.get(), BN_value_one());
  return openssl::bytes_of(bits.get(), numbers_.element_size());
}

DstuCurve::Point DstuCurve::public_point(ByteView compressed) const {
  Point point = decompress(compressed);
  if (!point) return nullptr;
  const Point multiple(openssl::check(EC_POINT_new(group_.get()), on_curve));
  openssl::check(EC_POINT_mul(group_.get(), multiple.get(), nullptr, point.get(), order_.get(),
                              openssl::scratch()),
                 on_curve);
  return EC_POINT_is_at_infinity(group_.get(), multiple.get()) == 1 ? std::move(point) : nullptr;
}

bool DstuCurve::verify(const Comb& key, ByteView digest, ByteView r, ByteView s) const {
  const openssl::Number own_r = openssl::number(r);
  const openssl::Number own_s = openssl::number(s);
  for (const BIGNUM* const part : {own_r.get(), own_s.get()}) {
    if (BN_is_zero(part) == 1 || BN_cmp(part, order_.get()) >= 0) return false;
  }
  const BinaryField::Element x = key.sum_x(own_s.get(), own_r.get());
  if (!x) return false;
  BinaryField::Element h =
      field_.from_bits(low_bits(openssl::number(reversed(digest)), numbers_.degree).get());
  if (BN_is_zero(h.get()) == 1) h = openssl::small_number(1);
  const openssl::Number product = low_bits(field_.to_bits(field_.multiply(h.get(), x.get()).get()),
                                           BN_num_bits(order_.get()) - 1);
  return BN_cmp(product.get(), own_r.get()) == 0;
}

}  // namespace ediseal::token
