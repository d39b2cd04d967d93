#include "ediseal/engine/signature/detached_index.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"

namespace ediseal {
namespace {

bool uses_autacks(const Agreement& agreement) { return agreement.detached != Detached::no; }

}  // namespace

bool DetachedIndex::is_carrier(const Structure& message, const Agreement& agreement) {
  return uses_autacks(agreement) && is_securing_autack(message);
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
    if (records_.size() > most_references || headers_ > most_headers)
      throw edifact::SyntaxError(
          reader.segment().offset,
          headers_ > most_headers
              ? "the AUTACKs have more than the limit of 15,000 headers for other structures"
              : "the AUTACKs have more than the limit of 100,000 references",
          "split the file, or secure whole interchanges");
  }
}

void DetachedIndex::add(const Structure& autack, const Agreement& agreement,
                        const ValidationTime& when, Archive* origin) {
  constexpr std::size_t most_for_one = 99;
  constexpr std::size_t longest_value = 2100;  // RSA-8192 in hexadecimal is shorter.
  constexpr std::size_t longest_title = 400;
  if (!is_securing_autack(autack)) return;
  if (archive_ != nullptr) archive_->expect(agreement);
  const auto headers = check_headers_for_others(autack, agreement, context_, when);
  headers_ += headers.size();
  for_each_detached(autack, [&](const std::string& key, const edifact::Usx& subject,
                                const edifact::Usy& result) {
    const auto header = headers.find(result.link);
    if (header == headers.end() || records_.count(packed(key)) == most_for_one) return;
    const std::string value =
        result.values.empty() ? "" : result.values.front().value.substr(0, longest_value);
    const std::string title = subject_title(autack, subject).substr(0, longest_title);
    records_.emplace(packed(key),
                     Record{header->second, texts_.size(), static_cast<std::uint16_t>(value.size()),
                            static_cast<std::uint16_t>(title.size()), origin != nullptr});
    texts_.write(value + title);
  });
}

void DetachedIndex::recall(const std::string& key, const Agreement& agreement,
                           const ValidationTime& when) {
  if (archive_ == nullptr) return;
  archive_->recall(key, agreement,
                   [&](const Structure& autack) { add(autack, agreement, when, archive_); });
}

bool DetachedIndex::covers(const edifact::Reader& reader, const Agreement& agreement,
                           const ValidationTime& when) {
  if (!uses_autacks(agreement)) return false;
  const edifact::Interchange& interchange = *reader.interchange();
  const std::string key = subject_key(interchange, interchange.reference, reader.message());
  recall(key, agreement, when);
  return records_.contains(packed(key)) || agreement.secures(reader.message().level);
}

OuterSecurity DetachedIndex::find(const Structure& structure, const Agreement& agreement,
                                  const ValidationTime& when) {
  if (!uses_autacks(agreement)) return {};
  recall(subject_key(structure), agreement, when);
  return {.detached = take(structure),
          .autack_expected = !is_autack(structure) && !structure.interchange().bare()};
}

std::vector<DetachedSignaturePtr> DetachedIndex::take(const Structure& structure) {
  if (records_.empty()) return {};
  const std::string key = subject_key(structure);
  std::vector<DetachedSignaturePtr> found;
  for (auto [each, end] = records_.equal_range(packed(key)); each != end; ++each) {
    Record& record = each->second;
    record.taken = true;
    found.push_back(std::make_shared<const DetachedSignature>(
        DetachedSignature{record.header, text_at(record.offset, record.value_size), record.stored,
                          record.stored && archive_->is_spent(key)}));
  }
  return found;
}

void DetachedIndex::for_each_key(const std::function<void(const std::string&)>& visit) const {
  for (auto each = records_.begin(); each != records_.end();
       each = records_.upper_bound(each->first))
    visit(to_hex(each->first));
}

void DetachedIndex::for_each_missing(const std::function<void(const std::string&)>& visit) const {
  for (auto each = records_.begin(); each != records_.end();
       each = records_.upper_bound(each->first)) {
    const Record& record = each->second;
    if (record.taken || (record.stored && archive_->is_spent(to_hex(each->first)))) continue;
    visit(edifact::display(text_at(record.offset + record.value_size, record.title_size)));
  }
}

DetachedIndex::Key DetachedIndex::packed(const std::string& key) {
  Key bytes{};
  std::ranges::copy(*decode(edifact::Filter::hex, key), bytes.begin());
  return bytes;
}

std::string DetachedIndex::text_at(std::uint64_t offset, std::size_t size) const {
  edifact::StringSink text;
  texts_.copy_to(text, offset, offset + size);
  return text.take();
}

}  // namespace ediseal
