#include "ediseal/engine/exchange/order.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "ediseal/engine/exchange/draft.h"

namespace ediseal {
namespace {

/// Signatures in scope 1 are independent, so anyone can take one message apart into several. The
/// parts have other signers than each other, or at least other links.
bool is_split_from(const IncomingOrder& order, const OrderRecord& earlier) {
  const std::vector<OrderSigner> before = parse_signers(earlier.signers);
  const auto shares = [&](std::string OrderSigner::*part) {
    return std::ranges::any_of(order.signers, [&](const OrderSigner& signer) {
      return std::ranges::count(before, signer.*part, part) != 0;
    });
  };
  return !before.empty() && !(shares(&OrderSigner::name) && shares(&OrderSigner::link));
}

/// A sender that signs again replaces its last signatures. If an earlier one is new and a later one
/// is known, then this message or the delivered one was put together from two payments.
bool is_spliced(const IncomingOrder& order, const OrderHistory& history) {
  const std::vector<OrderSigner> before = parse_signers(history.same_signature->signers);
  const auto link = [&](std::size_t at) {
    return edifact::parse_number(order.signers.at(at).link);
  };
  for (std::size_t fresh = 0; fresh < history.delivered.size(); ++fresh) {
    if (history.delivered[fresh] ||
        std::ranges::count(before, order.signers.at(fresh).link, &OrderSigner::link) == 0)
      continue;
    for (std::size_t known = 0; known < history.delivered.size(); ++known) {
      if (history.delivered[known] && link(fresh) < link(known)) return true;
    }
  }
  return false;
}

std::string label_of(const std::string& type, bool test) {
  return (test ? "a test " : "a live ") + type;
}

std::optional<std::string> doubt_about(const IncomingOrder& order, const OrderHistory& history,
                                       const Agreement& agreement, Time now) {
  if (history.rode_along || (history.same_signature && is_spliced(order, history)))
    return "its signatures have come mixed with those of a delivered message, so two payments may "
           "have been spliced";
  if (const auto& first = history.same_signature)
    return fmt::format("it comes as {}, and its signature was delivered as {} ({})",
                       label_of(order.type, order.test), label_of(first->type, first->test),
                       entry_in_words(first->entry));
  // The message that was held first may still be delivered, once it has an output.
  if (history.relabelled != 0 && (history.held == 0 || history.relabelled < history.held))
    return fmt::format("it comes as {}, and its signature was held under another label ({})",
                       label_of(order.type, order.test), entry_in_words(history.relabelled));
  if (history.suspect ||
      (history.lost_until && order.signed_at.value_or(Time::min()) <= *history.lost_until))
    return "it may have been delivered before the store was restored";
  if (history.elsewhere && is_split_from(order, *history.elsewhere))
    return fmt::format(
        "the same order was delivered for a partner that shares a signer ({}), so one message may "
        "have been split",
        entry_in_words(history.elsewhere->entry));
  if (const auto& first = history.same_order) {
    if (is_split_from(order, *first))
      return fmt::format(
          "the same order was delivered with other signatures ({}), so one message may have been "
          "split",
          entry_in_words(first->entry));
    if (agreement.repeats == Repeats::hold)
      return fmt::format("the same order was delivered before ({}), and has been signed anew",
                         entry_in_words(first->entry));
  }
  if (agreement.max_age && !order.signed_at)
    return "its signature states no time, and max-age is set";
  if (agreement.max_age && now - *order.signed_at > *agreement.max_age)
    return fmt::format("it was signed at {}, which is longer ago than max-age",
                       format_time(*order.signed_at));
  return std::nullopt;
}

}  // namespace

std::string incoming_identity(const std::string& party, const std::string& body_digest) {
  constexpr std::size_t size = 20;
  return std::string(
      as_text(token::digest(token::Hash::sha256, "from\n" + party + "\n" + body_digest).value)
          .substr(0, size));
}

std::string body_digest(const Structure& structure) {
  HashSink hash;
  structure.copy(structure.body(), Layout::dropped, hash);
  return std::string(as_text(hash.finish().value));
}

OrderSigner OrderSigner::of(const std::string& link, const Certificate* certificate,
                            const std::string& party) {
  const std::string number = std::to_string(edifact::parse_number(link).value_or(0));
  if (certificate == nullptr) return {number, party};
  const Identity& owner = certificate->facts().owner;
  return {number, owner.id + "/" + owner.person};
}

std::string format_signers(const std::vector<OrderSigner>& signers) {
  std::string text;
  for (const OrderSigner& signer : signers) text += signer.link + "\t" + signer.name + "\n";
  return text;
}

std::vector<OrderSigner> parse_signers(const std::string& text) {
  std::vector<OrderSigner> signers;
  std::istringstream lines(text);
  for (OrderSigner each; std::getline(lines, each.link, '\t') && std::getline(lines, each.name);)
    signers.push_back(each);
  return signers;
}

Judgement judge_order(const IncomingOrder& order, const OrderHistory& history,
                      const Agreement& agreement, Time now, bool has_output) {
  const auto& first = history.same_signature;
  if (first && first->type == order.type && first->test == order.test &&
      !is_spliced(order, history))
    return {Judgement::Outcome::repeat};
  if (order.lapsed) return {Judgement::Outcome::refuse, order.lapsed->reason};
  if (history.refused != 0)
    return {Judgement::Outcome::refuse, fmt::format("it was held ({}), and a person has refused it",
                                                    entry_in_words(history.refused))};
  if (auto doubt = doubt_about(order, history, agreement, now))
    return {Judgement::Outcome::hold, std::move(*doubt)};
  if (!has_output)
    return {Judgement::Outcome::hold,
            "there is no output for it: receive it again with -o, or release it"};
  if (!history.same_order) return {Judgement::Outcome::deliver};
  return {Judgement::Outcome::deliver,
          fmt::format("the same order was delivered before ({}), and has been "
                      "signed anew; `repeats = hold` would stop it",
                      entry_in_words(history.same_order->entry))};
}

}  // namespace ediseal
