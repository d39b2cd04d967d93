#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/config/agreement.h"

namespace ediseal {

/// The content of an evidence bundle, which is JSON with its bytes in Base64.
struct EvidenceFile {
  struct Root {
    std::string certificate;
    Settings settings;
  };

  Settings settings;  ///< How the two parties sign.
  std::string message;
  std::string receipt;  ///< Empty if there is none.
  std::vector<Root> roots;
  std::vector<std::string> certificates;           ///< With any notices of revocation.
  edifact::Level level = edifact::Level::message;  ///< The level of `message`.
  std::vector<std::string> autacks;                ///< The AUTACKs that secure it.
  std::string receiver;  ///< The identity of the message's recipient, if the bundle states it.
};

[[nodiscard]] std::string write_evidence_file(const EvidenceFile& evidence);
/// Throws edifact::SyntaxError.
[[nodiscard]] EvidenceFile read_evidence_file(std::string_view text);

}  // namespace ediseal
