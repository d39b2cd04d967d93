#include "ediseal/engine/exchange/replay_guard.h"

#include <fmt/format.h>

#include <algorithm>

namespace ediseal {

ReplayGuard::Recorded ReplayGuard::record(const Entry& entry, const std::vector<std::string>& keys,
                                          const Structure* stored, const Agreement& agreement) {
  if (const auto first = ledger_.seen(keys)) return {record_repeat(entry, *first, keys), true};
  Recorded recorded{entry};
  recorded.entry.id = stored != nullptr ? append_with_message(ledger_.draft(), entry, *stored)
                                        : ledger_.draft().append(entry);
  recorded.irregularity = follow_sequence(recorded.entry, agreement);
  ledger_.note_new(keys, recorded.entry.id);
  return recorded;
}

Entry ReplayGuard::record_repeat(Entry entry, std::int64_t first,
                                 const std::vector<std::string>& keys) {
  entry.kind = EntryKind::duplicate;
  entry.detail.clear();
  entry.subject = first;
  ledger_.draft().append(entry);
  ledger_.note_seen(keys, first);
  entry.id = first;
  return entry;
}

// Sequence integrity rests on the signed number 0520 (ISO/CD 9735-5, 5.2.3).
Irregularity ReplayGuard::follow_sequence(Entry entry, const Agreement& agreement) {
  const auto number = edifact::parse_number(entry.sequence);
  if (!agreement.check_gaps || !number || *number >= max_sequence_number) return {};
  entry.kind = EntryKind::sequence;
  entry.subject = entry.id;
  Irregularity found = ledger_.track(agreement.id, static_cast<std::int64_t>(*number),
                                     agreement.first_sequence, agreement.first_sequence_agreed);
  entry.detail = found.text;
  if (!entry.detail.empty()) ledger_.draft().append(entry);
  return found;
}

std::string replay_key_from(const std::string& text) {
  return std::string(as_text(token::digest(token::Hash::sha256, text).value));
}

std::string replay_key(const Finding& finding) {
  // The time in front keeps new entries together in the store's index, however large that is. It
  // counts only where the digest covers it, or a replay could change it.
  const bool covered =
      !finding.protection.detached && finding.header->stamp.kind != edifact::StampKind::absent;
  const std::string occasion = finding.occasion ? *finding.occasion + "\n" : "";
  return (covered ? finding.header->stamp.date + finding.header->stamp.time : "") +
         replay_key_from("from\n" + finding.origin + "\n" + occasion +
                         to_hex(finding.digest->value));
}

std::vector<std::string> replay_keys(const Verdict& verdict) {
  std::vector<std::string> keys;
  for (const Finding& finding : verdict.findings) {
    if (finding.assurance == Assurance::integrity) continue;
    keys.push_back(replay_key(finding));
  }
  return keys;
}

std::vector<std::string> member_keys(const Verdict& envelope, std::uint64_t place) {
  std::vector<std::string> keys = replay_keys(envelope);
  for (std::string& key : keys) key = replay_key_from(key.append(std::to_string(place)));
  return keys;
}

std::string envelope_key(const Verdict& verdict) {
  std::vector<std::string> keys = replay_keys(verdict);
  std::ranges::sort(keys);
  return replay_key_from(fmt::format("{}", fmt::join(keys, "")));
}

std::string cosignature_key(const std::string& key) {
  return replay_key_from("cosignature\n" + key);
}

std::string autack_key(const Structure& autack) {
  return replay_key_from("autack\n" + digest_of(autack));
}

std::string sender_sequence_number(const Verdict& verdict) {
  std::pair<std::uint64_t, std::string> last;
  for (const Finding& finding : verdict.findings) {
    if (finding.header && (verdict.rejection || finding.assurance != Assurance::integrity))
      last = std::max(last, {edifact::parse_number(finding.header->link).value_or(0),
                             finding.header->sequence});
  }
  return last.second;
}

}  // namespace ediseal
