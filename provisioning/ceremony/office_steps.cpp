#include "ediseal/provisioning/ceremony/office_steps.h"

#include <fmt/format.h>
#include <algorithm>
#include <sstream>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/office/folders.h"
#include "ediseal/provisioning/ca/register.h"

namespace ediseal::provisioning {
namespace {

/// The folders that a step names under `key`. An entry may hold several, with commas between.
std::vector<std::string> folders_in(const Step& step, const char* key) {
  std::vector<std::string> folders;
  for (const std::string& entry : step.list(key)) {
    std::istringstream in(entry);
    for (std::string folder; std::getline(in >> std::ws, folder, ',');) folders.push_back(folder);
  }
  return folders;
}

/// Does `work` in the step's home, in the homes of `also`, and in those of `if-here` that exist.
/// What it returns is recorded for each.
template <class Work>
void in_each_home(Room& room, const Step& step, Description& record, Work work) {
  const PlannedHome& planned = room.plan().homes.at(step.text("home"));
  std::vector<std::string> folders = folders_in(step, "also");
  for (const std::string& folder : folders)
    check_owner({folder, planned.id}, Home(folder).config());
  for (const std::string& folder : folders_in(step, "if-here")) {
    if (Home::is_at(folder)) folders.push_back(folder);
  }
  record.add("in " + planned.path.string(), work(room.home(step.text("home"))));
  for (const std::string& folder : folders) {
    if (canonical_path(folder) == canonical_path(planned.path)) continue;
    Home other(folder);
    record.add("in " + folder, work(other));
  }
}

/// Throws Fault unless `present`, which `what` has, includes all of `wanted`.
void check_settings(const std::string& what, const Settings& present, const Settings& wanted,
                    const std::string& hint) {
  for (const auto& [name, value] : wanted) {
    const auto found = present.find(name);
    if (found == present.end() || found->second != value)
      throw Fault(Fault::Kind::usage,
                  fmt::format("{} exists, but without {} = {}", what, name, value), hint);
  }
}

/// The certificates of a party that have not expired. A revoked one comes as its revocation.
std::vector<CertificatePtr> current_certificates(Home& authority, const std::string& party) {
  std::vector<CertificatePtr> found;
  for (const Issued& issued : Register(authority.database()).issued_to(party)) {
    const CertificateFacts& facts = issued.certificate->facts();
    if (!facts.authority && authority.now() < facts.valid_to.in({}))
      found.push_back(issued.current());
  }
  return found;
}

}  // namespace

Settings read_agreed(const std::string& text) {
  Settings settings;
  std::istringstream in(text);
  for (std::string word; in >> word;) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos)
      throw Fault(Fault::Kind::usage, edifact::excerpt(word) + " is not NAME=VALUE",
                  "as in profile=94w ack=true");
    settings[word.substr(0, equals)] = word.substr(equals + 1);
  }
  static_cast<void>(make_agreement({}, settings));
  return settings;
}

void ensure_partner(Room& room, const Step& step, Description& record) {
  const std::string address = step.text("address");
  Settings wanted = read_agreed(step.text("settings"));
  if (step.has("id")) wanted.emplace("id", step.text("id"));
  in_each_home(room, step, record, [&](Home& home) -> std::string {
    const auto present = home.config().partners.find(address);
    if (present == home.config().partners.end()) {
      home.add_partner(address, wanted);
      return "added";
    }
    check_settings(fmt::format("the partner {} in {}", address, home.folder().string()),
                   present->second, wanted, "change it with `ediseal partner set`");
    return "there before";
  });
}

void ensure_known(Room& room, const Step& step, Description& record) {
  Bundle all;
  for (const std::string& party : step.list("parties")) {
    const auto found = current_certificates(room.home(step.text("authority")), party);
    if (found.empty())
      room.attendant().advise(fmt::format(
          "this CA has no current certificate of {}; import one with `ediseal cert import`",
          party));
    all.add({.certificates = found});
    record.add("certificates of " + party, std::to_string(found.size()));
  }
  in_each_home(room, step, record, [&](Home& home) {
    std::vector<std::string> outcomes;
    for (const Imported& imported : home.trust().import(all, home.now())) {
      outcomes.push_back(fmt::format("{} {}", imported.title(), name(imported.outcome)));
      if (imported.outcome == Imported::Outcome::refused)
        room.attendant().alarm(fmt::format("{} did not take {}: {}", home.folder().string(),
                                           imported.title(), imported.rejection->reason));
    }
    return fmt::format("{}", fmt::join(outcomes, ", "));
  });
}

void ensure_office(Room& room, const Step& step, Description& record) {
  const Home& home = room.home(step.text("home"));
  const std::filesystem::path folder = step.text("folder");
  const std::filesystem::path spool = home.folder() / home.config().gateway.spool;
  Settings terms{{"signers", step.text("signers")}};
  if (step.has("min-rights")) terms["min-rights"] = step.text("min-rights");
  const bool existed = exists(folder / "office.toml");
  if (existed) {
    const office::OfficeSettings present = office::OfficeFolders(folder).settings();
    Settings found = present.terms;
    found["outgoing"] = canonical_path(present.outgoing).string();
    terms["outgoing"] = canonical_path(spool / "outgoing").string();
    check_settings("the office " + folder.string(), found, terms, "change its office.toml");
  } else {
    make_folders(spool / "outgoing");  // The gateway may never have run.
    office::OfficeFolders::create(folder, spool, terms, Replace::no);
  }
  record.add("office", existed ? "there before" : "made").add("spool", spool.string());
}

}  // namespace ediseal::provisioning
