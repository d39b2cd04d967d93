#include "ediseal/token/host/ukraine/gost_hash.h"

#include <algorithm>
#include <bit>

namespace ediseal::token {
namespace {

/// A number of 256 bits, its lowest word first.
using GostBlock = std::array<std::uint64_t, 4>;

GostBlock exclusive_or(GostBlock one, const GostBlock& other) {
  for (std::size_t word = 0; word < one.size(); ++word) one[word] ^= other[word];
  return one;
}

/// The transformation A of GOST 34.311.
GostBlock fold(const GostBlock& block) {
  return {block[1], block[2], block[3], block[0] ^ block[1]};
}

/// The transformation psi of GOST 34.311, applied `times` times.
GostBlock shuffle(GostBlock block, int times) {
  while (times-- != 0) {
    const std::uint64_t top =
        block[0] ^ block[0] >> 16U ^ block[0] >> 32U ^ block[0] >> 48U ^ block[3] ^ block[3] >> 48U;
    block = {block[0] >> 16U | block[1] << 48U, block[1] >> 16U | block[2] << 48U,
             block[2] >> 16U | block[3] << 48U, block[3] >> 16U | top << 48U};
  }
  return block;
}

class GostHasher final : public Hasher {
 public:
  explicit GostHasher(const Dke& dke) {
    for (std::size_t pair = 0; pair < boxes_.size(); ++pair) {
      for (std::size_t byte = 0; byte < 256; ++byte) {
        const std::uint32_t both =
            dke.entry(2 * pair + 1, byte / 16) << 4U | dke.entry(2 * pair, byte % 16);
        boxes_[pair][byte] = std::rotl(both << (8 * pair), 11);
      }
    }
  }

  void update(std::string_view bytes) override {
    for (const std::uint64_t byte : as_bytes(bytes)) {
      pending_[size_ % 32 / 8] |= byte << (8 * (size_ % 8));
      if (++size_ % 32 == 0) absorb();
    }
  }

  Digest finish() override {
    if (size_ % 32 != 0) absorb();
    step({size_ << 3U, size_ >> 61U, 0, 0});
    step(sum_);
    Bytes value(32);
    for (std::size_t at = 0; at < value.size(); ++at)
      value[at] = static_cast<std::uint8_t>(state_[at / 8] >> (8 * (at % 8)));
    return {Hash::gost34311, std::move(value)};
  }

 private:
  void absorb() {
    step(pending_);
    bool carry = false;
    for (std::size_t word = 0; word < sum_.size(); ++word) {
      sum_[word] += pending_[word] + (carry ? 1 : 0);
      carry = carry ? sum_[word] <= pending_[word] : sum_[word] < pending_[word];
    }
    pending_ = {};
  }

  /// GOST 28147. Word k of its key is byte k of each word of `material`.
  [[nodiscard]] std::uint64_t encipher(std::uint64_t block, const GostBlock& material) const {
    std::array<std::uint32_t, 8> key{};
    for (std::size_t at = 0; at < 32; ++at)
      key[at % 8] |= static_cast<std::uint32_t>((material[at / 8] >> (8 * (at % 8))) & 0xFFU)
                     << (8 * (at / 8));
    auto low = static_cast<std::uint32_t>(block);
    auto high = static_cast<std::uint32_t>(block >> 32U);
    for (std::size_t round = 0; round < 32; ++round) {
      const std::uint32_t sum = low + key[round < 24 ? round % 8 : 31 - round];
      high ^= boxes_[0][sum & 0xFFU] ^ boxes_[1][(sum >> 8U) & 0xFFU] ^
              boxes_[2][(sum >> 16U) & 0xFFU] ^ boxes_[3][sum >> 24U];
      std::swap(low, high);
    }
    return std::uint64_t{low} << 32U | high;
  }

  void step(const GostBlock& message) {
    constexpr GostBlock third_constant{0xFF00FF00FF00FF00, 0x00FF00FF00FF00FF, 0xFF0000FF00FFFF00,
                                       0xFF00FFFF000000FF};
    GostBlock u = state_;
    GostBlock v = message;
    GostBlock enciphered{};
    for (std::size_t word = 0; word < enciphered.size(); ++word) {
      if (word != 0) {
        u = word == 2 ? exclusive_or(fold(u), third_constant) : fold(u);
        v = fold(fold(v));
      }
      enciphered[word] = encipher(state_[word], exclusive_or(u, v));
    }
    state_ = shuffle(
        exclusive_or(state_, shuffle(exclusive_or(message, shuffle(enciphered, 12)), 1)), 61);
  }

  /// Two boxes in each table, with the round's rotation done.
  std::array<std::array<std::uint32_t, 256>, 4> boxes_{};
  GostBlock state_{};
  GostBlock sum_{};
  GostBlock pending_{};
  std::uint64_t size_ = 0;
};

}  // namespace

Dke::Dke()
    : packed_{0xA9, 0xD6, 0xEB, 0x45, 0xF1, 0x3C, 0x70, 0x82, 0x80, 0xC4, 0x96, 0x7B, 0x23,
              0x1F, 0x5E, 0xAD, 0xF6, 0x58, 0xEB, 0xA4, 0xC0, 0x37, 0x29, 0x1D, 0x38, 0xD9,
              0x6B, 0xF0, 0x25, 0xCA, 0x4E, 0x17, 0xF8, 0xE9, 0x72, 0x0D, 0xC6, 0x15, 0xB4,
              0x3A, 0x28, 0x97, 0x5F, 0x0B, 0xC1, 0xDE, 0xA3, 0x64, 0x38, 0xB5, 0x64, 0xEA,
              0x2C, 0x17, 0x9F, 0xD0, 0x12, 0x3E, 0x6D, 0xB8, 0xFA, 0xC5, 0x79, 0x04} {}

std::optional<Dke> Dke::read(ByteView bytes) {
  Dke dke;
  if (bytes.size() == dke.packed_.size()) {
    std::ranges::copy(bytes, dke.packed_.begin());
  } else if (bytes.size() == 2 * dke.packed_.size() && std::ranges::max(bytes) < 16) {
    for (std::size_t at = 0; at < dke.packed_.size(); ++at)
      dke.packed_[at] = static_cast<std::uint8_t>(bytes[2 * at] * 16 + bytes[2 * at + 1]);
  } else {
    return std::nullopt;
  }
  for (std::size_t box = 0; box < 8; ++box) {
    unsigned seen = 0;
    for (std::size_t index = 0; index < 16; ++index) seen |= 1U << dke.entry(box, index);
    if (seen != 0xFFFF) return std::nullopt;
  }
  return dke;
}

std::unique_ptr<Hasher> make_gost_hasher(const Dke& dke) {
  return std::make_unique<GostHasher>(dke);
}

}  // namespace ediseal::token
