#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/message/cipher_message.h"

namespace ediseal {

/// Finds where the security segments that one run writes go past what a partner's translator may
/// expect. Each kind of excess gives one warning. It is for one thread at a time.
///
/// The lengths and codes of the tables are watched only under `cnb-1996` and `iso-1996`, whose
/// partners are old. The other profiles pass them by default, as docs/conformance.md states.
class ExcessWatch {
 public:
  /// The new warnings about `segments` and `cipher`, which were made for `structure`. Either may be
  /// empty. Only the first structure of each level is looked at for a partner, as the rest are
  /// alike.
  [[nodiscard]] std::vector<std::string> look(const Structure& structure,
                                              const Agreement& agreement, std::string_view segments,
                                              const CipherMessage* cipher = nullptr);
  /// The same for an AUTACK that we have made.
  [[nodiscard]] std::vector<std::string> look_at_autack(const Structure& autack,
                                                        const Agreement& agreement);

 private:
  bool is_first(std::string_view kind, const Structure& structure, const Agreement& agreement);
  std::vector<std::string> new_warnings(const Structure& structure, const Agreement& agreement,
                                        std::string_view segments);

  std::set<std::string> seen_;
  bool said_tables_ = false;
  bool said_characters_ = false;
  bool said_version_ = false;
};

}  // namespace ediseal
