#pragma once

#include <vector>

#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// How to judge a file of certificates or revocation lists without storing it.
struct BundleCheckOptions {
  bool signature_only = false;
  ValidationTime when;
  Settings settings;  ///< How the `issuers` sign.
  Bundle issuers;     ///< Trust anchors, CAs below those, and revocation lists to apply.
};

/// Checks each item of `bundle` without storing it. In each result only `rejection` is meaningful.
/// If `home` is not null, its trust anchors and revocations count too. CA certificates in `bundle`
/// may complete a path.
[[nodiscard]] std::vector<Imported> check_bundle(const Bundle& bundle,
                                                 const BundleCheckOptions& how, Trust* home);

/// Imports the notices and lists that a user has given for one check, so that nothing imported
/// later can end them. Returns the first item that could not be applied. The check must then fail,
/// because leaving that item out would let a revoked certificate pass.
[[nodiscard]] std::optional<Imported> apply_revocations(const Bundle& revocations, Trust& trust,
                                                        Time now);

}  // namespace ediseal
