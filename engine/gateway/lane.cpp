#include "ediseal/engine/gateway/lane.h"

#include <algorithm>
#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/token/error.h"

namespace ediseal {
namespace {

/// The most files that a lane takes from one queue before it moves on, so that one busy partner
/// cannot hold up the others.
constexpr std::size_t files_in_a_turn = 100;

/// Counts an operation's reports. The counts are held back here, because they are true only once
/// the operation has returned.
class Tally final : public Observer {
 public:
  explicit Tally(Direction direction) : direction_(direction) {}

  void message(const MessageReport& report) override {
    ++counts.at(outcome_of(report));
    partner = direction_ == Direction::out ? report.recipient : report.sender;
  }

  void warning(const std::string& /*text*/) override { ++warnings; }

  Vitals::Counts counts{};
  std::string partner;
  std::uint64_t warnings = 0;

 private:
  [[nodiscard]] Vitals::Outcome outcome_of(const MessageReport& report) const {
    if (report.held) return Vitals::held;
    if (report.rejection) return Vitals::rejected;
    if (report.duplicate) return Vitals::duplicates;
    if (direction_ == Direction::out) return Vitals::sent;
    return report.delivered ? Vitals::delivered : Vitals::receipts;
  }

  Direction direction_;
};

bool is_refused_pin(const std::exception& error) {
  const auto* const token = dynamic_cast<const token::TokenError*>(&error);
  return token != nullptr && token->kind() == token::TokenError::Kind::pin;
}

}  // namespace

void Lane::refresh() {
  try {
    if (!home_->refresh()) return;
    keyring_->forget();
    if (home_->config_is_current()) monitor_.note("configuration", {});
  } catch (const Fault& fault) {
    if (fault.kind() != Fault::Kind::usage) throw;
    monitor_.note("configuration", std::string("the old settings stay: ") + fault.what());
  }
}

bool Lane::with_home(const std::function<void()>& step) {
  try {
    if (!home_) {
      home_ = std::make_unique<Home>(folder_);
      keyring_.emplace(token_, home_->trust());
    }
    if (reloads_.exchange(false)) keyring_->forget();
    refresh();
    monitor_.note("store", {});
    step();
    return true;
  } catch (const std::exception& error) {
    if (is_refused_pin(error)) throw;
    monitor_.note("store", error.what());
    keyring_.reset();
    home_.reset();
    return false;
  }
}

bool Lane::take_files() {
  std::size_t taken = 0;
  with_home([&] {
    const auto claim = home_->database().try_claim("intake");
    if (!claim) return;
    std::vector<std::string> troubles;
    taken = folders_.take_complete_files(home_->database(), troubles);
    monitor_.note("spool", troubles.empty() ? "" : troubles.front());
  });
  return taken != 0;
}

bool Lane::serve_queues(const std::atomic<bool>& stopping) {
  bool worked = false;
  const std::vector<std::string> queues = folders_.queues();
  std::erase_if(waiting_, [&](const std::string& queue) {
    // Any lane or node may have emptied the queue.
    const bool emptied = std::ranges::count(queues, queue) == 0;
    if (emptied) monitor_.note(queue, {});
    return emptied;
  });
  for (const std::string& queue : queues) {
    const bool connected = with_home([&] {
      const auto claim = stopping ? nullptr : home_->database().try_claim(queue);
      std::size_t turn = 0;
      for (const QueuedFile& file : claim ? folders_.files_in(queue) : std::vector<QueuedFile>{}) {
        if (stopping || turn++ == files_in_a_turn || !process(queue, file)) break;
        worked = true;
      }
    });
    if (!connected) break;
  }
  return worked;
}

bool Lane::process(const std::string& queue, const QueuedFile& file) {
  refresh();
  try {
    exchange(file);
  } catch (const std::exception& error) {
    if (is_refused_pin(error)) throw;
    const Fault fault = Fault::from(error);
    // The file is gone if we lost our claim and another node has processed it.
    if (!exists(file.path)) return false;
    if (fault.is_transient()) {
      refresh();  // This throws if the connection is lost.
      monitor_.note(queue, fault.what());
      waiting_.insert(queue);
      return false;
    }
    set_aside(file, fault);
  }
  monitor_.note(queue, {});
  return true;
}

void Lane::exchange(const QueuedFile& file) {
  InputFile input(file.path);
  Tally tally(file.direction);
  // If the application delivers the same file twice, it goes out again with its original
  // signatures.
  const ExchangeResult result =
      file.direction == Direction::out
          ? send(*home_, *keyring_, input,
                 {.output = folders_.place("secured", file),
                  .repeat = SendOptions::Repeat::resend,
                  .queued = true},
                 tally)
          : receive(*home_, *keyring_, input,
                    {folders_.place("delivered", file), folders_.place("receipts", file),
                     folders_.place("rejected", file), Replace::no, true},
                    tally);
  std::filesystem::remove(file.path);
  monitor_.count_file(tally.counts, false);

  Monitor::Fields fields{{"file", edifact::display(file.name.string())},
                         {"partner", tally.partner}};
  for (std::size_t outcome = 0; outcome < tally.counts.size(); ++outcome) {
    if (tally.counts.at(outcome) != 0)
      fields.emplace_back(Vitals::outcome_names.at(outcome), tally.counts.at(outcome));
  }
  if (tally.warnings != 0) fields.emplace_back("warnings", tally.warnings);
  monitor_.log(result.summary.ok() && tally.warnings == 0 ? "info" : "warning",
               file.direction == Direction::out ? "secured" : "received", fields);
}

void Lane::set_aside(const QueuedFile& file, const Fault& fault) {
  // The reason may quote the file's content, so it is written beside the file and kept out of the
  // log.
  const std::string name = edifact::display(file.name.string());
  Journal(home_->database())
      .append({.kind = EntryKind::rejected,
               .time = home_->now(),
               .type = "(file)",
               .code = SecurityError::unspecified,
               .detail = "set aside whole, as " + name});
  folders_.set_aside(file, fault.what() + (fault.hint().empty() ? "" : "\nhint: " + fault.hint()));
  monitor_.count_file({}, true);
  monitor_.log("warning", "set aside", {{"file", name}});
}

}  // namespace ediseal
