#pragma once

// Compatibility: this is the released path of the header below, with its released names.
#include "ediseal/engine/pki/bundle_check.h"

namespace ediseal {

using Examination = BundleCheckOptions;

[[nodiscard]] inline std::vector<Imported> examine_bundle(const Bundle& bundle,
                                                          const Examination& how, Trust* home) {
  return check_bundle(bundle, how, home);
}

}  // namespace ediseal
