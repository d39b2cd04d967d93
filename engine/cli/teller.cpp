#include "ediseal/engine/cli/teller.h"

#include <thread>

#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/progress.h"
#include "ediseal/engine/cli/teller_card.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/engine/payments/preview.h"
#include "ediseal/token/error.h"

namespace ediseal::cli {
namespace {

void wait_for_card(const Home& home) {
  if (home.config().token.uri.empty() || home.config().soft || home.token_is_present()) return;
  Call::tell("Insert your card, or press Ctrl-C to stop.");
  while (!home.token_is_present()) std::this_thread::sleep_for(std::chrono::milliseconds(250));
}

TempBuffer private_copy_of_input(const Call& call) {
  TempBuffer copy;
  WatchedFile input(call.value("IN"), !call.has("--quiet"));
  pump(input, copy);
  return copy;
}

/// Throws Fault unless the teller, who is shown the card and `copy`, says yes.
void show_and_ask(Call& call, const TellerCard& card, const TempBuffer& copy,
                  const SignOptions& options) {
  card.show();
  TempBufferSource shown(copy);
  preview_signing(call.home(), shown, options, Call::tell);
  if (!confirm("Sign this?")) throw Fault(Fault::Kind::usage, "cancelled: nothing was signed");
}

}  // namespace

Summary sign_attended(Call& call, edifact::Sink& output, const SignOptions& options) {
  const TempBuffer copy = private_copy_of_input(call);
  Summary summary;
  wait_for_card(call.home());
  try {
    call.reading(call.value("IN"), [&] {
      const TellerCard card(call, copy, options);
      card.refuse_if_ended();
      show_and_ask(call, card, copy, options);
      TempBufferSource same(copy);
      MessagePrinter printer(call, {});
      summary = sign_all(call.home(), call.keyring(), same, output, options, printer);
    });
  } catch (const token::TokenError& error) {
    if (error.kind() != token::TokenError::Kind::absent) throw;
    throw Fault(Fault::Kind::token,
                "the card was removed or does not answer, so nothing was signed",
                std::string("insert it, and run the command again (") + error.what() + ")");
  }
  return summary;
}

void confirm_signing(Call& call, const std::string& bytes) {
  if (!attended() || call.has("--yes")) return;
  TempBuffer copy;
  copy.write(bytes);
  wait_for_card(call.home());
  show_and_ask(call, TellerCard(call, copy, {}), copy, {});
}

Summary process_confirmed(Call& call, const std::string& success,
                          const std::function<Summary(edifact::Source&, Observer&)>& operation) {
  if (!attended() || call.has("--yes")) return process_input(call, success, operation);
  const SignOptions options{.key_name = call.value("--key"),
                            .fix_counts = call.has("--fix-counts"),
                            .newlines = call.has("--newlines")};
  MessagePrinter printer(call, success);
  const TempBuffer copy = private_copy_of_input(call);
  Summary summary;
  call.reading(call.value("IN"), [&] {
    const TellerCard card(call, copy, options);
    // A resend repeats the first signature, and so may need no valid certificate.
    if (!call.has("--resend")) card.refuse_if_ended();
    if (card.signs_as_person()) show_and_ask(call, card, copy, options);
    TempBufferSource same(copy);
    summary = operation(same, printer);
  });
  return summary;
}

}  // namespace ediseal::cli
