#include <fmt/format.h>

#include "ediseal/engine/cli/terminal.h"
#include "ediseal/provisioning/cli/ca/commands.h"
#include "ediseal/provisioning/cli/ca/officer.h"
#include "ediseal/provisioning/cli/papers.h"

namespace ediseal::cli {
namespace {

using provisioning::Authority;

void run_register(Call& call) {
  const provisioning::Subject subject{call.value("ID"), call.value("--name"),
                                      call.value("--address"), call.value("--contact"),
                                      call.home().now()};
  Authority(call.home(), call.keyring()).enrol(subject, call.replace());
  call.set("id", subject.id);
  call.say(fmt::format("registered {} ({})", subject.id, subject.name));
}

void run_issue(Call& call) {
  Request request = load_request(call, call.value("REQUEST"));
  if (request.id.empty()) request.id = call.value("--id");
  if (call.value("--id", request.id) != request.id)
    throw Fault(Fault::Kind::usage, "the request is of " + request.id);
  provisioning::IssueOptions options = granting_options(call);
  options.reference = call.value("--reference");
  options.from = call.time("--valid-from");
  options.qualities = {call.value("--edrpou"), call.value("--drfo"), call.has("--seal"),
                       call.value("--limit")};
  if (call.has("--path-length") && !call.has("--ca"))
    throw Fault(Fault::Kind::usage, "--path-length needs --ca");
  if (call.has("--ca"))
    options.path_length = static_cast<int>(call.number("--path-length", 0, 0, 1));
  if (call.has("--days")) options.days = static_cast<int>(call.number("--days", 0, 1, 36500));
  OutputFile file(call.value("--output"), call.replace());
  Authority authority(call.home(), call.keyring());
  const std::string old = call.value("OLD");
  const provisioning::Proposal proposal = call.has("OLD")
                                              ? authority.propose_renewal(old, request, options)
                                              : authority.propose(request, options);
  CertificatePtr certificate;
  decide(call, decision_to_issue(authority, proposal), [&] {
    certificate = call.has("OLD") ? authority.renew(old, request, options)
                                  : authority.issue(request, options);
  });
  deliver_certificate(call, *certificate, file);
  call.set("request_fingerprint", fingerprint_of(request));
  if (attended()) call.say("that is the new certificate's fingerprint; the form has the request's");
}

std::vector<Option> issue_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {argument("REQUEST", "The request file that `ediseal-keys generate` wrote"),
       output("CERT", "The certificate"),
       option("--valid-from", "TIME", "The start of validity (default: now)"),
       option("--days", "N",
              "How many days the certificate is valid (default: one year; five for a CA)"),
       option("--reference", "TEXT",
              "The certificate's reference (default: the next in the CA's series)"),
       option("--id", "ID", "The subject's ID, if its PKCS#10 request does not give one"),
       option("--edrpou", "CODE", "Ukraine: the organisation's code"),
       option("--drfo", "CODE", "Ukraine: the person's code"),
       flag("--seal", "Ukraine: the key is an electronic seal"),
       flag("--ca", "Ukraine: the subject is a subordinate CA"),
       option("--path-length", "N",
              "With --ca: 0 (default) if the new CA certifies only signers, or 1 if it also "
              "certifies CAs"),
       option("--limit", "AMOUNT", "Ukraine: the monetary limit, as in '100000 UAH'")});
  return with_granting_options(std::move(options));
}

}  // namespace

void deliver_certificate(Call& call, const Certificate& certificate, OutputFile& file) {
  file.write(certificate.exported());
  file.commit();
  call.set("reference", certificate.reference());
  call.set("fingerprint", certificate.fingerprint());
  call.set("certificate", certificate_json(certificate));
  call.say(fmt::format("wrote {}, valid to {}, to {}\nfingerprint: {}", certificate.title(),
                       format_time(certificate.facts().valid_to), call.value("--output"),
                       certificate.fingerprint()));
}

std::vector<Command> issuing_commands() {
  return {{"register",
           "Register a subject (a party that may get certificates) whose identity you have checked",
           {argument("ID", "The subject's ID in its certificates"),
            option("--name", "TEXT", "The subject's name").mandatory(),
            option("--address", "TEXT", "The subject's postal address"),
            option("--contact", "TEXT", "The subject's contact person")},
           {"ediseal-ca register BANK --name 'Example Bank'"},
           run_register},
          {"issue",
           "Make the certificate for a registered subject's request",
           issue_options({}),
           {"ediseal-ca issue bank.req -o bank.crt",
            "ediseal-ca issue teller.req -o teller.crt --rights B5"},
           run_issue},
          {"renew",
           "Certify a subject's next key, to begin 7 to 21 days before its old certificate ends",
           issue_options({argument("OLD", "The reference of the certificate that ends")}),
           {"ediseal-ca renew CA-000002 bank2.req -o bank2.crt"},
           run_issue}};
}

}  // namespace ediseal::cli
