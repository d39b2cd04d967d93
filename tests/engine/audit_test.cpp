#include <gtest/gtest.h>

#include "ediseal/engine/audit/archive_file.h"
#include "ediseal/engine/audit/journal_check.h"
#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/audit/search_words.h"
#include "ediseal/engine/audit/signed_head.h"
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

TEST(Audit, SignsTheHeadDailyWhileTheJournalGrows) {
  using namespace std::chrono_literals;
  const ArchiveFolder scratch;
  const std::filesystem::path folder = scratch.store().parent_path();
  write_file(folder / "pin", "correct-horse", Replace::yes);
  const auto pins = std::make_shared<token::PinFile>(folder / "pin");
  Home::create(folder / "home", {.id = "CA", .soft = true}, *pins);
  Time now = system_time();
  Home home(folder / "home", [&now] { return now; });
  Keyring keyring(home.open_token(pins), home.trust());
  provisioning::Authority authority(home, keyring);
  static_cast<void>(authority.initialise({"ROOT"}));
  Home::create(folder / "bank", {.id = "BANK"}, *pins);
  Home bank(folder / "bank", [&now] { return now; });
  authority.enrol({"BANK", "BANK"});
  bank.trust().add_anchor(*home.trust().store().anchors().at(0).certificate, {{"profile", "94w"}},
                          now);
  bank.trust().import(
      {{authority.issue(
          {"BANK", "BANK", {}, {true, true}, keyring.generate({"BANK"})->public_key()}, {})}},
      now);
  Keyring keys(keyring.shared_token(), bank.trust());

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
