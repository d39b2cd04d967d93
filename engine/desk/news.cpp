#include "ediseal/engine/desk/news.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/desk/pin_dialogs.h"

namespace ediseal::desk {
namespace {

Phrase card_locked() {
  return words("The card is locked after too many wrong PINs. Ask your key officer to unblock it.");
}

Phrase explain_token_error(const token::TokenError& error) {
  using Kind = token::TokenError::Kind;
  if (error.kind() == Kind::absent)
    return words("The card was removed, or does not answer. Insert it, and try again.");
  if (error.kind() == Kind::pin)
    return words(
        "The card did not accept the PIN. Check it before you try again, because several wrong "
        "PINs lock the card.");
  return words("The card could not do it. Tell your key officer: %1",
               edifact::display(error.what()));
}

}  // namespace

News news_of(const CardState& card) {
  if (!card.trouble.empty())
    return {Tone::stop,
            words("The card reader cannot be used. Tell your key officer: %1", card.trouble)};
  if (!card.present)
    return {Tone::plain, words("There is no card in the reader. Insert your card to sign.")};
  Tone tone = Tone::good;
  std::vector<Phrase> sentences{words("The card of %1 is in the reader.", card.holder())};
  const auto note = [&](Tone weight, const Phrase& sentence) {
    if (sentence.empty()) return;
    tone = std::max(tone, weight);
    sentences.push_back(sentence);
  };
  if (card.info.pinpad) note(Tone::good, words("You enter the PIN on the reader's keypad."));
  note(card.info.pin_locked || card.info.pin_final_try ? Tone::stop : Tone::warning,
       card.info.pin_locked ? card_locked()
                            : tries_warning(card.info.pin_tried, card.info.pin_final_try));
  note(Tone::stop, office::SignatureCount().objection_to(card.certificates));
  if (card.certificates.valid.empty() && !card.certificates.all_ended())
    note(Tone::warning, words("The card shows no valid certificate before its PIN is entered."));
  for (const auto& [holder, end] : card.certificates.holders()) {
    if (office::days_of_notice(end, card.now))
      note(Tone::warning, words("Your certificate ends on %1. Ask your key officer to renew it.",
                                format_time(end).substr(0, 10)));
  }
  return {tone, Phrase::of_list(std::move(sentences), " ")};
}

Phrase card_objection(const CardState& card, const office::Overview& overview) {
  if (!card.present) return words("Insert your card to sign this file.");
  return card.info.pin_locked ? card_locked() : overview.signatures.objection_to(card.certificates);
}

Tone tone_of(const office::ListedFile& listed) {
  using enum office::Answer::Kind;
  if (listed.stalled || listed.file.stage == office::Stage::ready) return Tone::warning;
  if (listed.is_open()) {
    if (!listed.overview->obstacles.empty()) return Tone::stop;
    return listed.overview->totals.doubts != 0 || !listed.twin_warning.empty() ? Tone::warning
                                                                               : Tone::plain;
  }
  const office::Answer::Kind kind = listed.answer.kind;
  if (listed.file.stage == office::Stage::refused || kind == refused || kind == not_sent)
    return Tone::stop;
  if (kind == overdue || kind == delayed || kind == repeat) return Tone::warning;
  return kind == accepted ? Tone::good : Tone::plain;
}

Phrase explain_failure(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const Cancelled&) {
    return {};
  } catch (const office::Stopped& stopped) {
    return stopped.why();
  } catch (const token::TokenError& failure) {
    return explain_token_error(failure);
  } catch (const std::exception& other) {
    const Fault fault = Fault::from(other);
    const std::string detail = edifact::display(fault.what());
    if (fault.kind() == Fault::Kind::storage)
      return words("A folder or a file cannot be used. Tell your operator: %1", detail);
    if (fault.is_transient())
      return words("Your card has no key that can sign this file. Tell your key officer: %1",
                   detail);
    return words("Something is not set up as it should be. Tell your operator: %1", detail);
  }
}

}  // namespace ediseal::desk
