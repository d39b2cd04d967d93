#include "ediseal/engine/exchange/replay_guard.h"

namespace ediseal {

ReplayGuard::Taken ReplayGuard::take(Entry entry, const std::vector<std::string>& keys,
                                     const Structure* evidence, const Agreement& agreement) {
  if (const auto before = ledger_.seen(keys)) {
    entry.kind = EntryKind::duplicate;
    entry.detail.clear();
    entry.subject = *before;
    journal_.append(entry);
    ledger_.note_seen(keys, entry.id = *before);
    return {entry, true};
  }
  entry.id = evidence != nullptr ? append_with_message(journal_, entry, *evidence)
                                 : journal_.append(entry);
  ledger_.note_seen(keys, entry.id);
  Taken taken{entry};
  const auto number = edifact::parse_number(entry.sequence);
  if (!agreement.check_gaps || !number || *number >= max_sequence_number) return taken;
  entry.detail = taken.irregularity =
      ledger_.track(agreement.id, static_cast<std::int64_t>(*number), agreement.first_sequence);
  entry.kind = EntryKind::sequence;
  entry.subject = entry.id;
  if (!entry.detail.empty()) journal_.append(entry);
  return taken;
}

std::string replay_key_from(const std::string& text) {
  return std::string(as_text(token::digest(token::Hash::sha256, text).value));
}

std::vector<std::string> replay_keys(const Verdict& verdict) {
  std::vector<std::string> keys;
  for (const Finding& finding : verdict.findings) {
    if (finding.assurance == Assurance::integrity) continue;
    // The time in front keeps new entries together in the store's index, however large that is. It
    // counts only where the digest covers it, or a replay could change it.
    const edifact::Stamp& stamp = finding.protection.header.ush.stamp;
    const bool covered = !finding.protection.detached && stamp.kind != edifact::StampKind::absent;
    const std::string occasion = finding.occasion ? *finding.occasion + "\n" : "";
    keys.push_back((covered ? stamp.date + stamp.time : "") +
                   replay_key_from("from\n" + finding.origin + "\n" + occasion +
                                   to_hex(finding.digest->value)));
  }
  return keys;
}

std::string sender_sequence_number(const Verdict& verdict) {
  std::pair<std::uint64_t, std::string> last;
  for (const Finding& finding : verdict.findings) {
    const edifact::Ush& header = finding.protection.header.ush;
    if (verdict.rejection || finding.assurance != Assurance::integrity)
      last = std::max(last, {edifact::parse_number(header.link).value_or(0), header.sequence});
  }
  return last.second;
}

}  // namespace ediseal
