#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/office/office.h"

namespace ediseal::office {

using payments::words;

const char* ListedFile::state() const {
  static constexpr std::array answers{
      "with the gateway",    "delayed", "not sent", "sent", "repeat", "overdue",
      "refused by the bank", "accepted"};
  if (file.stage == Stage::sent) return answers.at(static_cast<std::size_t>(answer.kind));
  if (file.stage == Stage::refused) return "refused";
  if (file.stage == Stage::ready) return "ready";
  if (!overview->obstacles.empty()) return "stopped";
  return overview->signatures.progress().is_complete() ? "signed" : "waiting";
}

Phrase ListedFile::state_line() const {
  static const std::map<std::string_view, Phrase> lines{
      {"waiting", words("Waiting")},
      {"stopped", words("Cannot be signed")},
      {"signed", words("Ready to send")},
      {"ready", words("Waiting for the gateway")},
      {"refused", words("Refused here")},
      {"with the gateway", words("With the gateway")},
      {"delayed", words("Delayed")},
      {"not sent", words("Not sent")},
      {"sent", words("Sent to the bank")},
      {"repeat", words("Sent before")},
      {"overdue", words("No answer in time")},
      {"refused by the bank", words("Refused by the bank")},
      {"accepted", words("Accepted by the bank")}};
  return lines.at(state());
}

Phrase ListedFile::explanation() const {
  if (refusal)
    return words("Refused by %1 on %2: %3", refusal->by, refusal->time.substr(0, 10),
                 refusal->reason);
  if (file.stage == Stage::ready)
    return words(
        "The file has all its signatures. It goes to the gateway as soon as that can be reached.");
  if (file.stage != Stage::sent) return {};
  const Phrase accepted = answer.accepted == 0
                              ? Phrase()
                              : words("The bank has accepted %1 of the file's messages.",
                                      std::to_string(answer.accepted));
  switch (answer.kind) {
    case Answer::Kind::none:
      return words("The file has all its signatures, and the gateway will send it.");
    case Answer::Kind::delayed:
      return words(
          "The gateway cannot send the file yet, and will try again. Tell your operator: %1",
          answer.reason);
    case Answer::Kind::not_sent:
      return Phrase::of_list(
          {accepted,
           words("The gateway has not sent the file, or a part of it. Tell your operator: %1",
                 answer.reason)},
          " ");
    case Answer::Kind::secured:
      return overview->receipts == 0
                 ? words("The file was sent. No receipt is agreed with this bank.")
                 : Phrase::of_list(
                       {words("The file was sent, and waits for the bank's receipt."), accepted},
                       " ");
    case Answer::Kind::repeat:
      return words(
          "The same order was sent before. It was sent again as a repeat, which the bank does not "
          "pay twice.");
    case Answer::Kind::overdue:
      return words(
          "The bank has not answered in time. Tell your operator, and do not make the payment "
          "anew.");
    case Answer::Kind::refused:
      return Phrase::of_list(
          {words(
               "The bank has refused it: %1. Tell your operator, and do not make the payment anew.",
               in_plain_words(answer.code)),
           accepted},
          " ");
    default:
      return words(
          "The bank has received the file and accepted its signatures. Your statement will show "
          "the payment itself.");
  }
}

Phrase ListedFile::twin_warning() const {
  if (!twin) return {};
  const std::string other = edifact::display(twin->given_name());
  return twin->stage >= Stage::ready
             ? words("the same order has already been sent, in the file %1", other)
             : words("the same order also waits in the file %1", other);
}

}  // namespace ediseal::office
