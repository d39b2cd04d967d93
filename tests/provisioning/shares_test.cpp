#include <gmock/gmock.h>

#include "ediseal/provisioning/keys/share_file.h"
#include "ediseal/token/host/random.h"
#include "support/failure.h"

namespace ediseal::provisioning {
namespace {

using test::failure_of;

std::string a_share() {
  return std::string(
      as_text(write_share({{1, 2, 3, 4}, 2, {1, token::random_secret(32)}}, {}).expose()));
}

std::string failure_reading(const std::string& text) {
  return failure_of([&] { static_cast<void>(read_share(token::Secret(as_bytes(text)))); });
}

TEST(Share, CatchesEveryWrongDigit) {
  const std::string text = a_share();
  ASSERT_EQ(failure_reading(text), "no failure");
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const char digit : std::string_view("0123456789ABCDEF")) {
      if (digit == text[at]) continue;
      EXPECT_NE(failure_reading(std::string(text).replace(at, 1, 1, digit)), "no failure") << at;
    }
  }
}

TEST(Share, SaysWhatIsWrongWithoutQuotingIt) {
  EXPECT_EQ(failure_reading(a_share().substr(1)), "a share has 88 digits, and this has 87");
  EXPECT_EQ(failure_reading(a_share().replace(5, 1, "X")),
            "group 2 of the share has a character that is no hexadecimal digit");
}

}  // namespace
}  // namespace ediseal::provisioning
