#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ediseal/token/secret.h"

namespace ediseal::token {

/// Shamir's secret sharing over GF(256), as libgfshare does it. Fewer shares than the threshold say
/// nothing of the secret.
struct Share {
  std::uint8_t number = 0;  ///< From 1.
  Secret value;
};

[[nodiscard]] std::vector<Share> split_secret(const Secret& secret, std::uint8_t threshold,
                                              std::uint8_t count);
/// The shares have one length and different numbers. Too few give a wrong secret, and no error.
[[nodiscard]] Secret combine_shares(std::span<const Share> shares);

}  // namespace ediseal::token
