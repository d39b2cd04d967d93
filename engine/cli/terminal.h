#pragma once

#include <string>

#include "ediseal/token/secret.h"

/// Questions to the person at the terminal.
namespace ediseal::cli {

/// Whether a person can be asked: standard error is a terminal, and the process has a controlling
/// terminal.
[[nodiscard]] bool attended();

/// Reads a line without echo. Throws Fault if the input ends.
[[nodiscard]] token::Secret ask_secret(const std::string& prompt);

/// Shows `text` on the terminal's second screen, which keeps no history, until Enter is pressed.
/// The screen is wiped however that ends.
void show_secret(const token::Secret& text, const std::string& prompt);

/// Reads a line. What was typed before the prompt does not count. Throws Fault if the input ends.
[[nodiscard]] std::string ask(const std::string& prompt);

/// Asks a question. Only "y" and "yes" are a yes, in capitals or not.
[[nodiscard]] bool confirm(const std::string& question);

/// Unless consent is `given` by --yes, asks for it. Throws Fault without it.
void require_consent(bool given, const std::string& question);

}  // namespace ediseal::cli
