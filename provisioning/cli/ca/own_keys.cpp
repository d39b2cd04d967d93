#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/store/files.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/cli/backups.h"
#include "ediseal/provisioning/cli/ca/commands.h"

namespace ediseal::cli {
namespace {

using provisioning::RootOptions;

/// Has `make` turn the options into a key and its certificate, and reports both.
CertificatePtr deliver_root(Call& call,
                            const std::function<CertificatePtr(const RootOptions&)>& make) {
  if ((call.has("--share") || call.has("--threshold")) && !call.has("--backup-file"))
    throw Fault(Fault::Kind::usage, "--share and --threshold need a --backup-file");
  OutputFile file(call.value("--output"), call.replace());
  bool is_new = false;
  RootOptions options{.key_name = call.value("NAME"),
                      .settings = call.settings(),
                      .years = static_cast<int>(call.number("--years", 10, 1, 50)),
                      .subject = call.value("--subject"),
                      .crl_address = call.value("--crl-url"),
                      .backups = backups_from(call),
                      .on_new_key = [&] { is_new = true; },
                      .delta_address = call.value("--delta-url")};
  if (call.has("--certificate")) {
    if (call.has("--bits") || call.has("--years") || call.has("--valid-from"))
      throw Fault(Fault::Kind::usage, "the certificate settles the key's size and validity");
    options.certificate = read_certificate(read_file(call.value("--certificate")));
  }
  if (call.has("--bits"))
    options.bits = static_cast<std::size_t>(call.number("--bits", 0, 163, 8192));
  CertificatePtr root = make(options);
  deliver_certificate(call, *root, file);
  if (is_new || options.backups.count() != 0) {
    report_backups_of_new_key(call, options.backups);
  } else {
    call.say("the key was on the token already, so this run made no backup");
  }
  return root;
}

void run_ca_init(Call& call) {
  deliver_root(call, [&](const RootOptions& options) {
    return provisioning::Authority(call.home(), call.keyring()).initialise(options);
  });
}

void run_rollover(Call& call) {
  const CertificatePtr root = deliver_root(call, [&](const RootOptions& options) {
    return provisioning::Authority(call.home(), call.keyring())
        .roll_over(options, call.time("--valid-from"), call.has("--emergency"));
  });
  call.say("it signs from " + format_time(root->facts().valid_from) +
           " on; each subject must `ediseal cert " +
           (call.has("--certificate") ? "import" : "trust") + "` it");
}

std::vector<Option> key_options(std::vector<Option> options) {
  options.insert(
      options.begin(),
      {argument(
           "NAME",
           "The name of a new key, or of one that `ediseal-keys generate --use sign` has made"),
       output("ROOT", "The CA's certificate"),
       option("--bits", "N", "The size of the key (default: the profile's)"),
       option("--years", "N", "How many years the certificate is valid (default: 10)"),
       option("--subject", "NAME", "With --algorithm dstu4145: the CA's X.509 name"),
       option("--crl-url", "URL",
              "With --algorithm dstu4145: where the CA's revocation list will be published"),
       option("--delta-url", "URL",
              "With --algorithm dstu4145: where the CA's delta lists will be published, if it "
              "makes any"),
       option("--certificate", "FILE",
              "For a subordinate CA: the key's certificate, from the CA above")});
  return setting_options(with_backup_options(std::move(options)),
                         {"profile", "algorithm", "hash", "padding", "min-key-bits"});
}

}  // namespace

std::vector<Command> own_key_commands() {
  return {{"init",
           "Make the CA's key on the token, and its self-signed certificate",
           key_options({}),
           {"ediseal-ca init CA_KEY1 -o root.crt",
            "ediseal-ca init CA_KEY1 -o root.crt --backup-token pkcs11:token=A --backup-token "
            "pkcs11:token=B"},
           run_ca_init},
          {"rollover",
           "Make the CA's next key",
           key_options({option("--valid-from", "TIME",
                               "When the new key takes over (default, and earliest: in 14 days)"),
                        flag("--emergency", "Let the new key take over at once")}),
           {"ediseal-ca rollover CA_KEY2 -o root2.crt"},
           run_rollover}};
}

}  // namespace ediseal::cli
