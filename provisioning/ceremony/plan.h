#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace ediseal::provisioning {

/// A key ceremony: the tokens and homes that take part, and what is to exist afterwards.

struct PlannedToken {
  std::string label;
  std::string module;  ///< The query of its URI, such as module-name=opensc.
  std::string custodian;

  [[nodiscard]] std::string uri() const;
  /// A URI that selects any token of this token's module.
  [[nodiscard]] std::string module_uri() const {
    return module.empty() ? "pkcs11:" : "pkcs11:?" + module;
  }
};

struct PlannedHome {
  std::filesystem::path path;
  std::string id;
  std::string token;
  bool strict = false;  ///< Applies only if the ceremony makes the home.
};

struct Step {
  std::string kind;
  std::map<std::string, std::vector<std::string>, std::less<>> values;

  [[nodiscard]] bool has(std::string_view name) const { return values.contains(name); }
  /// Empty if it is not given.
  [[nodiscard]] std::vector<std::string> list(std::string_view name) const {
    return has(name) ? values.find(name)->second : std::vector<std::string>{};
  }
  [[nodiscard]] std::string text(std::string_view name, const std::string& fallback = {}) const {
    return has(name) ? list(name).front() : fallback;
  }
};

using Values = std::map<std::string, std::string>;

struct Plan {
  std::string title;
  std::string digest;  ///< The SHA-256 of its file.
  Values values;
  std::map<std::string, PlannedToken> tokens;
  std::map<std::string, PlannedHome> homes;
  std::vector<Step> steps;
  std::string signing_home;  ///< The home whose key signs the transcript.
  std::string signing_key;
};

/// Reads and checks a whole plan. `given` replaces its [values], which stand in for ${name}. Throws
/// Fault, naming the line.
[[nodiscard]] Plan read_plan(const std::string& text, const std::filesystem::path& path,
                             const Values& given);

/// What the step does, in one sentence.
[[nodiscard]] std::string describe(const Plan& plan, const Step& step);

/// The files that the plan reads, but that neither exist nor are made by it. Shares are left out,
/// since custodians may bring them later.
[[nodiscard]] std::vector<std::string> missing_files(const Plan& plan);

}  // namespace ediseal::provisioning
