#include <fmt/format.h>

#include "ediseal/engine/error.h"
#include "ediseal/engine/pass.h"
#include "ediseal/engine/signature/operations.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {
namespace {

class SignPass final : public Pass {
 public:
  SignPass(Home& home, Keyring& keyring, edifact::Sink& output, const SignOptions& options,
           Observer& observer)
      : Pass(&output, observer,
             {.fix_counts = options.fix_counts,
              .carry_outside_text = true,
              .writer = {.newlines = options.newlines}}),
        home_(home),
        keyring_(keyring),
        options_(options),
        agreements_(home.config(), options.settings) {}

 private:
  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_recipient(message.interchange());
    if (options_.newlines && agreement->layout == Layout::kept) {
      throw Fault(Fault::Kind::usage,
                  "--newlines would add data for a partner with line-breaks = data");
    }
    const Time now = home_.now();
    const Signing signing{keyring_.for_signing(agreement->scheme, {now}, options_.key_name), now,
                          message.id().reference,  // As the 94W specification recommends.
                          agreement->ack && message.id().type != "AUTACK", agreement->layout};
    return make_task(
        std::move(message),
        [agreement, signing](const Structure& held) { return sign(held, *agreement, signing); },
        [this](const Structure& held, const Seal& seal) { finish(held, seal); });
  }

  void finish(const Structure& message, const Seal& seal) {
    if (message.inner_break() && seal.layout == Layout::dropped &&
        !std::exchange(warned_of_breaks_, true)) {
      warn(message,
           fmt::format("a line break inside the segment at byte {} is dropped, as is any later "
                       "one; if they are data, set line-breaks = data",
                       *message.inner_break()));
    }
    write_sealed(message, seal, next_message(message));
    MessageReport done(message);
    done.signers = {seal.signer};
    report(done);
  }

  Home& home_;
  Keyring& keyring_;
  const SignOptions& options_;
  Agreements agreements_;
  bool warned_of_breaks_ = false;
};

}  // namespace

Summary sign_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                 const SignOptions& options, Observer& observer) {
  return SignPass(home, keyring, output, options, observer).run(input);
}

}  // namespace ediseal
