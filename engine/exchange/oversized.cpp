#include "ediseal/engine/exchange/oversized.h"

#include <fmt/format.h>

#include "ediseal/engine/exchange/stored_message.h"

namespace ediseal {
namespace {

StagedFile& output_in_any_folder(Job& job, const std::filesystem::path& target) {
  StagedFile& file = job.output(target, Replace::no);
  file.makes_folder = true;
  return file;
}

}  // namespace

OversizedMessages::OversizedMessages(Job& job, const std::filesystem::path& target)
    : draft_(job.ledger().draft()),
      messages_(output_in_any_folder(job, target), {.omit_empty = true}),
      reasons_(output_in_any_folder(job, target.string() + ".txt")) {}

MessageReport OversizedMessages::set_aside(const Structure& message, const Agreement& agreement,
                                           const Fault& fault, Time now) {
  if (!first_fault_) first_fault_ = fault.at(message.title() + ": ");
  Entry entry = entry_for(EntryKind::unsent, message, agreement, now);
  entry.code = SecurityError::unspecified;
  entry.detail = fault.what();

  message.bytes(Layout::kept)
      .copy_to(messages_.structure(message.level(), message.interchange(), true));
  reasons_.write(fmt::format("from outgoing: {}: {}\nhint: {}\n",
                             structure_title("message", entry.reference, entry.interchange),
                             entry.detail, fault.hint()));

  MessageReport done(message);
  done.rejection = {entry.code, entry.detail};
  done.entry = draft_.append(entry);
  draft_.change(
      "INSERT INTO problems (entry, open, place, reference, sequence, body) VALUES ($1, 1, $2, $3, "
      "'', $4)",
      {EntryRef{done.entry}, "out " + entry.partner + " " + entry.interchange, entry.reference,
       Blob{}});
  return done;
}

void OversizedMessages::check_any_left(const Summary& summary) const {
  if (first_fault_ && summary.rejected == summary.messages) throw Fault(*first_fault_);
}

}  // namespace ediseal
