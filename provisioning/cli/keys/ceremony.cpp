#include <fmt/format.h>

#include "ediseal/engine/cli/pins.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/provisioning/ceremony/ceremony.h"
#include "ediseal/provisioning/cli/keys/commands.h"
#include "ediseal/provisioning/cli/keys/share_typing.h"
#include "ediseal/provisioning/cli/own_key.h"

namespace ediseal::cli {
namespace {

/// Asks until a new PIN has been typed twice alike.
token::Secret choose_pin(const std::string& what) {
  for (;;) {
    token::Secret first = ask_secret(fmt::format("Enter the {}: ", what));
    if (first.size() == 0) continue;
    if (ask_secret("Enter it again: ") == first) return first;
    Call::tell("the two entries differ");
  }
}

class Officers final : public provisioning::Attendant {
 public:
  Officers(Call& call, const provisioning::Plan& plan) : call_(call), plan_(plan) {}

  void call(const std::string& who, const std::string& what) override {
    require_consent(call_.has("--yes"), fmt::format("Calling {} to {}. Ready?", who, what));
  }

  std::shared_ptr<token::PinSource> pins(const std::string& token) override {
    return std::make_shared<Pins>(PinFiles{.user = file(token, ".pin"), .user_option = "--pins"});
  }

  token::Secret new_pin(const std::string& token, token::PinRole role) override {
    const bool officer = role == token::PinRole::officer;
    const std::string path = file(token, officer ? ".so-pin" : ".pin");
    const std::string what =
        (officer ? "new security officer's PIN of " : "new PIN of ") + plan_.tokens.at(token).label;
    return path.empty() && attended() ? choose_pin(what) : cli::new_pin(path, what, "--pins");
  }

  void step_done(const Description& record, bool earlier) override {
    call_.append("steps", to_json(record));
    call_.say(earlier ? record.title + ": done before" : render(record));
  }

  [[nodiscard]] bool witnessed() const override { return !call_.has("--yes") && attended(); }
  bool agree(const std::string& question) override { return witnessed() && confirm(question); }
  void confirm_own_key(const std::string& key_name) override { require_name_of_own_key(key_name); }
  void advise(const std::string& text) override {
    if (witnessed()) {
      Call::tell(text);
    } else {
      call_.say(text);
    }
  }
  void alarm(const std::string& text) override { call_.insist(text); }

  [[nodiscard]] bool handles_paper() const override { return attended(); }
  void show_share(const provisioning::KeyShare& share, const std::string& heading) override {
    cli::show_share(share, heading);
  }
  void type_share(const provisioning::BackupFile& file,
                  std::vector<provisioning::KeyShare>& shares) override {
    cli::type_share(file, shares);
  }

 private:
  [[nodiscard]] std::string file(const std::string& token, const char* ending) const {
    return call_.has("--pins") ? (std::filesystem::path(call_.value("--pins")) /
                                  (plan_.tokens.at(token).label + ending))
                                     .string()
                               : "";
  }

  Call& call_;
  const provisioning::Plan& plan_;
};

void print_plan(Call& call, const provisioning::Plan& plan) {
  std::size_t number = 0;
  for (const auto& [name, token] : plan.tokens)
    call.say(fmt::format("needs {}, with the token {}", token.custodian, token.label));
  for (const provisioning::Step& step : plan.steps) {
    for (const std::string& name : step.list("custodians"))
      call.say(fmt::format("needs {}, for a share", name));
  }
  for (const provisioning::Step& step : plan.steps) {
    const Description record{fmt::format("step {}: {}", ++number, describe(plan, step))};
    call.append("steps", to_json(record));
    call.say(record.title);
  }
  for (const std::string& file : missing_files(plan))
    call.warn("the plan needs " + file + ", which is not here");
  call.say("last, " + plan.homes.at(plan.signing_home).id +
           " signs the transcript\nthis was a dry run: nothing was touched");
}

void run_plan(Call& call) {
  provisioning::Values given;
  for (const std::string& setting : call.values("--set")) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) throw Fault(Fault::Kind::usage, "--set takes NAME=VALUE");
    given[setting.substr(0, equals)] = setting.substr(equals + 1);
  }
  const provisioning::Plan plan =
      provisioning::read_plan(read_file(call.value("PLAN")), call.value("PLAN"), given);
  if (!call.has("--dry-run") && !call.has("--output"))
    throw Fault(Fault::Kind::usage, "name the transcript with -o, or give --dry-run");
  call.set("title", plan.title);
  call.say(plan.title);
  if (call.has("--dry-run")) {
    print_plan(call, plan);
    return;
  }
  Officers officers(call, plan);
  run_ceremony(plan, call.value("--output"), officers);
  call.say("wrote the signed transcript to " + call.value("--output"));
}

}  // namespace

Command ceremony_command() {
  return {
      "ceremony",
      "Run a key ceremony from a plan; run it again to resume",
      {argument("PLAN", "The plan, in TOML"),
       output("TRANSCRIPT", "The signed record of what was done").optional(),
       option("--set", "NAME=VALUE", "One of the plan's values").repeated(),
       flag("--dry-run", "Check the plan and print its steps"),
       option("--pins", "DIR", "Read PINs from LABEL.pin and LABEL.so-pin there (default: ask)"),
       flag("--yes", "Do not wait for the custodians")},
      {"ediseal-keys ceremony new-ca.toml --set id=CA --dry-run",
       "ediseal-keys ceremony new-ca.toml --set id=CA -o transcript.edi"},
      run_plan};
}

}  // namespace ediseal::cli
