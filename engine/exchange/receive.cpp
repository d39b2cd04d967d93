#include <fmt/format.h>

#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/exchange/receive_pass.h"

namespace ediseal {
namespace {

Summary read_incoming(Home& home, Keyring& keyring, Job& job, WaitingRoom& waiting,
                      Reception& reception, Observer& observer) {
  FileVerifier verifier(home, {home.trust(), [&keyring]() -> Keyring& { return keyring; }}, {},
                        std::nullopt, &waiting);
  if (TempBufferSource source(job.input()); verifier.needs_scan()) verifier.scan(source);

  Summary summary;
  const auto read = [&](const TempBuffer& bytes, Reading reading) {
    TempBufferSource source(bytes);
    const Summary part =
        ReceivePass(
            home, keyring, verifier, reception, reading, [&job] { job.begin(); }, observer)
            .run(source);
    summary.messages += part.messages;
    summary.rejected += part.rejected;
  };
  // Structures that have waited come first, so that all are delivered in the order of their coming.
  const TempBuffer released = waiting.release(verifier.detached());
  if (released.size() != 0) read(released, Reading::released);
  read(job.input(), Reading::fresh);

  verifier.detached().for_each_missing([&](const std::string& title) {
    observer.warning("an AUTACK secures " + title + ", which has not come with it");
  });
  return summary;
}

}  // namespace

ExchangeResult receive(Home& home, Keyring& keyring, edifact::Source& input,
                       const ReceiveOptions& options, Observer& observer) {
  const std::string purpose = fmt::format(
      "receive\n{}\n{}\n{}", canonical_path(options.output).string(),
      canonical_path(options.receipts).string(), canonical_path(options.rejected).string());
  const auto started = options.queued
                           ? start_queued_job(home, purpose, input)
                           : start_command_job(home, purpose, input, options.replace, observer);
  Job& job = *started;
  if (options.queued && job.is_done()) return {.already_done = true};
  std::filesystem::path aside = options.rejected;
  const std::filesystem::path own = home.folder() / "rejected" / (job.key().substr(0, 16) + ".edi");
  if (aside.empty() || is_stream(aside)) create_directories(own.parent_path());
  if (aside.empty()) aside = own;
  const std::filesystem::path reasons = (is_stream(aside) ? own : aside).string() + ".txt";
  const Replace replace_aside = aside == own || is_stream(aside) ? Replace::yes : options.replace;
  // The files appear in this order, so that no receipt leaves before the delivery that it confirms.
  const Reception::Outputs outputs{
      job.output(options.output, options.replace),
      options.receipts.empty() ? nullptr : &job.output(options.receipts, options.replace),
      job.output(aside, replace_aside), job.output(reasons, replace_aside)};

  WaitingRoom waiting(home, job);
  Reception reception(home, keyring, waiting, outputs, observer);
  ExchangeResult result;
  job.run([&] {
    const Summary summary = read_incoming(home, keyring, job, waiting, reception, observer);
    result = reception.result();
    result.summary = summary;
    result.already_done =
        job.is_done() && !reception.found_news() && options.replace == Replace::no;
    return !result.already_done;
  });
  if (reception.set_any_aside()) result.set_aside = aside;
  return result;
}

}  // namespace ediseal
