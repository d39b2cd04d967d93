#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/teller.h"
#include "ediseal/engine/office/office.h"
#include "ediseal/engine/party/process.h"

namespace ediseal::cli {
namespace {

void run_office_init(Call& call) {
  if (!call.has("--signers"))
    throw Fault(Fault::Kind::usage, "say with --signers how many people must sign a file");
  office::OfficeFolders::create(call.value("FOLDER"), call.value("--spool"), call.settings(),
                                call.replace());
  call.say(fmt::format("made an office in {0}; put the files to sign into {0}/inbox",
                       call.value("FOLDER")));
}

Json office_file_json(const office::ListedFile& listed) {
  const office::Overview& overview = *listed.overview;
  Json signers = Json::array();
  for (const auto& signer : overview.signatures.signers())
    signers.push_back({{"name", signer.name}, {"time", signer.time}, {"in_part", signer.in_part}});
  std::string remark = listed.explanation().english();
  if (listed.is_open() && remark.empty())
    remark =
        (overview.obstacles.empty() ? listed.twin_warning : overview.obstacles.front()).english();
  return {{"file", edifact::display(listed.file.name)},
          {"state", listed.state()},
          {"to", fmt::format("{}", fmt::join(overview.recipients, ", "))},
          {"total", office::total_line(overview).english()},
          {"due", overview.first_due},
          {"signatures", overview.signatures.progress().people},
          {"needed", overview.signatures.progress().needed},
          {"signed_by", office::signers_line(overview.signatures).english()},
          {"signers", signers},
          {"test", overview.test},
          {"warnings", overview.totals.doubts + (listed.twin_warning.empty() ? 0 : 1)},
          {"remark", remark}};
}

void run_office_list(Call& call) {
  const office::Listing listing = office::Office(call.home(), call.value("FOLDER")).list();
  std::vector<Json> items;
  for (const office::ListedFile& listed : listing.files) items.push_back(office_file_json(listed));
  report_list(
      call, "files", items,
      {"file", "state", "to", "total", "due", "signatures", "needed", "signed_by", "remark"});
  for (const payments::Phrase& trouble : listing.troubles) call.insist(trouble.english());
}

void report_office_file(Call& call, const office::OfficeFile& file) {
  call.set("file", edifact::display(file.name));
  call.set("folder", name(file.stage));
  call.say(fmt::format("{} is now in {}", edifact::display(file.name), name(file.stage)));
  if (file.stage == office::Stage::ready)
    call.insist(
        "the gateway's folder cannot be used; `ediseal office list` tries again, and says why");
}

void run_office_add(Call& call) {
  const std::filesystem::path path = call.value("IN");
  std::string bytes;
  call.reading(path, [&] { bytes = read_file(path); });
  report_office_file(call, office::OfficeFolders(call.value("FOLDER")).add(path.filename(), bytes));
}

/// The open file that NAME means, by its present name or the one that it was given.
office::ListedFile open_file_named(office::Office& office, const std::string& name) {
  std::vector<office::ListedFile> found = office.list().files;
  std::erase_if(found, [&](const office::ListedFile& each) {
    return !each.is_open() || (each.file.name != name && each.file.given_name() != name);
  });
  const auto exact =
      std::ranges::find(found, name, [](const office::ListedFile& each) { return each.file.name; });
  if (exact != found.end()) return *exact;
  if (found.size() != 1)
    throw Fault(Fault::Kind::usage,
                (found.empty() ? "no waiting file is named " : "several waiting files are named ") +
                    edifact::excerpt(name),
                "`ediseal office list` shows each file's full name");
  return found.front();
}

template <class Act>
std::function<void(Call&)> on_office_file(Act act) {
  return [act](Call& call) {
    office::Office office(call.home(), call.value("FOLDER"));
    const office::ListedFile listed = open_file_named(office, call.value("NAME"));
    if (!listed.twin_warning.empty()) call.insist(listed.twin_warning.english());
    const office::Review review = office.review(listed.file);
    // The terminal's screen shows the other warnings, which need no clock and no office.
    for (const payments::Phrase& remark : review.overview.remarks) call.warn(remark.english());
    report_office_file(call, act(call, office, listed.file, review));
  };
}

}  // namespace

Command office_command() {
  using office::Office, office::OfficeFile, office::Review;
  const Option folder = argument("FOLDER", "The office's folder");
  const Option file = argument("NAME", "The file, as `office list` names it");
  const auto sign = [](Call& call, Office& office, const OfficeFile& named, const Review& review) {
    if (review.overview.obstacles.empty()) confirm_signing(call, review.bytes);
    return office.sign(named, review, call.keyring());
  };
  const auto send = [](Call& /*call*/, Office& office, const OfficeFile& named,
                       const Review& review) { return office.send(named, review); };
  const auto refuse = [](Call& call, Office& office, const OfficeFile& named,
                         const Review& review) {
    return office.refuse(named, review, user_name(), call.value("--reason"));
  };
  return {.name = "office",
          .summary =
              "Work in the folder where files wait for tellers' signatures, as ediseal-desk does",
          .commands = {
              {"init",
               "Make an office, the shared folder where payment files wait for signatures",
               setting_options(
                   {folder, option("--spool", "DIR",
                                   "The spool folder of the gateway that sends the signed files")
                                .mandatory()},
                   office::term_names()),
               {"ediseal office init /srv/office --spool /var/spool/ediseal --signers 2"},
               run_office_init},
              {"add",
               "Put a copy of a file into the office",
               {folder, argument("IN", "The file")},
               {"ediseal office add /srv/office pay.edi"},
               run_office_add},
              {"list",
               "List the files with their signatures and the bank's answers, and pass on any that "
               "are ready",
               {folder},
               {"ediseal office list /srv/office"},
               run_office_list},
              {"sign",
               "Sign a file, and pass it to the gateway if it then has enough signatures",
               {folder, file,
                flag("--yes", "Sign without showing the payments and asking for confirmation")},
               {"ediseal office sign /srv/office pay.edi"},
               on_office_file(sign)},
              {"send",
               "Pass to the gateway a file that already has enough signatures",
               {folder, file},
               {"ediseal office send /srv/office pay.edi"},
               on_office_file(send)},
              {"refuse",
               "Refuse a file, so that it is not sent, and record the reason",
               {folder, file, option("--reason", "TEXT", "Why it is refused").mandatory()},
               {"ediseal office refuse /srv/office pay.edi --reason 'wrong account'"},
               on_office_file(refuse)}}};
}

}  // namespace ediseal::cli
