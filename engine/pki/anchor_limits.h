#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/config/agreement.h"

namespace ediseal {

/// For whom, and as what, a trust anchor is trusted. By default it is a CA, and trusted for all.
struct AnchorLimits {
  std::vector<std::string> partners;  ///< Their addresses; all partners if it is empty.
  bool own_key = false;  ///< It is the partners' own certificate or key, and certifies nothing.
  std::string name;      ///< The reference by which messages name a bare key.

  [[nodiscard]] bool is_open() const { return partners.empty(); }
  [[nodiscard]] bool admits(const Agreement& agreement) const;

  /// Adds the limits to an anchor's settings, as the store and evidence bundles keep them.
  [[nodiscard]] Settings added_to(Settings settings) const;
  /// Removes from `settings` what added_to() has put there, and returns it.
  static AnchorLimits take_from(Settings& settings);
};

/// Whether one of these addresses means the partner of this agreement.
[[nodiscard]] bool is_among(const Agreement& agreement, const std::vector<std::string>& addresses);

}  // namespace ediseal
