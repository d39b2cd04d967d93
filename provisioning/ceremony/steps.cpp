#include "ediseal/provisioning/ceremony/steps.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ceremony/office_steps.h"
#include "ediseal/provisioning/ceremony/shares.h"
#include "ediseal/provisioning/forms.h"
#include "ediseal/provisioning/keys/generate.h"
#include "ediseal/provisioning/keys/lifecycle.h"
#include "ediseal/token/administration.h"
#include "ediseal/token/open.h"

namespace ediseal::provisioning {
namespace {

/// Writes the file that the step names under `key`, unless an earlier run has.
void leave_file(const Step& step, const char* key, const std::string& bytes, Description& record) {
  if (!step.has(key)) return;
  const std::string path = step.text(key);
  if (!std::filesystem::exists(path) || read_file(path) != bytes) {
    if (std::filesystem::exists(path))
      throw Fault(Fault::Kind::usage, path + " already exists",
                  "move it away, then run the ceremony again");
    write_file(path, bytes, Replace::no);
  }
  record.add(key, path);
}

/// Writes a printed form. A form bears the day's date, so one that an interrupted run left is
/// replaced, not compared.
void leave_paper(const Room& room, const Step& step, const char* key, const std::string& text,
                 Description& record) {
  if (step.has(key) &&
      room.claim("file " + step.text(key), !std::filesystem::exists(step.text(key))))
    write_file(step.text(key), text, Replace::yes);
  leave_file(step, key, text, record);
}

Bundle bundle_in(const std::string& path) {
  return reading(path, [&] { return read_bundle(read_file(path)); });
}

void record_certificate(const Certificate& certificate, Description& record) {
  record.add("reference", certificate.reference())
      .add("valid to", format_time(certificate.facts().valid_to))
      .add("fingerprint", certificate.fingerprint());
}

Backups backups_of(Room& room, const Step& step, Description& record) {
  Backups backups;
  for (const std::string& name : step.list("backup-tokens"))
    backups.tokens.push_back(room.token(name));
  if (!step.has("backup-files")) return backups;
  for (const std::string& path : step.list("backup-files")) backups.files.emplace_back(path);
  arrange_shares(room, step, backups, record);
  return backups;
}

/// Once a backup file exists, its shares have been handed out, and a later run makes no others.
void check_same_sharing(const Room& room, const Step& step, const Backups& backups) {
  if (backups.files.empty()) return;
  const bool is_new =
      std::ranges::none_of(backups.files, [](const auto& path) { return exists(path); });
  const std::string any = "shares of " + backups.files.front().string();
  const std::string these = fmt::format("{}: {} for {}", any, fmt::join(step.list("shares"), ", "),
                                        fmt::join(step.list("custodians"), ", "));
  if (room.claim(any, is_new) && !room.claim(these, is_new))
    throw Fault(
        Fault::Kind::usage,
        backups.files.front().string() + " was made with other shares or custodians than these",
        "give the earlier values again, or name new files for the backup and for each share");
}

Request generate_in_room(Room& room, Home& home, Keyring& keyring, const Request& request,
                         std::size_t bits, const Backups& backups) {
  bool has_shown_shares = false;
  Backups watched = backups;
  if (backups.hand_out) {
    watched.hand_out = [&](const KeyShare& share, const std::string& heading) {
      has_shown_shares = true;
      return backups.hand_out(share, heading);
    };
  }
  try {
    return generate_key(home, keyring, request, bits, watched);
  } catch (const std::exception&) {
    if (has_shown_shares && !exists(backups.files.front()))
      room.attendant().alarm(
          fmt::format("the key {} is unfinished, and can leave its token until the ceremony is run "
                      "again; the shares handed out so far are void, and new ones will be made",
                      request.key_name));
    throw;
  }
}

BackupFile backup_in(const Plan& plan, const Step& step) {
  BackupFile file = load_backup_file(step.text("from-file"), step.text("key"));
  if (const std::string& id = plan.homes.at(step.text("home")).id; file.owner != id)
    throw Fault(Fault::Kind::usage,
                edifact::display(fmt::format("{} holds a key of {}, not of {}",
                                             step.text("from-file"), file.owner, id)));
  return file;
}

void ensure_token(Room& room, const Step& step, Description& record) {
  const std::string name = step.text("token");
  const PlannedToken& planned = room.plan().tokens.at(name);
  token::TokenInfo info;
  bool blank = false;
  room.with_token(name, [&] {
    const std::vector<token::TokenInfo> present = token::list_tokens(planned.uri());
    if (!present.empty() && present.front().has_pin) {
      info = present.front();
      return;
    }
    blank = true;
    const token::Secret officer = room.attendant().new_pin(name, token::PinRole::officer);
    info = token::initialise_token(planned.module_uri(), planned.label, officer,
                                   room.attendant().new_pin(name, token::PinRole::user));
  });
  record.add("was", blank ? "blank" : "initialised before");
  record.add("model", edifact::display(info.manufacturer + " " + info.model))
      .add("serial", edifact::display(info.serial))
      .add("custodian", planned.custodian);
}

void ensure_home(Room& room, const Step& step, Description& record) {
  const PlannedHome& planned = room.plan().homes.at(step.text("home"));
  // An existing home keeps its settings: making it strict could stop the work that it does.
  Config config = Home::is_at(planned.path) ? Home(planned.path).config()
                                            : Config{.id = planned.id, .strict = planned.strict};
  check_owner(planned, config);
  if (const std::string uri = room.plan().tokens.at(planned.token).uri(); config.token.uri != uri) {
    config.token.uri = uri;
    config.soft = false;
    Home::create(planned.path, config, *room.attendant().pins(planned.token), Replace::yes);
  }
  record.add("folder", planned.path.string());
}

void ensure_key(Room& room, const Step& step, Description& record) {
  Home& home = room.home(step.text("home"));
  const auto keyring = room.keyring(step.text("home"));
  const Backups backups = backups_of(room, step, record);
  check_same_sharing(room, step, backups);
  Request request{
      .key_name = step.text("key"),
      .names = {step.text("organisation"), step.text("department"), step.text("person")},
      .use = choose_use(step.text("use", "both"))};
  const auto present = stored_key(keyring->token(), request.key_name);
  const std::string bits = step.text("bits", "2048");
  const std::string key =
      fmt::format("key {} of {}, {} bits", request.key_name, home.config().id, bits);
  // A key that is still extractable was left by an interrupted run, and generate_key() finishes it.
  const bool finished = present && !present->rights.extractable;
  if (room.claim(key, !finished) && finished) {
    request = request_for(home, *keyring, request);
  } else {
    request = generate_in_room(room, home, *keyring, request, std::stoul(bits), backups);
  }
  const auto has_copy = [&](const TokenPtr& token) {
    return stored_key(*token, request.key_name).has_value();
  };
  if (!std::ranges::all_of(backups.tokens, has_copy) ||
      (!backups.files.empty() && !exists(backups.files.back()))) {
    throw Fault(Fault::Kind::usage, "the token already has a key named " + request.key_name +
                                        ", without these backups");
  }
  if (step.has("shares") && record.facts.empty())
    record.add("shares", "not handed out by this run, but by one that was cut off");
  record.add("key", request.key->description() + ", not extractable")
      .add("fingerprint", fingerprint_of(request))
      .add("backups", backups.count() == 0 ? "none" : std::to_string(backups.count()));
  leave_file(step, "request", write_request(request), record);
  leave_paper(room, step, "form", certification_form(request, home.now()), record);
}

void ensure_authority(Room& room, const Step& step, Description& record) {
  const auto keyring = room.keyring(step.text("home"));
  RootOptions options{.key_name = step.text("key"), .years = std::stoi(step.text("years", "10"))};
  if (step.has("profile")) options.settings["profile"] = step.text("profile");
  const CertificatePtr root = Authority(room.home(step.text("home")), *keyring).initialise(options);
  record_certificate(*root, record);
  leave_file(step, "certificate", root->exported(), record);
}

void check_same_subject(const Subject& known, const Step& step) {
  if (known.ended)
    throw Fault(Fault::Kind::usage, "the registration of " + known.id + " has ended",
                "choose another ID, or register it anew with `ediseal-ca register --force`");
  for (const auto& [key, value] :
       {std::pair{"name", known.name}, std::pair{"address", known.address},
        std::pair{"contact", known.contact}}) {
    if (step.text(key, value) != value)
      throw Fault(Fault::Kind::usage,
                  fmt::format("{} is already registered, with the {} \"{}\"", known.id, key, value),
                  "another organisation needs another ID, and `ediseal-ca register --force` "
                  "corrects a mistake");
  }
}

void ensure_subject(Room& room, const Step& step, Description& record) {
  Home& home = room.home(step.text("authority"));
  const auto keyring = room.keyring(step.text("authority"));
  Authority authority(home, *keyring);
  const std::optional<Subject> known = authority.books().subject(step.text("id"));
  if (known) check_same_subject(*known, step);
  if (!known)
    authority.enrol({step.text("id"), step.text("name"), step.text("address"), step.text("contact"),
                     home.now()});
  record.add("was", known ? "registered before" : "unknown");
  leave_paper(room, step, "form", registration_form(authority, step.text("id"), home.now()),
              record);
}

void ensure_trust(Room& room, const Step& step, Description& record) {
  const CertificatePtr root = read_certificate(read_file(step.text("certificate")));
  Settings how;
  if (step.has("profile")) how["profile"] = step.text("profile");
  const auto anchor = step.has("authority")
                          ? room.home(step.text("authority")).trust().store().anchor(*root)
                          : std::nullopt;
  if (step.has("authority")
          ? !anchor
          : normalise_fingerprint(step.text("fingerprint")) != root->fingerprint()) {
    throw Fault(Fault::Kind::security,
                step.text("certificate") + " is not the certificate of that CA");
  }
  Home& home = room.home(step.text("home"));
  home.trust().add_anchor(*root, anchor ? anchor->settings : how, home.now());
  home.trust().recheck(home.now());
  record_certificate(*root, record);
}

void check_key_of(const Issued& issued, const std::string& key_name) {
  if (issued.key_name == key_name) return;
  throw Fault(Fault::Kind::usage,
              fmt::format("certificate {} is of the key {}, not of {}",
                          issued.certificate->reference(), issued.key_name, key_name));
}

void ensure_certificate(Room& room, const Step& step, Description& record) {
  const Bundle bundle = bundle_in(step.text("request"));
  if (bundle.requests.size() != 1)
    throw Fault(Fault::Kind::input, step.text("request") + " is not one request for a certificate");
  const Request& request = bundle.requests.front();
  if (step.has("fingerprint") &&
      normalise_fingerprint(step.text("fingerprint")) != fingerprint_of(request))
    throw Fault(Fault::Kind::security, "the request does not have that fingerprint");
  Home& home = room.home(step.text("authority"));
  const auto keyring = room.keyring(step.text("authority"));
  Authority authority(home, *keyring);
  if (step.has("renews") && step.has("renews-key"))
    check_key_of(authority.issued(step.text("renews")), step.text("renews-key"));
  const IssueOptions options{.rights = step.text("rights")};
  const Proposal proposal = step.has("renews")
                                ? authority.propose_renewal(step.text("renews"), request, options)
                                : authority.propose(request, options);
  for (const Caution& caution : proposal.cautions) record.add("warning", caution.text);
  const CertificatePtr certificate = step.has("renews")
                                         ? authority.renew(step.text("renews"), request, options)
                                         : authority.issue(request, options);
  record_certificate(*certificate, record);
  leave_file(step, "certificate", certificate->exported(), record);
  leave_paper(room, step, "protocol",
              certification_protocol(authority, certificate->reference(), home.now()), record);
}

void ensure_imported(Room& room, const Step& step, Description& record) {
  Home& home = room.home(step.text("home"));
  Bundle all;
  for (const std::string& path : step.list("files")) all.add(bundle_in(path));
  const std::size_t authorities = home.trust().store().standing_authorities();
  for (const Imported& imported : home.trust().import(all, home.now())) {
    if (imported.outcome == Imported::Outcome::refused)
      throw Fault(Fault::Kind::security, imported.rejection->reason);
    record.add(imported.title(), std::string(name(imported.outcome)));
  }
  if (home.trust().store().standing_authorities() != authorities) home.trust().recheck(home.now());
}

KeySource source_of(Room& room, const Step& step, Description& record) {
  if (step.has("from")) return {room.token(step.text("from")), step.text("key")};
  BackupFile file = backup_in(room.plan(), step);
  std::vector<KeyShare> shares = collect_shares(room, step, file, record);
  return {std::move(file), std::move(shares)};
}

void ensure_restored(Room& room, const Step& step, Description& record) {
  Home& home = room.home(step.text("home"));
  const auto keyring = room.keyring(step.text("home"));
  // All PINs come first, so that a wrong one costs no typed share.
  const Backups backups = backups_of(room, step, record);
  const KeySource source = source_of(room, step, record);
  const bool was_there = stored_key(keyring->token(), source.record().name).has_value();
  check_backups(backups, &keyring->token(), source.record().name, source.record().key);
  const KeyState key = restore_key(home, keyring->token(), source, false);
  source.back_up(backups, home.config().id);
  record.add("copy", key.copy + ", not extractable")
      .add("was", was_there ? "on this token before" : "")
      .add("test signature", "good")
      .add("certificate", key.certificate ? key.certificate->reference() : "");
}

void ensure_archived(Room& room, const Step& step, Description& record) {
  const KeyState key = find_key(room.home(step.text("home")),
                                room.keyring(step.text("home"))->token(), step.text("key"));
  if (step.has("reference") &&
      (!key.certificate || key.certificate->reference() != step.text("reference"))) {
    throw Fault(Fault::Kind::usage, fmt::format("{} is not the key of certificate {}",
                                                step.text("key"), step.text("reference")));
  }
  record.add("copy", archive_key(room.home(step.text("home")),
                                 room.keyring(step.text("home"))->token(), step.text("key"))
                         .copy);
}

void ensure_revoked(Room& room, const Step& step, Description& record) {
  Home& home = room.home(step.text("authority"));
  const auto keyring = room.keyring(step.text("authority"));
  Authority authority(home, *keyring);
  const Issued target = authority.issued(step.text("reference"));
  room.call(room.plan().tokens.at(room.plan().homes.at(step.text("authority")).token).custodian,
            fmt::format("revoke the key {} of {}{}", target.key_name, target.party,
                        authority.is_own(target)
                            ? ", which is the CA's OWN KEY: all its certificates end with it"
                            : ""));
  if (authority.is_own(target) && room.attendant().witnessed())
    room.attendant().confirm_own_key(target.key_name);
  const Issued issued = authority.revoke(step.text("reference"), reason_named(step.text("reason")));
  record.add("revoked at", format_time(issued.revoked.value()));
  leave_file(step, "list", authority.exported_list(), record);
  leave_paper(room, step, "protocol",
              revocation_protocol(authority, step.text("reference"), home.now()), record);
}

constexpr std::array kinds_of_step{
    StepKind{"token", "token", "", "initialise the token {token}, if it is blank", ensure_token},
    StepKind{"home", "home", "", "make the home of {home}, or give it its token", ensure_home},
    StepKind{"key", "home key",
             "bits use organisation department person request form backup-tokens backup-files "
             "shares custodians threshold",
             "generate the key {key} of {home}|, of {bits} bits|, backed up on {backup-tokens}|, "
             "backed up in {backup-files} under any {threshold} of {shares}|, and write {request}",
             ensure_key},
    StepKind{"authority", "home key certificate", "profile years",
             "make {home} a CA with the key {key}, and write {certificate}", ensure_authority},
    StepKind{"subject", "authority id name", "address contact form",
             "register {id} ({name}) with {authority}", ensure_subject},
    StepKind{"trust", "home certificate", "authority fingerprint profile",
             "have {home} trust {certificate}|, as {authority} has it|, with the fingerprint "
             "{fingerprint}",
             ensure_trust},
    StepKind{"certificate", "authority request certificate",
             "rights renews renews-key fingerprint protocol",
             "have {authority} certify {request}|, with the rights {rights}|, as the successor of "
             "{renews}|, and write {certificate}",
             ensure_certificate},
    StepKind{"imported", "home files", "", "import {files} into the home of {home}",
             ensure_imported},
    StepKind{"restored", "home key", "from from-file shares custodians backup-tokens",
             "restore the key {key} of {home}| from {from}| from {from-file}| with {shares}|, and "
             "back it up on {backup-tokens}",
             ensure_restored},
    StepKind{"archived", "home key", "reference", "archive the key {key} of {home}",
             ensure_archived},
    StepKind{"revoked", "authority reference reason", "list protocol",
             "have {authority} revoke certificate {reference} as {reason}|, and write {list}",
             ensure_revoked},
    StepKind{"partner", "home address", "id settings also",
             "make {address} a partner of {home}|, with {settings}|, also in {also}",
             ensure_partner},
    StepKind{
        "known", "home authority parties", "also if-here",
        "give {home} the certificates that {authority} has issued to {parties}|, also in {also}",
        ensure_known},
    StepKind{"office", "home folder signers", "min-rights",
             "make the office of {home} in the folder {folder}, where {signers} must sign|, with "
             "rights of at "
             "least {min-rights}",
             ensure_office}};

}  // namespace

std::span<const StepKind> step_kinds() { return kinds_of_step; }

void check_ahead(const Plan& plan, const Step& step) {
  if (step.kind != "restored") return;
  const PlannedHome& planned = plan.homes.at(step.text("home"));
  if (Home::is_at(planned.path)) check_owner(planned, Home(planned.path).config());
  if (step.has("from-file") && std::filesystem::exists(step.text("from-file")))
    static_cast<void>(backup_in(plan, step));
}

}  // namespace ediseal::provisioning
