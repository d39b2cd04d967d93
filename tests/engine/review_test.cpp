#include "ediseal/engine/office/review.h"

#include <gmock/gmock.h>

namespace ediseal::office {
namespace {

TEST(Review, DoesNotReadADevice) {
  Home home = Home::in_memory(Config{.id = "PAYER"});
  const Review review = review_path("/dev/zero", home, nullptr);
  ASSERT_EQ(review.overview.obstacles.size(), 1U);
  EXPECT_THAT(review.overview.obstacles.front().english(),
              testing::HasSubstr("it is not an ordinary file"));
}

}  // namespace
}  // namespace ediseal::office
