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

/// One result for each item, of which only the rejection matters. `home` may be null; what it
/// trusts and knows to be revoked counts too. CA certificates in `bundle` may complete a path.
[[nodiscard]] std::vector<Imported> check_bundle(const Bundle& bundle,
                                                 const BundleCheckOptions& how, Trust* home);

}  // namespace ediseal
