#include <fmt/format.h>

#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/exchange/receive_pass.h"

namespace ediseal {

ExchangeResult receive(Home& home, Keyring& keyring, edifact::Source& input,
                       const ReceiveOptions& options, Observer& observer) {
  Job job(home,
          fmt::format("receive\n{}\n{}\n{}", canonical_path(options.output).string(),
                      canonical_path(options.receipts).string(),
                      canonical_path(options.rejected).string()),
          input, options.replace, observer,
          options.queued ? Job::Kind::queued : Job::Kind::command);
  if (options.queued && job.is_done()) return {.already_done = true};
  std::filesystem::path aside = options.rejected;
  const std::filesystem::path own = home.folder() / "rejected" / (job.key().substr(0, 16) + ".edi");
  if (aside.empty() || is_stream(aside)) create_directories(own.parent_path());
  if (aside.empty()) aside = own;
  const std::filesystem::path reasons = (is_stream(aside) ? own : aside).string() + ".txt";
  const Replace replace_aside = aside == own || is_stream(aside) ? Replace::yes : options.replace;
  // In this order they appear: a partner never has the receipt for what we do not have.
  const ReceivePass::Outputs outputs{
      job.output(options.output, options.replace),
      options.receipts.empty() ? nullptr : &job.output(options.receipts, options.replace),
      job.output(aside, replace_aside), job.output(reasons, replace_aside)};

  ExchangeResult result;
  ReceivePass pass(home, keyring, job, outputs, result, observer);
  job.run([&] {
    result.summary = pass.receive(job.input());
    result.already_done = job.is_done() && !pass.found_news() && options.replace == Replace::no;
    return !result.already_done;
  });
  if (pass.set_any_aside()) result.set_aside = aside;
  return result;
}

}  // namespace ediseal
