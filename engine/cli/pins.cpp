#include "ediseal/engine/cli/pins.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/terminal.h"

namespace ediseal::cli {
namespace {

using token::PinRole;

std::string pin_name(const token::PinRequest& request) {
  const char* kind = "PIN";
  if (request.role == PinRole::key) kind = "signature PIN";
  if (request.role == PinRole::officer) kind = "security officer's PIN";
  return fmt::format("{} of {}", kind, edifact::display(request.token_label));
}

void warn_of_tries(const token::PinRequest& request) {
  if (request.final_try) {
    Call::tell("This is the LAST try: a wrong PIN now locks the card.");
  } else if (request.tried_before) {
    Call::tell("A wrong PIN was entered before. A few more will lock the card.");
  }
}

token::Secret ask_pin(const std::string& what, const std::string& option, bool may_prompt = true) {
  if (!may_prompt || !cli::attended()) {
    throw token::TokenError(
        token::TokenError::Kind::usage,
        fmt::format("the {} is needed, and there is no terminal to ask on", what),
        "put it into a file, and name that with " + option);
  }
  token::Secret typed = ask_secret(fmt::format("Enter the {}: ", what));
  if (typed.size() == 0) throw Fault(Fault::Kind::usage, "no PIN was entered");
  return typed;
}

}  // namespace

const std::string& Pins::file(PinRole role) const {
  if (role == PinRole::officer) return files_.officer;
  // The login PIN is never tried as a key's PIN. If the two differ, that would use up one of the
  // key's tries.
  return role == PinRole::key ? files_.key : files_.user;
}

token::Secret Pins::pin(const token::PinRequest& request) {
  if (!file(request.role).empty()) return token::read_pin_file(file(request.role));
  if (cli::attended()) warn_of_tries(request);
  std::string option = files_.user_option;
  if (request.role == PinRole::key) option = "--key-pin-file";
  if (request.role == PinRole::officer) option = "--so-pin-file";
  return ask_pin(pin_name(request), option, files_.may_prompt);
}

bool Pins::attended(PinRole role) const {
  return file(role).empty() && files_.may_prompt && cli::attended();
}

void Pins::use_pinpad(const token::PinRequest& request) {
  warn_of_tries(request);
  Call::tell(fmt::format("Enter the {} on the reader's keypad.", pin_name(request)));
}

token::Secret new_pin(const std::string& file, const std::string& what, const std::string& option) {
  if (!file.empty()) return token::read_pin_file(file);
  token::Secret first = ask_pin(what, option);
  if (ask_secret("Enter it again: ") != first)
    throw Fault(Fault::Kind::usage, "the two entries differ");
  return first;
}

}  // namespace ediseal::cli
