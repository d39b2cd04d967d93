#pragma once

#include <vector>

#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// How to judge a file of certificates or revocation lists without storing it.
struct BundleCheckOptions {
  bool signature_only = false;
  ValidationTime when;
  Settings settings;  ///< How the `issuers` sign.
  Bundle issuers;     ///< Certificates to take as trust anchors, and revocation lists to apply.
};

/// Checks each item of `bundle` without storing it. In each result only `rejection` is meaningful.
/// If `home` is not null, its trust anchors and revocations count too. CA certificates in `bundle`
/// may complete a path.
[[nodiscard]] std::vector<Imported> check_bundle(const Bundle& bundle,
                                                 const BundleCheckOptions& how, Trust* home);

}  // namespace ediseal
