#include "ediseal/provisioning/cli/backups.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/pins.h"

namespace ediseal::cli {

provisioning::TokenPtr open_backup(Call& call, const std::string& uri) {
  return call.home().open_token(
      std::make_shared<Pins>(PinFiles{.user = call.value("--backup-pin-file"),
                                      .user_option = "--backup-pin-file or the URI's pin-source"}),
      uri);
}

Option backup_pin_option() {
  return option("--backup-pin-file", "FILE",
                "Read the backup tokens' PIN from this file, unless their URI has a pin-source");
}

std::vector<Option> with_backup_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {option("--backup-token", "URI", "Put a backup of the key on this token").repeated(),
       written("--backup-file", "FILE",
               "Write an enciphered backup file, whose key is split into shares for custodians")
           .repeated(),
       written("--share", "FILE", "Write one custodian's share to this file").repeated(),
       option("--threshold", "K", "How many shares are needed to open the backup file"),
       backup_pin_option()});
  return options;
}

provisioning::Backups backups_from(Call& call) {
  provisioning::Backups backups{
      .threshold = static_cast<std::uint8_t>(call.number("--threshold", 0, 2, 255))};
  for (const std::string& uri : call.values("--backup-token"))
    backups.tokens.push_back(open_backup(call, uri));
  for (const std::string& path : call.values("--backup-file")) backups.files.emplace_back(path);
  for (const std::string& path : call.values("--share")) backups.shares.emplace_back(path);
  return backups;
}

void report_backups(Call& call, const provisioning::Backups& backups) {
  std::vector<std::string> places;
  for (const provisioning::TokenPtr& token : backups.tokens)
    places.push_back("on the token " + edifact::display(token->info().label));
  for (const std::filesystem::path& file : backups.files)
    places.push_back(fmt::format("in {}, which any {} of {} shares open", file.string(),
                                 backups.threshold, backups.shares.size()));
  call.set("backups", places);
  for (const std::string& place : places) call.say("backup " + place);
}

void report_backups_of_new_key(Call& call, const provisioning::Backups& backups) {
  report_backups(call, backups);
  if (backups.count() == 0) call.say("there is no backup: the key ends with its token");
  if (backups.count() == 1)
    call.warn(
        fmt::format("the 94W specification demands {} backups", provisioning::demanded_backups));
}

}  // namespace ediseal::cli
