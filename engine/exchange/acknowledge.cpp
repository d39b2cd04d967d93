#include "ediseal/engine/exchange/acknowledge.h"

#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/message/cipher_message.h"
#include "ediseal/engine/signature/detached.h"

namespace ediseal {
namespace {

/// Some partners always fingerprint with SHA-1, whatever the signature used.
std::vector<token::Hash> hashes_to_try(const Protection& protection, token::Hash agreed) {
  std::vector<token::Hash> hashes{agreed, token::Hash::sha1};
  for (const edifact::Usa& usa : protection.header.algorithms) {
    if (const auto own = hash_of(usa); own && own != token::Hash::des_cbc)
      hashes.insert(hashes.begin(), *own);
  }
  return hashes;
}

std::size_t key_of_value(ByteView value) {
  return std::hash<std::string_view>()(as_text(significant(value)));
}

/// As much of a header for others as a receipt is compared with.
Protection header_for_receipts(const Protection& stated) {
  constexpr std::size_t longest_value = 35;
  const edifact::Ush& ush = stated.header.ush;
  Protection kept{stated.dialect};
  kept.header.ush = {.service = ush.service,
                     .link = ush.link.substr(0, longest_value),
                     .filter = ush.filter,
                     .stamp = {ush.stamp.kind, ush.stamp.date.substr(0, longest_value),
                               ush.stamp.time.substr(0, longest_value)}};
  for (const edifact::Usa& usa : stated.header.algorithms)
    kept.header.algorithms.push_back(
        {usa.use, usa.mode, usa.mode_list, usa.algorithm, usa.algorithm_list});
  return kept;
}

bool is_same_link(const std::string& one, const std::string& other) {
  return one == other ||
         (edifact::parse_number(one) && edifact::parse_number(one) == edifact::parse_number(other));
}

/// A stored structure's own protections, and those that its AUTACKs hold for it.
std::vector<Protection> protections_of(const StoredMessage& sent) {
  std::vector<Protection> protections = read_protections(sent.structure);
  protections.insert(protections.end(), sent.detached.begin(), sent.detached.end());
  std::erase_if(protections, [](const Protection& each) { return !each.trailer.usr; });
  return protections;
}

/// What USY repeats of a protection: the result of the function that its header names (ISO 9735-6,
/// 5.3.3). The header of a MAC or of a keyed digest names no hash that another product could make.
std::vector<edifact::ValidationValue> values_for_receipt(const Finding& finding,
                                                         const Agreement& agreement) {
  constexpr std::size_t longest_value = 1024;  // That of RSA-8192.
  if (!finding.digest) return {};
  const edifact::Ush& header = finding.protection.header.ush;
  const edifact::Filter theirs = filter_or_hex(header.filter);
  const edifact::Filter ours = agreement.two_header_receipts ? agreement.filter : theirs;
  const bool repeats_result = agreement.two_header_receipts ||
                              assurance_of(header.service) == Assurance::mac ||
                              agreement.scheme.hash == token::Hash::des_cbc;
  if (!repeats_result) return {{edifact::ValueKind::unique, encode(ours, finding.digest->value)}};
  // A result that has failed says nothing of the bytes that came with it.
  if (finding.rejection) return {};
  Bytes value =
      decode(theirs, finding.protection.trailer.usr->values.front().value).value_or(Bytes());
  if (value.size() > longest_value) value = to_bytes(significant(value));
  return {{edifact::ValueKind::unique, encode(ours, value)}};
}

/// The first USH of a structure that has no findings, as far as it can be read. That of a CIPHER
/// has the time of its USB.
edifact::Ush readable_header(const Structure& message, edifact::Dialect dialect) {
  try {
    if (is_cipher(message)) return {.link = "00", .stamp = read_cipher(message).stamp};
    if (!message.headers().empty())
      return edifact::read_segment<edifact::Ush>(message.headers().front().segments.front(),
                                                 {dialect, message.separators()});
  } catch (const edifact::SyntaxError&) {
    return {.link = "00"};
  }
  return {.link = "00"};
}

/// The date and time that UNB gives; an absent stamp if they cannot be read.
edifact::Stamp stamp_of_interchange(const edifact::Interchange& interchange, const Zone& zone) {
  const edifact::Fields unb(interchange.header, interchange.separators);
  std::string date = unb.at(4);
  if (date.size() == 6) date.insert(0, date < "70" ? "20" : "19");
  const auto made = read_stamp({edifact::StampKind::structure_generated, date, unb.at(4, 1)});
  return made ? make_stamp(edifact::StampKind::structure_generated, made->in(zone), zone)
              : edifact::Stamp{};
}

}  // namespace

void DetachedValues::add(std::int64_t number, const Structure& autack) {
  constexpr std::size_t longest_value = 2100;  // RSA-8192 in hexadecimal is shorter.
  Values& held = autacks_[number];
  footprint_ += sizeof held;
  if (!is_securing_autack(autack)) return;
  std::map<std::string, std::uint32_t> by_link;
  for (const Protection& protection : read_protections(autack)) {
    if (!is_for_others(protection)) continue;
    by_link[protection.header.ush.link] = static_cast<std::uint32_t>(held.headers.size());
    held.headers.push_back(header_for_receipts(protection));
  }
  for_each_detached(autack, [&](const std::string& key, const edifact::Usx& /*subject*/,
                                const edifact::Usy& result) {
    const auto header = by_link.find(result.link);
    if (header == by_link.end() || result.values.empty() || result.values.front().value.empty())
      return;
    const std::string text = key + result.values.front().value.substr(0, longest_value);
    held.values.push_back({std::hash<std::string>()(key), texts_.size(),
                           static_cast<std::uint32_t>(text.size()), header->second});
    texts_.write(text);
  });
  std::ranges::sort(held.values, {},
                    [](const Value& each) { return std::pair(each.key_hash, each.offset); });
  held.values.shrink_to_fit();
  footprint_ += held.headers.capacity() * sizeof(Protection) + held.values.size() * sizeof(Value);
}

void DetachedValues::add_to(StoredMessage& message, std::int64_t number) const {
  const Values& held = autacks_.at(number);
  const std::string key = subject_key(message.structure);
  const std::size_t key_hash = std::hash<std::string>()(key);
  const std::size_t most =
      std::min(message.detached.size() + max_autack_results, max_security_groups);
  for (auto each = std::ranges::lower_bound(held.values, key_hash, {}, &Value::key_hash);
       each != held.values.end() && each->key_hash == key_hash && message.detached.size() < most;
       ++each) {
    edifact::StringSink text;
    texts_.copy_to(text, each->offset, each->offset + each->size);
    if (text.bytes().starts_with(key))
      message.detached.push_back(detached_protection(
          held.headers.at(each->header), text.bytes().substr(key.size()), message.structure));
  }
}

bool needs_receipt(const Structure& message, const Verdict& verdict) {
  if (is_autack(message) || message.interchange().bare() ||
      message.interchange().reference.empty() || message.interchange().sender.id.empty()) {
    return false;
  }
  return verdict.rejection || std::ranges::any_of(verdict.findings, [](const Finding& finding) {
           return finding.protection.header.ush.response == edifact::Response::receipt;
         });
}

AutackReference acknowledge(const Structure& message, const Verdict& verdict,
                            const Agreement& agreement) {
  // Anyone can draw a refusal, so only so much of a header's value is repeated in it.
  constexpr std::size_t longest_echo = 35;
  AutackReference reference{reference_to(message, agreement.dialect), {}};
  const bool some_signature_failed = std::ranges::any_of(
      verdict.findings, [](const Finding& finding) { return finding.rejection.has_value(); });
  // USX takes nine results. Failures go first, so that none is cut off.
  for (const bool failures : {true, false}) {
    for (const Finding& finding : verdict.findings) {
      if (finding.rejection.has_value() != failures ||
          reference.results.size() == max_autack_results)
        continue;
      const edifact::Ush& header = finding.protection.header.ush;
      if (finding.protection.detached &&
          std::ranges::count(reference.results, header.link, &edifact::Usy::link) != 0)
        continue;
      edifact::Usy& result = reference.results.emplace_back();
      result.link = header.link.substr(0, longest_echo);
      result.error = write_error(some_signature_failed ? finding.rejection : verdict.rejection,
                                 true, agreement.dialect);
      result.values = values_for_receipt(finding, agreement);
    }
  }
  const edifact::Ush first = verdict.findings.empty()
                                 ? readable_header(message, agreement.dialect)
                                 : verdict.findings.front().protection.header.ush;
  if (verdict.findings.empty())
    reference.results.push_back(
        {first.link.substr(0, longest_echo),
         {},
         write_error(verdict.rejection, !message.headers().empty(), agreement.dialect)});
  if (const edifact::Stamp& signed_at = first.stamp; read_stamp(signed_at)) {
    reference.subject.stamp = signed_at;
    reference.subject.stamp.time = signed_at.time.substr(0, longest_echo);
    reference.subject.stamp.kind = edifact::StampKind::structure_generated;
  } else if (agreement.dialect == edifact::Dialect::w94) {  // Its table obliges USX to have a time.
    reference.subject.stamp = stamp_of_interchange(message.interchange(), agreement.zone);
  }
  return reference;
}

std::shared_ptr<const edifact::Interchange> reply_envelope(
    const edifact::Interchange& received, const std::optional<edifact::Address>& from,
    const std::string& reference, const edifact::Stamp& now, edifact::Dialect dialect) {
  constexpr std::size_t test_indicator = 11;
  const edifact::Fields theirs(received.header, received.separators);
  edifact::Interchange reply = received;
  const auto party = [&](std::size_t element, std::size_t part) {
    return theirs.at(element, part);
  };
  reply.sender = from.value_or(received.recipient);
  reply.recipient = received.sender;
  reply.reference = reference;
  // ISO 9735-6, clause 2, demands the release number (0076).
  const bool needs_release = dialect == edifact::Dialect::iso_2002 && received.version == 4;
  const std::string release = needs_release && theirs.at(1, 4).empty() ? "01" : theirs.at(1, 4);
  reply.header =
      edifact::Fields("UNB")
          .set_all(1, {theirs.at(1), theirs.at(1, 1), "", "", release})
          .set_all(2, {from ? from->id : party(3, 0), reply.sender.qualifier,
                       from ? "" : party(3, 2), from ? "" : party(3, 3)})
          .set_all(3, {party(2, 0), party(2, 1), party(2, 2), party(2, 3)})
          .set_all(4, {now.date.substr(received.version == 4 ? 0 : 2), now.time.substr(0, 4)})
          .set(5, reference)
          .set(test_indicator, theirs.at(test_indicator))
          .write(received.separators);
  return std::make_shared<const edifact::Interchange>(std::move(reply));
}

Fingerprints::Fingerprints(const StoredMessage& stored) {
  // All detached protections have one scope, so they share their digests.
  using Digests = std::map<std::pair<token::Hash, Layout>, Bytes>;
  Digests of_whole;
  for (const Protection& protection : protections_of(stored)) {
    const edifact::Ush& ush = protection.header.ush;
    Known& ours =
        known_.emplace_back(Known{ush.link, filter_or_hex(ush.filter), time_key(ush.stamp)});
    if (protection.dialect != edifact::Dialect::w94 &&
        assurance_of(ush.service) != Assurance::integrity)
      ours.signature = decode(ours.filter, protection.trailer.usr->values.front().value);
    Digests own;
    for (const token::Hash hash : hashes_to_try(protection, stored.hash)) {
      if (std::ranges::count(ours.digests, hash, &std::pair<token::Hash, Bytes>::first) != 0)
        continue;
      for (const Layout layout : {Layout::dropped, Layout::kept}) {
        if (layout == Layout::kept && !stored.structure.has_layout()) continue;
        Bytes& digest = (protection.detached ? of_whole : own)[{hash, layout}];
        if (digest.empty()) digest = hash_scope(stored.structure, protection, hash, layout).value;
        ours.digests.emplace_back(hash, digest);
      }
    }
  }
}

/// A receipt's USY holds the hash or the signature of what it answers (ISO 9735-6, 5.3.3). Returns
/// the name of the hash that matches ours, "signature" if that does, and otherwise nothing.
std::string Fingerprints::matching_value(const Known& ours, const edifact::Usy& result,
                                         edifact::Filter stated) {
  if (result.values.empty()) return {};
  const auto value =
      decode(stated != edifact::Filter::absent ? stated : ours.filter, result.values.front().value);
  if (!value) return {};
  if (ours.signature && std::ranges::equal(significant(*value), significant(*ours.signature)))
    return "signature";
  for (const auto& [hash, digest] : ours.digests) {
    if (left_padded(*value, digest.size()) == digest) return std::string(name(hash));
  }
  return {};
}

Answer Fingerprints::answer(const AutackReference& reference, const Autack& autack) const {
  Answer found;
  bool all_match = true;
  for (const edifact::Usy& result : reference.results) {
    if (found.error == SecurityError::none) found.error = read_error(result.error, autack.dialect);
    // In ISO 9735-6's own example, the link is that of a header in the receipt.
    const bool any = autack.dialect != edifact::Dialect::w94;
    found.fingerprint.clear();
    for (const Known& ours : known_) {
      if (all_match && found.fingerprint.empty() && (any || is_same_link(ours.link, result.link)))
        found.fingerprint = matching_value(ours, result, autack.filter);
    }
    all_match = !found.fingerprint.empty();
  }
  found.same_time =
      std::ranges::count(known_, time_key(reference.subject.stamp), &Known::time_key) != 0;
  return found;
}

std::vector<std::size_t> Fingerprints::value_keys() const {
  std::vector<std::size_t> keys;
  for (const Known& ours : known_) {
    if (ours.signature) keys.push_back(key_of_value(*ours.signature));
    for (const auto& [hash, digest] : ours.digests) keys.push_back(key_of_value(digest));
  }
  return keys;
}

std::vector<std::size_t> Fingerprints::time_keys() const {
  std::vector<std::size_t> keys(known_.size());
  std::ranges::transform(known_, keys.begin(), &Known::time_key);
  return keys;
}

std::vector<std::size_t> Fingerprints::value_keys(const AutackReference& reference) {
  // All results must match, so the first is enough. Its filter may be that of any signature.
  std::vector<std::size_t> keys;
  if (reference.results.empty() || reference.results.front().values.empty()) return keys;
  using enum edifact::Filter;
  for (const edifact::Filter filter : {hex, eda, edc, base64}) {
    if (const auto value = decode(filter, reference.results.front().values.front().value))
      keys.push_back(key_of_value(*value));
  }
  return keys;
}

std::size_t Fingerprints::time_key(const edifact::Stamp& stamp) {
  return std::hash<std::string>()(stamp.date + '\n' + stamp.time);
}

std::optional<Answer> find_answer(const StoredMessage& evidence, const Structure& autack) {
  const Structure& structure = evidence.structure;
  const Autack outline = scan_autack(autack);
  std::optional<Fingerprints> ours;
  std::optional<Answer> found;
  scan_autack(autack, [&](AutackReference&& reference) {
    const edifact::MessageId subject = subject_of(reference.subject);
    if (found || reference.subject.interchange != structure.interchange().reference ||
        subject.level != structure.level() || subject.reference != structure.id().reference)
      return;
    if (!ours) ours.emplace(evidence);
    const Answer answer = ours->answer(reference, outline);
    if (!answer.fingerprint.empty() || answer.error != SecurityError::none) found = answer;
  });
  return found;
}

}  // namespace ediseal
