#include "ediseal/token/host/ukraine/dstu_key.h"

#include <algorithm>
#include <mutex>

#include "ediseal/token/host/ukraine/dstu_curve.h"

namespace ediseal::token {
namespace {

bool is_for(std::string_view oid, const CurveNumbers& curve) {
  if (is_kupyna(ukrainian_hash(oid))) return !curve.is_normal();
  return curve.is_normal() ? oid == dstu_normal_oid || oid == dstu_normal_big_endian_oid
                           : oid == dstu_polynomial_oid || oid == dstu_polynomial_big_endian_oid;
}

Bytes field_element(ByteView bytes, bool big_endian) {
  return left_padded(big_endian ? to_bytes(bytes) : reversed(bytes), 0);
}

int bounded(const der::Value& value) {
  const std::int64_t number = value.small();
  if (number < 0 || number > DstuCurve::max_degree)
    throw der::Malformed("a number is out of range");
  return static_cast<int>(number);
}

CurveNumbers read_curve(const der::Value& curve, bool big_endian) {
  if (curve.tag() == der::oid_tag) {
    const auto named = std::ranges::find(named_curves(), curve.oid(), &NamedCurve::oid);
    if (named == named_curves().end()) throw der::Malformed("the curve is not known");
    return named->numbers;
  }
  auto parts = curve.parts(5);
  if (parts[0].tag() == der::wrapper_tag(0) && der::Value(parts[0].content()).small() == 0)
    parts.erase(parts.begin());
  const auto field = parts[0].parts(1);
  if (parts.size() != 5 || field.size() > 2)
    throw der::Malformed("the curve is of an unknown form");
  CurveNumbers numbers{.degree = bounded(field[0]),
                       .a = bounded(parts[1]),
                       .b = field_element(parts[2].content(der::octets_tag), big_endian),
                       .order = to_bytes(parts[3].number()),
                       .base = field_element(parts[4].content(der::octets_tag), big_endian)};
  if (field.size() == 1) return numbers;
  for (const der::Value& exponent :
       field[1].tag() == der::integer_tag ? std::vector{field[1]} : field[1].parts(3))
    numbers.exponents.push_back(bounded(exponent));
  std::ranges::sort(numbers.exponents);
  return numbers;
}

class DstuKey final : public UkrainianKey {
 public:
  DstuKey(ByteView info, const Dke& dke, std::shared_ptr<const DstuCurve> curve,
          const Bytes& compressed, DstuCurve::Point point)
      : UkrainianKey(to_bytes(info), dke,
                     der::sequence({der::octets(curve->numbers().b),
                                    der::octets(curve->numbers().base), der::octets(compressed)})),
        curve_(std::move(curve)),
        point_(std::move(point)) {}

  [[nodiscard]] bool takes(Padding padding) const override { return padding == Padding::dstu4145; }

  [[nodiscard]] bool verify(const Digest& digest, Padding padding,
                            ByteView signature) const override {
    if (!takes(padding) || !goes_with_dstu(digest.hash) || signature.size() % 2 != 0) return false;
    const std::size_t half = signature.size() / 2;
    std::call_once(prepared_, [this] { comb_.emplace(curve_->prepare(point_.get())); });
    return curve_->verify(*comb_, digest.value, reversed(signature.first(half)),
                          reversed(signature.last(half)));
  }

  [[nodiscard]] bool has_signed(ByteView text, std::string_view algorithm_oid,
                                ByteView value) const override {
    const ByteView signature = der::Value(value).content(der::octets_tag);
    return is_for(algorithm_oid, curve_->numbers()) &&
           verify(digest_of(text, ukrainian_hash(algorithm_oid)), Padding::dstu4145,
                  is_big_endian(algorithm_oid) ? reversed(signature) : to_bytes(signature));
  }

  [[nodiscard]] std::size_t bits() const override {
    return static_cast<std::size_t>(curve_->numbers().degree);
  }
  [[nodiscard]] std::size_t signature_size() const override {
    return 2 * curve_->numbers().order.size();
  }

  // By the table of NIST SP 800-57, from the size of the order.
  [[nodiscard]] std::size_t strength() const override {
    const std::size_t order_bits = 8 * curve_->numbers().order.size();
    if (order_bits >= 384) return 7680;
    if (order_bits >= 256) return 3072;
    return order_bits >= 224 ? 2048 : 1024;
  }

  [[nodiscard]] std::string description() const override {
    return "DSTU4145-" + std::to_string(bits());
  }

 private:
  std::shared_ptr<const DstuCurve> curve_;
  DstuCurve::Point point_;
  mutable std::once_flag prepared_;
  mutable std::optional<Comb> comb_;
};

}  // namespace

std::shared_ptr<const UkrainianKey> read_dstu_key(ByteView info, std::string_view oid,
                                                  const der::Value& curve, const Dke& dke,
                                                  const der::Value& point) {
  const CurveNumbers numbers = read_curve(curve, is_big_endian(oid));
  const auto valid = is_for(oid, numbers) ? DstuCurve::create(numbers) : nullptr;
  const Bytes compressed = field_element(point.content(der::octets_tag), is_big_endian(oid));
  DstuCurve::Point whole = valid ? valid->public_point(compressed) : nullptr;
  return whole ? std::make_shared<DstuKey>(info, dke, valid, compressed, std::move(whole))
               : nullptr;
}

std::shared_ptr<const UkrainianKey> make_dstu_key(ByteView curve, ByteView point, const Dke& dke) {
  try {
    const CurveNumbers numbers = read_curve(der::Value(curve), false);
    const auto valid = DstuCurve::create(numbers);
    if (!valid) return nullptr;
    const std::size_t size = numbers.element_size();
    if (point.size() != size && point.size() != 2 * size + 1)
      point = der::Value(point).content(der::octets_tag);
    const Bytes compressed =
        point.size() == 2 * size + 1 && point.front() == 4
            ? reversed(valid->compress(point.subspan(1, size), point.last(size)))
            : to_bytes(point);
    return UkrainianKey::read(der::sequence(
        {der::sequence({der::oid(numbers.is_normal() ? dstu_normal_oid : dstu_polynomial_oid),
                        der::sequence({to_bytes(curve), der::octets(dke.packed())})}),
         der::bits(der::octets(compressed))}));
  } catch (const der::Malformed&) {
    return nullptr;
  }
}

}  // namespace ediseal::token
