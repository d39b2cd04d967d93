#include "ediseal/engine/cli/teller.h"

#include <fmt/format.h>
#include <set>
#include <thread>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/progress.h"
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

void show_card(Call& call) {
  Keyring& keyring = call.keyring();
  std::set<std::string> holders;
  for (const CertificatePtr& certificate : keyring.holders(call.home().now()))
    holders.insert(certificate->facts().owner.describe());
  const std::string card = "Card " + edifact::display(keyring.token().info().label);
  for (const std::string& holder : holders) Call::tell(fmt::format("{}, of {}", card, holder));
  if (holders.empty()) Call::tell(card + ", which shows no valid certificate before the PIN");
}

}  // namespace

Summary sign_attended(Call& call, edifact::Sink& output, const SignOptions& options) {
  TempBuffer copy;
  WatchedFile input(call.value("IN"), true);
  pump(input, copy);
  Summary summary;
  wait_for_card(call.home());
  try {
    show_card(call);
    call.reading(call.value("IN"), [&] {
      TempBufferSource shown(copy);
      preview_signing(call.home(), shown, options, Call::tell);
      if (!confirm("Sign this?")) throw Fault(Fault::Kind::usage, "cancelled: nothing was signed");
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

}  // namespace ediseal::cli
