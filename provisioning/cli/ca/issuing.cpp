#include <fmt/format.h>

#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/cli/ca/commands.h"
#include "ediseal/provisioning/cli/papers.h"

namespace ediseal::cli {
namespace {

using provisioning::Authority;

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

provisioning::RootOptions root_options(const Call& call) {
  provisioning::RootOptions options{.key_name = call.value("NAME"),
                                    .settings = call.settings(),
                                    .years = static_cast<int>(call.number("--years", 10, 1, 50)),
                                    .subject = call.value("--subject"),
                                    .crl_address = call.value("--crl-url")};
  if (call.has("--bits"))
    options.bits = static_cast<std::size_t>(call.number("--bits", 0, 163, 8192));
  return options;
}

void run_ca_init(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  deliver_certificate(call, *Authority(call.home(), call.keyring()).initialise(root_options(call)),
                      file);
}

void run_rollover(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  const CertificatePtr root =
      Authority(call.home(), call.keyring())
          .roll_over(root_options(call), call.time("--valid-from"), call.has("--emergency"));
  deliver_certificate(call, *root, file);
  call.say("it signs from " + format_time(root->facts().valid_from) +
           " on; each subject must `ediseal cert trust` it");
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
  Request request = load_request(call, call.value("REQUEST"));
  if (request.id.empty()) request.id = call.value("--id");
  if (call.value("--id", request.id) != request.id)
    throw Fault(Fault::Kind::usage, "the request is of " + request.id);
  if (call.has("--fingerprint") &&
      normalise_fingerprint(call.value("--fingerprint")) != fingerprint_of(request))
    throw Fault(Fault::Kind::security, "the request does not have that fingerprint");
  provisioning::IssueOptions options{call.value("--reference"), call.value("--rights"),
                                     call.time("--valid-from")};
  options.qualities = {call.value("--edrpou"), call.value("--drfo"), call.has("--seal"),
                       call.value("--limit")};
  if (call.has("--days")) options.days = static_cast<int>(call.number("--days", 0, 1, 36500));
  OutputFile file(call.value("--output"), call.replace());
  Authority authority(call.home(), call.keyring());
  const CertificatePtr certificate = call.has("OLD")
                                         ? authority.renew(call.value("OLD"), request, options)
                                         : authority.issue(request, options);
  // A register may spell a name otherwise than its owner does, so a difference only warns.
  const std::string& organisation = request.names.front();
  if (const auto subject = authority.books().subject(request.id);
      subject && !organisation.empty() && organisation != subject->name)
    call.warn(fmt::format("the certificate names the organisation {}, but {} is registered as {}",
                          organisation, request.id, subject->name));
  if (request.key->strength() < Scheme().least_key_bits)
    call.warn("the key is weaker than RSA-2048, and serves only old partners");
  if (certificate->facts().is_x509() &&
      certificate->facts().valid_to.time >
          authority.roots().back().certificate->facts().valid_to.time)
    call.warn("it outlasts the CA's own certificate, and is void when that ends");
  deliver_certificate(call, *certificate, file);
}

std::vector<Option> key_options(std::vector<Option> options) {
  options.insert(
      options.begin(),
      {argument("NAME",
                "The key's name; one made by `ediseal-keys generate --use sign` is taken as it is"),
       output("ROOT", "The CA's certificate"),
       option("--bits", "N", "The size of the key (default: the profile's)"),
       option("--years", "N", "How long it is valid (default: 10)"),
       option("--subject", "NAME", "With --algorithm dstu4145: the CA's X.509 name"),
       option("--crl-url", "URL", "With it too: where its revocation list will be")});
  return setting_options(std::move(options),
                         {"profile", "algorithm", "hash", "padding", "min-key-bits"});
}

std::vector<Option> issue_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {argument("REQUEST", "From `ediseal-keys generate`"), output("CERT", "The certificate"),
       option("--fingerprint", "SHA256", "Refuse a request that has another"),
       option("--rights", "WORD", "The rights word: use A, B or C, and a level from 0 to 9"),
       option("--valid-from", "TIME", "The start of validity (default: now)"),
       option("--days", "N", "How long it is valid (default: one year)"),
       option("--reference", "TEXT", "Its reference (default: the next in the CA's series)"),
       option("--id", "ID", "The party, if its PKCS#10 request does not say"),
       option("--edrpou", "CODE", "Ukraine: the organisation's code"),
       option("--drfo", "CODE", "Ukraine: the person's code"),
       flag("--seal", "Ukraine: the key is an electronic seal"),
       option("--limit", "AMOUNT", "Ukraine: the monetary limit, as in '100000 UAH'")});
  return options;
}

}  // namespace

std::vector<Command> issuing_commands() {
  return {{"init",
           "Make the CA's key on the token, and its self-signed certificate",
           key_options({}),
           {"ediseal-ca init CA_KEY1 -o root.crt"},
           run_ca_init},
          {"rollover",
           "Make the CA's next key",
           key_options({option("--valid-from", "TIME",
                               "When it takes over (default, and earliest: in 14 days)"),
                        flag("--emergency", "It takes over now")}),
           {"ediseal-ca rollover CA_KEY2 -o root2.crt"},
           run_rollover},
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
           issue_options({}),
           {"ediseal-ca issue bank.req -o bank.crt",
            "ediseal-ca issue teller.req -o teller.crt --rights B5"},
           run_issue},
          {"renew",
           "Certify the successor of a key, 7 to 21 days before that ends",
           issue_options({argument("OLD", "The reference of the certificate that ends")}),
           {"ediseal-ca renew CA-000002 bank2.req -o bank2.crt"},
           run_issue}};
}

}  // namespace ediseal::cli
