#include <gtest/gtest.h>

#include <numeric>

#include "ediseal/token/host/digest.h"

namespace ediseal::token {
namespace {

// The expected values were computed with Bouncy Castle 1.72.

std::string counting_bytes(std::size_t size) {
  Bytes bytes(size);
  std::iota(bytes.begin(), bytes.end(), std::uint8_t{0});
  return std::string(as_text(bytes));
}

/// The hash of the hashes of every length up to 300 bytes, each fed in two pieces.
std::string over_every_length(Hash hash) {
  const auto all = Hasher::create(hash);
  for (std::size_t size = 0; size <= 300; ++size) {
    const std::string text = counting_bytes(size);
    const auto one = Hasher::create(hash);
    one->update(text.substr(0, size / 3));
    one->update(text.substr(size / 3));
    all->update(as_text(one->finish().value));
  }
  return to_hex(all->finish().value);
}

TEST(Kupyna, GivesTheKnownAnswers) {
  EXPECT_EQ(to_hex(digest(Hash::kupyna256, counting_bytes(64)).value),
            "08f4ee6f1be6903b324c4e27990cb24ef69dd58dbe84813ee0a52f6631239875");
  EXPECT_EQ(to_hex(digest(Hash::kupyna384, counting_bytes(64)).value),
            "c80a2dfb3afdfb02f46992b5edbe536b3560dd1d7e29c6f53978af58b444e37b"
            "a685c0dd910533ba5d78efffc13de62a");
  EXPECT_EQ(to_hex(digest(Hash::kupyna512, counting_bytes(64)).value),
            "3813e2109118cdfb5a6d5e72f7208dccc80a2dfb3afdfb02f46992b5edbe536b"
            "3560dd1d7e29c6f53978af58b444e37ba685c0dd910533ba5d78efffc13de62a");
}

TEST(Kupyna, PadsEveryLength) {
  EXPECT_EQ(over_every_length(Hash::kupyna256),
            "45c20fc68ff80adeb636c255542375ba90eba3df2429e865c1e6ca8957ea7c43");
  EXPECT_EQ(over_every_length(Hash::kupyna384),
            "715b81734c00ee7df65aa93317ca042bb94c89162844e64fbff7d0d33560efc8"
            "4e067f556c8b199b2386fcec7a584c93");
  EXPECT_EQ(over_every_length(Hash::kupyna512),
            "b000d929e1d5c0ba32f355985cf9c9cad9e9e2696b9292f11ea5c8f9105c57e3"
            "6215c820d3f2d3c21d6b79e38171c7f707e824197c8b4c08fe419a83e1ddbf4d");
}

}  // namespace
}  // namespace ediseal::token
