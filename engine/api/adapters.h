#pragma once

#include "ediseal/edifact/stream.h"
#include "ediseal/ediseal.h"
#include "ediseal/engine/config/partner_directory.h"
#include "ediseal/engine/message/report.h"
#include "ediseal/token/pin.h"

/// Translates between the types of <ediseal/ediseal.h> and those of the engine.
namespace ediseal::api {

[[nodiscard]] Settings settings_of(const Terms& terms);
[[nodiscard]] Settings settings_of(const SignOptions& options);
[[nodiscard]] Settings settings_of(const VerifyOptions& options);

/// Converts the exception that is being handled.
[[nodiscard]] Error current_error();

/// Gathers what an operation tells its observer.
class ReportCollector final : public Observer {
 public:
  void message(const MessageReport& told) override;
  void warning(const std::string& text) override { report.warnings.push_back(text); }

  Report report;
};

class MemoryPins final : public token::PinSource {
 public:
  explicit MemoryPins(const Pins& pins) : user_(as_bytes(pins.user)), key_(as_bytes(pins.key)) {}

  [[nodiscard]] token::Secret pin(const token::PinRequest& request) override;
  /// A PIN that was given is used even if the token has a keypad.
  [[nodiscard]] bool has_file(token::PinRole role) const override { return of(role).size() != 0; }

 private:
  [[nodiscard]] const token::Secret& of(token::PinRole role) const {
    return role == token::PinRole::key ? key_ : user_;
  }

  token::Secret user_;
  token::Secret key_;
};

/// Throws Fault for a stream that has failed, which would otherwise look like an empty one.
class StreamSource final : public edifact::Source {
 public:
  explicit StreamSource(std::istream& stream);
  std::size_t read(std::span<char> buffer) override;

 private:
  std::istream& stream_;
};

/// Flushes each write, and throws Fault if the stream fails.
class StreamSink final : public edifact::Sink {
 public:
  explicit StreamSink(std::ostream& stream) : stream_(stream) {}
  void write(std::string_view bytes) override;

 private:
  std::ostream& stream_;
};

}  // namespace ediseal::api
