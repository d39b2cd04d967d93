#include "ediseal/token/host/rsa.h"

#include <openssl/rsa.h>
#include <algorithm>
#include <array>
#include <bit>

#include "ediseal/token/error.h"
#include "ediseal/token/host/openssl.h"

namespace ediseal::token {
namespace {

std::size_t bit_length(ByteView number) {
  if (number.empty()) return 0;
  return 8 * number.size() - static_cast<std::size_t>(std::countl_zero(number.front()));
}

/// The block of ISO/IEC 9796-2: the header, as much of the message as fits, the digest and the
/// trailer.
std::optional<Bytes> recovery_block(const Digest& digest, std::size_t size, ByteView trailer) {
  if (size < digest.value.size() + trailer.size() + 2) return std::nullopt;
  const std::size_t room = size - digest.value.size() - trailer.size() - 1;
  const ByteView recovered = as_bytes(digest.start).first(std::min(room, digest.start.size()));
  Bytes block(room + 1 - recovered.size(), 0xBB);
  block.back() = 0xBA;
  block.front() = static_cast<std::uint8_t>((block.front() & 0x0FU) |
                                            (digest.start.size() > room ? 0x60U : 0x40U));
  for (const ByteView part : {recovered, ByteView(digest.value), trailer})
    block.insert(block.end(), part.begin(), part.end());
  return block;
}

/// The trailer that names the hash, by its number in ISO/IEC 10118-3, in place of leaving it
/// implied.
Bytes naming_trailer(Hash hash) {
  constexpr std::array<std::pair<Hash, std::uint8_t>, 6> numbers{{{Hash::ripemd160, 0x31},
                                                                  {Hash::sha1, 0x33},
                                                                  {Hash::sha256, 0x34},
                                                                  {Hash::sha512, 0x35},
                                                                  {Hash::sha384, 0x36},
                                                                  {Hash::sha224, 0x38}}};
  for (const auto& [known, number] : numbers) {
    if (known == hash) return {number, 0xCC};
  }
  return {0xBC};
}

/// The block of ISO/IEC 9796-1 for a modulus of `bits` bits. The message is repeated to fill half
/// of the block, and each of its bytes follows a shadow that is computed from that byte.
std::optional<Bytes> redundancy_block(ByteView message, std::size_t bits) {
  constexpr std::array<unsigned, 16> shadow{0xE, 0x3, 0x5, 0x8, 0x9, 0x4, 0x2, 0xF,
                                            0x0, 0xD, 0xB, 0x6, 0x7, 0xA, 0xC, 0x1};
  if (message.empty() || 16 * message.size() > bits - 2) return std::nullopt;
  Bytes block((bits + 7) / 8);
  for (std::size_t place = 0; place < block.size(); ++place) {  // Places count from the right.
    unsigned byte = message[message.size() - 1 - place / 2 % message.size()];
    if (place % 2 == 1) byte = shadow.at(byte >> 4U) << 4U | shadow.at(byte & 0x0FU);
    if (place == 2 * message.size() - 1) byte ^= 1U;  // This marks where the message begins.
    if (place == 0) byte = byte << 4U | 6U;
    // The lowest `bits` - 2 bits are kept, and the one above them is set.
    const std::size_t top = bits - 2;
    if (place == top / 8) byte = (byte & ((1U << top % 8) - 1)) | 1U << top % 8;
    if (place <= top / 8) block[block.size() - 1 - place] = static_cast<std::uint8_t>(byte);
  }
  return block;
}

bool verify_pss(const RsaPublicKey& key, const Digest& digest, ByteView signature) {
  const openssl::KeyContext context(
      openssl::check(EVP_PKEY_CTX_new(openssl::key_of(key).get(), nullptr), "PSS"));
  const Bytes whole = left_padded(signature, key.modulus().size());
  const bool good = EVP_PKEY_verify_init(context.get()) > 0 &&
                    EVP_PKEY_CTX_set_rsa_padding(context.get(), RSA_PKCS1_PSS_PADDING) > 0 &&
                    EVP_PKEY_CTX_set_signature_md(
                        context.get(), EVP_get_digestbyname(name(digest.hash).data())) > 0 &&
                    EVP_PKEY_CTX_set_rsa_pss_saltlen(context.get(), RSA_PSS_SALTLEN_DIGEST) > 0 &&
                    EVP_PKEY_verify(context.get(), whole.data(), whole.size(), digest.value.data(),
                                    digest.value.size()) == 1;
  ERR_clear_error();
  return good;
}

}  // namespace

std::string_view name(Padding padding) {
  static constexpr std::array names{"raw RSA",
                                    "PKCS#1 v1.5",
                                    "ISO/IEC 9796-2",
                                    "PSS",
                                    "DSTU 4145",
                                    "PKCS#1 v1.5 without DigestInfo",
                                    "PKCS#1 v1.5 over a second hash",
                                    "ISO/IEC 9796-1"};
  return names.at(static_cast<std::size_t>(padding));
}

bool has_pkcs1_block(Padding padding) {
  return padding == Padding::pkcs1 || padding == Padding::pkcs1_bare ||
         padding == Padding::pkcs1_rehashed;
}

Bytes content_to_pad(const Digest& given, Padding padding) {
  if (padding == Padding::pkcs1_rehashed)
    return digest_info(digest(given.hash, as_text(given.value)));
  return padding == Padding::pkcs1 ? digest_info(given) : given.value;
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

bool RsaPublicKey::admits(ByteView number) const {
  while (!number.empty() && number.front() == 0) number = number.subspan(1);
  return number.size() == modulus_.size() ? std::ranges::lexicographical_compare(number, modulus_)
                                          : number.size() < modulus_.size();
}

std::optional<Bytes> RsaPublicKey::apply(ByteView number) const {
  thread_local const openssl::Number value = openssl::number();
  thread_local const openssl::Number base = openssl::number();
  thread_local const openssl::Number power = openssl::number();
  openssl::check(BN_bin2bn(number.data(), static_cast<int>(number.size()), value.get()), "RSA");
  if (BN_cmp(value.get(), numbers_->modulus.get()) >= 0) return std::nullopt;
  BN_MONT_CTX* const form = numbers_->montgomery.get();
  BN_CTX* const scratch = openssl::scratch();
  const auto multiply_by = [&](const openssl::Number& factor) {
    openssl::check(BN_mod_mul_montgomery(power.get(), power.get(), factor.get(), form, scratch),
                   "RSA");
  };
  openssl::check(BN_to_montgomery(base.get(), value.get(), form, scratch), "RSA");
  openssl::check(BN_copy(power.get(), base.get()), "RSA");
  // The exponent is odd, so the last step is a multiplication. Using the plain value there also
  // converts the result out of Montgomery form, which saves a tenth of BN_mod_exp_mont's work.
  for (int bit = BN_num_bits(numbers_->exponent.get()) - 2; bit >= 0; --bit) {
    multiply_by(power);
    if (BN_is_bit_set(numbers_->exponent.get(), bit) != 0) multiply_by(bit == 0 ? value : base);
  }
  Bytes result = openssl::bytes_of(power.get(), modulus_.size());
  for (const auto* const each : {&value, &base, &power})
    BN_clear(each->get());  // The numbers may hold a session key.
  return result;
}

Bytes RsaPublicKey::complement(ByteView number) const {
  const openssl::Number rest = openssl::number(number);
  openssl::check(BN_sub(rest.get(), numbers_->modulus.get(), rest.get()), "RSA");
  return openssl::bytes_of(rest.get(), modulus_.size());
}

std::optional<Bytes> RsaPublicKey::block_to_sign(const Digest& digest, Padding padding) const {
  if (!takes(padding)) return std::nullopt;
  if (padding == Padding::iso_9796_2)
    return bits() % 8 == 0 ? recovery_block(digest, modulus_.size(), Bytes{0xBC}) : std::nullopt;
  if (padding == Padding::iso_9796_1) return redundancy_block(digest.value, bits());
  constexpr std::size_t least_padding = 11;  // RFC 8017, 9.2
  const Bytes content = content_to_pad(digest, padding);
  if (content.size() + least_padding > modulus_.size()) return std::nullopt;
  Bytes block(modulus_.size());
  const auto start = std::ranges::copy_backward(content, block.end()).out;
  if (has_pkcs1_block(padding)) {
    block[1] = 0x01;
    std::fill(block.begin() + 2, start - 1, 0xFF);
  }
  return block;
}

// The expected block is built and compared whole (as in RFC 8017, 8.2.2). The padding is never
// parsed, so no forgery can exploit a lenient parser.
bool RsaPublicKey::verify(const Digest& digest, Padding padding, ByteView signature) const {
  if (padding == Padding::pss) return verify_pss(*this, digest, signature);
  auto block = apply(signature);
  if (!block) return false;
  // Under ISO/IEC 9796 a signer may send n - s in place of s. Every block is even and n is odd, so
  // an odd result can only be the complement of one.
  if ((padding == Padding::iso_9796_1 || padding == Padding::iso_9796_2) && block->back() % 2 == 1)
    block = complement(*block);
  if (block == block_to_sign(digest, padding)) return true;
  return padding == Padding::iso_9796_2 &&
         block == recovery_block(digest, modulus_.size(), naming_trailer(digest.hash));
}

const RsaPublicKey& as_rsa(const PublicKey& key) {
  if (key.rsa() != nullptr) return *key.rsa();
  throw TokenError(TokenError::Kind::usage,
                   "this needs an RSA key, and the key is " + key.description());
}

}  // namespace ediseal::token
