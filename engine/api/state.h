#pragma once

#include <mutex>

#include "ediseal/engine/api/adapters.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal::api {

/// What a Party holds, and its operations on the engine's sources and sinks. They throw.
class Party::State {
 public:
  State(Home home, const Pins& pins)
      : home_(std::move(home)), pins_(std::make_shared<MemoryPins>(pins)) {}
  ~State();

  [[nodiscard]] Home& home() { return home_; }
  /// Trusts the anchors, and imports the certificates and revocation lists.
  void learn(const Setup& setup);
  /// Takes in what other processes have changed in the home.
  void refresh();

  /// Unless these two return a report, what `output` has got is to be thrown away.
  Report sign(edifact::Source& input, edifact::Sink& output, const SignOptions& options);
  Result<Report> verify(edifact::Source& input, edifact::Sink& output,
                        const VerifyOptions& options);

  Exchange send(edifact::Source& input, const SendOptions& options);
  Exchange receive(edifact::Source& input);
  std::vector<Parcel> unconfirmed();

 private:
  Keyring& keyring();

  Home home_;
  std::shared_ptr<MemoryPins> pins_;
  std::mutex keyring_mutex_;
  std::optional<Keyring> keyring_;
};

}  // namespace ediseal::api
