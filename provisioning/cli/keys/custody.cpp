#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/provisioning/cli/keys/commands.h"
#include "ediseal/provisioning/cli/keys/share_typing.h"
#include "ediseal/provisioning/keys/lifecycle.h"

namespace ediseal::cli {
namespace {

using provisioning::KeySource;
using provisioning::KeyState;

Json key_json(const KeyState& key) {
  const token::KeyRights& rights = key.stored.rights;
  return {{"name", edifact::display(key.stored.record.name)},
          {"algorithm", key.stored.record.key->description()},
          {"copy", key.copy},
          {"sign", rights.use.sign},
          {"cipher", rights.use.cipher},
          {"extractable", rights.extractable},
          {"certificate", key.certificate ? key.certificate->reference() : ""},
          {"valid_to", key.certificate ? format_time(key.certificate->facts().valid_to) : ""}};
}

KeySource open_source(Call& call, const char* share_option) {
  if (call.has("--from") == call.has("--from-file"))
    throw Fault(Fault::Kind::usage, "give one of --from and --from-file");
  if (call.has("--from")) return {open_backup(call, call.value("--from")), call.value("NAME")};
  provisioning::BackupFile file =
      provisioning::load_backup_file(call.value("--from-file"), call.value("NAME"));
  std::vector<provisioning::KeyShare> shares;
  for (const std::string& path : call.values(share_option))
    shares.push_back(provisioning::load_share(path));
  while (shares.size() < file.threshold && attended()) type_share(file, shares);
  return {std::move(file), std::move(shares)};
}

void run_list(Call& call) {
  std::vector<Json> keys;
  for (const KeyState& key : provisioning::list_keys(call.home(), call.keyring().token()))
    keys.push_back(key_json(key));
  report_list(call, "keys", keys,
              {"name", "algorithm", "copy", "sign", "cipher", "certificate", "valid_to"});
  for (const token::UnusableKey& key : call.keyring().token().unusable_keys()) {
    call.append("unusable", {{"name", edifact::display(key.name)}, {"reason", key.reason}});
    call.say(edifact::display("the key " + key.name + " cannot be used: " + key.reason));
  }
}

void run_backup(Call& call) {
  provisioning::Backups backups = backups_from(call);
  if (call.has("--from-file") && !backups.files.empty())
    backups.workbench = call.keyring().shared_token();
  if (backups.count() == 0) throw Fault(Fault::Kind::usage, "give --backup-token or --backup-file");
  if (call.has("--from-file")) log_in_first(backups.tokens, backups.workbench);
  const KeySource source = call.has("--from") || call.has("--from-file")
                               ? open_source(call, "--from-share")
                               : KeySource(call.keyring().shared_token(), call.value("NAME"));
  check_backups(backups, nullptr, source.record().name, source.record().key);
  source.back_up(backups, call.home().config().id);
  report_backups(call, backups);
}

void run_restore(Call& call) {
  if (call.has("--from-file")) log_in_first({}, call.keyring().shared_token());
  if (call.has("--drill")) {
    open_source(call, "--share").prove_on(call.keyring().token());
    call.say("unwrapped " + call.value("NAME") +
             " on this token, and its test signature is good; nothing was stored");
    return;
  }
  const KeyState key = restore_key(call.home(), call.keyring().token(),
                                   open_source(call, "--share"), call.has("--archived"));
  call.set("key", key_json(key));
  call.say(fmt::format("restored {} as the {} copy, not extractable; its test signature is good",
                       call.value("NAME"), key.copy));
  if (!key.certificate) call.warn("this home has no certificate of the key");
}

void run_archive(Call& call) {
  const KeyState key =
      (call.has("--home-only") ? provisioning::archive_key_in_home : provisioning::archive_key)(
          call.home(), call.keyring().token(), call.value("NAME"));
  call.set("key", key_json(key));
  if (key.certificate && provisioning::is_last_valid(call.home(), *key.certificate))
    call.warn("no other key has a valid certificate");
  call.say("archived " + call.value("NAME") +
           (call.has("--home-only")
                ? ": this home never signs with it again, but the token still could"
                : ": it never signs again"));
  if (key.stored.rights.extractable)
    call.warn("only this copy was changed on its token; archive the working copy too");
}

void run_lock(Call& call) {
  token::Token& token = call.keyring().token();
  static_cast<void>(provisioning::find_key(call.home(), token, call.value("NAME")));
  require_consent(call.has("--yes"),
                  fmt::format("No backup of {} can be made from the token {} after this. Lock it?",
                              call.value("NAME"), edifact::display(token.info().label)));
  call.set("key", key_json(provisioning::lock_key(call.home(), token, call.value("NAME"))));
  call.say("locked " + call.value("NAME") + ": it never leaves the token again");
}

void run_destroy(Call& call) {
  token::Token& token = call.keyring().token();
  const KeyState key = provisioning::find_key(call.home(), token, call.value("NAME"));
  if (const std::string reason = reason_to_keep(call.home(), key);
      !reason.empty() && !call.has("--force")) {
    throw Fault(Fault::Kind::usage, "the key is still needed: " + reason,
                "if it has other copies, destroy this one with --force");
  }
  if (!key.certificate && key.copy != "unfinished")
    call.warn("this home has no certificate of the key; if a CA has issued one, have it revoked");
  require_consent(call.has("--yes"),
                  fmt::format("Destroy the {} copy of {} on the token {}, for good?", key.copy,
                              call.value("NAME"), edifact::display(token.info().label)));
  destroy_key(call.home(), token, key);
  call.set("key", key_json(key));
  call.say("destroyed " + call.value("NAME"));
}

void run_store_certificate(Call& call) {
  const CertificatePtr certificate = load_certificate(call, call.value("FILE"));
  if (!certificate->facts().is_x509())
    throw Fault(Fault::Kind::usage, "a token holds only X.509 certificates");
  if (!call.keyring().key_of(*certificate))
    throw Fault(Fault::Kind::usage, "the token does not have this certificate's key");
  call.keyring().token().custody().store_certificate(certificate->facts().key,
                                                     as_bytes(certificate->encoded()),
                                                     certificate->facts().subject_name);
  call.say("stored " + certificate->title() + " on the token");
}

}  // namespace

std::vector<Command> custody_commands() {
  const Option name = argument("NAME", "The key's name");
  const Option from = option("--from", "URI", "The token with a backup");
  const Option from_file = option("--from-file", "FILE", "The backup file");
  return {
      {"list",
       "List the keys on the token",
       {token_option()},
       {"ediseal-keys list", "ediseal-keys list --token pkcs11:token=A"},
       run_list},
      {"backup",
       "Make further backups from a backup",
       with_backup_options(
           {name, from, from_file,
            option("--from-share", "FILE", "A share of that file (default: ask for it)")
                .repeated()}),
       {"ediseal-keys backup BANK_KEY1 --from pkcs11:token=A --backup-token pkcs11:token=C"},
       run_backup},
      {"restore",
       "Restore a key from a backup, and check it with a test signature",
       {name, from, from_file,
        option("--share", "FILE", "A custodian's share (default: ask for it)").repeated(),
        flag("--archived", "Restore the key so that it can decipher but cannot sign"),
        flag("--drill",
             "Only test the backup: open it and make a test signature, but store nothing"),
        backup_pin_option(), token_option()},
       {"ediseal-keys restore BANK_KEY1 --from pkcs11:token=A",
        "ediseal-keys restore BANK_KEY1 --from-file key.backup --share a.txt --share c.txt"},
       run_restore},
      {"archive",
       "Take the right to sign from a key; it still deciphers",
       {name,
        flag("--home-only", "Only stop this home from signing, if the token cannot change the key"),
        token_option()},
       {"ediseal-keys archive BANK_KEY1"},
       run_archive},
      {"lock",
       "Permanently forbid the export of a key that another tool made extractable",
       {name, flag("--yes", "Do not ask"), token_option()},
       {"ediseal-keys lock BANK_KEY1"},
       run_lock},
      {"destroy",
       "Destroy one copy of a key",
       {name, flag("--yes", "Do not ask"), token_option()},
       {"ediseal-keys destroy TEST_KEY"},
       run_destroy},
      {"store-certificate",
       "Put an X.509 certificate on the card, beside its key",
       {argument("FILE", "The certificate"), token_option()},
       {"ediseal-keys store-certificate teller.pem"},
       run_store_certificate}};
}

}  // namespace ediseal::cli
