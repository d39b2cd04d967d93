#include "ediseal/engine/signature/detached_index.h"

#include <algorithm>
#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/config/config.h"
#include "ediseal/engine/signature/agreed.h"

namespace ediseal {
namespace {

bool uses_autacks(const Agreement& agreement) { return agreement.detached != Detached::no; }

/// A header for others takes about as much memory as this much signed text does once it is parsed.
constexpr std::size_t text_per_header = 256;

/// How many headers' room an AUTACK's own signers take, beyond that of an ordinary one.
std::size_t room_of_signers(const AutackStanding& autack) {
  std::size_t room = 0;
  for (const AutackStanding::Signer& signer : autack.signers) {
    const SignedHeader& header = signer.header;
    room += 1 + (header.link.size() + header.sender.size() + header.receiver.size() +
                 header.stamp.time.size() + header.sequence.capacity()) /
                    (4 * text_per_header);
  }
  return room == 0 ? 0 : room - 1;
}

}  // namespace

AgreementPtr DetachedIndex::agreement_for(const Structure& structure, Agreements& agreements) {
  AgreementPtr own = agreements.with_sender(structure.interchange());
  if (own->autacks_for.empty() || own->suspended || !own->barred.empty() ||
      !is_securing_autack(structure))
    return own;
  const std::string origin = scan_autack(structure).on_behalf_of;
  for (const std::string& address : own->autacks_for) {
    edifact::Interchange theirs = structure.interchange();
    theirs.sender = split_address(address);
    if (theirs.sender.id == origin) return agreements.with_sender(theirs);
  }
  return own;
}

bool DetachedIndex::is_carrier(const Structure& message, const Agreement& agreement) {
  if (!uses_autacks(agreement) || !is_securing_autack(message)) return false;
  // No party's AUTACK may enter the index under another's name without that one's agreement.
  const std::string origin = scan_autack(message).on_behalf_of;
  return origin.empty() || origin == split_address(agreement.address).id;
}

bool DetachedIndex::is_agreed_for(edifact::Level level, const Agreement& agreement) {
  return uses_autacks(agreement) && agreement.secures(level);
}

void DetachedIndex::scan(edifact::Source& input, Agreements& agreements,
                         const ValidationTime& when) {
  edifact::Reader reader(input);
  correct_agreed_counts(reader, agreements);
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header || reader.message().type != "AUTACK") continue;
    const auto sender = agreements.with_sender(*reader.interchange());
    if (!uses_autacks(*sender) && sender->autacks_for.empty()) continue;
    const Structure autack(reader);
    const auto agreement = agreement_for(autack, agreements);
    if (!is_carrier(autack, *agreement)) continue;
    try {
      add(autack, *agreement, {when.time, when.archived, agreement->zone});
    } catch (const edifact::SyntaxError& error) {
      throw edifact::SyntaxError(reader.segment().offset, error.what(), error.hint());
    }
  }
}

void DetachedIndex::add(const Structure& autack, const Agreement& agreement,
                        const ValidationTime& when) {
  take_in(autack, agreement, when, nullptr);
  if (records_.size() > most_references || headers_ > most_headers)
    throw edifact::SyntaxError(
        headers_ > most_headers
            ? "the AUTACKs have more than the limit of 15,000 headers for other structures"
            : "the AUTACKs have more than the limit of 100,000 references",
        "split the file, or secure whole interchanges");
}

void DetachedIndex::share(CertificatePtr& certificate) {
  if (const auto held = certificates_.find(certificate->fingerprint());
      held != certificates_.end()) {
    certificate = held->second;
  } else if (headers_ <= most_headers) {
    certificates_.emplace(certificate->fingerprint(), certificate);
    headers_ += certificate->encoded().size() / text_per_header;
  }
}

void DetachedIndex::take_in(const Structure& autack, const Agreement& agreement,
                            const ValidationTime& when, const Key* asked) {
  constexpr std::size_t most_for_one = 99;
  constexpr std::size_t longest_value = 2100;  // RSA-8192 in hexadecimal is shorter.
  constexpr std::size_t longest_title = 400;
  if (!is_securing_autack(autack)) return;
  if (archive_ != nullptr) archive_->expect(agreement);
  const auto headers = check_headers_for_others(autack, agreement, context_, when,
                                                [this](CertificatePtr& each) { share(each); });
  if (headers.empty()) return;
  for (const auto& [link, header] : headers)
    headers_ += header->protection.prefix.size() / (4 * text_per_header);
  headers_ += headers.size() + room_of_signers(*headers.begin()->second->autack);
  for_each_detached(autack, [&](const std::string& text, const edifact::Usx& subject,
                                const edifact::Usy& result) {
    const Key key = packed(text);
    const auto header = headers.find(result.link);
    // Anyone can fill the archive, so what is recalled must never have a file refused.
    const bool has_room = asked == nullptr
                              ? records_.size() <= most_references
                              : recalled_ < most_references && headers_ <= most_headers;
    if ((!has_room && (asked == nullptr || key != *asked)) || header == headers.end() ||
        records_.count(key) == most_for_one)
      return;
    const std::string value =
        result.values.empty() ? "" : result.values.front().value.substr(0, longest_value);
    const std::string title = subject_title(autack, subject).substr(0, longest_title);
    const auto record =
        records_.emplace(key, Record{header->second, texts_->add(value + title),
                                     static_cast<std::uint16_t>(value.size()),
                                     static_cast<std::uint16_t>(title.size()), asked != nullptr});
    if (asked != nullptr) ++recalled_;
    if (!has_room) passing_.push_back(record);
  });
}

void DetachedIndex::recall(const std::string& key, const Agreement& agreement,
                           const ValidationTime& when) {
  if (archive_ == nullptr) return;
  const Key asked = packed(key);
  if (!passing_.empty() && passing_.front()->first != asked) {
    for (const auto& record : std::exchange(passing_, {})) records_.erase(record);
  }
  archive_->recall(key, agreement,
                   [&](const Structure& autack) { take_in(autack, agreement, when, &asked); });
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
  std::optional<bool> spent;
  for (auto [each, end] = records_.equal_range(packed(key)); each != end; ++each) {
    Record& record = each->second;
    record.taken = true;
    if (record.stored && !spent.has_value()) spent = archive_->is_spent(key);
    found.push_back(std::make_shared<const DetachedSignature>(
        DetachedSignature{record.header, texts_, record.offset, record.value_size, record.stored,
                          record.stored && spent.value_or(false)}));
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
    visit(edifact::display(texts_->at(record.offset + record.value_size, record.title_size)));
  }
}

DetachedIndex::Key DetachedIndex::packed(const std::string& key) {
  Key bytes{};
  std::ranges::copy(*decode(edifact::Filter::hex, key), bytes.begin());
  return bytes;
}

}  // namespace ediseal
