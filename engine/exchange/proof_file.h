#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/config/agreement.h"

namespace ediseal {

/// The content of an evidence bundle, which is JSON with its bytes in Base64.
struct ProofFile {
  struct Root {
    std::string certificate;
    Settings settings;
  };

  Settings settings;  ///< How the two parties sign.
  std::string message;
  std::string receipt;  ///< Empty if there is none.
  std::vector<Root> roots;
  std::vector<std::string> certificates;           ///< With any notices of revocation.
  edifact::Level level = edifact::Level::message;  ///< Of what `message` is evidence.
  std::vector<std::string> autacks;                ///< That secure it.
};

[[nodiscard]] std::string write_proof_file(const ProofFile& proof);
/// Throws edifact::SyntaxError.
[[nodiscard]] ProofFile read_proof_file(std::string_view text);

}  // namespace ediseal
