#include "ediseal/provisioning/ceremony/shares.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/base/error.h"

namespace ediseal::provisioning {
namespace {

std::string custodian_of(const Step& step, std::size_t index) {
  const std::vector<std::string> names = step.list("custodians");
  const std::vector<std::string> places = step.list("shares");
  if (index < names.size()) return names[index];
  if (index < places.size() && !is_paper(places[index])) return "the custodian of " + places[index];
  return fmt::format("custodian {}", index + 1);
}

/// Runs `attempt` until it succeeds, if people are there to mend what stopped it. Each try begins
/// with the call, at which they can also give up.
template <class Attempt>
auto with_custodian(Room& room, const std::string& who, const std::string& what, Attempt attempt) {
  for (;;) {
    room.call(who, what);
    try {
      return attempt();
    } catch (const std::exception& error) {
      if (!room.attendant().witnessed()) throw;
      room.attendant().advise(error.what());
    }
  }
}

/// Whether `place` is in one folder with another of the step's shares, or with a backup file.
bool is_common_place(const Step& step, const std::string& place) {
  const auto is_beside = [&](const std::string& other) {
    return other != place && !is_paper(other) &&
           canonical_path(other).parent_path() == canonical_path(place).parent_path();
  };
  return std::ranges::any_of(step.list("shares"), is_beside) ||
         std::ranges::any_of(step.list("backup-files"), is_beside);
}

KeyShare store_share(const Room& room, const std::filesystem::path& path,
                     const token::Secret& text) {
  if (!room.claim("share " + path.string(), !exists(path)))
    throw Fault(Fault::Kind::usage, path.string() + " already exists, and is never replaced");
  // OutputFile is not used, because its buffer would keep a copy of the share.
  const Descriptor out = Descriptor::open(path, O_WRONLY | O_CREAT | O_TRUNC);
  out.write(as_text(text.expose()));
  out.sync();
  sync_folder(path.parent_path());
  return load_share(path);
}

KeyShare give_share(Room& room, const Step& step, const KeyShare& share, const std::string& heading,
                    Description& record) {
  const std::size_t index = share.share.number - 1U;
  const std::string who = custodian_of(step, index);
  const std::string place = step.list("shares").at(index);
  const std::string label = fmt::format("share {}", index + 1);
  const token::Secret text = write_share(share, heading);
  Attendant& attendant = room.attendant();
  if (is_paper(place) ||
      (attendant.handles_paper() && is_common_place(step, place) &&
       attendant.agree(fmt::format("{} would lie beside other shares or the backup, and not on a "
                                   "medium of its own. Put {} on paper instead?",
                                   place, label)))) {
    room.call(who, fmt::format("copy {} from the screen, with nobody else looking", label));
    attendant.show_share(share, heading);
    record.add(label, fmt::format("for {}, shown and typed back", who));
    return read_share(text);
  }
  KeyShare stored = with_custodian(room, who, fmt::format("take {} as {}", label, place),
                                   [&] { return store_share(room, place, text); });
  record.add(label, fmt::format("for {}, written to {}", who, place));
  return stored;
}

/// The plan's share files that can be read now, and that together open a backup.
std::vector<std::string> exposed_shares(const Plan& plan) {
  struct Found {
    std::map<std::uint8_t, std::string> places;
    std::size_t threshold = 0;
  };
  std::map<std::string, Found> by_backup;
  for (const Step& step : plan.steps) {
    for (const std::string& place : step.list("shares")) {
      std::error_code unreadable;
      if (is_paper(place) || !std::filesystem::is_regular_file(place, unreadable)) continue;
      try {
        const KeyShare share = load_share(place);
        Found& found = by_backup[to_hex(share.backup)];
        found.places[share.share.number] = place;
        found.threshold = share.threshold;
      } catch (const std::exception&) {
        continue;  // What cannot be read as a share opens nothing.
      }
    }
  }
  std::vector<std::string> exposed;
  for (const auto& [backup, found] : by_backup) {
    if (found.places.size() < found.threshold) continue;
    for (const auto& [number, place] : found.places) exposed.push_back(place);
  }
  return exposed;
}

}  // namespace

void check_paper(const Step& step, const Attendant& attendant) {
  if (attendant.handles_paper() || std::ranges::none_of(step.list("shares"), is_paper)) return;
  throw Fault(Fault::Kind::usage, "a share is on paper, and there is no terminal for its custodian",
              "run the ceremony on a terminal, or name a file for each share");
}

void arrange_shares(Room& room, const Step& step, Backups& backups, Description& record) {
  const std::vector<std::string> places = step.list("shares");
  backups.shares.assign(places.begin(), places.end());
  backups.threshold = static_cast<std::uint8_t>(std::stoul(step.text("threshold")));
  if (room.attendant().witnessed() || std::ranges::any_of(places, is_paper)) {
    backups.hand_out = [&room, &step, &record](const KeyShare& share, const std::string& heading) {
      return give_share(room, step, share, heading, record);
    };
    return;
  }
  // Nobody will bring a medium later, so all files are checked before the key is made.
  backups.before_share = [&room, &step, &record, places](const std::filesystem::path& path) {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(places, path.string()) - places.begin());
    room.call(custodian_of(step, index), "take this share");
    record.add(fmt::format("share {}", index + 1),
               fmt::format("for {}, written to {}", custodian_of(step, index), path.string()));
  };
}

std::vector<KeyShare> collect_shares(Room& room, const Step& step, const BackupFile& file,
                                     Description& record) {
  std::vector<std::string> places = step.list("shares");
  if (room.attendant().handles_paper() && places.size() < file.threshold)
    places.resize(file.threshold, "paper");
  std::vector<KeyShare> shares;
  for (std::size_t index = 0; index < places.size(); ++index) {
    const std::string who = custodian_of(step, index);
    const std::string& place = places[index];
    if (is_paper(place)) {
      if (shares.size() >= file.threshold) continue;
      room.call(who, "type a share");
      room.attendant().type_share(file, shares);
    } else {
      with_custodian(room, who, "present the share " + place, [&] {
        KeyShare share = load_share(place);
        if (room.attendant().witnessed()) check_next_share(share, file.mark(), shares);
        shares.push_back(std::move(share));
      });
    }
    record.add(fmt::format("share {}", shares.back().share.number),
               fmt::format("of {}, {}", who, is_paper(place) ? "typed" : "read from " + place));
  }
  return shares;
}

std::string clear_room(Room& room) {
  const Plan& plan = room.plan();
  if (std::ranges::none_of(plan.steps, [](const Step& step) { return step.has("shares"); }))
    return {};
  std::vector<std::string> exposed = exposed_shares(plan);
  while (!exposed.empty() && room.attendant().witnessed()) {
    room.attendant().call(
        "the custodians",
        fmt::format("take away {}, which together open the backup", fmt::join(exposed, ", ")));
    exposed = exposed_shares(plan);
    if (!exposed.empty() &&
        room.attendant().agree("They can still be read. End all the same, and record that?"))
      break;
  }
  if (exposed.empty()) return "too few of the plan's share files to open a backup could be read";
  const std::string finding =
      fmt::format("{} lie within reach of one computer, and together open the backup",
                  fmt::join(exposed, ", "));
  room.attendant().alarm(finding + "; give each share to its custodian, and erase it here");
  return "NOT SPLIT: " + finding;
}

}  // namespace ediseal::provisioning
