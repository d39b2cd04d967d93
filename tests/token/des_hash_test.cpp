#include <gtest/gtest.h>

#include "ediseal/edifact/filter.h"
#include "ediseal/token/host/digest.h"

namespace ediseal::token {
namespace {

TEST(Mdc2, GivesThePublishedValues) {
  EXPECT_EQ(to_hex(digest(Hash::mdc2, "Now is the time for all ").value),
            "42e50cd224baceba760bdd2bd409281a");
  EXPECT_EQ(to_hex(digest(Hash::mdc2, "The quick brown fox jumps over the lazy dog").value),
            "000ed54e093d61679aefbeae05bfe33a");
}

TEST(Hds2, StartsFromTheValuesOfAnnexE) {
  EXPECT_EQ(to_hex(digest(Hash::hds2, "").value), "0f0f0f0f0f0f0f0ff0f0f0f0f0f0f0f0");
}

TEST(Edc, GivesThePublishedValueAndTakesNothingElse) {
  EXPECT_EQ(encode(edifact::Filter::edc, as_bytes("a1b2c3d")), "jaqbrcsd");
  EXPECT_EQ(decode(edifact::Filter::edc, "jaqbrcsd"), to_bytes(as_bytes("a1b2c3d")));
  for (const char* text : {"ja1", "@", "Aa"})
    EXPECT_FALSE(decode(edifact::Filter::edc, text)) << text;
}

}  // namespace
}  // namespace ediseal::token
