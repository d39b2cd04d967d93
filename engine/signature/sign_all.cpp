
#include "ediseal/engine/pass.h"

#include <algorithm>
#include "ediseal/engine/signature/operations.h"
#include "ediseal/engine/signature/signing_plan.h"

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
    const auto planned = std::make_shared<SigningPlan>(about(
        message, [&] { return plan_signing(message, *agreement, home_, options_.newlines); }));
    Signing& signing = planned->signing;
    signing.credential = keyring_.for_signing(agreement->scheme, {signing.time}, options_.key_name);
    const Certificate& own = *signing.credential.certificate;
    if (std::ranges::any_of(planned->earlier, [&](const SignerReport& other) {
          return other.id == own.facts().owner.id && other.name == own.facts().owner.name;
        })) {
      planned->warnings.push_back(own.facts().owner.describe() +
                                  " has signed it before, and counts once");
    }
    signing.sequence = message.id().reference;  // As the 94W specification recommends.
    return make_task(
        std::move(message),
        [agreement, planned](const Structure& held) {
          return sign(held, *agreement, planned->signing);
        },
        [this, planned](const Structure& held, const Seal& seal) {
          for (const std::string& warning : planned->warnings) warn(held, warning);
          write_sealed(held, seal, next_message(held));
          MessageReport done(held);
          done.signers = planned->earlier;
          done.signers.push_back(seal.signer);
          report(done);
        });
  }

  Home& home_;
  Keyring& keyring_;
  const SignOptions& options_;
  Agreements agreements_;
};

}  // namespace

Summary sign_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                 const SignOptions& options, Observer& observer) {
  return SignPass(home, keyring, output, options, observer).run(input);
}

}  // namespace ediseal
