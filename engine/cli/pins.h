#pragma once

#include <string>

#include "ediseal/token/pin.h"

namespace ediseal::cli {

struct PinFiles {
  std::string user;
  std::string key;
  std::string officer;
  bool may_prompt = true;
  /// The option that the hint names when no PIN file is given.
  std::string user_option = "--pin-file or EDISEAL_PIN_FILE";
};

/// PINs from the files that the options name, or else from the terminal.
class Pins final : public token::PinSource {
 public:
  explicit Pins(PinFiles files) : files_(std::move(files)) {}

  [[nodiscard]] token::Secret pin(const token::PinRequest& request) override;
  [[nodiscard]] bool attended(token::PinRole role) const override;
  void use_pinpad(const token::PinRequest& request) override;
  [[nodiscard]] bool has_file(token::PinRole role) const override { return !file(role).empty(); }

 private:
  [[nodiscard]] const std::string& file(token::PinRole role) const;

  PinFiles files_;
};

/// A PIN that is about to be set: from `file` if that is not empty, or else typed twice. `what` is
/// such as "new PIN", and `option` names the option that gives the file.
[[nodiscard]] token::Secret new_pin(const std::string& file, const std::string& what,
                                    const std::string& option);

}  // namespace ediseal::cli
