#include "ediseal/provisioning/cli/ca/officer.h"

#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/provisioning/cli/own_key.h"

namespace ediseal::cli {
namespace {

void ask_officer(const provisioning::Decision& decision) {
  Call::tell(render(decision.description));
  for (const provisioning::Caution& caution : decision.cautions) Call::tell("! " + caution.text);
  if (decision.name_to_type.empty()) {
    if (!confirm(decision.question)) throw Fault(Fault::Kind::usage, "cancelled: nothing was done");
  } else {
    require_name_of_own_key(decision.name_to_type);
  }
}

}  // namespace

Option without_question_option() { return flag("--yes", "On a terminal, do not ask first"); }

std::vector<Option> with_granting_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {option("--fingerprint", "SHA256",
              "The fingerprint on the certification form; a request with another one is refused"),
       option(
           "--rights", "WORD",
           "A (signs and enciphers), B (signs) or C (enciphers), then a level from 0 to 9, which "
           "partners can demand with min-rights, as in B5 (default: the key's use at level 0; "
           "in a renewal for the same person, the old rights)"),
       flag("--accept-name",
            "In a strict home, accept an organisation's name that is not the registered one"),
       without_question_option()});
  return options;
}

provisioning::IssueOptions granting_options(const Call& call) {
  return {.rights = call.value("--rights"),
          .fingerprint =
              call.has("--fingerprint") ? normalise_fingerprint(call.value("--fingerprint")) : "",
          .accept_name = call.has("--accept-name")};
}

void decide(Call& call, const provisioning::Decision& decision, const std::function<void()>& act) {
  const bool asks = !decision.question.empty() && !call.has("--yes") && attended();
  if (asks) ask_officer(decision);
  act();
  if (asks && !call.wants_json()) return;
  for (const provisioning::Caution& caution : decision.cautions) {
    if (caution.grave) {
      call.insist(caution.text);
    } else {
      call.warn(caution.text);
    }
  }
}

}  // namespace ediseal::cli
