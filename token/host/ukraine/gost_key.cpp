#include "ediseal/token/host/ukraine/gost_key.h"

#include "ediseal/token/host/openssl.h"

namespace ediseal::token {
namespace {

constexpr const char* modular = "modular arithmetic";

class GostKey final : public UkrainianKey {
 public:
  GostKey(ByteView info, const Dke& dke, ByteView p, ByteView q, ByteView a, ByteView y)
      : UkrainianKey(
            to_bytes(info), dke,
            der::sequence({der::integer(p), der::integer(q), der::integer(a), der::integer(y)})),
        p_(openssl::number(p)),
        q_(openssl::number(q)),
        a_(openssl::number(a)),
        y_(openssl::number(y)) {}

  [[nodiscard]] bool is_sound() const {
    const int q_bits = BN_num_bits(q_.get());
    return ((bits() >= 509 && bits() <= 512) || (bits() >= 1020 && bits() <= 1024)) &&
           q_bits >= 254 && q_bits <= 256 &&
           BN_check_prime(q_.get(), openssl::scratch(), nullptr) == 1 &&
           BN_check_prime(p_.get(), openssl::scratch(), nullptr) == 1 && has_order_q(a_.get()) &&
           has_order_q(y_.get());
  }

  [[nodiscard]] bool takes(Padding /*padding*/) const override { return false; }

  [[nodiscard]] bool verify(const Digest& digest, Padding /*padding*/,
                            ByteView signature) const override {
    try {
      const auto parts = der::Value(signature).parts(2);
      return parts.size() == 2 && digest.hash == Hash::gost34311 &&
             verify(digest.value, openssl::number(parts[0].number()).get(),
                    openssl::number(parts[1].number()).get());
    } catch (const der::Malformed&) {
      return false;
    }
  }

  [[nodiscard]] bool has_signed(ByteView text, std::string_view algorithm_oid,
                                ByteView value) const override {
    return algorithm_oid == gost_34310_oid && verify(digest_of(text), {}, value);
  }

  [[nodiscard]] std::size_t bits() const override {
    return static_cast<std::size_t>(BN_num_bits(p_.get()));
  }
  [[nodiscard]] std::size_t strength() const override { return bits() > 512 ? 1024 : 512; }
  [[nodiscard]] std::string description() const override {
    return "GOST34310-" + std::to_string(bits());
  }

 private:
  [[nodiscard]] bool has_order_q(const BIGNUM* number) const {
    if (BN_cmp(number, BN_value_one()) <= 0 || BN_cmp(number, p_.get()) >= 0) return false;
    const openssl::Number power = openssl::number();
    openssl::check(BN_mod_exp(power.get(), number, q_.get(), p_.get(), openssl::scratch()),
                   modular);
    return BN_is_one(power.get()) == 1;
  }

  [[nodiscard]] bool verify(ByteView digest, const BIGNUM* r, const BIGNUM* s) const {
    for (const BIGNUM* const part : {r, s}) {
      if (BN_is_zero(part) == 1 || BN_cmp(part, q_.get()) >= 0) return false;
    }
    BN_CTX* const scratch = openssl::scratch();
    const openssl::Number v = openssl::number(reversed(digest));
    const openssl::Number of_a = openssl::number();
    const openssl::Number of_y = openssl::number();
    openssl::check(BN_nnmod(v.get(), v.get(), q_.get(), scratch), modular);
    if (BN_is_zero(v.get()) == 1) BN_one(v.get());
    openssl::check(BN_mod_inverse(v.get(), v.get(), q_.get(), scratch), modular);
    openssl::check(BN_mod_mul(of_a.get(), s, v.get(), q_.get(), scratch), modular);
    openssl::check(BN_sub(of_y.get(), q_.get(), r), modular);
    openssl::check(BN_mod_mul(of_y.get(), of_y.get(), v.get(), q_.get(), scratch), modular);
    openssl::check(BN_mod_exp2_mont(v.get(), a_.get(), of_a.get(), y_.get(), of_y.get(), p_.get(),
                                    scratch, nullptr),
                   modular);
    openssl::check(BN_nnmod(v.get(), v.get(), q_.get(), scratch), modular);
    return BN_cmp(v.get(), r) == 0;
  }

  openssl::Number p_;
  openssl::Number q_;
  openssl::Number a_;
  openssl::Number y_;
};

}  // namespace

std::shared_ptr<const UkrainianKey> read_gost_key(ByteView info, const der::Value& group,
                                                  const Dke& dke, const der::Value& value) {
  const auto numbers = group.parts(3);
  const auto key = std::make_shared<GostKey>(info, dke, numbers[0].number(), numbers[1].number(),
                                             numbers[2].number(), value.number());
  return key->is_sound() ? key : nullptr;
}

}  // namespace ediseal::token
