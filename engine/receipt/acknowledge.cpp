#include "ediseal/engine/receipt/acknowledge.h"

#include <algorithm>

#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/edifact_key.h"

namespace ediseal {
namespace {

std::optional<token::Hash> matching_hash(const Structure& sent, const Protection& protection,
                                         const edifact::Usy& result, edifact::Filter stated) {
  if (result.values.empty()) return std::nullopt;
  const edifact::Filter filter =
      stated != edifact::Filter::absent ? stated : filter_or_hex(protection.header.ush.filter);
  const auto value = decode(filter, result.values.front().value);
  if (!value) return std::nullopt;
  // Some partners always fingerprint with SHA-1, whatever the signature used.
  std::vector<token::Hash> hashes{token::Hash::sha1};
  for (const edifact::Usa& usa : protection.header.algorithms) {
    if (const auto own = hash_of(usa)) hashes.insert(hashes.begin(), *own);
  }
  for (const token::Hash hash : hashes) {
    for (const Layout layout : {Layout::dropped, Layout::kept}) {
      const Bytes ours = hash_scope(sent, protection, hash, layout).value;
      if (left_padded(*value, ours.size()) == ours) return hash;
    }
  }
  return std::nullopt;
}

}  // namespace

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
  AutackReference reference{
      {.interchange = message.interchange().reference, .message = message.id().reference}, {}};
  const bool some_signature_failed = std::ranges::any_of(
      verdict.findings, [](const Finding& finding) { return finding.rejection.has_value(); });
  // USX takes nine results. Failures go first, so that none is cut off.
  for (const bool failures : {true, false}) {
    for (const Finding& finding : verdict.findings) {
      if (finding.rejection.has_value() != failures ||
          reference.results.size() == max_autack_results)
        continue;
      const edifact::Ush& header = finding.protection.header.ush;
      edifact::Usy& result = reference.results.emplace_back();
      result.link = header.link;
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
    reference.subject.stamp.kind = edifact::StampKind::structure_generated;
  }
  return reference;
}

std::shared_ptr<const edifact::Interchange> reply_envelope(const edifact::Interchange& received,
                                                           const edifact::Address& from,
                                                           const std::string& reference,
                                                           const edifact::Stamp& now) {
  constexpr std::size_t test_indicator = 11;
  const edifact::Fields theirs(received.header, received.separators);
  edifact::Interchange reply = received;
  reply.sender = from;
  reply.recipient = received.sender;
  reply.reference = reference;
  reply.header =
      edifact::Fields("UNB")
          .set_all(1, {theirs.at(1), theirs.at(1, 1), "", "", theirs.at(1, 4)})
          .set_all(2, {from.id, from.qualifier})
          .set_all(3, {received.sender.id, received.sender.qualifier})
          .set_all(4, {now.date.substr(received.version == 4 ? 0 : 2), now.time.substr(0, 4)})
          .set(5, reference)
          .set(test_indicator, theirs.at(test_indicator))
          .write(received.separators);
  return std::make_shared<const edifact::Interchange>(std::move(reply));
}

Answer read_answer(const Structure& sent, const AutackReference& reference, const Autack& autack) {
  const std::vector<Protection> protections = read_protections(sent);
  Answer answer;
  bool all_match = true;
  for (const edifact::Usy& result : reference.results) {
    if (answer.error == SecurityError::none)
      answer.error = read_error(result.error, autack.dialect);
    const auto ours = std::ranges::find_if(protections, [&](const Protection& protection) {
      const std::string& link = protection.header.ush.link;
      return link == result.link ||
             (edifact::parse_number(link) &&
              edifact::parse_number(link) == edifact::parse_number(result.link));
    });
    answer.fingerprint = ours != protections.end()
                             ? matching_hash(sent, *ours, result, autack.filter)
                             : std::nullopt;
    all_match = all_match && answer.fingerprint;
  }
  if (!all_match) answer.fingerprint.reset();
  answer.same_time = std::ranges::any_of(protections, [&](const Protection& protection) {
    const edifact::Stamp& stamp = protection.header.ush.stamp;
    return stamp.date == reference.subject.stamp.date && stamp.time == reference.subject.stamp.time;
  });
  return answer;
}

std::optional<Answer> find_answer(const Structure& message, const Autack& autack) {
  for (const AutackReference& reference : autack.references) {
    if (reference.subject.interchange != message.interchange().reference ||
        reference.subject.message != message.id().reference)
      continue;
    const Answer answer = read_answer(message, reference, autack);
    if (answer.fingerprint || answer.error != SecurityError::none) return answer;
  }
  return std::nullopt;
}

}  // namespace ediseal
