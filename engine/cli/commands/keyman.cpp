#include "ediseal/engine/exchange/keyman.h"
#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/reasons.h"

namespace ediseal::cli {
namespace {

using edifact::KeyFunction;

void ask(Call& call, const Keyman::Item& item) {
  OutputFile file(call.value("--output"), call.replace());
  file.write(sign_keyman(call.home(), call.keyring(), {.items = {item}}, call.value("--to")));
  file.commit();
  call.say("wrote the signed " + function_name(item.function) + " to " + call.value("--output"));
}

std::string usc_text(edifact::Usc usc) {
  return write_segment(std::move(usc), file_notation(edifact::Dialect::iso_2002));
}

void run_keyman_certify(Call& call) {
  ask(call, {KeyFunction::certification_request,
             write_request(load_request(call, call.value("REQUEST")), edifact::Dialect::iso_2002)});
}

void run_keyman_revoke(Call& call) {
  const Reason& reason = reason_named(call.value("--reason"));
  ask(call,
      {KeyFunction::revocation_request, usc_text({.reference = call.value("REFERENCE"),
                                                  .status = reason.status,
                                                  .revocation_reason = std::string(reason.code)})});
}

void run_keyman_fetch(Call& call) {
  if (call.has("--party")) {
    ask(call,
        {KeyFunction::retrieval_request, usc_text({.parties = {{.role = edifact::PartyRole::owner,
                                                                .id = call.value("--party")}}})});
  } else {
    ask(call,
        {call.has("--revoked") ? KeyFunction::revocation_list_request : KeyFunction::list_request});
  }
}

void run_keyman_import(Call& call) {
  call.reading(call.value("IN"), [&] {
    report_imports(call, [&] {
      std::vector<Imported> results =
          import_keyman(call.home(), verify_keyman(call.home(), read_file(call.value("IN"))));
      if (results.empty()) call.say("the KEYMAN holds no certificate");
      return results;
    });
  });
}

}  // namespace

Command keyman_command() {
  const Option to = option("--to", "ID", "The ID of the CA").mandatory();
  const Option out = output("OUT", "Write the signed KEYMAN message to this file");
  return {
      .name = "keyman",
      .summary =
          "Send requests to the CA as KEYMAN messages, signed with a key that is already certified",
      .commands = {
          {"certify",
           "Ask for the certificate of a new key",
           {argument("REQUEST", "The request file that `ediseal-keys generate` wrote"), to, out},
           {"ediseal keyman certify next.req --to CA -o ask.edi"},
           run_keyman_certify},
          {"revoke",
           "Ask the CA to revoke one of your certificates",
           {argument("REFERENCE", "The certificate's reference"), reason_option(), to, out},
           {"ediseal keyman revoke CA-000002 --reason superseded --to CA -o ask.edi"},
           run_keyman_revoke},
          {"fetch",
           "Ask for certificates (default: all valid ones)",
           {option("--party", "ID", "Ask only for this party's certificates"),
            flag("--revoked", "Ask for the revocation list"), to, out},
           {"ediseal keyman fetch --revoked --to CA -o ask.edi"},
           run_keyman_fetch},
          {"import",
           "Verify the CA's answer, and store what it delivers",
           {argument("IN", "The file with the KEYMAN message")},
           {"ediseal keyman import answer.edi"},
           run_keyman_import}}};
}

}  // namespace ediseal::cli
