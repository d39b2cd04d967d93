#include "ediseal/token/host/rsa.h"

#include <algorithm>
#include <bit>

#include "ediseal/token/host/openssl.h"

namespace ediseal::token {
namespace {

std::size_t bit_length(ByteView number) {
  if (number.empty()) return 0;
  return 8 * number.size() - static_cast<std::size_t>(std::countl_zero(number.front()));
}

}  // namespace

std::string_view name(Padding padding) {
  return padding == Padding::raw ? "raw RSA" : "PKCS#1 v1.5";
}

struct RsaPublicKey::Numbers {
  openssl::Number modulus;
  openssl::Number exponent;
  openssl::Owner<BN_MONT_CTX, BN_MONT_CTX_free> montgomery;
};

std::shared_ptr<const RsaPublicKey> RsaPublicKey::create(ByteView modulus, ByteView exponent) {
  modulus = significant(modulus);
  exponent = significant(exponent);
  if (bit_length(modulus) < min_bits || bit_length(modulus) > max_bits || modulus.back() % 2 == 0 ||
      bit_length(exponent) < 2 || bit_length(exponent) > 64 || exponent.back() % 2 == 0) {
    return nullptr;
  }
  return std::shared_ptr<const RsaPublicKey>(new RsaPublicKey(modulus, exponent));
}

RsaPublicKey::RsaPublicKey(ByteView modulus, ByteView exponent)
    : modulus_(to_bytes(modulus)),
      exponent_(to_bytes(exponent)),
      identity_(digest(Hash::sha256, "RSA " + to_hex(modulus) + " " + to_hex(exponent)).value),
      numbers_(std::make_unique<Numbers>()) {
  numbers_->modulus = openssl::number(modulus);
  numbers_->exponent = openssl::number(exponent);
  numbers_->montgomery.reset(openssl::check(BN_MONT_CTX_new(), "allocating"));
  openssl::check(
      BN_MONT_CTX_set(numbers_->montgomery.get(), numbers_->modulus.get(), openssl::scratch()),
      "preparing an RSA key");
}

RsaPublicKey::~RsaPublicKey() = default;

std::size_t RsaPublicKey::bits() const { return bit_length(modulus_); }

std::string RsaPublicKey::description() const { return "RSA-" + std::to_string(bits()); }

std::optional<Bytes> RsaPublicKey::apply(ByteView number) const {
  const openssl::Number value = openssl::number(number);
  if (BN_cmp(value.get(), numbers_->modulus.get()) >= 0) return std::nullopt;
  const openssl::Number power = openssl::number();
  openssl::check(
      BN_mod_exp_mont(power.get(), value.get(), numbers_->exponent.get(), numbers_->modulus.get(),
                      openssl::scratch(), numbers_->montgomery.get()),
      "RSA");
  return openssl::bytes_of(power.get(), modulus_.size());
}

std::optional<Bytes> RsaPublicKey::block_to_sign(const Digest& digest, Padding padding) const {
  constexpr std::size_t least_padding = 11;  // RFC 8017, 9.2
  const Bytes content = padding == Padding::raw ? digest.value : digest_info(digest);
  if (content.size() + least_padding > modulus_.size()) return std::nullopt;
  Bytes block(modulus_.size());
  const auto start = std::ranges::copy_backward(content, block.end()).out;
  if (padding == Padding::pkcs1) {
    block[1] = 0x01;
    std::fill(block.begin() + 2, start - 1, 0xFF);
  }
  return block;
}

// Comparing whole blocks leaves no parser in which a forgery could hide.
bool RsaPublicKey::verify(const Digest& digest, Padding padding, ByteView signature) const {
  const auto expected = block_to_sign(digest, padding);
  return expected && apply(signature) == expected;
}

}  // namespace ediseal::token
