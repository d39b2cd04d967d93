#include "ediseal/engine/signature/detached_index.h"

#include "ediseal/edifact/error.h"

namespace ediseal {
namespace {

bool uses_autacks(const Agreement& agreement) { return agreement.detached != Detached::no; }

}  // namespace

bool DetachedIndex::is_carrier(const Structure& message, const Agreement& agreement) {
  return uses_autacks(agreement) && is_autack(message) && !read_detached(message).empty();
}

bool DetachedIndex::is_agreed_for(edifact::Level level, const Agreement& agreement) {
  return uses_autacks(agreement) && agreement.secures(level);
}

void DetachedIndex::scan(edifact::Source& input, Agreements& agreements,
                         const ValidationTime& when) {
  edifact::Reader reader(input);
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header || reader.message().type != "AUTACK") continue;
    const auto agreement = agreements.with_sender(*reader.interchange());
    if (uses_autacks(*agreement))
      add(Structure(reader), *agreement, {when.time, when.archived, agreement->zone});
    if (count_ > most)
      throw edifact::SyntaxError(reader.segment().offset,
                                 "the AUTACKs have more than the limit of 100,000 references",
                                 "split the file, or secure whole interchanges");
  }
}

void DetachedIndex::add(const Structure& autack, const Agreement& agreement,
                        const ValidationTime& when, Archive* origin) {
  constexpr std::size_t most_for_one = 99;
  auto found = read_detached(autack);
  if (found.empty()) return;
  const auto verdict =
      std::make_shared<const Verdict>(check_autack(autack, agreement, context_, when));
  for (auto& [key, signature] : found) {
    signature.autack = verdict;
    signature.stored = origin != nullptr;
    signature.spent = origin != nullptr && origin->is_spent(key);
    if (auto& same = by_key_[key]; same.size() < most_for_one)
      same.push_back(std::make_shared<const DetachedSignature>(std::move(signature)));
    ++count_;
  }
}

void DetachedIndex::recall(const std::string& key, const Agreement& agreement,
                           const ValidationTime& when) {
  if (archive_ == nullptr) return;
  archive_->recall(key, [&](const Structure& autack) { add(autack, agreement, when, archive_); });
}

bool DetachedIndex::covers(const edifact::Reader& reader, const Agreement& agreement,
                           const ValidationTime& when) {
  if (!uses_autacks(agreement)) return false;
  const edifact::Interchange& interchange = *reader.interchange();
  const std::string key = subject_key(interchange, interchange.reference, reader.message());
  recall(key, agreement, when);
  return by_key_.contains(key) || agreement.secures(reader.message().level);
}

OuterSecurity DetachedIndex::find(const Structure& structure, const Agreement& agreement,
                                  const ValidationTime& when) {
  if (!uses_autacks(agreement)) return {};
  recall(subject_key(structure), agreement, when);
  return {.detached = take(structure),
          .autack_expected = !is_autack(structure) && !structure.interchange().bare()};
}

std::vector<DetachedSignaturePtr> DetachedIndex::take(const Structure& structure) {
  const auto found = by_key_.empty() ? by_key_.end() : by_key_.find(subject_key(structure));
  if (found == by_key_.end()) return {};
  taken_.insert(found->first);
  return found->second;
}

std::vector<std::string> DetachedIndex::keys() const {
  std::vector<std::string> all;
  for (const auto& [key, signatures] : by_key_) all.push_back(key);
  return all;
}

std::vector<DetachedSignaturePtr> DetachedIndex::left_over() const {
  std::vector<DetachedSignaturePtr> left;
  for (const auto& [key, signatures] : by_key_) {
    if (!taken_.contains(key)) left.push_back(signatures.front());
  }
  return left;
}

}  // namespace ediseal
