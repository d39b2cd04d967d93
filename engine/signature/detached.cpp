#include "ediseal/engine/signature/detached.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/error.h"

namespace ediseal {

Protection DetachedSignature::protection_of(const Structure& structure) const {
  Protection protection = *header;
  protection.detached = true;
  protection.scope = {structure.whole()};
  protection.header.ush.sequence.clear();  // Nothing covers it.
  if (!result.values.empty()) protection.trailer.usr = {result.values};
  return protection;
}

std::string subject_key(const edifact::Interchange& interchange, const std::string& reference,
                        const edifact::MessageId& id) {
  const std::string text =
      fmt::format("{}\n{}\n{}\n{}\n{}", interchange.sender.id, interchange.recipient.id, reference,
                  name(id.level), id.reference);
  return to_hex(token::digest(token::Hash::sha256, text).value);
}

std::vector<std::pair<std::string, DetachedSignature>> read_detached(const Structure& autack) {
  std::vector<std::pair<std::string, DetachedSignature>> vouchers;
  try {
    const Autack content = read_autack(autack);
    if (!content.secures_others) return {};
    std::map<std::string, std::shared_ptr<const Protection>> headers;
    for (Protection& protection : read_protections(autack)) {
      if (content.parties.response == edifact::Response::receipt)
        protection.header.ush.response = edifact::Response::receipt;
      if (is_for_others(protection))
        headers[protection.header.ush.link] = std::make_shared<const Protection>(protection);
    }
    for (const auto& [subject, results] : content.references) {
      for (const edifact::Usy& result : results) {
        if (!headers.contains(result.link)) return {};
        vouchers.emplace_back(
            subject_key(autack.interchange(), subject.interchange, subject_of(subject)),
            DetachedSignature{nullptr, headers[result.link], result,
                              subject_title(autack, subject)});
      }
    }
  } catch (const edifact::SyntaxError&) {
    return {};  // It is then verified as any other message, and rejected.
  }
  return vouchers;
}

std::optional<Rejection> check_parties(const Structure& autack, const edifact::Usb& usb) {
  const edifact::Interchange& interchange = autack.interchange();
  const auto differs = [](const edifact::Address& stated, const edifact::Address& actual) {
    return !stated.id.empty() && stated.id != actual.id;
  };
  if (!differs(usb.sender, interchange.sender) && !differs(usb.recipient, interchange.recipient))
    return std::nullopt;
  return Rejection{SecurityError::not_as_agreed,
                   fmt::format("it was signed as from {} to {}, and UNB says otherwise",
                               autack.show(usb.sender.id), autack.show(usb.recipient.id))};
}

Verdict check_autack(const Structure& autack, const Agreement& agreement,
                     const VerifyContext& context, const ValidationTime& when) {
  Verdict verdict = check_protections(autack, agreement, context, when);
  if (!verdict.rejection) verdict.rejection = check_parties(autack, read_autack(autack).parties);
  return verdict;
}

void DetachedSignatures::scan(edifact::Source& input, Agreements& agreements,
                              const VerifyContext& context, const ValidationTime& when) {
  edifact::Reader reader(input);
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header || reader.message().type != "AUTACK") continue;
    const auto agreement = agreements.with_sender(*reader.interchange());
    if (agreement->detached != Detached::no)
      add(Structure(reader), *agreement, context, {when.time, when.archived, agreement->zone});
    if (count_ > most)
      throw edifact::SyntaxError(reader.segment().offset,
                                 "the AUTACKs have more than the limit of 100,000 references",
                                 "split the file, or secure whole interchanges");
  }
}

void DetachedSignatures::add(const Structure& autack, const Agreement& agreement,
                             const VerifyContext& context, const ValidationTime& when,
                             const std::function<bool(const std::string&)>& spent) {
  constexpr std::size_t most_for_one = 99;
  auto found = read_detached(autack);
  if (found.empty()) return;
  const auto verdict =
      std::make_shared<const Verdict>(check_autack(autack, agreement, context, when));
  for (auto& [key, voucher] : found) {
    voucher.autack = verdict;
    voucher.stored = spent != nullptr;
    voucher.spent = spent && spent(key);
    if (auto& same = by_key_[key]; same.size() < most_for_one)
      same.push_back(std::make_shared<const DetachedSignature>(std::move(voucher)));
    ++count_;
  }
}

std::vector<DetachedSignaturePtr> DetachedSignatures::take(const Structure& structure) {
  const auto found = by_key_.empty() ? by_key_.end() : by_key_.find(subject_key(structure));
  if (found == by_key_.end()) return {};
  taken_.insert(found->first);
  return found->second;
}

std::vector<std::string> DetachedSignatures::keys() const {
  std::vector<std::string> all;
  for (const auto& [key, vouchers] : by_key_) all.push_back(key);
  return all;
}

std::vector<DetachedSignaturePtr> DetachedSignatures::left_over() const {
  std::vector<DetachedSignaturePtr> left;
  for (const auto& [key, vouchers] : by_key_) {
    if (!taken_.contains(key)) left.push_back(vouchers.front());
  }
  return left;
}

}  // namespace ediseal
