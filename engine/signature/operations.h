#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

/// Signing and verifying whole files. Both stream, and neither records anything.
namespace ediseal {

struct SignOptions {
  Settings settings;     ///< These replace the partner's, as in {{"profile", "cnb-1996"}}.
  std::string key_name;  ///< If empty, the newest valid certificate decides.
  bool fix_counts = false;
  bool newlines = false;
  /// Where AUTACKs go that secure the structures; if it is null, they follow those in the output.
  edifact::Sink* autacks = nullptr;
};

/// Secures each structure of `input` as agreed with its recipient. After an exception, what
/// `output` has got is to be thrown away; an OutputFile does that by itself.
Summary sign_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                 const SignOptions& options, Observer& observer);

struct VerifyOptions {
  Settings settings;       ///< These replace the partner's; "id" names the expected signer.
  std::optional<Time> at;  ///< Judges archived messages as they stood at this time.
  std::function<Keyring&()> keyring;   ///< Called only for a MAC or a keyed digest.
  edifact::Source* autacks = nullptr;  ///< A further file with AUTACKs that secure the input.
};

/// Verifies each message of `input` as agreed with its sender. `clean`, which may be null, gets
/// the accepted messages alone, in their envelopes and without their security segments.
Summary verify_all(Home& home, edifact::Source& input, edifact::Sink* clean,
                   const VerifyOptions& options, Observer& observer);

}  // namespace ediseal
