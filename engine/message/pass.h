#pragma once

#include <memory>
#include <string_view>

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/base/task_queue.h"
#include "ediseal/engine/message/report.h"
#include "ediseal/engine/message/structure.h"

namespace ediseal {

/// The base class of every operation on a file. It reads the file once, copies the envelope
/// segments to the output, and makes a task for each message.
class Pass {
 public:
  struct Options {
    bool fix_counts = false;
    /// Whether text outside any interchange goes to the output. Either way there is a warning.
    bool carry_outside_text = false;
    /// The pass writes through outputs of its own, and leaves that text out of them.
    bool drops_outside_text = false;
    edifact::Writer::Options writer;
    bool warn_of_outside_text = true;
    std::size_t threads = 1;
    std::function<void()> gate;  ///< Called before the first finish(), envelope() or enter().
  };

  /// `output` may be null.
  Pass(edifact::Sink* output, Observer& observer, const Options& options);
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;
  virtual ~Pass() = default;

  /// Throws edifact::SyntaxError if the input is not sound, or holds no message.
  Summary run(edifact::Source& input);

  /// The three steps of run(), for a caller that interleaves them with those of other files. While
  /// the gate has not been passed and the file is small, read() and work() finish nothing.
  void read(edifact::Source& input);
  void work() { tasks_.work_ahead(); }
  Summary finish();
  /// How many messages and envelope segments wait to be finished.
  [[nodiscard]] std::size_t unfinished() const { return tasks_.held(); }

 protected:
  /// How a pass handles a group or an interchange.
  enum class Treatment {
    stream,  ///< Its parts come one by one.
    whole,   ///< It goes to plan() in one piece.
    open,  ///< It goes to enter(), then its parts come without its security segments, then leave().
  };

  /// Chooses the treatment of the group or interchange at whose header `reader` stands.
  virtual Treatment treat(const edifact::Reader& reader) {
    return reader.secured() ? Treatment::open : Treatment::stream;
  }
  /// Called before and after the parts of an opened envelope, while no task is running.
  virtual void enter(const Structure& /*envelope*/) {}
  virtual void leave(const Structure& /*envelope*/) {}

  /// Whether a wrong count in the trailer with this tag is corrected, with a warning.
  virtual bool corrects_count(const edifact::Interchange& /*interchange*/,
                              std::string_view /*tag*/) {
    return false;
  }

  /// Makes the task for one message. It is called on the caller's thread, in the order of the
  /// input.
  virtual std::unique_ptr<Task> plan(Structure message) = 0;
  /// Handles an envelope segment. Calls are in the order of the input, between the tasks' finish().
  virtual void envelope(edifact::Role role, std::string_view text,
                        const edifact::Interchange& interchange);

  [[nodiscard]] bool writes() const { return writes_; }
  /// The sink for the next message of the output.
  edifact::Sink& next_message(const Structure& like, bool verbatim = false) {
    return writer_.structure(like.level(), like.interchange(), verbatim || like.has_object());
  }
  [[nodiscard]] edifact::Writer& writer() { return writer_; }
  [[nodiscard]] Summary& summary() { return summary_; }
  void report(const MessageReport& report) { summary_.add(report, observer_); }
  void report_structure(const MessageReport& report) { observer_.structure(report); }
  void warn(const std::string& text) { observer_.warning(text); }
  void warn(const Structure& message, const std::string& text);
  /// The task for a structure that is neither reported nor written. `warning` may be empty.
  [[nodiscard]] std::unique_ptr<Task> pass_over(Structure structure, std::string warning);

 private:
  class Discard final : public edifact::Sink {
    void write(std::string_view /*bytes*/) override {}
  };

  /// Runs `action` once the tasks submitted so far have finished. It holds `bytes` until then.
  void in_turn(std::function<void()> action, std::uint64_t bytes = 0);
  void envelope_in_turn(edifact::Role role, std::string_view text,
                        std::shared_ptr<const edifact::Interchange> interchange);
  void read(edifact::Reader& reader, const Structure* opened);
  Treatment take_envelope(edifact::Reader& reader, edifact::Role role);
  void outside_text(const edifact::Segment& text);

  Discard discard_;
  bool writes_;
  Observer& observer_;
  Options options_;
  edifact::Writer writer_;
  Summary summary_;
  bool any_message_ = false;
  /// The security headers of the opened envelopes, which each message's report repeats.
  std::size_t outer_headers_ = 0;
  TaskQueue tasks_;
};

/// Rethrows the current exception. If it concerns a message, the message's reference is put before
/// its text.
[[noreturn]] void rethrow_naming(const Structure& message);

/// Returns what `step` returns, and names `message` in any error about it.
template <class Step>
auto naming_errors(const Structure& message, Step step) {
  try {
    return step();
  } catch (...) {
    rethrow_naming(message);
  }
}

/// A task from two functions: `finish(message, work(message))`.
template <class Work, class Finish>
std::unique_ptr<Task> make_task(Structure message, Work work, Finish finish) {
  class Both final : public Task {
   public:
    Both(Structure held, Work first, Finish second)
        : message_(std::move(held)), work_(std::move(first)), finish_(std::move(second)) {}
    void work() override {
      result_.emplace(naming_errors(message_, [this] { return work_(message_); }));
    }
    void finish() override { finish_(message_, *result_); }
    [[nodiscard]] std::uint64_t size() const override { return message_.footprint(); }

   private:
    Structure message_;
    Work work_;
    Finish finish_;
    std::optional<std::invoke_result_t<Work, const Structure&>> result_;
  };
  return std::make_unique<Both>(std::move(message), std::move(work), std::move(finish));
}

}  // namespace ediseal
