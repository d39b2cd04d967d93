#pragma once

#include <memory>

#include "ediseal/engine/base/description.h"
#include "ediseal/provisioning/ceremony/plan.h"
#include "ediseal/provisioning/keys/backup_file.h"
#include "ediseal/token/pin.h"

namespace ediseal::provisioning {

/// The interface through which a ceremony talks to the people who attend it.
class Attendant {
 public:
  virtual ~Attendant() = default;

  /// Returns when `who` is ready for `what`. An exception stops the ceremony.
  virtual void call(const std::string& who, const std::string& what) = 0;
  [[nodiscard]] virtual std::shared_ptr<token::PinSource> pins(const std::string& token) = 0;
  [[nodiscard]] virtual token::Secret new_pin(const std::string& token, token::PinRole role) = 0;
  /// Reports a finished step. `earlier` is true if an earlier run did it.
  virtual void step_done(const Description& record, bool earlier) = 0;

  /// Whether people answer call(). Only then does the transcript name them as present, and only
  /// then is a slip followed by another try.
  [[nodiscard]] virtual bool witnessed() const { return false; }
  /// Asks the people who are present a question. The default is no.
  [[nodiscard]] virtual bool agree(const std::string& /*question*/) { return false; }
  /// Is called before the CA's own key is revoked. An exception stops the ceremony.
  virtual void confirm_own_key(const std::string& /*key_name*/) {}
  /// Says what remains to be done, or why something is asked again.
  virtual void advise(const std::string& /*text*/) {}
  /// Reports a danger, which nothing may hide.
  virtual void alarm(const std::string& /*text*/) {}

  /// Whether shares can be shown and typed. If not, the next two functions are never called.
  [[nodiscard]] virtual bool handles_paper() const { return false; }
  /// Shows a share to its custodian, and returns once it has been typed back correctly.
  virtual void show_share(const KeyShare& /*share*/, const std::string& /*heading*/) {}
  /// Has a custodian type one more share of `file`, and adds it to `shares`.
  virtual void type_share(const BackupFile& /*file*/, std::vector<KeyShare>& /*shares*/) {}
};

/// Does the steps that are not yet done, and writes the transcript: an EDIFACT message, signed as
/// the plan says. Progress is kept beside it until then, in a file with ".progress" added.
void run_ceremony(const Plan& plan, const std::filesystem::path& transcript, Attendant& attendant);

}  // namespace ediseal::provisioning
