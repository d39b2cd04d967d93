#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "ediseal/edifact/reader.h"
#include "ediseal/edifact/stream.h"

namespace ediseal::edifact {

/// Writes envelopes around messages. Envelope segments keep their bytes, except that the counts in
/// UNE and UNZ follow what was really written. Each structure is written under the UNA that it was
/// read under, even if earlier structures are left out.
class Writer {
 public:
  struct Options {
    bool newlines = false;    ///< A line break after each segment.
    bool omit_empty = false;  ///< Leave out a group or interchange that got no message.
  };

  explicit Writer(Sink& sink) : Writer(sink, Options{}) {}
  Writer(Sink& sink, Options options) : sink_(sink), options_(options) {}

  /// Takes UNA, UNB, UNG, UNE, UNZ or outside text. `interchange` matters only at UNB.
  void envelope(Role role, std::string_view text, const Interchange& interchange);

  /// Counts a message, and returns the sink for its bytes from UNH to UNT, in any pieces.
  Sink& message(const Interchange& interchange) {
    return structure(Level::message, interchange, false);
  }
  /// Like message(), for a whole structure of any level. A `verbatim` structure gets no line
  /// breaks, which would damage a binary object.
  Sink& structure(Level level, const Interchange& interchange, bool verbatim);

  [[nodiscard]] std::uint64_t messages() const { return messages_; }

 private:
  /// Passes bytes on, with a line break after each terminator if asked.
  class Lines final : public Sink {
   public:
    explicit Lines(Writer& writer) : writer_(writer) {}
    void write(std::string_view bytes) override;

   private:
    Writer& writer_;
    bool released_ = false;
  };

  void advise_bare(const Interchange& interchange);
  void write_headers();
  void close(std::string& pending_header, std::string_view trailer, std::uint64_t count);
  [[nodiscard]] bool breaks_lines() const;

  Sink& sink_;
  Options options_;
  Lines lines_{*this};
  Separators separators_;
  std::string bare_advice_;  ///< The UNA that a message without an envelope would now come under.
  bool advised_ = false;     ///< The input has had a UNA since the last structure.
  // Headers wait here for the first message.
  std::string advice_;
  std::string interchange_header_;
  std::string group_header_;
  bool in_group_ = false;
  std::uint64_t in_interchange_count_ = 0;
  std::uint64_t in_group_count_ = 0;
  std::uint64_t messages_ = 0;
};

}  // namespace ediseal::edifact
