#pragma once

#include "ediseal/engine/cli/command.h"

/// The commands of the program `ediseal`.
namespace ediseal::cli {

Command init_command();
Command cert_command();
Command cert_check_command();
Command cert_trust_command();
Command cert_distrust_command();
Command check_command();
Command partner_command();
Command show_command();
Command sign_command();
Command office_command();
Command verify_command();
Command encrypt_command();
Command decrypt_command();
Command send_command();
Command receive_command();
Command status_command();
Command held_command();
Command resend_command();
Command resolve_command();
Command retry_command();
Command journal_command();
Command inspect_command();
Command token_command();
Command keyman_command();
Command serve_command();
Command store_command();

}  // namespace ediseal::cli
