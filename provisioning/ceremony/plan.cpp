#include "ediseal/provisioning/ceremony/plan.h"

#include <fmt/format.h>
#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/base/toml_file.h"
#include "ediseal/engine/pki/reasons.h"
#include "ediseal/engine/pki/request.h"
#include "ediseal/engine/pki/rights.h"
#include "ediseal/provisioning/ceremony/office_steps.h"
#include "ediseal/provisioning/ceremony/shares.h"
#include "ediseal/provisioning/ceremony/steps.h"
#include "ediseal/token/open.h"

namespace ediseal::provisioning {
namespace {

std::vector<std::string> words(std::string_view text) {
  std::istringstream in{std::string(text)};
  return {std::istream_iterator<std::string>(in), {}};
}

bool is_list(const std::string& name) {
  return name == "backup-tokens" || name == "backup-files" || name == "shares" || name == "files" ||
         name == "custodians" || name == "parties" || name == "also" || name == "if-here";
}

class PlanReader {
 public:
  PlanReader(const TomlTable& top, const Values& given) {
    top.check_version(1);
    top.allow_only({"version", "title", "values", "token", "home", "step", "transcript"});
    read_values(top.table("values"), given);
    plan.title = required(top, "title");
    for (const std::string& name : top.table("token").keys())
      read_token(name, top.table("token").table(name));
    for (const std::string& name : top.table("home").keys())
      read_home(name, top.table("home").table(name));
    for (const TomlTable& step : top.tables("step")) read_step(step);
    if (plan.steps.empty()) throw top.fault("step", "the plan has no [[step]]");
    if (!top.has("transcript"))
      throw top.fault("transcript", "[transcript] is missing",
                      "it names the home whose key signs it");
    const TomlTable transcript = top.table("transcript");
    transcript.allow_only({"home", "key"});
    plan.signing_home = required(transcript, "home");
    plan.signing_key = filled(transcript, "key", transcript.text("key", ""));
    check(transcript, "home", plan.signing_home);
  }

  Plan plan;

 private:
  void read_values(const TomlTable& table, const Values& given) {
    for (const std::string& name : table.keys()) plan.values[name] = table.scalar(name);
    for (const auto& [name, value] : given) {
      if (!table.has(name))
        throw table.fault(name, "the plan has no value " + edifact::excerpt(name),
                          fmt::format("it has {}", fmt::join(table.keys(), ", ")));
      plan.values[name] = value;
    }
    std::vector<std::string> open;
    for (const auto& [name, value] : plan.values) {
      if (value == "?") open.push_back(name);
    }
    if (!open.empty())
      throw table.fault(open.front(), "the value " + open.front() + " is still to be given",
                        fmt::format("give --set {}=...", fmt::join(open, "=... --set ")));
    // The plan's own values may be made of others.
    Values complete = plan.values;
    for (auto& [name, value] : complete) {
      if (!given.contains(name)) value = filled(table, name, value);
    }
    plan.values = std::move(complete);
  }

  [[nodiscard]] std::string filled(const TomlTable& table, std::string_view key,
                                   const std::string& text) const {
    std::string result;
    std::size_t at = 0;
    for (std::size_t start = 0; (start = text.find("${", at)) != std::string::npos;
         at = text.find('}', start) + 1) {
      const std::size_t end = text.find('}', start);
      const auto value = end == std::string::npos
                             ? plan.values.end()
                             : plan.values.find(text.substr(start + 2, end - start - 2));
      if (value == plan.values.end())
        throw table.fault(key, edifact::excerpt(text) + " names what is not among the [values]");
      result += text.substr(at, start - at) + value->second;
    }
    result += text.substr(at);
    if (edifact::display(result) != result)
      throw table.fault(key, edifact::excerpt(result) + " is not plain text");
    return result;
  }

  [[nodiscard]] std::string required(const TomlTable& table, std::string_view key) const {
    std::string value = filled(table, key, table.scalar(key));
    if (value.empty()) throw table.fault(key, std::string(key) + " is empty");
    return value;
  }

  void read_token(const std::string& name, const TomlTable& table) {
    table.allow_only({"label", "module", "custodian"});
    const PlannedToken& token = plan.tokens[name] = {
        required(table, "label"), filled(table, "module", table.text("module", "")),
        required(table, "custodian")};
    check(table, "uri", token.uri());
  }

  void read_home(const std::string& name, const TomlTable& table) {
    table.allow_only({"path", "id", "token", "strict"});
    const PlannedHome& home = plan.homes[name] = {required(table, "path"), required(table, "id"),
                                                  required(table, "token"), table.flag("strict")};
    check(table, "id", home.id);
    check(table, "token", home.token);
  }

  void read_step(const TomlTable& table) {
    Step step{required(table, "ensure")};
    check(table, "ensure", step.kind);
    const StepKind& kind = choose_entry(step.kind, step_kinds(), &StepKind::name);
    const std::vector<std::string> allowed =
        words(fmt::format("ensure when {} {}", kind.required, kind.optional));
    for (const std::string& key : table.keys()) {
      if (std::ranges::count(allowed, key) == 0)
        throw table.fault(key, "there is no setting " + edifact::excerpt(key),
                          fmt::format("here there are {}", fmt::join(allowed, ", ")));
    }
    if (filled(table, "when", table.text("when", "always")).empty()) return;
    for (const std::string& key : table.keys()) {
      for (const std::string& text :
           is_list(key) ? table.texts(key) : std::vector{table.scalar(key)}) {
        const std::string value = filled(table, key, text);
        if (value.empty()) continue;
        check(table, key, value);
        step.values[key].push_back(value);
      }
    }
    for (const std::string& key : words(kind.required)) {
      if (!step.has(key)) throw table.fault(key, key + " is missing");
    }
    check_together(table, step);
    plan.steps.push_back(std::move(step));
  }

  /// Checks the settings that depend on each other.
  static void check_together(const TomlTable& table, const Step& step) {
    if (step.kind == "trust" && step.has("fingerprint") == step.has("authority"))
      throw table.fault("fingerprint", "give one of fingerprint and authority");
    if (step.kind == "restored" && step.has("from") == step.has("from-file"))
      throw table.fault("from", "give one of from and from-file");
    if (step.kind == "key" && (step.has("backup-files") || step.has("shares")))
      check_sharing(table, step);
    check_custodians(table, step);
  }

  static void check_custodians(const TomlTable& table, const Step& step) {
    std::set<std::string> names;
    for (const std::string& name : step.list("custodians")) {
      if (!names.insert(edifact::lower_case(name)).second)
        throw table.fault("custodians", name + " would hold two shares");
    }
  }

  static void check_sharing(const TomlTable& table, const Step& step) {
    if (!step.has("backup-files") || !step.has("threshold") ||
        std::stoul(step.text("threshold")) > step.list("shares").size()) {
      throw table.fault("threshold",
                        "backup-files need shares, and a threshold of at most their number");
    }
    if (step.has("custodians") && step.list("custodians").size() != step.list("shares").size())
      throw table.fault("custodians", "each share needs one of the custodians");
    std::set<std::filesystem::path> files;
    for (const char* key : {"backup-files", "shares"}) {
      for (const std::string& place : step.list(key)) {
        if (!is_paper(place) && !files.insert(canonical_path(place)).second)
          throw table.fault(key, place + " is named twice");
      }
    }
  }

  /// Checks a value while the plan is read, so that a mistake does not first show when the
  /// custodians have gathered.
  void check(const TomlTable& table, const std::string& key, const std::string& value) const {
    try {
      check_value(key, value);
    } catch (const std::exception& error) {
      throw table.fault(key, key + ": " + error.what(), Fault::from(error).hint());
    }
  }

  void check_value(const std::string& key, const std::string& value) const {
    const bool names_token = key == "token" || key == "from" || key == "backup-tokens";
    if (names_token && !plan.tokens.contains(value))
      throw Fault(Fault::Kind::usage, "there is no [token." + value + "]");
    if ((key == "home" || key == "authority") && !plan.homes.contains(value))
      throw Fault(Fault::Kind::usage, "there is no [home." + value + "]");
    if (key == "ensure") choose_entry(value, step_kinds(), &StepKind::name);
    if (key == "uri") token::check_uri(value);
    check_form(key, value);
  }

  static void check_form(const std::string& key, const std::string& value) {
    if (key == "id") check_party_id(value);
    if (key == "key" || key == "organisation" || key == "department" || key == "person")
      check_request({.key_name = value});
    if (key == "bits") choose_number(value, 1024, 8192);
    if (key == "threshold") choose_number(value, 2, 255);
    if (key == "years") choose_number(value, 1, 50);
    if (key == "use") static_cast<void>(choose_use(value));
    if (key == "rights" && !parse_rights(value))
      throw Fault(Fault::Kind::usage,
                  edifact::excerpt(value) + " is not a rights word, such as B5");
    if (key == "reason") reason_named(value);
    if (key == "profile" || key == "signers" || key == "min-rights")
      static_cast<void>(make_agreement({}, {{key, value}}));
    if (key == "settings") static_cast<void>(read_agreed(value));
    if (key == "fingerprint") static_cast<void>(normalise_fingerprint(value));
  }
};

/// Fills in each {setting} in `text`. Returns nothing if the step lacks one of them.
std::optional<std::string> spelled(const Plan& plan, const Step& step, std::string text) {
  for (std::size_t start = 0; (start = text.find('{', start)) != std::string::npos;) {
    const std::string key = text.substr(start + 1, text.find('}', start) - start - 1);
    if (!step.has(key)) return std::nullopt;
    std::vector<std::string> values = step.list(key);
    for (std::string& value : values) {
      if (key == "token" || key == "from" || key == "backup-tokens")
        value = plan.tokens.at(value).label;
      if (key == "home" || key == "authority") value = plan.homes.at(value).id;
    }
    const std::string joined = fmt::format("{}", fmt::join(values, ", "));
    text.replace(start, key.size() + 2, joined);
    start += joined.size();
  }
  return text;
}

}  // namespace

std::string PlannedToken::uri() const {
  const std::string encoded = token::with_query({}, "token", label).substr(1);
  return "pkcs11:" + encoded + (module.empty() ? "" : "?" + module);
}

Plan read_plan(const std::string& text, const std::filesystem::path& path, const Values& given) {
  Plan plan = PlanReader(TomlTable::parse(text, path), given).plan;
  plan.digest = to_hex(token::digest(token::Hash::sha256, text).value);
  return plan;
}

std::string describe(const Plan& plan, const Step& step) {
  std::istringstream pieces{
      std::string(choose_entry(step.kind, step_kinds(), &StepKind::name).sentence)};
  std::string sentence;
  for (std::string piece; std::getline(pieces, piece, '|');)
    sentence += spelled(plan, step, piece).value_or("");
  return sentence;
}

std::vector<std::string> missing_files(const Plan& plan) {
  std::set<std::string> made;
  std::vector<std::string> missing;
  for (const Step& step : plan.steps) {
    for (const auto& [key, paths] : step.values) {
      const bool read = key == "from-file" || key == "files" ||
                        (key == "certificate" && step.kind == "trust") ||
                        (key == "request" && step.kind == "certificate");
      for (const std::string& path : paths) {
        if (!read) made.insert(path);
        if (read && !made.contains(path) && !std::filesystem::exists(path)) missing.push_back(path);
      }
    }
  }
  return missing;
}

}  // namespace ediseal::provisioning
