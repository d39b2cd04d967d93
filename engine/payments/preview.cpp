#include "ediseal/engine/payments/preview.h"

#include "ediseal/engine/payments/screen.h"

namespace ediseal {

void preview_signing(Home& home, edifact::Source& input, const SignOptions& options,
                     const std::function<void(const std::string& line)>& show) {
  // There is no observer, since signing gives the same warnings.
  payments::write_screen(
      input,
      {.check = payments::check_for_signing(home, options), .fix_counts = options.fix_counts},
      show);
}

}  // namespace ediseal
