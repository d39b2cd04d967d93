#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/files.h"

namespace ediseal {
namespace {

TEST(Token, OutlivesAChildThatDropsIt) {
  const std::filesystem::path folder =
      testing::TempDir() + "ediseal-fork-" + std::to_string(getpid());
  create_directories(folder);
  write_file(folder / "pin", "correct-horse", Replace::yes);
  const auto pins = std::make_shared<token::PinFile>(folder / "pin");
  Home::create(folder / "home", {.id = "PARENT", .soft = true}, *pins);
  {
    token::PrivateKeyPtr key = Home(folder / "home").open_token(pins)->generate({"KEY"});
    const pid_t child = fork();
    if (child == 0) {
      key.reset();
      _exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    EXPECT_EQ(status, 0);
    const token::Digest digest = token::digest(token::Hash::sha256, "after the child");
    EXPECT_TRUE(key->public_key()->verify(digest, token::Padding::pkcs1,
                                          key->sign(digest, token::Padding::pkcs1)));
  }
  remove_all(folder);
}

}  // namespace
}  // namespace ediseal
