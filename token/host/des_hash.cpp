#include "ediseal/token/host/des_hash.h"

#include <algorithm>
#include <array>
#include <functional>

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/openssl.h"

namespace ediseal::token {
namespace {

/// Two chains, each of which enciphers the block under its own state, and which then swap halves.
class DesHasher final : public Hasher {
 public:
  explicit DesHasher(Hash hash) : hash_(hash) {
    left_.fill(hash == Hash::mdc2 ? 0x52 : 0x0F);
    right_.fill(hash == Hash::mdc2 ? 0x25 : 0xF0);
    enable_legacy_ciphers();
    openssl::check(EVP_EncryptInit_ex2(context_.get(), EVP_des_ecb(), nullptr, nullptr, nullptr),
                   "DES");
  }

  void update(std::string_view bytes) override {
    for (const std::uint8_t byte : as_bytes(bytes)) {
      block_.at(filled_++) = byte;
      if (filled_ == block_.size()) step();
    }
  }

  Digest finish() override {
    if (filled_ != 0) step();  // The rest of the block is zeros.
    Bytes value(left_.begin(), left_.end());
    value.insert(value.end(), right_.begin(), right_.end());
    return {hash_, std::move(value)};
  }

 private:
  using Block = std::array<std::uint8_t, 8>;

  /// Advances one chain. Two fixed bits make the two chains' DES keys differ, and rule out the weak
  /// keys.
  void advance(Block& state, std::uint8_t mark) {
    state[0] = static_cast<std::uint8_t>((state[0] & 0x9FU) | mark);
    int size = 0;
    openssl::check(EVP_EncryptInit_ex2(context_.get(), nullptr, state.data(), nullptr, nullptr),
                   "DES");
    openssl::check(EVP_EncryptUpdate(context_.get(), state.data(), &size, block_.data(), 8), "DES");
    std::ranges::transform(state, block_, state.begin(), std::bit_xor());
  }

  void step() {
    advance(left_, 0x40);
    advance(right_, 0x20);
    std::swap_ranges(left_.begin() + 4, left_.end(), right_.begin() + 4);
    block_ = {};
    filled_ = 0;
  }

  Hash hash_;
  Block left_{};
  Block right_{};
  Block block_{};
  std::size_t filled_ = 0;
  openssl::Owner<EVP_CIPHER_CTX, EVP_CIPHER_CTX_free> context_{
      openssl::check(EVP_CIPHER_CTX_new(), "DES")};
};

}  // namespace

std::unique_ptr<Hasher> make_des_hasher(Hash hash) { return std::make_unique<DesHasher>(hash); }

}  // namespace ediseal::token
