#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/notes.h"
#include "ediseal/provisioning/ca/qualified_issuer.h"
#include "ediseal/provisioning/ca/refusal.h"
#include "ediseal/provisioning/keys/generate.h"

namespace ediseal::provisioning {
namespace {

bool is_for_dstu(const Settings& settings) {
  return make_agreement({}, settings).scheme.padding == token::Padding::dstu4145;
}

/// The hash that an X.509 CA's key signs with. A root's shows in its own certificate.
token::Hash hash_of_key(Database& database, const Issued& own) {
  const std::string setting = read_note(database, notes::hash(own.key_name));
  if (setting.empty()) return signature_hash_of(*own.certificate);
  return choose_entry(setting, known_hashes(), &HashEntry::setting).hash;
}

std::string list_address_of_key(Database& database, const Issued& own) {
  const std::string address = read_note(database, notes::list_address(own.key_name));
  return address.empty() ? crl_address(*own.certificate) : address;
}

/// Fills in what an X.509 CA's next key keeps from the last one, unless `options` say otherwise.
void inherit(RootOptions& options, Database& database, const Issued& last) {
  const CertificateFacts& facts = last.certificate->facts();
  if (!options.certificate && facts.subject_name != facts.issuer_name) {
    throw refusal("this CA is a subordinate one, so the CA above it certifies its next key",
                  "make the key with `ediseal-keys generate`, and give --certificate");
  }
  options.settings.emplace("algorithm", "dstu4145");
  if (options.settings.at("algorithm") == "dstu4145")
    options.settings.emplace("hash", entry_of(hash_of_key(database, last)).setting);
  if (options.subject.empty() && !options.certificate) options.subject = facts.owner.id;
  if (options.crl_address.empty()) options.crl_address = list_address_of_key(database, last);
}

void check_size(const token::PublicKey& key, const RootOptions& options) {
  if (!options.bits || *options.bits == key.bits()) return;
  throw refusal(fmt::format("the key {} exists already, and has {} bits, not {}", options.key_name,
                            key.bits(), *options.bits),
                "choose another name");
}

/// A finished key cannot be backed up any more, so the backups that are asked for must exist.
void check_backed_up(const token::PublicKey& key, const RootOptions& options) {
  const auto on_token = [&](const TokenPtr& token) {
    const auto copy = stored_key(*token, options.key_name);
    return copy && copy->rights.extractable && copy->record.key->identity() == key.identity();
  };
  const auto in_file = [&](const std::filesystem::path& path) {
    if (!exists(path)) return false;
    const BackupFile file = load_backup_file(path);
    return file.record.key->identity() == key.identity() &&
           file.threshold == options.backups.threshold &&
           file.custodians == options.backups.shares.size();
  };
  if (std::ranges::all_of(options.backups.tokens, on_token) &&
      std::ranges::all_of(options.backups.files, in_file))
    return;
  throw refusal("the key " + options.key_name + " exists already, without these backups",
                "backups are made with a key, or from another backup by `ediseal-keys backup`");
}

}  // namespace

std::vector<Issued> Authority::roots() const {
  std::vector<Issued> own = books_.issued_to(home_.config().id);
  std::erase_if(own, [](const Issued& each) { return !each.certificate->facts().authority; });
  return own;
}

bool Authority::is_qualified() const {
  const std::vector<Issued> all = roots();
  return !all.empty() && all.front().certificate->facts().is_x509();
}

std::vector<Issued> Authority::require_roots() const {
  std::vector<Issued> all = roots();
  if (all.empty()) throw refusal("this home is not a CA yet", "make it one with `ediseal-ca init`");
  return all;
}

CertificatePtr Authority::current_root() const {
  const std::vector<Issued> all = require_roots();
  const auto newest = std::find_if(all.rbegin(), all.rend(), [this](const Issued& root) {
    return !home_.trust().validate(*root.certificate, {home_.now()});
  });
  if (newest != all.rend()) return newest->certificate;
  throw Fault(Fault::Kind::security, "the CA has no key that is valid now",
              "make its next one with `ediseal-ca rollover --emergency`");
}

IssuingKey Authority::issuing_key(const CertificatePtr& root) const {
  const Issued own = issued(root->reference());
  const token::PrivateKeyPtr key = keyring_.key_of(*root);
  if (!key)
    throw Fault(Fault::Kind::token, "the CA's key " + own.key_name + " is not on the token");
  if (root->facts().is_x509()) {
    Database& database = home_.database();
    return {.identity = {own.party, own.key_name},
            .key = key,
            .scheme = {hash_of_key(database, own), token::Padding::dstu4145},
            .name = root->facts().subject_name,
            .crl_address = list_address_of_key(database, own),
            .delta_address = read_note(database, notes::delta_address),
            .key_identifier = key_identifier_of(*root)};
  }
  if (const auto anchor = home_.trust().store().anchor(*root))
    return {{own.party, own.key_name},
            key,
            make_agreement({}, anchor->settings).dialect,
            anchor->scheme};
  throw Fault(Fault::Kind::storage, "the CA's own certificate is missing from its store");
}

CertificatePtr Authority::as_asked(const Issued& root, const RootOptions& options) const {
  const token::PublicKey& key = *root.certificate->facts().key;
  check_size(key, options);
  check_backed_up(key, options);
  const auto differs = [&](const char* what) {
    return refusal(fmt::format("the key {} exists already, with another {}", root.key_name, what));
  };
  if (options.certificate && options.certificate->fingerprint() != root.certificate->fingerprint())
    throw differs("certificate");
  if (root.certificate->facts().is_x509() && options.settings.contains("hash") &&
      options.settings.at("hash") != entry_of(hash_of_key(home_.database(), root)).setting)
    throw differs("hash");
  if (!options.delta_address.empty() &&
      options.delta_address != read_note(home_.database(), notes::delta_address))
    throw differs("address for delta lists");
  const auto anchor = home_.trust().store().anchor(*root.certificate);
  if (anchor && options.settings.contains("profile")) {
    const std::string profile = make_agreement({}, anchor->settings).profile;
    if (profile != make_agreement({}, options.settings).profile)
      throw refusal(fmt::format("the key {} exists already, and signs under the profile {}",
                                root.key_name, profile));
  }
  return root.certificate;
}

CertificatePtr Authority::initialise(const RootOptions& options) {
  const std::vector<Issued> present = roots();
  if (present.empty())
    return options.certificate ? adopt(options) : make_root(options, home_.now());
  if (present.front().key_name == options.key_name) return as_asked(present.front(), options);
  throw refusal("this home is already a CA, with the key " + present.front().key_name,
                "`ediseal-ca rollover` makes its next key");
}

CertificatePtr Authority::roll_over(RootOptions options, std::optional<Time> from, bool emergency) {
  constexpr std::chrono::days notice{14};
  const std::vector<Issued> present = require_roots();
  const Certificate& last = *present.back().certificate;
  if (present.size() > 1 && !present.back().revoked && present.back().key_name == options.key_name)
    return as_asked(present.back(), options);
  const Time earliest = home_.now() + (emergency ? std::chrono::days(0) : notice);
  if (from && *from < earliest && !emergency)
    throw refusal("subjects must hear of the CA's new key 14 days before it is used",
                  "start at " + format_time(earliest) + " or later, or give --emergency");
  const auto anchor = home_.trust().store().anchor(last);
  const Settings before = anchor ? anchor->settings : Settings{};
  if (options.settings.empty()) options.settings = before;
  if (is_qualified()) inherit(options, home_.database(), present.back());
  if (make_agreement({}, before).dialect != make_agreement({}, options.settings).dialect ||
      is_qualified() != is_for_dstu(options.settings) || (options.certificate && !is_qualified()))
    throw refusal("a CA keeps the layout of its certificates", "make another CA for that profile");
  return options.certificate ? adopt(options) : make_root(options, from.value_or(earliest));
}

token::PrivateKeyPtr Authority::root_key(const RootOptions& options, const token::KeySpec& spec) {
  // A key of this name was left by an interrupted run, or made beforehand.
  if (token::PrivateKeyPtr key = keyring_.key_named(spec.name)) {
    check_size(*key->public_key(), options);
    const auto stored = stored_key(keyring_.token(), spec.name);
    if (!stored || !stored->rights.extractable) {
      check_backed_up(*key->public_key(), options);
      return key;
    }
    if (options.backups.count() == 0) {
      throw refusal("the key " + spec.name + " can still leave the token",
                    "it is a backup, or its making was cut off: give the backup options again to "
                    "finish it, or choose another name");
    }
  }
  static_cast<void>(generate_key(home_, keyring_, {.key_name = spec.name, .use = spec.use},
                                 spec.bits, options.backups, spec.algorithm));
  if (options.on_new_key) options.on_new_key();
  keyring_.forget();
  return keyring_.key_named(spec.name);
}

CertificatePtr Authority::make_root(const RootOptions& options, Time from) {
  const Agreement how = make_agreement({}, options.settings);
  const bool dstu = is_for_dstu(options.settings);
  if (options.subject.empty() == dstu || options.crl_address.empty() == dstu ||
      (!dstu && !options.delta_address.empty()))
    throw refusal("--algorithm dstu4145, --subject and --crl-url go together");
  if (!edifact::is_plain(options.crl_address, 2000))
    throw refusal("the address of the revocation list is not ASCII");
  if (!options.delta_address.empty()) check_list_address(options.delta_address);
  const Bytes name = dstu ? encode_name(options.subject) : Bytes{};
  const std::size_t bits = options.bits.value_or(dstu ? 431 : how.scheme.least_key_bits);
  if (!dstu && bits < how.scheme.least_key_bits) {
    throw refusal(fmt::format("the profile {} needs a key of at least {} bits", how.profile,
                              how.scheme.least_key_bits));
  }
  Request request{.id = home_.config().id, .key_name = options.key_name, .use = {.sign = true}};
  check_request(request);

  const token::PrivateKeyPtr key = root_key(
      options, {.name = options.key_name,
                .bits = bits,
                .use = request.use,
                .algorithm = dstu ? token::KeyAlgorithm::dstu4145 : token::KeyAlgorithm::rsa});
  if (!key->public_key()->takes(how.scheme.padding))
    throw refusal("the key " + options.key_name + " is of another algorithm, " +
                  key->public_key()->description());
  if (key->use().cipher || !home_.trust().store().by_key(*key->public_key()).empty()) {
    throw refusal(
        "the key " + options.key_name + " has other uses, and a CA's key signs certificates alone",
        "choose another name");
  }
  request.key = key->public_key();

  CertificatePtr root;
  home_.database().transaction([&] {
    const std::string delta_address = options.delta_address.empty()
                                          ? read_note(home_.database(), notes::delta_address)
                                          : options.delta_address;
    root =
        certify(request, {.from = from, .to = add_years(from, options.years), .authority = true},
                {request, key, how.dialect, how.scheme, name, options.crl_address, delta_address});
    home_.trust().add_anchor(*root, options.settings, home_.now());
    if (!delta_address.empty()) announce_delta_lists(delta_address);
  });
  return root;
}

}  // namespace ediseal::provisioning
