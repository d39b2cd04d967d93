#include <algorithm>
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
  if (file.stage == Stage::ready) return stalled ? "stopped" : "ready";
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
  if (stalled)
    return file.stage == Stage::ready
               ? words(
                     "This file is not sent, because it was put into the folder ready by hand, or "
                     "this desk cannot confirm its signatures. Tell your operator.")
               : words(
                     "The gateway has not reported on this file for several minutes. Tell your "
                     "operator, and do not make the payment anew.");
  if (file.stage == Stage::ready)
    return words(
        "The file has all its signatures. It goes to the gateway as soon as that can be reached.");
  if (file.stage != Stage::sent) return {};
  const Phrase accepted = Phrase::of_list(
      {answer.accepted == 0 ? Phrase()
                            : words("The bank has accepted %1 of the file's messages.",
                                    std::to_string(answer.accepted)),
       answer.repeats == 0
           ? Phrase()
           : words("Messages that had been sent before, and are not paid twice: %1.",
                   std::to_string(answer.repeats))},
      " ");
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
          "The same order was sent before, so the gateway only repeated that one. Whether it was "
          "paid depends on the bank's answer to the earlier file.");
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
      return Phrase::of_list({words("The bank has received the file and accepted its signatures. "
                                    "Your statement will show the payment itself."),
                              answer.repeats == 0 ? Phrase() : accepted},
                             " ");
  }
}

Phrase twin_warning(const Overview& overview, const std::vector<ListedFile>& files,
                    const ListedFile* own) {
  // What has gone to the bank matters most, then what was refused here.
  const auto weight = [](const ListedFile& each) {
    return each.file.stage == Stage::refused
               ? 1
               : 2 * static_cast<int>(each.file.stage >= Stage::ready);
  };
  const ListedFile* twin = nullptr;
  for (const ListedFile& other : files) {
    if (&other != own && (twin == nullptr || weight(other) > weight(*twin)) &&
        std::ranges::any_of(overview.orders, [&](const std::string& order) {
          return other.overview->orders.contains(order);
        }))
      twin = &other;
  }
  if (twin == nullptr) return {};
  const std::string name = edifact::display(twin->file.given_name());
  if (twin->file.stage == Stage::refused)
    return Phrase::of_list(
        {words("the same payments were refused in the file %1", name), twin->explanation()}, ". ");
  if (twin->file.stage < Stage::ready)
    return words("the same payments also wait in the file %1", name);
  return words("the same payments have already been sent, in the file %1 (%2)", name,
               twin->state_line());
}

}  // namespace ediseal::office
