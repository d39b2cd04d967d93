#include "ediseal/engine/cli/commands/commands.h"

int main(int argc, char** argv) {
  using namespace ediseal::cli;
  return run_program(
      {.name = "ediseal",
       .summary =
           "Signs, verifies, enciphers and acknowledges UN/EDIFACT interchanges, with private "
           "keys on a PKCS#11 token.\nExit status: 0 good, 1 a security check failed, 2 usage "
           "or configuration, 3 unreadable input, 4 token, 5 storage.",
       .examples = {"ediseal sign pay.edi -o signed.edi", "ediseal verify signed.edi -o clean.edi"},
       .commands = {init_command(),    cert_command(),    partner_command(), check_command(),
                    show_command(),    sign_command(),    office_command(),  verify_command(),
                    encrypt_command(), decrypt_command(), send_command(),    receive_command(),
                    status_command(),  held_command(),    resend_command(),  retry_command(),
                    resolve_command(), journal_command(), inspect_command(), token_command(),
                    keyman_command(),  serve_command(),   store_command()}},
      argc, argv);
}
