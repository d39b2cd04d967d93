#include "ediseal/engine/exchange/unsigned_delivery.h"

#include "ediseal/engine/exchange/checked_message.h"
#include "ediseal/engine/exchange/draft.h"
#include "ediseal/engine/exchange/replay_guard.h"

namespace ediseal {

UnsignedDelivery::UnsignedDelivery(Home& home, JobLedger& ledger, edifact::Sink* output)
    : home_(home), ledger_(ledger) {
  if (output != nullptr) output_.emplace(*output, edifact::Writer::Options{.omit_empty = true});
}

bool UnsignedDelivery::admits(const Structure& message, const Agreement& agreement) const {
  // Security segments that nobody has checked must not reach the application, where they could
  // pass for proof. A signed order whose type was changed in transit is thus rejected too.
  const bool plain = message.headers().empty() && message.trailers().empty();
  const bool refused_test = message.interchange().test && agreement.tests == Tests::refuse;
  return output_ && travels_unsecured(message, agreement) && plain && message.defect().empty() &&
         agreement.barred.empty() && !agreement.suspended && !refused_test &&
         !check_address(message, home_.config());
}

void UnsignedDelivery::envelope(edifact::Role role, std::string_view text,
                                const edifact::Interchange& interchange) {
  if (output_) output_->envelope(role, text, interchange);
}

MessageReport UnsignedDelivery::take(const Structure& message, const Agreement& agreement) {
  ledger_.deal_with(agreement.id);
  MessageReport done(message);
  done.apart = "unsigned";
  const std::string key = replay_key_from("unverified " + digest_of(message) + " " +
                                          message.id().group + " " + message.interchange().header);
  if (const auto first = ledger_.seen({key})) {
    done.entry = *first;
    done.duplicate = true;
    return done;
  }
  done.entry = append_with_message(
      ledger_.draft(), entry_for(EntryKind::unverified, message, agreement, home_.now()), message);
  ledger_.note_new({key}, done.entry);
  message.bytes(agreement.layout)
      .copy_to(output_.value().structure(message.level(), message.interchange(), false));
  done.delivered = true;
  return done;
}

}  // namespace ediseal
