
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/exchange/receive_pass.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

/// The file needs the ledger before all of it has been read, which only decide() may give it.
struct NotYet : std::exception {};

class ReceiveWork final : public Work {
 public:
  ReceiveWork(Home& home, Keyring& keyring, const ReceiveOptions& options, Job& job,
              std::size_t threads)
      : home_(home),
        keyring_(keyring),
        options_(options),
        job_(job),
        threads_(threads),
        waiting_(home, job.ledger(), [this] { pass_gate(); }),
        reception_(home, keyring, job.ledger(), waiting_, name_outputs(), threads, job.reports()) {}

  /// Deciphers and verifies a small and plain file, and keeps the verdicts for decide().
  void prepare(std::atomic<std::int64_t>& room) override {
    try {
      TempBufferSource source(job_.input());
      start_verifier();
      start_pass(Reading::fresh).read(source);
      if ((room -= static_cast<std::int64_t>(pass_->unfinished())) < 0) throw NotYet();
      pass_->work();
    } catch (const NotYet&) {
      pass_.reset();
    }
  }

  void decide() override {
    deciding_ = true;
    if (pass_) {
      add(pass_->finish());
      pass_.reset();
      return;
    }
    threads_ = std::max(core_count(), home_.token_threads());
    start_verifier();
    // Structures that have waited come first, so that all are delivered in the order of their
    // coming.
    const TempBuffer released = waiting_.release(verifier_->detached());
    if (TempBufferSource source(released); released.size() != 0)
      add(start_pass(Reading::released).run(source));
    TempBufferSource source(job_.input());
    add(start_pass(Reading::fresh).run(source));
    pass_.reset();
    verifier_->detached().for_each_missing([&](const std::string& title) {
      job_.reports().warning("an AUTACK secures " + title + ", which has not come with it");
    });
  }

  void secure() override {
    if (!is_already_done()) reception_.finish_receipts();
  }

  ExchangeResult conclude() override {
    note_input_file(job_.ledger().draft(), options_.input_name, options_.queued);
    ExchangeResult result = reception_.result();
    result.summary = summary_;
    result.already_done = is_already_done();
    if (reception_.set_any_aside()) result.set_aside = aside_;
    if (result.delivered_tests != 0) result.tests = tests_;
    result.delivered_unverified = reception_.unverified().delivered();
    if (result.delivered_unverified != 0) result.unverified = unverified_;
    return result;
  }

 private:
  [[nodiscard]] bool is_already_done() const {
    return job_.past() == Job::Past::done && !reception_.found_news() &&
           options_.replace == Replace::no;
  }

  void pass_gate() const {
    if (!deciding_) throw NotYet();
  }

  void add(const Summary& part) {
    summary_.messages += part.messages;
    summary_.rejected += part.rejected;
  }

  void start_verifier() {
    const auto was_accepted = [this](const Finding& finding) {
      // The other forms are those of an envelope's only signature, and of one among several.
      const std::string key = replay_key(finding);
      return home_.database()
          .first("SELECT 1 FROM seen WHERE identity IN ($1, $2, $3)",
                 {Blob{key}, Blob{replay_key_from(key)}, Blob{cosignature_key(key)}})
          .has_value();
    };
    verifier_.emplace(
        home_,
        VerifyContext{home_.trust(), [this]() -> Keyring& { return keyring_; }, was_accepted},
        Settings{}, std::nullopt, &waiting_);
    verifier_->look_ahead(job_.input());
  }

  ReceivePass& start_pass(Reading reading) {
    // Once the file is being decided, nothing need hold its verdicts back.
    return pass_.emplace(
        home_, *verifier_, reception_, reading, threads_,
        deciding_ ? std::function<void()>() : [this] { pass_gate(); }, job_.reports());
  }

  /// A file that the caller has named, or else one of this job's own in a folder of the home.
  StagedFile& output(const fs::path& target, bool own = false) {
    const Replace replace = own ? Replace::yes : options_.replace;
    if (!options_.queued && job_.past() != Job::Past::done) check_free(target, replace);
    StagedFile& file = job_.output(job_path(target, options_.queued && !own), replace);
    file.makes_folder = own || options_.queued;
    return file;
  }

  Reception::Outputs name_outputs() {
    const auto own_file = [&](const char* folder) {
      return home_.folder() / folder / (job_.key().substr(0, 16) + ".edi");
    };
    aside_ = options_.rejected.empty() ? own_file("rejected") : options_.rejected;
    tests_ = options_.tests.empty() ? own_file("tests") : options_.tests;
    unverified_ = options_.unverified.empty() ? own_file("unsigned") : options_.unverified;
    const bool own_reasons = options_.rejected.empty() || (!options_.queued && is_stream(aside_));
    const auto reaching_a_file = [&](const fs::path& target, bool own) {
      return target.empty() || (!options_.queued && discards(target)) ? nullptr
                                                                      : &output(target, own);
    };

    // The files appear in this order, so that no receipt leaves before the delivery that it
    // confirms.
    Delivery::Outputs delivery{reaching_a_file(options_.output, false),
                               reaching_a_file(tests_, options_.tests.empty())};
    if (options_.queued)
      delivery = {delivery.live, delivery.tests, options_.output, tests_, options_.receipts};
    return {delivery, options_.receipts.empty() ? nullptr : &output(options_.receipts),
            output(aside_, options_.rejected.empty()),
            output((own_reasons ? own_file("rejected") : aside_).string() + ".txt", own_reasons),
            reaching_a_file(unverified_, options_.unverified.empty())};
  }

  Home& home_;
  Keyring& keyring_;
  const ReceiveOptions& options_;
  Job& job_;
  std::size_t threads_;
  bool deciding_ = false;
  fs::path aside_;
  fs::path tests_;
  fs::path unverified_;
  WaitingRoom waiting_;
  Reception reception_;
  std::optional<FileVerifier> verifier_;
  std::optional<ReceivePass> pass_;
  Summary summary_;
};

}  // namespace

JobSpec receive_job(Home& home, Keyring& keyring, ReceiveOptions options) {
  std::string purpose = "receive";
  for (const fs::path* path : {&options.output, &options.receipts, &options.rejected})
    purpose += "\n" + job_path(*path, options.queued).string();
  return {std::move(purpose),
          [&home, &keyring, given = std::move(options)](Job& job, std::size_t threads) {
            return std::make_unique<ReceiveWork>(home, keyring, given, job, threads);
          }};
}

ExchangeResult receive(Home& home, Keyring& keyring, edifact::Source& input,
                       const ReceiveOptions& options, Observer& observer) {
  ReceiveOptions placed = options;
  for (fs::path* path :
       {&placed.output, &placed.receipts, &placed.rejected, &placed.tests, &placed.unverified}) {
    if (options.queued) *path = canonical_path(*path);
  }
  if (options.queued && discards(placed.output)) placed.output.clear();
  JobSpec spec = receive_job(home, keyring, placed);
  return options.queued
             ? run_queued_job(home, &keyring.token(), std::move(spec), input, observer)
             : run_command_job(home, &keyring.token(), spec, input, options.replace, observer);
}

}  // namespace ediseal
