#include "ediseal/token/host/shares.h"

extern "C" {
#include <libgfshare.h>
}

#include <algorithm>
#include <numeric>

#include "ediseal/token/host/openssl.h"
#include "ediseal/token/host/random.h"

namespace ediseal::token {
namespace {

using ShareContext = openssl::Owner<gfshare_ctx, gfshare_ctx_free>;

/// Gives libgfshare a random generator, since it has none of its own. It also uses this one to wipe
/// its memory.
void give_generator() {
  static const auto given = gfshare_fill_rand = [](unsigned char* buffer, unsigned size) {
    const Secret drawn = random_secret(size);
    std::ranges::copy(drawn.expose(), buffer);
  };
  static_cast<void>(given);
}

}  // namespace

std::vector<Share> split_secret(const Secret& secret, std::uint8_t threshold, std::uint8_t count) {
  give_generator();
  Bytes numbers(count);
  std::iota(numbers.begin(), numbers.end(), std::uint8_t{1});
  const ShareContext context(openssl::check(
      gfshare_ctx_init_enc(numbers.data(), count, threshold, static_cast<unsigned>(secret.size())),
      "splitting a key"));
  gfshare_ctx_enc_setsecret(context.get(), secret.clone().expose().data());
  std::vector<Share> shares;
  for (std::uint8_t index = 0; index < count; ++index) {
    shares.push_back({numbers[index], Secret(secret.size())});
    gfshare_ctx_enc_getshare(context.get(), index, shares.back().value.expose().data());
  }
  return shares;
}

Secret combine_shares(std::span<const Share> shares) {
  give_generator();
  Bytes numbers(shares.size());
  std::ranges::transform(shares, numbers.begin(), &Share::number);
  Secret secret(shares.front().value.size());
  const ShareContext context(
      openssl::check(gfshare_ctx_init_dec(numbers.data(), static_cast<unsigned>(numbers.size()),
                                          static_cast<unsigned>(secret.size())),
                     "combining shares"));
  std::uint8_t index = 0;
  for (const Share& share : shares)
    gfshare_ctx_dec_giveshare(context.get(), index++, share.value.clone().expose().data());
  gfshare_ctx_dec_extract(context.get(), secret.expose().data());
  return secret;
}

}  // namespace ediseal::token
