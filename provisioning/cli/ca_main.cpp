#include <fmt/format.h>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal::cli {
namespace {

using provisioning::Authority;

void deliver_certificate(Call& call, const Certificate& certificate, OutputFile& file) {
  file.write(certificate.encoded());
  file.commit();
  call.set("reference", certificate.reference());
  call.set("fingerprint", certificate.fingerprint());
  call.set("certificate", certificate_json(certificate));
  call.say(fmt::format("wrote {}, valid to {}, to {}\nfingerprint: {}",
                       certificate_title(certificate), format_time(certificate.facts().valid_to),
                       call.value("--output"), certificate.fingerprint()));
}

void run_ca_init(Call& call) {
  provisioning::RootOptions options{.key_name = call.value("NAME"),
                                    .settings = call.settings(),
                                    .years = static_cast<int>(call.number("--years", 10, 1, 50))};
  if (call.has("--bits"))
    options.bits = static_cast<std::size_t>(call.number("--bits", 0, 512, 8192));
  OutputFile file(call.value("--output"), call.replace());
  deliver_certificate(call, *Authority(call.home(), call.keyring()).initialise(options), file);
}

void run_register(Call& call) {
  const provisioning::Subject subject{call.value("ID"), call.value("--name"),
                                      call.value("--address"), call.value("--contact"),
                                      call.home().now()};
  Authority(call.home(), call.keyring()).enrol(subject, call.replace());
  call.set("id", subject.id);
  call.say(fmt::format("registered {} ({})", subject.id, subject.name));
}

void run_issue(Call& call) {
  const Bundle bundle = load_bundle(call, call.value("REQUEST"));
  if (bundle.requests.size() != 1 || !bundle.certificates.empty()) {
    throw Fault(Fault::Kind::input,
                call.value("REQUEST") + " is not one request for a certificate");
  }
  const Request& request = bundle.requests.front();
  if (call.has("--fingerprint") &&
      normalise_fingerprint(call.value("--fingerprint")) != fingerprint_of(request)) {
    throw Fault(Fault::Kind::security, "the request does not have that fingerprint");
  }
  provisioning::IssueOptions options{call.value("--reference"), call.value("--rights"),
                                     call.time("--valid-from")};
  if (call.has("--days")) options.days = static_cast<int>(call.number("--days", 0, 1, 36500));
  OutputFile file(call.value("--output"), call.replace());
  const CertificatePtr certificate = Authority(call.home(), call.keyring()).issue(request, options);
  if (request.key->bits() < Scheme().least_key_bits)
    call.warn("the key has under 2048 bits, and serves only old partners");
  deliver_certificate(call, *certificate, file);
}

}  // namespace
}  // namespace ediseal::cli

int main(int argc, char** argv) {
  using namespace ediseal::cli;
  return run_program(
      {.name = "ediseal-ca",
       .summary = "A certification authority, run in a home made by `ediseal init`.",
       .commands =
           {{"init",
             "Make the CA's key on the token, and its self-signed certificate",
             setting_options(
                 {argument("NAME", "The key's name"), output("ROOT", "The CA's certificate"),
                  option("--bits", "N", "The size of the key (default: the profile's)"),
                  option("--years", "N", "How long it is valid (default: 10)")},
                 {"profile", "hash", "padding", "min-key-bits"}),
             {"ediseal-ca init CA_KEY1 -o root.crt"},
             run_ca_init},
            {"register",
             "Record a subject whose identity you have checked",
             {argument("ID", "Its identity in certificates"),
              option("--name", "TEXT", "Its name").mandatory(),
              option("--address", "TEXT", "Its postal address"),
              option("--contact", "TEXT", "Who speaks for it")},
             {"ediseal-ca register BANK --name 'Example Bank'"},
             run_register},
            {"issue",
             "Make the certificate for a registered subject's request",
             {argument("REQUEST", "From `ediseal-keys generate`"),
              output("CERT", "The certificate"),
              option("--fingerprint", "SHA256", "Refuse a request that has another"),
              option("--rights", "WORD", "The rights word: use A, B or C, and a level from 0 to 9"),
              option("--valid-from", "TIME", "The start of validity (default: now)"),
              option("--days", "N", "How long it is valid (default: one year)"),
              option("--reference", "TEXT",
                     "Its reference (default: the next in the CA's series)")},
             {"ediseal-ca issue bank.req -o bank.crt",
              "ediseal-ca issue teller.req -o teller.crt --rights B5"},
             run_issue}}},
      argc, argv);
}
