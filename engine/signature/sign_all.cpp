#include <algorithm>

#include "ediseal/engine/signature/header_values.h"
#include "ediseal/engine/signature/operations.h"
#include "ediseal/engine/signature/securing_pass.h"
#include "ediseal/engine/signature/signing_plan.h"

namespace ediseal {
namespace {

class SignPass final : public SecuringPass {
  using SecuringPass::SecuringPass;

  std::unique_ptr<Task> plan_securing(Structure structure, const AgreementPtr& agreement) override {
    const auto planned = std::make_shared<SigningPlan>(naming_errors(
        structure, [&] { return plan_signing(structure, *agreement, home_, setup_.newlines); }));
    Signing& signing = planned->signing;
    find_keys(signing, *agreement, keyring_, home_.trust(), setup_.key_name);
    warn_of_second_signature(*planned);
    if (!structure.is_envelope()) signing.sequence = unrecorded_sequence(structure, *agreement);
    return make_task(
        std::move(structure),
        [agreement, planned](const Structure& held) {
          return secure(held, *agreement, planned->signing);
        },
        [this, agreement, planned](const Structure& held, const SecurityGroups& groups) {
          write(held, groups, agreement, *planned);
        });
  }

  static void warn_of_second_signature(SigningPlan& planned) {
    if (!planned.signing.credential.certificate) return;
    const Identity& own = planned.signing.credential.certificate->facts().owner;
    if (std::ranges::any_of(planned.earlier, [&](const SignerReport& other) {
          return other.id == own.id && other.name == own.name;
        })) {
      planned.warnings.push_back(own.describe() + " has signed it before, and counts once");
    }
  }

  void write(const Structure& structure, const SecurityGroups& groups,
             const AgreementPtr& agreement, const SigningPlan& planned) {
    for (const std::string& warning : planned.warnings) warn(structure, warning);
    watch(structure, *agreement, groups);
    MessageReport done(structure);
    done.signers = planned.earlier;
    if (groups.value.empty()) {
      write_secured(structure, groups, next_message(structure));
      done.signers.push_back(groups.signer);
    } else {
      structure.bytes(planned.signing.layout).copy_to(next_message(structure));
      autacks_.add(structure, groups.value, agreement, planned.signing);
    }
    report_secured(done);
  }

  std::string next_sequence(const Agreement& /*agreement*/) override { return {}; }

  std::string next_interchange(const edifact::Interchange& secured) override {
    constexpr std::size_t longest = 14;
    return "A" + secured.reference.substr(std::max(secured.reference.size(), longest - 1) -
                                          (longest - 1));
  }
};

}  // namespace

Summary sign_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                 const SignOptions& options, Observer& observer) {
  return secure_levels(input, output,
                       {.settings = options.settings,
                        .key_name = options.key_name,
                        .fix_counts = options.fix_counts,
                        .newlines = options.newlines,
                        .autacks = options.autacks},
                       [&](SecuringPass::Output& out, const SecuringPass::Setup& setup) {
                         return std::make_unique<SignPass>(home, keyring, out, setup, observer);
                       });
}

}  // namespace ediseal
