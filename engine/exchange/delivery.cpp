#include "ediseal/engine/exchange/delivery.h"

#include <algorithm>

#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/problem_book.h"

namespace ediseal {
namespace {

/// Calls `visit` for each protection, at any level around the message, that shows its sender.
template <class Visit>
void for_each_authentic(const Verdict& verdict, Visit visit) {
  for (const Verdict* each = &verdict; each != nullptr; each = each->outer.get()) {
    for (const Finding& finding : each->findings) {
      if (finding.assurance != Assurance::integrity) visit(finding);
    }
  }
}

IncomingOrder order_in(const Entry& entry, const Structure& message, const CheckedMessage& checked,
                       const Agreement& agreement, const OpenEnvelope* securing) {
  IncomingOrder order{.identity = incoming_identity(agreement.id, checked.body_digest),
                      .test = message.interchange().test,
                      .type = entry.type,
                      .keys = securing != nullptr
                                  ? member_keys(*securing->verdict, securing->members)
                                  : replay_keys(checked.verdict),
                      .lapsed = lapsed_in(checked.verdict)};
  for (const Finding& finding :
       (securing != nullptr ? *securing->verdict : checked.verdict).findings) {
    if (finding.assurance != Assurance::integrity)
      order.signers.push_back(OrderSigner::of(finding.header ? finding.header->link : "",
                                              finding.certificate.get(), finding.origin));
  }
  for_each_authentic(checked.verdict, [&](const Finding& finding) {
    // Under `detached = signature` no signature covers the time, which `ediseal check` objects to.
    const auto stamp =
        read_stamp(finding.header ? finding.header->stamp : finding.protection.header.ush.stamp);
    if (stamp)
      order.signed_at = std::min(order.signed_at.value_or(Time::max()), stamp->in(agreement.zone));
  });
  return order;
}

/// The other parties for which one of this partner's signers may sign too.
std::set<std::string> parties_sharing_a_signer(const Config& config, const Agreement& agreement) {
  std::set<std::string> parties(agreement.other_ids.begin(), agreement.other_ids.end());
  std::set<std::string> signers = parties;
  signers.insert(agreement.id);
  for (const auto& [address, settings] : config.partners) {
    if (!settings.contains("also-id")) continue;
    const Agreement other = make_agreement(address, settings);
    if (std::ranges::find_first_of(other.other_ids, signers) != other.other_ids.end())
      parties.insert(other.id);
  }
  parties.erase(agreement.id);
  return parties;
}

}  // namespace

std::optional<Rejection> lapsed_in(const Verdict& verdict) {
  for (const Verdict* each = &verdict; each != nullptr; each = each->outer.get()) {
    for (const Finding& finding : each->findings) {
      if (finding.lapsed) return finding.lapsed;
    }
  }
  return std::nullopt;
}

Delivery::Delivery(Home& home, JobLedger& ledger, const Outputs& outputs, Observer& observer)
    : home_(home),
      ledger_(ledger),
      orders_(ledger),
      guard_(ledger),
      outputs_(outputs),
      observer_(observer) {
  if (outputs.live != nullptr)
    live_.emplace(*outputs.live, edifact::Writer::Options{.omit_empty = true});
  if (outputs.tests != nullptr)
    tests_.emplace(*outputs.tests, edifact::Writer::Options{.omit_empty = true});
}

void Delivery::envelope(edifact::Role role, std::string_view text,
                        const edifact::Interchange& interchange) {
  if (live_) live_->envelope(role, text, interchange);
  if (tests_) tests_->envelope(role, text, interchange);
  group_header_ = role == edifact::Role::group_header ? text : "";
}

void Delivery::take(Entry entry, const Structure& message, const CheckedMessage& checked,
                    const Agreement& agreement, const OpenEnvelope* securing, MessageReport& done) {
  const IncomingOrder order = order_in(entry, message, checked, agreement, securing);
  if (std::exchange(party_, agreement.id) != agreement.id)
    sharing_ = parties_sharing_a_signer(home_.config(), agreement);
  OrderHistory history = orders_.history_of(order);
  for (const std::string& party : sharing_) {
    ledger_.deal_with(party);
    if (!history.elsewhere)
      history.elsewhere = orders_.latest(incoming_identity(party, checked.body_digest), order.test);
  }
  const bool apart = order.test && agreement.tests == Tests::apart;
  std::optional<edifact::Writer>& output = apart ? tests_ : live_;
  const Judgement judgement =
      judge_order(order, history, agreement, home_.now(), output.has_value());

  if (judgement.outcome != Judgement::Outcome::refuse)
    mend_problems(ledger_, ProblemKey::incoming(entry, checked.body_digest));
  switch (judgement.outcome) {
    case Judgement::Outcome::repeat:
      done.entry = guard_.record_repeat(entry, history.same_signature->entry, {}).id;
      orders_.note_riders(order, history);
      done.duplicate = true;
      break;

    case Judgement::Outcome::refuse:
      done.rejection = order.lapsed ? *order.lapsed : not_as_agreed(judgement.reason);
      break;

    case Judgement::Outcome::hold:
      done.entry = history.held;
      done.held = done.for_a_person = true;
      done.rejection = not_as_agreed(judgement.reason);
      if (history.held == 0) {
        entry.kind = EntryKind::held;
        entry.detail = judgement.reason;
        Doubt doubt = doubt_for(order, message, checked.verdict, agreement, apart);
        done.entry = doubt.entry = journal_new(entry, message, history, agreement);
        orders_.open_doubt(std::move(doubt));
      }
      break;

    case Judgement::Outcome::deliver:
      if (!judgement.reason.empty()) observer_.warning(message.title() + ": " + judgement.reason);
      entry.subject = history.held;
      done.entry = journal_new(entry, message, history, agreement);
      ledger_.note_new(order.keys, done.entry);
      orders_.note(order.identity,
                   {done.entry, order.test, order.type, format_signers(order.signers)});
      for (Doubt& doubt :
           history.held != 0 ? orders_.doubts_of(order.identity) : std::vector<Doubt>()) {
        if (doubt.state == "open" && is_doubt_about(doubt, order))
          orders_.close_doubt(std::move(doubt), "delivered");
      }
      release(message, checked.verdict,
              output->structure(message.level(), message.interchange(), message.has_object()));
      done.delivered = true;
      if (apart) done.apart = "test";
  }
}

std::int64_t Delivery::journal_new(const Entry& entry, const Structure& message,
                                   const OrderHistory& history, const Agreement& agreement) {
  // A held message is delivered from its own entry, even if an envelope is its evidence.
  const bool stored = entry.source == 0 || entry.kind == EntryKind::held;
  Entry made = entry;
  made.id =
      stored ? append_with_message(ledger_.draft(), entry, message) : ledger_.draft().append(entry);
  found_news_ = true;
  // Its number has been counted if its signature has come before.
  if (history.held != 0 || history.same_signature) return made.id;
  guard_.follow_sequence(made, agreement).tell(observer_, message.title());
  return made.id;
}

Doubt Delivery::doubt_for(const IncomingOrder& order, const Structure& message,
                          const Verdict& verdict, const Agreement& agreement, bool apart) const {
  Doubt doubt{.identity = order.identity,
              .test = order.test,
              .type = order.type,
              .keys = order.keys,
              .signers = format_signers(order.signers),
              .layout = verdict.layout,
              .group_header = group_header_,
              .output = apart ? outputs_.later_tests : outputs_.later_live,
              .receipts = outputs_.later_receipts};
  for_each_authentic(verdict, [&](const Finding& finding) {
    if (finding.certificate) doubt.certificates.push_back(finding.certificate->encoded());
  });
  if (!verdict.findings.empty()) {
    AutackReference reference = acknowledge(message, verdict, agreement);
    doubt.results = std::move(reference.results);
    doubt.stamp = reference.subject.stamp;
    doubt.asks_for_receipt = needs_receipt(message, verdict);
  }
  return doubt;
}

}  // namespace ediseal
