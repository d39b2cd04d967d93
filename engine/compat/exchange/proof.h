#pragma once

// Compatibility: this is the released path of the header below, with its released names.
#include "ediseal/engine/exchange/evidence_bundle.h"

namespace ediseal {

using ExportedProof = ExportedEvidence;
using ProofOptions = EvidenceOptions;
using ProofCheck = EvidenceCheck;

[[nodiscard]] inline ExportedProof export_proof(Home& home, const Entry& entry) {
  return export_evidence(home, entry);
}

[[nodiscard]] inline ProofCheck check_proof(std::string_view bundle, const ProofOptions& options,
                                            Time now) {
  return check_evidence(bundle, options, now);
}

}  // namespace ediseal
