#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/office/card.h"
#include "ediseal/engine/office/settings.h"
#include "ediseal/engine/payments/signers.h"

namespace ediseal::office {

using payments::Phrase;

/// Why a signature or a certificate is not good, in a teller's words: "the certificate has ended".
[[nodiscard]] Phrase in_plain_words(SecurityError code);

/// The verified signatures of one file, counted as its recipients will count them.
class SignatureCount {
 public:
  struct Signer {
    std::string name;
    std::string time;
    bool in_part = false;  ///< Some of the file's messages lack this signature.
  };

  /// Checks the signatures on a structure, and counts them. Structures must come in the order in
  /// which read_orders() asks for them. Without `settings`, anyone with a valid certificate counts.
  /// What would make the recipient refuse the structure is added to `obstacles`.
  payments::Signatures add(const Structure& structure, const Agreement& agreement, Home& home,
                           const OfficeSettings* settings, std::vector<Phrase>& obstacles);

  /// How many people have signed, and how many must, for the message that lacks the most. `needed`
  /// is 0 without an office's settings.
  struct Progress {
    std::size_t people = 0;
    std::size_t needed = 0;
    [[nodiscard]] bool is_complete() const { return needed != 0 && people >= needed; }
  };
  [[nodiscard]] Progress progress() const;
  /// The sum of the people on all messages. Each useful signature raises it.
  [[nodiscard]] std::size_t weight() const;
  [[nodiscard]] std::vector<Signer> signers() const;
  /// How many signatures the message that was added last still lacks.
  [[nodiscard]] std::size_t last_lacks() const;

  /// Why a signature by this card would not count. It is empty if it would, or if that cannot be
  /// known before the PIN.
  [[nodiscard]] Phrase objection_to(const CardCertificates& card) const;

 private:
  struct Counted {
    AgreementPtr demands;  ///< Null for a message that travels without signatures.
    std::vector<CertificatePtr> certificates;
    std::vector<std::string> times;

    [[nodiscard]] std::size_t people(const CertificatePtr& further = nullptr) const;
  };

  [[nodiscard]] AgreementPtr demands_for(const Agreement& agreement, Home& home,
                                         const OfficeSettings* settings);

  std::vector<Counted> messages_;
  std::map<std::pair<std::string, std::string>, AgreementPtr> demands_;
};

}  // namespace ediseal::office
