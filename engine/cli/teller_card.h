#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/office/card.h"
#include "ediseal/engine/signature/operations.h"

namespace ediseal::cli {

/// What can be known of the card that is to sign a file, if possible without its PIN.
class TellerCard {
 public:
  /// Reads the certificates that the card shows, and the agreements with the recipients of `input`.
  TellerCard(Call& call, const TempBuffer& input, const SignOptions& options);

  /// Throws Fault if the file needs a signature, and each certificate that the card shows has ended
  /// or is revoked.
  void refuse_if_ended() const;

  /// Whether a key that will sign names a person. Unless each key that the card shows does, this
  /// needs the PIN.
  [[nodiscard]] bool signs_as_person() const;

  /// Tells whose card it is, and warns if a certificate ends soon.
  void show() const;

 private:
  Call& call_;
  std::string key_name_;
  std::vector<AgreementPtr>
      agreements_;  ///< Those under which the file's recipients want signatures.
  office::CardCertificates certificates_;
};

}  // namespace ediseal::cli
