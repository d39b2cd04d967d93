#include <fmt/format.h>
#include <limits>

#include "ediseal/engine/cli/render.h"
#include "ediseal/provisioning/ca/requests.h"
#include "ediseal/provisioning/cli/ca/commands.h"
#include "ediseal/provisioning/cli/ca/officer.h"

namespace ediseal::cli {
namespace {

provisioning::Requests requests_of(Call& call) { return {call.home(), call.keyring()}; }

std::int64_t request_number(const Call& call) {
  return call.number("NUMBER", 0, 1, std::numeric_limits<std::int64_t>::max());
}

void report_requests(Call& call, const std::vector<provisioning::Petition>& petitions) {
  std::vector<Json> rows;
  rows.reserve(petitions.size());
  for (const provisioning::Petition& each : petitions)
    rows.push_back({{"number", each.number},
                    {"party", each.party},
                    {"state", each.state},
                    {"request", each.describe()}});
  report_list(call, "requests", rows, {"number", "party", "state", "request"});
}

void run_receive(Call& call) {
  call.reading(call.value("IN"), [&] {
    report_requests(call, requests_of(call).receive(read_file(call.value("IN"))));
  });
}

void run_approve(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  provisioning::Requests requests = requests_of(call);
  const provisioning::IssueOptions options = granting_options(call);
  decide(call, requests.review(request_number(call), options),
         [&] { file.write(requests.approve(request_number(call), options)); });
  file.commit();
  call.say(fmt::format("approved request {}, and wrote the answer to {}", request_number(call),
                       call.value("--output")));
}

void run_refuse(Call& call) {
  requests_of(call).refuse(request_number(call));
  call.say(fmt::format("refused request {}; KEYMAN has no refusal, so tell the subject",
                       request_number(call)));
}

}  // namespace

Command requests_command() {
  const Option number = argument("NUMBER", "The request's number, as `keyman list` shows it");
  return {
      .name = "keyman",
      .summary = "Take subjects' KEYMAN requests, and answer them with a key of the CA's office",
      .commands = {
          {"receive",
           "Verify a KEYMAN message, and queue its requests for an officer's decision",
           {argument("IN", "The file with the KEYMAN message")},
           {"ediseal-ca keyman receive ask.edi"},
           run_receive},
          {"list",
           "List the requests",
           {},
           {"ediseal-ca keyman list"},
           [](Call& call) { report_requests(call, requests_of(call).all()); }},
          {"approve",
           "Do what a request asks, and write the answer",
           with_granting_options(
               {number, output("OUT", "Write the signed KEYMAN message to this file")}),
           {"ediseal-ca keyman approve 1 -o answer.edi"},
           run_approve},
          {"refuse", "Refuse a request", {number}, {"ediseal-ca keyman refuse 1"}, run_refuse}}};
}

}  // namespace ediseal::cli
