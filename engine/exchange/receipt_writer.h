#pragma once

#include <memory>

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// Answers each received interchange with one of signed AUTACK messages, and journals them.
class ReceiptWriter {
 public:
  ReceiptWriter(Home& home, Keyring& keyring, edifact::Sink& sink)
      : home_(home),
        keyring_(keyring),
        journal_(home.database()),
        ledger_(home.database()),
        writer_(sink) {}

  void add(const Structure& message, const Verdict& verdict,
           const std::shared_ptr<const Agreement>& agreement);
  /// Ends the answer to the current interchange, if it needs one.
  void close();

 private:
  void open(const edifact::Interchange& received);
  void write_autack();

  Home& home_;
  Keyring& keyring_;
  Journal journal_;
  Ledger ledger_;
  edifact::Writer writer_;
  std::shared_ptr<const Agreement> agreement_;
  std::shared_ptr<const edifact::Interchange> envelope_;
  std::vector<AutackReference> references_;
};

}  // namespace ediseal
