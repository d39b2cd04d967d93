#include <gmock/gmock.h>

#include <cstdlib>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/gateway/spool_folders.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

class Spool : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = fs::temp_directory_path() / "spool-XXXXXX";
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    root = fs::canonical(pattern);
  }
  void TearDown() override { fs::remove_all(root); }

  void put(const fs::path& name) const {
    create_directories((root / name).parent_path());
    write_file(root / name, name.string(), Replace::no);
  }

  fs::path root;
};

TEST_F(Spool, TakesARejectedFileBackUnderItsFirstName) {
  const SpoolFolders folders(root, {});
  put("rejected/a/b/000000000007-pay.edi");
  put("rejected/a/b/000000000007-pay.edi.txt");
  EXPECT_EQ(folders.take_back("a/b/000000000007-pay.edi", Direction::out),
            root / "outgoing/a/b/pay.edi");
  EXPECT_TRUE(exists(root / "outgoing/a/b/pay.edi"));
  EXPECT_TRUE(fs::is_empty(root / "rejected/a/b"));
}

TEST_F(Spool, TakesNothingBackOverAnotherFileOrFromOutsideRejected) {
  const SpoolFolders folders(root, {});
  put("rejected/000000000007-pay.edi");
  put("incoming/pay.edi");
  put("delivered/other.edi");
  EXPECT_THROW(folders.take_back("000000000007-pay.edi", Direction::in), Fault);
  EXPECT_EQ(read_file(root / "incoming/pay.edi"), "incoming/pay.edi");
  EXPECT_THROW(folders.take_back("../delivered/other.edi", Direction::in), Fault);
  EXPECT_THROW(folders.take_back(root / "delivered/other.edi", Direction::in), Fault);
  EXPECT_THROW(folders.take_back("000000000008-gone.edi", Direction::in), Fault);
}

TEST_F(Spool, NamesAResentFileAsTheSettingSays) {
  const auto path_under = [&](ResultNames names) {
    return SpoolFolders(root, {.names = names}).secured_path({7, "to/pay.edi"});
  };
  EXPECT_EQ(path_under(ResultNames::numbered), root / "secured/to/000000000007-pay.edi");
  EXPECT_EQ(path_under(ResultNames::oftp), root / "secured/to/000000000007-PAY.EDI");
  EXPECT_EQ(path_under(ResultNames::keep), root / "secured/to/pay.edi");
  put("secured/to/pay.edi");
  EXPECT_EQ(path_under(ResultNames::keep), root / "secured/to/pay-000000000007.edi");
}

TEST(QueuedName, NeverLeadsOutOfTheSpool) {
  for (const char* name : {"000000000001-..%a", "000000000001-%%..%2Fa", "000000000001-%%%2Fa"})
    EXPECT_FALSE(read_queued_name(name)) << name;
}

}  // namespace
}  // namespace ediseal
