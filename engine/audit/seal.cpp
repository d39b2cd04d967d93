#include "ediseal/engine/audit/seal.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/base/json_file.h"
#include "ediseal/engine/exchange/evidence_bundle_file.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/token/host/x509_key.h"

namespace ediseal {
namespace {

constexpr Scheme ukrainian_seal{token::Hash::gost34311, token::Padding::dstu4145};

/// The key alone decides the algorithms, so a seal cannot claim weak ones.
Scheme seal_scheme_for(const token::PublicKey& key) {
  return key.rsa() != nullptr ? Scheme() : ukrainian_seal;
}

}  // namespace

std::string sha256_hex(std::string_view bytes) {
  return to_hex(token::digest(token::Hash::sha256, bytes).value);
}

Credential Seal::signer_of(Home& home, Keyring& keyring) {
  std::vector<Scheme> schemes{Scheme(), ukrainian_seal};
  // A small key serves only in a home where a partner's settings allow it for messages too.
  for (const auto& [address, settings] : home.config().partners) {
    const std::size_t bits = make_agreement(address, settings).scheme.least_key_bits;
    if (bits < schemes.back().least_key_bits) schemes.push_back({.least_key_bits = bits});
  }
  std::optional<Fault> first_fault;
  for (const Scheme& scheme : schemes) {
    try {
      return keyring.for_signing(scheme, {home.now()});
    } catch (const Fault& fault) {
      if (!first_fault) first_fault = fault;
    }
  }
  throw Fault(first_fault.value());
}

Seal Seal::make(Home& home, const Credential& signer, const std::string& format,
                const Values& values) {
  std::string statement =
      fmt::format("{} 1\nparty {}\ntime {}\n", format, home.config().id, format_time(home.now()));
  for (const auto& [name, value] : values) statement += fmt::format("{} {}\n", name, value);
  const token::PublicKey& key = *signer.key->public_key();
  const Scheme scheme = seal_scheme_for(key);

  Json json = new_json_file(format);
  json["statement"] = statement;
  json["signature"] =
      to_base64(as_text(signer.key->sign(token::digest(scheme.hash, statement), scheme.padding)));
  // OpenSSL cannot read an EDIFACT certificate. We ourselves take the key from the certificate.
  json["public_key"] = to_pem("PUBLIC KEY", as_text(token::write_public_key_info(key)));
  json["certificate"] = to_base64(signer.certificate->encoded());
  const CaPath issuers = std::get<CaPath>(home.trust().issuers_of(*signer.certificate));
  json["issuers"] = Json::array();
  for (const CertificatePtr& issuer : issuers)
    json["issuers"].push_back(to_base64(issuer->encoded()));
  json["root_settings"] =
      format_settings(home.trust()
                          .store()
                          .anchor(issuers.empty() ? *signer.certificate : *issuers.back())
                          .value()
                          .settings);

  Seal seal(json.dump() + "\n", format);
  if (const auto rejection = seal.check_signer(home))
    throw Fault(Fault::Kind::security, "the journal cannot be signed: " + rejection->reason);
  return seal;
}

Seal::Seal(std::string encoded, const std::string& format) : encoded_(std::move(encoded)) {
  read_json_file(encoded_, format, [this](const Json& json) {
    statement_ = json.at("statement").get<std::string>();
    signature_ = from_base64(json.at("signature"));
    certificate_ = read_certificate(from_base64(json.at("certificate")));
    for (const Json& issuer : json.at("issuers")) issuers_.push_back(from_base64(issuer));
    root_settings_ = parse_settings(json.at("root_settings").get<std::string>());
  });
  if (!statement_.starts_with(format + " 1\n"))
    throw edifact::SyntaxError("the signed statement is not of the format " + format);
}

std::string Seal::text(const std::string& name) const {
  const std::size_t line = statement_.find("\n" + name + " ");
  if (line == std::string::npos) throw edifact::SyntaxError("the signed statement has no " + name);
  const std::size_t start = line + name.size() + 2;
  return statement_.substr(start, statement_.find('\n', start) - start);
}

std::int64_t Seal::number(const std::string& name) const {
  const auto number = edifact::parse_number(text(name));
  if (!number) throw edifact::SyntaxError("the signed statement has no number as its " + name);
  return static_cast<std::int64_t>(*number);
}

bool Seal::is_intact() const {
  const token::PublicKeyPtr& key = certificate_->facts().key;
  if (!key) return false;
  const Scheme scheme = seal_scheme_for(*key);
  return key->verify(token::digest(scheme.hash, statement_), scheme.padding, as_bytes(signature_));
}

Rejection Seal::not_for(const std::string& party) const {
  return {SecurityError::not_as_agreed,
          fmt::format("{} does not sign for {}", certificate_->title(), party)};
}

std::optional<Rejection> Seal::check_certificate(Trust& trust, std::size_t least_key_bits) const {
  const CertificateFacts& facts = certificate_->facts();
  if (!facts.is_x509() && facts.owner.id != text("party")) return not_for(text("party"));
  if (auto rejection = trust.validate(*certificate_, {.time = time(), .archived = true}))
    return rejection;
  Scheme scheme = seal_scheme_for(*certificate_->facts().key);
  scheme.least_key_bits = least_key_bits;
  return check_fitness(*certificate_, {.sign = true}, scheme);
}

std::optional<Rejection> Seal::check_signer(Home& home) const {
  const Config& config = home.config();
  const auto is_of_another = [&](const auto& partner) {
    const Agreement agreement = make_agreement(partner.first, partner.second);
    return agreement.id != config.id && is_of_partner(*certificate_, agreement);
  };
  if (text("party") != config.id || std::ranges::any_of(config.partners, is_of_another))
    return not_for(config.id);
  const auto path = home.trust().issuers_of(*certificate_);
  if (const auto* const issuers = std::get_if<CaPath>(&path)) {
    const AnchorLimits limits = home.trust().store().limits_of(*issuers->back());
    if (!limits.is_open() && std::ranges::count(limits.partners, config.id) == 0)
      return Rejection{SecurityError::not_as_agreed,
                       fmt::format("{} is trusted only for partners; if it is ours, trust its "
                                   "anchor again with --partner {}",
                                   certificate_->title(), config.id)};
  }
  return check_certificate(home.trust(), 0);  // The key's size was judged when it signed.
}

std::optional<Rejection> Seal::check_signer(const EvidenceOptions& options, Time now) const {
  EvidenceFile file;
  file.certificates = issuers_;
  file.certificates.push_back(certificate_->encoded());
  file.roots.push_back(
      {issuers_.empty() ? certificate_->encoded() : issuers_.back(), root_settings_});
  const std::unique_ptr<Database> database = open_sqlite({});
  Trust trust(*database);
  load_evidence_trust(file, options, trust, now);
  if (!options.signer.empty() &&
      std::ranges::count(meanings_of(options.signer), certificate_->facts().owner.id) == 0)
    return not_for(options.signer);
  return check_certificate(trust, make_agreement({}, options.settings).scheme.least_key_bits);
}

}  // namespace ediseal
