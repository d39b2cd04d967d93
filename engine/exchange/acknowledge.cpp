#include "ediseal/engine/exchange/acknowledge.h"

#include <algorithm>

#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/signature/detached.h"

namespace ediseal {
namespace {

/// A receipt's USY holds the hash or the signature of what it answers (ISO 9735-6, 5.3.3). Returns
/// the name of the hash that matches ours, "signature" if that does, and otherwise nothing.
std::string matching_value(const StoredMessage& sent, const Protection& protection,
                           const edifact::Usy& result, edifact::Filter stated) {
  if (result.values.empty()) return {};
  const edifact::Filter own_filter = filter_or_hex(protection.header.ush.filter);
  const auto value =
      decode(stated != edifact::Filter::absent ? stated : own_filter, result.values.front().value);
  if (!value) return {};
  if (protection.dialect != edifact::Dialect::w94 &&
      assurance_of(protection.header.ush.service) != Assurance::integrity &&
      value == decode(own_filter, protection.trailer.usr->values.front().value))
    return "signature";
  // Some partners always fingerprint with SHA-1, whatever the signature used.
  std::vector<token::Hash> hashes{sent.hash, token::Hash::sha1};
  for (const edifact::Usa& usa : protection.header.algorithms) {
    if (const auto own = hash_of(usa); own && own != token::Hash::des_cbc)
      hashes.insert(hashes.begin(), *own);
  }
  for (const token::Hash hash : hashes) {
    for (const Layout layout : {Layout::dropped, Layout::kept}) {
      const Bytes ours = hash_scope(sent.structure, protection, hash, layout).value;
      if (left_padded(*value, ours.size()) == ours) return std::string(name(hash));
    }
  }
  return {};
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

}  // namespace

DetachedValues::DetachedValues(const Structure& autack) {
  if (!is_securing_autack(autack)) return;
  for (Protection& protection : read_protections(autack)) {
    const std::string link = protection.header.ush.link;
    if (is_for_others(protection)) headers_[link] = std::move(protection);
  }
  for_each_detached(autack, [&](const std::string& key, const edifact::Usx& /*subject*/,
                                const edifact::Usy& result) {
    const auto header = headers_.find(result.link);
    if (header != headers_.end() && !result.values.empty() &&
        values_.count(key) < max_autack_results)
      values_.emplace(key, std::pair(&header->second, result.values.front().value));
  });
}

void DetachedValues::add_to(StoredMessage& message) const {
  for (auto [each, end] = values_.equal_range(subject_key(message.structure)); each != end; ++each)
    message.detached.push_back(
        detached_protection(*each->second.first, each->second.second, message.structure));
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
      if (finding.digest)
        result.values = {{edifact::ValueKind::unique,
                          encode(filter_or_hex(header.filter), finding.digest->value)}};
    }
  }
  if (verdict.findings.empty()) {
    reference.results.push_back(
        {"00", {}, write_error(verdict.rejection, !message.headers().empty(), agreement.dialect)});
  } else if (const edifact::Stamp& signed_at = verdict.findings.front().protection.header.ush.stamp;
             read_stamp(signed_at)) {
    reference.subject.stamp = signed_at;
    reference.subject.stamp.time = signed_at.time.substr(0, longest_echo);
    reference.subject.stamp.kind = edifact::StampKind::structure_generated;
  }
  return reference;
}

std::shared_ptr<const edifact::Interchange> reply_envelope(
    const edifact::Interchange& received, const std::optional<edifact::Address>& from,
    const std::string& reference, const edifact::Stamp& now) {
  constexpr std::size_t test_indicator = 11;
  const edifact::Fields theirs(received.header, received.separators);
  edifact::Interchange reply = received;
  const auto party = [&](std::size_t element, std::size_t part) {
    return theirs.at(element, part);
  };
  reply.sender = from.value_or(received.recipient);
  reply.recipient = received.sender;
  reply.reference = reference;
  reply.header =
      edifact::Fields("UNB")
          .set_all(1, {theirs.at(1), theirs.at(1, 1), "", "", theirs.at(1, 4)})
          .set_all(2, {from ? from->id : party(3, 0), reply.sender.qualifier,
                       from ? "" : party(3, 2), from ? "" : party(3, 3)})
          .set_all(3, {party(2, 0), party(2, 1), party(2, 2), party(2, 3)})
          .set_all(4, {now.date.substr(received.version == 4 ? 0 : 2), now.time.substr(0, 4)})
          .set(5, reference)
          .set(test_indicator, theirs.at(test_indicator))
          .write(received.separators);
  return std::make_shared<const edifact::Interchange>(std::move(reply));
}

Answer read_answer(const StoredMessage& sent, const AutackReference& reference,
                   const Autack& autack) {
  const std::vector<Protection> protections = protections_of(sent);
  Answer answer;
  bool all_match = true;
  for (const edifact::Usy& result : reference.results) {
    if (answer.error == SecurityError::none)
      answer.error = read_error(result.error, autack.dialect);
    // In ISO 9735-6's own example, the link is that of a header in the receipt.
    const bool any = autack.dialect != edifact::Dialect::w94;
    answer.fingerprint.clear();
    for (const Protection& ours : protections) {
      if (answer.fingerprint.empty() && (any || is_same_link(ours.header.ush.link, result.link)))
        answer.fingerprint = matching_value(sent, ours, result, autack.filter);
    }
    all_match = all_match && !answer.fingerprint.empty();
  }
  if (!all_match) answer.fingerprint.clear();
  answer.same_time = std::ranges::any_of(protections, [&](const Protection& protection) {
    const edifact::Stamp& stamp = protection.header.ush.stamp;
    return stamp.date == reference.subject.stamp.date && stamp.time == reference.subject.stamp.time;
  });
  return answer;
}

std::optional<Answer> find_answer(const StoredMessage& evidence, const Autack& autack) {
  const Structure& structure = evidence.structure;
  for (const AutackReference& reference : autack.references) {
    const edifact::MessageId subject = subject_of(reference.subject);
    if (reference.subject.interchange != structure.interchange().reference ||
        subject.level != structure.level() || subject.reference != structure.id().reference)
      continue;
    const Answer answer = read_answer(evidence, reference, autack);
    if (!answer.fingerprint.empty() || answer.error != SecurityError::none) return answer;
  }
  return std::nullopt;
}

}  // namespace ediseal
