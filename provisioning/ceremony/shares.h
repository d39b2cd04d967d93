#pragma once

#include "ediseal/provisioning/ceremony/room.h"

namespace ediseal::provisioning {

/// The custody of shares in a ceremony: each is in a file on its custodian's medium, or on paper.

/// Whether an entry of a step's `shares` stands for paper, and not for a file.
[[nodiscard]] inline bool is_paper(std::string_view place) {
  return place == "paper" || place == "-";
}

/// Throws Fault if the step has a share on paper, and nobody can be shown it or type it.
void check_paper(const Step& step, const Attendant& attendant);

/// Makes `backups` give each of the step's shares to its custodian, and note that in `record`.
void arrange_shares(Room& room, const Step& step, Backups& backups, Description& record);

/// Calls the custodians for their shares of `file`, and notes in `record` whose were used.
[[nodiscard]] std::vector<KeyShare> collect_shares(Room& room, const Step& step,
                                                   const BackupFile& file, Description& record);

/// Looks whether enough of the plan's share files to open a backup can still be read. If so, it
/// asks for them to be taken away, and raises the alarm if they stay. Returns what it found, for
/// the transcript; that is empty if the plan has no shares.
[[nodiscard]] std::string clear_room(Room& room);

}  // namespace ediseal::provisioning
