#include <gmock/gmock.h>

#include "ediseal/engine/audit/archive_file.h"
#include "ediseal/engine/audit/journal_check.h"
#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/audit/search_words.h"
#include "ediseal/engine/audit/signed_head.h"
#include "ediseal/engine/store/backup.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal {
namespace {

TEST(Audit, SpellsEachAmountInOneWay) {
  EXPECT_EQ(normalise_amount("03250,50"), "3250.5");
  EXPECT_EQ(normalise_amount("100.00"), "100");
  EXPECT_EQ(normalise_amount("-,10"), "-0.1");
  EXPECT_EQ(normalise_amount("000"), "0");
  for (const char* text : {"", ".", "-", "1,000.50", "5 EUR"})
    EXPECT_FALSE(normalise_amount(text)) << text;
}

/// A bank with a certified key, and a clock that the test moves.
struct AuditedBank : testing::Test {
  AuditedBank() {
    provisioning::Authority authority(ca, keyring);
    static_cast<void>(authority.initialise({"ROOT"}));
    authority.enrol({"BANK", "BANK"});
    bank.trust().add_anchor(*ca.trust().store().anchors().at(0).certificate, {{"profile", "94w"}},
                            now);
    bank.trust().import(
        {{authority.issue(
            {"BANK", "BANK", {}, {true, true}, keyring.generate({"BANK"})->public_key()}, {})}},
        now);
  }

  Home new_home(const Config& config) {
    write_file(folder / "pin", "correct-horse", Replace::yes);
    Home::create(folder / config.id, config, *pins);
    return Home(folder / config.id, [this] { return now; });
  }

  ArchiveFolder scratch;
  std::filesystem::path folder = scratch.store().parent_path();
  std::shared_ptr<token::PinFile> pins = std::make_shared<token::PinFile>(folder / "pin");
  Time now = system_time();
  Home ca = new_home({.id = "CA", .soft = true});
  Home bank = new_home({.id = "BANK"});
  Keyring keyring{ca.open_token(pins), ca.trust()};
  Keyring keys{keyring.shared_token(), bank.trust()};
};

TEST_F(AuditedBank, RefusesASealThatLacksWhatItsFormatHas) {
  const Seal seal = Seal::make(bank, Seal::signer_of(bank, keys), Seal::of_head, {{"entry", "x"}});
  EXPECT_THROW(static_cast<void>(seal.text("hash")), edifact::SyntaxError);
  EXPECT_THROW(static_cast<void>(seal.number("entry")), edifact::SyntaxError);
  std::string relabelled = seal.encoded();
  relabelled.replace(relabelled.find(Seal::of_head), std::string(Seal::of_head).size(),
                     Seal::of_archive);
  EXPECT_THROW(Seal(relabelled, Seal::of_archive), edifact::SyntaxError);
}

TEST_F(AuditedBank, RefusesASignedArchiveWhoseChainIsNotTheStatedOne) {
  const std::string last =
      std::to_string(back_up_store(bank.database(), folder / "content", Replace::no));
  const std::string content = read_file(folder / "content");
  const auto fault_of = [&](const std::string& follows, const std::string& hash) -> std::string {
    const Seal seal =
        Seal::make(bank, Seal::signer_of(bank, keys), Seal::of_archive,
                   {{"first", "1"},
                    {"entry", last},
                    {"follows", follows},
                    {"hash", hash},
                    {"content", to_hex(token::digest(token::Hash::sha256, content).value)}});
    write_file(folder / "archive", seal.encoded() + content, Replace::yes);
    try {
      OpenArchive(folder / "archive", seal).check_chain();
      return {};
    } catch (const Fault& fault) {
      return fault.what();
    }
  };
  const std::string head = Journal(bank.database()).check().head;
  EXPECT_EQ(fault_of("", head), "");
  EXPECT_THAT(fault_of("another", head), testing::HasSubstr("has been changed"));
  EXPECT_THAT(fault_of("", "another"), testing::HasSubstr("not the one that was signed"));
}

TEST_F(AuditedBank, SignsNoHeadThatIsMissing) {
  bank.database().run("DELETE FROM journal");
  EXPECT_THAT([&] { sign_head(bank, keys); },
              testing::ThrowsMessage<Fault>(testing::HasSubstr("last entry is missing")));
}

TEST_F(AuditedBank, SignsTheHeadDailyWhileTheJournalGrows) {
  using namespace std::chrono_literals;
  const auto signatures_after = [&](std::chrono::hours wait, bool grows) {
    now += wait;
    if (grows) Journal(bank.database()).event(now, "something happened");
    keep_audit(bank, keys);
    return check_journal(bank).signatures;
  };
  EXPECT_EQ(signatures_after(1h, false), 1);
  EXPECT_EQ(signatures_after(48h, false), 1);
  EXPECT_EQ(signatures_after(0h, true), 2);
  EXPECT_EQ(signatures_after(23h, true), 2);
  EXPECT_EQ(last_number(bank.database(), search_cursor), last_number(bank.database(), "journal"));
  EXPECT_EQ(signatures_after(1h, false), 3);
  EXPECT_EQ(signatures_after(-48h, true), 4);
}

}  // namespace
}  // namespace ediseal
