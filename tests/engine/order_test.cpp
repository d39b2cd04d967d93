// The two decisions that make an order happen once: to deliver it, and to sign it.

#include <gmock/gmock.h>

#include "ediseal/engine/exchange/order.h"
#include "ediseal/engine/exchange/sent_order.h"

namespace ediseal {
namespace {

/// An empty `part` stands for no text at all.
void expect_words(const std::string& text, const std::string& part) {
  if (part.empty()) {
    EXPECT_EQ(text, "");
  } else {
    EXPECT_THAT(text, testing::HasSubstr(part));
  }
}

constexpr Time arrival_time{std::chrono::days(22'000)};

/// Without changes, a live PAYORD that Anna has signed an hour ago, and that was never seen.
struct ArrivingOrder {
  IncomingOrder order{.type = "PAYORD",
                      .signers = {{"1", "PAYER/Anna"}},
                      .signed_at = arrival_time - std::chrono::hours(1)};
  OrderHistory history;
  Agreement agreement;
  bool has_output = true;
};

using ArrivalChange = std::function<void(ArrivingOrder&)>;

ArrivalChange signature_delivered_as(const std::string& type, bool test) {
  return [=](ArrivingOrder& each) { each.history.same_signature = {7, test, type}; };
}

ArrivalChange order_delivered_with(const std::vector<OrderSigner>& signers) {
  return [=](ArrivingOrder& each) {
    each.history.same_order = {8, false, "PAYORD", format_signers(signers)};
  };
}

ArrivalChange lost_until(std::chrono::seconds ago) {
  return [=](ArrivingOrder& each) { each.history.lost_until = arrival_time - ago; };
}

ArrivalChange with_max_age(std::chrono::seconds age) {
  return [=](ArrivingOrder& each) { each.agreement.max_age = age; };
}

TEST(JudgeOrder, FollowsItsTable) {
  using namespace std::chrono_literals;
  using enum Judgement::Outcome;
  const ArrivalChange repeated = signature_delivered_as("PAYORD", false);
  const ArrivalChange signed_anew = order_delivered_with({{"1", "PAYER/Anna"}});
  const ArrivalChange lapsed = [](auto& each) {
    each.order.lapsed = Rejection{SecurityError::not_as_agreed, "it has ended"};
  };
  const ArrivalChange refused = [](auto& each) { each.history.refused = 9; };
  const ArrivalChange was_held = [](auto& each) { each.history.held = 9; };
  const ArrivalChange suspect = [](auto& each) { each.history.suspect = true; };
  const ArrivalChange holds_repeats = [](auto& each) { each.agreement.repeats = Repeats::hold; };
  const ArrivalChange timeless = [](auto& each) { each.order.signed_at.reset(); };
  const ArrivalChange no_output = [](auto& each) { each.has_output = false; };

  struct Case {
    const char* name;
    std::vector<ArrivalChange> changes;
    Judgement::Outcome outcome;
    std::string reason;
  };
  const std::vector<Case> cases{
      {"new", {}, deliver},
      {"new, where repeats are held", {holds_repeats}, deliver},
      {"new, without a time", {timeless}, deliver},
      {"a repeat", {repeated}, repeat},
      {"a repeat, whatever else is so",
       {repeated, signed_anew, lapsed, refused, suspect, holds_repeats, with_max_age(1s),
        no_output},
       repeat},
      {"lapsed", {lapsed}, refuse, "it has ended"},
      {"lapsed and relabelled",
       {lapsed, signature_delivered_as("PAYEXT", false)},
       refuse,
       "it has ended"},
      {"refused by a person", {refused, suspect}, refuse, "(journal entry 9), and a person has"},
      {"another type",
       {signature_delivered_as("PAYEXT", false)},
       hold,
       "as a live PAYORD, and its signature was delivered as a live PAYEXT (journal entry 7)"},
      {"another test indicator",
       {signature_delivered_as("PAYORD", true)},
       hold,
       "delivered as a test PAYORD"},
      {"suspect", {suspect}, hold, "before the store was restored"},
      {"signed as the lost time ends", {lost_until(1h)}, hold, "before the store was restored"},
      {"signed after the lost time", {lost_until(1h + 1s)}, deliver},
      {"perhaps signed in the lost time", {lost_until(2h), timeless}, hold, "was restored"},
      {"another signer", {order_delivered_with({{"1", "PAYER/Boris"}})}, hold, "split"},
      {"another link", {order_delivered_with({{"2", "PAYER/Anna"}})}, hold, "split"},
      {"signed anew", {signed_anew}, deliver, "(journal entry 8), and has been signed anew; `rep"},
      {"signed anew by one of two",
       {order_delivered_with({{"1", "PAYER/Anna"}, {"2", "PAYER/Boris"}})},
       deliver,
       "signed anew"},
      {"signed anew, after unknown signers", {order_delivered_with({})}, deliver, "signed anew"},
      {"signed anew, where repeats are held", {signed_anew, holds_repeats}, hold, "signed anew"},
      {"as old as max-age", {with_max_age(1h)}, deliver},
      {"older than max-age", {with_max_age(1h - 1s)}, hold, "longer ago than max-age"},
      {"of unknown age", {with_max_age(1h), timeless}, hold, "states no time"},
      {"no output", {no_output}, hold, "there is no output"},
      {"no output, and a doubt", {no_output, suspect}, hold, "was restored"},
      {"no output, and signed anew", {no_output, signed_anew}, hold, "there is no output"},
      {"held before, and now with an output", {was_held}, deliver},
  };
  for (const Case& each : cases) {
    SCOPED_TRACE(each.name);
    ArrivingOrder given;
    for (const ArrivalChange& change : each.changes) change(given);
    const Judgement judgement =
        judge_order(given.order, given.history, given.agreement, arrival_time, given.has_output);
    EXPECT_EQ(judgement.outcome, each.outcome);
    expect_words(judgement.reason, each.reason);
  }
}

TEST(DecideSending, FollowsItsTable) {
  using enum SendOptions::Repeat;
  enum class Step { signs, repeats, usage_fault, security_fault };
  using enum Step;
  const std::string sent = "journal entry 7";
  const SendingHistory suspect{.suspect = true};
  const SendingHistory plain{.earlier = sent, .can_be_repeated = true};
  const SendingHistory unfit{.earlier = sent};
  const SendingHistory refused{.earlier = sent, .can_be_repeated = true, .in_question = true};
  const SendingHistory cosigned{
      .earlier = sent, .can_be_repeated = true, .has_new_signer = true, .has_old_signer = true};
  const SendingHistory tellers_new{.earlier = sent, .has_new_signer = true};
  const SendingHistory tellers{.earlier = sent, .can_be_repeated = true, .has_old_signer = true};
  const SendingHistory tellers_unfit{.earlier = sent, .has_old_signer = true};
  const SendingHistory tellers_refused{
      .earlier = sent, .can_be_repeated = true, .in_question = true, .has_old_signer = true};
  const SendingHistory detached{
      .earlier = sent, .can_be_repeated = true, .same_bytes_under_autack = true};

  struct Case {
    const char* name;
    SendingHistory history;
    SendOptions::Repeat asked;
    Step step;
    std::string words;  ///< Of the warning or the fault.
    Repeats setting = Repeats::deliver;
  };
  const std::vector<Case> cases{
      {"new", {}, by_output, signs, "", Repeats::hold},
      {"new, from a queue", {}, resend, signs},
      {"suspect", suspect, by_output, security_fault, "before the store was restored"},
      {"suspect, resent", suspect, resend, security_fault, "before the store was restored"},
      {"suspect, again", suspect, again, signs},
      {"resent", plain, resend, repeats, "", Repeats::hold},
      {"resent after a refusal", refused, resend, repeats},
      {"resent where it does not fit", unfit, resend, usage_fault, "does not fit this envelope"},
      {"sent twice", plain, by_output, signs, "(journal entry 7), and this goes out as a further"},
      {"sent twice, where repeats are held", plain, by_output, usage_fault, "paid twice",
       Repeats::hold},
      {"a refusal is no word", refused, by_output, usage_fault, "paid twice", Repeats::hold},
      {"again", plain, again, signs, "", Repeats::hold},
      {"a signature added", cosigned, by_output, signs, "that people have added", Repeats::hold},
      {"a signature added, resent", cosigned, resend, signs, "that people have added"},
      {"a signature added, again", cosigned, again, usage_fault, "the same person's signature"},
      {"a teller's new signature, resent",
       {.earlier = sent, .can_be_repeated = true, .has_new_signer = true},
       resend,
       repeats,
       "without the new signatures"},
      {"a teller's new signature, where repeats are held", tellers_new, by_output, usage_fault,
       "paid twice", Repeats::hold},
      {"a teller's new signature, again", tellers_new, again, signs},
      {"a teller's file twice", tellers, by_output, repeats, "with its first signatures"},
      {"a teller's file where it does not fit", tellers_unfit, by_output, usage_fault, "not fit"},
      {"a teller's file again", tellers, again, usage_fault, "the same person's signature"},
      {"a teller's file again after a refusal", tellers_refused, again, signs},
      {"detached, resent", detached, resend, repeats},
      {"detached, twice", detached, by_output, usage_fault, "for a replay"},
      {"detached, again", detached, again, usage_fault, "for a replay"},
  };
  for (const Case& each : cases) {
    SCOPED_TRACE(each.name);
    try {
      const SendingStep step = decide_sending(each.history, each.asked, each.setting);
      EXPECT_EQ(step.repeats ? repeats : signs, each.step);
      expect_words(step.warning, each.words);
    } catch (const Fault& fault) {
      EXPECT_THAT(each.step, testing::AnyOf(usage_fault, security_fault));
      EXPECT_EQ(fault.kind(),
                each.step == usage_fault ? Fault::Kind::usage : Fault::Kind::security);
      expect_words(fault.what(), each.words);
    }
  }
}

}  // namespace
}  // namespace ediseal
