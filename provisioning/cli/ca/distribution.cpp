#include <fmt/format.h>

#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/provisioning/cli/ca/commands.h"
#include "ediseal/provisioning/cli/ca/officer.h"
#include "ediseal/provisioning/cli/papers.h"
#include "ediseal/provisioning/forms.h"

namespace ediseal::cli {
namespace {

provisioning::Authority authority_of(Call& call) { return {call.home(), call.keyring()}; }

void report_revoked(Call& call, const provisioning::Issued& issued) {
  const edifact::Status status = reason_named(issued.reason).status;
  Json json = certificate_json(*issued.certificate);
  json.update({{"status", code_text(status)},
               {"reason", issued.reason},
               {"revoked_at", format_time(issued.revoked.value())}});
  call.append("certificates", json);
  call.say(fmt::format("{} is {} since {}", issued.certificate->title(), name(status),
                       format_time(issued.revoked.value())));
  if (issued.certificate->facts().authority)
    call.say("every certificate that this key of the CA signed is void");
}

void run_revoke(Call& call) {
  provisioning::Authority authority = authority_of(call);
  const std::string reference = call.value("REFERENCE");
  const Reason& reason = reason_named(call.value("--reason"));
  decide(call, decision_to_revoke(authority, reference, reason, call.home().now()),
         [&] { report_revoked(call, authority.revoke(reference, reason)); });
  call.say("now send every subject the list from `ediseal-ca crl`");
}

void run_alert(Call& call) {
  const provisioning::Issued issued = authority_of(call).put_on_alert(call.value("REFERENCE"));
  call.append("certificates", certificate_json(*issued.current()));
  call.say(issued.certificate->title() + " is on alert");
  call.say("now send every subject the list from `ediseal-ca crl`");
}

void run_clear(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  deliver_bundle(call, {authority_of(call).clear_alert(call.value("REFERENCE")).current()}, file);
  call.say("the alert ends for each subject that imports this file");
}

void run_deregister(Call& call) {
  provisioning::Authority authority = authority_of(call);
  call.list("certificates");
  decide(call, decision_to_deregister(authority, call.value("ID")), [&] {
    for (const provisioning::Issued& issued : authority.deregister(call.value("ID")))
      report_revoked(call, issued);
  });
  call.say("ended the registration of " + call.value("ID"));
}

void run_crl(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  provisioning::Authority authority = authority_of(call);
  if (call.has("--delta-url")) authority.announce_delta_lists(call.value("--delta-url"));
  if (call.has("--delta")) {
    for (const RevocationListPtr& list : authority.delta_lists())
      file.write(to_pem("X509 CRL", list->encoded()));
    file.commit();
    return call.say("wrote the delta list to " + call.value("--output") +
                    "; the next is due in a day");
  }
  if (!authority.is_qualified()) return deliver_bundle(call, authority.revocation_list(), file);
  file.write(authority.exported_list());
  file.commit();
  call.say("wrote the revocation list to " + call.value("--output") +
           "; the next is due in 7 days");
}

void run_bundle(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  deliver_bundle(call,
                 authority_of(call).bundle(
                     {call.values("--reference"), call.values("--party"), call.values("--key")}),
                 file);
}

void run_ca_list(Call& call) {
  provisioning::Register books(call.home().database());
  std::vector<Json> rows;
  if (call.has("--subjects")) {
    for (const provisioning::Subject& subject : books.subjects())
      rows.push_back({{"id", subject.id},
                      {"name", subject.name},
                      {"contact", subject.contact},
                      {"registered", format_time(subject.registered)},
                      {"ended", subject.ended}});
    report_list(call, "subjects", rows, {"id", "name", "contact", "registered", "ended"});
    return;
  }
  for (const provisioning::Issued& issued : books.issued())
    rows.emplace_back(judged_json(call.home(), *issued.certificate))
        .update({{"owner", issued.party}, {"key", issued.key_name}});
  report_list(call, "certificates", rows,
              {"reference", "owner", "key", "issuer_key", "valid_to", "state"});
}

Command paper(const std::string& name, const std::string& summary, const std::string& subject,
              std::string (*make)(provisioning::Authority&, const std::string&, Time)) {
  const bool by_id = subject == "ID";
  return {name,
          summary,
          {argument(subject, by_id ? "The subject's ID" : "The certificate's reference"),
           paper_option()},
          {"ediseal-ca print " + name + (by_id ? " BANK" : " CA-000002") + " | lpr"},
          [subject, make](Call& call) {
            provisioning::Authority authority = authority_of(call);
            deliver_paper(call, make(authority, call.value(subject), call.home().now()));
          }};
}

}  // namespace

std::vector<Command> distribution_commands() {
  return {{"revoke",
           "Revoke a subject's certificate, or the CA's own",
           {argument("REFERENCE", "The certificate's reference"), reason_option(),
            without_question_option()},
           {"ediseal-ca revoke CA-000002 --reason compromised"},
           run_revoke},
          {"alert",
           "Put a subject's certificate on alert: it is refused until it is cleared",
           {argument("REFERENCE", "The certificate's reference")},
           {"ediseal-ca alert CA-000002"},
           run_alert},
          {"clear",
           "End the alert on a certificate",
           {argument("REFERENCE", "The certificate's reference"),
            output("FILE",
                   "Write the newly signed certificate, which subjects must import, to this file")},
           {"ediseal-ca clear CA-000002 -o cleared.crt"},
           run_clear},
          {"deregister",
           "End a subject's registration, and revoke its certificates",
           {argument("ID", "The subject's ID"), without_question_option()},
           {"ediseal-ca deregister BANK"},
           run_deregister},
          {"crl",
           "Write the revocation list",
           {output("FILE", "The list"),
            flag("--delta",
                 "Ukraine: write a delta list, with only the changes since the last full list"),
            option("--delta-url", "URL", "Ukraine: where the delta lists will be from now on")},
           {"ediseal-ca crl -o revoked.crl"},
           run_crl},
          {"bundle",
           "Write certificates for a subject to import (default: all valid ones)",
           {output("FILE", "The bundle"),
            option("--reference", "TEXT", "Include the certificate with this reference").repeated(),
            option("--party", "ID", "Include this party's valid certificates").repeated(),
            option("--key", "NAME", "Include the certificate of this key").repeated()},
           {"ediseal-ca bundle --party BANK --party PAYER -o partners.crt"},
           run_bundle},
          {"list",
           "List the certificates that the CA has issued",
           {flag("--subjects", "List the registered subjects instead")},
           {"ediseal-ca list"},
           run_ca_list},
          {.name = "print",
           .summary = "Print a form or a protocol",
           .commands = {paper("registration", "Print a subject's registration form", "ID",
                              provisioning::registration_form),
                        paper("certification", "Print the record of a certificate's issue",
                              "REFERENCE", provisioning::certification_protocol),
                        paper("revocation", "Print the record of a certificate's revocation",
                              "REFERENCE", provisioning::revocation_protocol)}}};
}

}  // namespace ediseal::cli
