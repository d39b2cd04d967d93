#include <fmt/format.h>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/provisioning/cli/keys/commands.h"
#include "ediseal/provisioning/cli/papers.h"
#include "ediseal/provisioning/forms.h"
#include "ediseal/provisioning/keys/generate.h"

namespace ediseal::cli {
namespace {

bool is_dstu(const Call& call) {
  return choose_algorithm(call.value("--algorithm", "rsa")) == token::KeyAlgorithm::dstu4145;
}

Fault needs_subject() {
  return {Fault::Kind::usage, "a DSTU 4145 key has an X.509 certificate",
          "give its subject with --pkcs10"};
}

/// The hash under which a DSTU 4145 key signs its request.
token::Hash request_hash(const Call& call) {
  return make_agreement({},
                        {{"algorithm", "dstu4145"}, {"hash", call.value("--hash", "gost34311")}})
      .scheme.hash;
}

Fault hash_needs_dstu() {
  return {Fault::Kind::usage, "--hash is for the request of a DSTU 4145 key"};
}

Request wanted_request(const Call& call) {
  static_cast<void>(request_hash(call));  // A wrong name is refused before a key is made.
  Request request{
      .key_name = call.value("NAME"),
      .names = {call.value("--organisation"), call.value("--department"), call.value("--person")},
      .use = choose_use(call.value("--use", is_dstu(call) ? "sign" : "both"))};
  if (call.has("--pkcs10")) request.subject = encode_name(call.value("--pkcs10"));
  if (is_dstu(call) && !call.has("--pkcs10")) throw needs_subject();
  if (call.has("--pkcs10") && !request.use.sign)
    throw Fault(Fault::Kind::usage, "a PKCS#10 request is signed by its key",
                "give --use both; the CA can narrow the key usage");
  return request;
}

void deliver_request(Call& call, const Request& request, OutputFile& file) {
  if (request.key->rsa() == nullptr && !call.has("--pkcs10")) throw needs_subject();
  if (request.key->rsa() != nullptr && call.has("--hash")) throw hash_needs_dstu();
  const std::string text = call.has("--pkcs10")
                               ? make_pkcs10(*call.keyring().key_named(request.key_name),
                                             request.id, request.subject, request_hash(call))
                               : write_request(request);
  const std::string fingerprint = to_hex(token::digest(token::Hash::sha256, text).value);
  file.write(text);
  file.commit();
  call.set("key", request.key_name);
  call.set("algorithm", request.key->description());
  call.set("fingerprint", fingerprint);
  call.say(fmt::format("wrote the request for the {} key {} to {}\nfingerprint: {}",
                       request.key->description(), request.key_name, call.value("--output"),
                       fingerprint));
}

void run_generate(Call& call) {
  if (!is_dstu(call) && call.has("--hash")) throw hash_needs_dstu();
  const auto bits =
      static_cast<std::size_t>(is_dstu(call) ? call.number("--bits", 257, 163, 431)
                                             : call.number("--bits", 2048, 1024, 8192));
  OutputFile file(call.value("--output"), call.replace());
  const provisioning::Backups backups = backups_from(call);
  const Request request =
      provisioning::generate_key(call.home(), call.keyring(), wanted_request(call), bits, backups,
                                 choose_algorithm(call.value("--algorithm", "rsa")));
  if (request.key->strength() < Scheme().least_key_bits)
    call.warn("a key weaker than RSA-2048 can be broken, and serves only old partners");
  deliver_request(call, request, file);
  report_backups_of_new_key(call, backups);
}

void run_request(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  deliver_request(call,
                  (call.has("--extractable") ? provisioning::request_for_extractable
                                             : provisioning::request_for)(
                      call.home(), call.keyring(), wanted_request(call)),
                  file);
}

void print_certification_form(Call& call) {
  deliver_paper(call, provisioning::certification_form(load_request(call, call.value("REQUEST")),
                                                       system_time()));
}

void print_revocation_form(Call& call) {
  const auto found = certificates_named(call.value("CERTIFICATE"), call.home().trust().store());
  if (found.size() != 1)
    throw Fault(Fault::Kind::usage, "several certificates match",
                "give a reference from `ediseal cert list`");
  deliver_paper(call, provisioning::revocation_form(
                          *found.front(), reason_named(call.value("--reason")), call.home().now()));
}

std::vector<Option> request_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {output("REQUEST", "The request, for the CA"),
       option("--organisation", "TEXT", "The owner's name in the certificate"),
       option("--department", "TEXT", "The owner's department or branch"),
       option("--person", "TEXT", "The name of the person who holds the key"),
       option("--pkcs10", "SUBJECT", "Write a PKCS#10 request with this name, for an X.509 CA"),
       option("--hash", "HASH",
              "A DSTU 4145 key signs its request with gost34311 (default), or dstu7564-256, -384 "
              "or -512"),
       token_option()});
  return options;
}

}  // namespace

std::vector<Command> generation_commands() {
  return {
      {"generate",
       "Make a key on the token, its backups, and the request for its certificate",
       with_backup_options(request_options(
           {argument("NAME", "A name for the key that you have never used before"),
            option("--algorithm", "NAME", "The key's algorithm: rsa (default) or dstu4145"),
            option("--bits", "N", "The size of the key (default: 2048, or 257 for DSTU 4145)"),
            option("--use", "USE", "What the key is for: sign, cipher or both (default: both)")})),
       {"ediseal-keys generate BANK_KEY1 -o bank.req",
        "ediseal-keys generate BANK_KEY1 -o bank.req --backup-token pkcs11:token=A "
        "--backup-token pkcs11:token=B",
        "ediseal-keys generate BANK_KEY1 -o bank.csr --pkcs10 /C=CZ/O=Example/CN=Bank"},
       run_generate},
      {"request",
       "Write a certificate request for a key that is already on the token",
       request_options(
           {argument("NAME", "The key's name"),
            flag("--extractable",
                 "Accept a key that can be exported from the token in enciphered form")}),
       {"ediseal-keys request BANK_KEY1 -o bank.req"},
       run_request},
      {.name = "print",
       .summary = "Print a form for the CA",
       .commands = {{"certification",
                     "Print the form that goes to the CA with a certificate request",
                     {argument("REQUEST", "The request file that `ediseal-keys generate` wrote"),
                      paper_option()},
                     {"ediseal-keys print certification bank.req | lpr"},
                     print_certification_form},
                    {"revocation",
                     "Print the form that asks the CA to revoke a certificate",
                     {argument("CERTIFICATE", "The certificate's reference or key name"),
                      reason_option(), paper_option()},
                     {"ediseal-keys print revocation BANK_KEY1 --reason compromised"},
                     print_revocation_form}}}};
}

}  // namespace ediseal::cli
