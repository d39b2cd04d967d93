#include "ediseal/engine/pki/keyring.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/error.h"

namespace ediseal {

std::optional<Rejection> check_fitness(const Certificate& certificate, token::KeyUse wanted,
                                       const Scheme& scheme) {
  const CertificateFacts& facts = certificate.facts();
  if (facts.authority || (wanted.sign && !facts.use.sign) || (wanted.cipher && !facts.use.cipher)) {
    return Rejection{SecurityError::not_as_agreed,
                     fmt::format("certificate {} is not for {} messages", facts.reference,
                                 describe_use(wanted))};
  }
  if (wanted.sign && !facts.key->takes(scheme.padding)) {
    return Rejection{SecurityError::not_as_agreed,
                     fmt::format("certificate {} has a key of {}, and the agreed algorithm is {}",
                                 facts.reference, facts.key_description,
                                 scheme.padding == token::Padding::dstu4145 ? "dstu4145" : "rsa")};
  }
  if (facts.key->strength() < scheme.least_key_bits) {
    return Rejection{SecurityError::not_as_agreed,
                     fmt::format("certificate {} has an {} key, and at least {} bits are agreed",
                                 facts.reference, facts.key_description, scheme.least_key_bits)};
  }
  return std::nullopt;
}

bool is_older(const Certificate& one, const Certificate& other) {
  const auto order = [](const Certificate& certificate) {
    const std::string& reference = certificate.reference();
    return std::tuple(certificate.facts().valid_from.time, reference.size(),
                      std::string_view(reference));
  };
  return order(one) < order(other);
}

bool is_preferred(const Certificate& first, const Certificate& second, const Scheme& scheme,
                  Trust& trust) {
  const auto suits = [&](const Certificate& certificate) {
    const auto path = trust.issuers_of(certificate);
    const auto* const issuers = std::get_if<0>(&path);
    const auto anchor = issuers != nullptr ? trust.store().anchor(*issuers->back()) : std::nullopt;
    return anchor && anchor->scheme.is_strong() == scheme.is_strong();
  };
  const bool first_suits = suits(first);
  return first_suits != suits(second) ? first_suits : is_older(second, first);
}

std::vector<token::PrivateKeyPtr> Keyring::keys() {
  const std::scoped_lock lock(mutex_);
  if (!keys_) keys_ = token_->keys();
  return *keys_;
}

token::PrivateKeyPtr Keyring::generate(const token::KeySpec& spec) {
  token::PrivateKeyPtr key = token_->generate(spec);
  forget();
  return key;
}

void Keyring::forget() {
  const std::scoped_lock lock(mutex_);
  keys_.reset();
}

void refuse_unusable_key(token::Token& token, const std::string& name) {
  for (const token::UnusableKey& key : token.unusable_keys()) {
    if (key.name == name)
      throw Fault(Fault::Kind::usage,
                  edifact::display("the key " + name + " cannot be used: " + key.reason),
                  "the token's own tool can still list or destroy it");
  }
}

token::PrivateKeyPtr Keyring::key_named(const std::string& name) {
  std::vector<token::PrivateKeyPtr> found = keys();
  std::erase_if(found, [&](const token::PrivateKeyPtr& key) { return key->name() != name; });
  if (found.size() > 1)
    throw Fault(Fault::Kind::usage, "the token has several keys named " + edifact::display(name),
                "add the key's id= to the token's URI");
  if (found.empty()) refuse_unusable_key(*token_, name);
  return found.empty() ? nullptr : found.front();
}

token::PrivateKeyPtr Keyring::key_surely_of(const Certificate& certificate,
                                            const std::string& own_id) {
  if (token::PrivateKeyPtr key = key_of(certificate)) return key;
  const std::scoped_lock lock(search_mutex_);
  const bool may_be_ours = certificate.facts().owner.id == own_id || certificate.facts().is_x509();
  if (may_be_ours && !searched_for_.contains(certificate.fingerprint())) {
    token_->restart();
    forget();
  }
  token::PrivateKeyPtr key = key_of(certificate);
  for (const token::UnusableKey& flaw :
       key ? std::vector<token::UnusableKey>() : token_->unusable_keys()) {
    if (!flaw.unreadable) continue;
    forget();
    throw Fault(Fault::Kind::token,
                edifact::display("the key " + flaw.name + " may be the one that is needed, but " +
                                 flaw.reason));
  }
  searched_for_.insert(certificate.fingerprint());
  return key;
}

token::PrivateKeyPtr Keyring::key_of(const Certificate& certificate) {
  const token::PublicKeyPtr& wanted = certificate.facts().key;
  for (const token::PrivateKeyPtr& key : keys()) {
    if (wanted && key->public_key()->identity() == wanted->identity()) return key;
  }
  return nullptr;
}

Bundle Keyring::certificates_on_token() {
  Bundle found;
  for (const Bytes& der : token_->certificates()) {
    try {
      found.add(read_bundle(as_text(der)));
    } catch (const edifact::SyntaxError&) {
      continue;  // Cards carry certificates for other purposes too.
    }
  }
  return found;
}

std::vector<CertificatePtr> Keyring::holders(Time now) {
  std::vector<CertificatePtr> known = certificates_on_token().certificates;
  for (const token::PublicKeyPtr& key : token_->public_keys()) {
    for (const CertificatePtr& certificate : trust_.store().by_key(*key))
      known.push_back(certificate);
  }
  std::erase_if(known, [&](const CertificatePtr& each) {
    return !each->facts().use.sign || trust_.validate(*each, {now});
  });
  return known;
}

std::vector<Credential> Keyring::credentials(const std::string& key_name) {
  std::vector<Credential> candidates;
  for (const token::PrivateKeyPtr& key : keys()) {
    for (const CertificatePtr& certificate : trust_.store().by_key(*key->public_key())) {
      Credential credential{certificate, key};
      if (key_name.empty() || credential.is_named(key_name))
        candidates.push_back(std::move(credential));
    }
  }
  return candidates;
}

bool Keyring::can_sign(const std::string& key_name, Time now) {
  return std::ranges::any_of(credentials(key_name), [&](const Credential& each) {
    return each.key->use().sign && each.certificate->facts().use.sign &&
           !each.certificate->facts().authority && !trust_.validate(*each.certificate, {now}) &&
           !trust_.store().is_archived(*each.key->public_key());
  });
}

Credential Keyring::for_signing(const Scheme& scheme, const ValidationTime& when,
                                const std::string& key_name,
                                const std::vector<std::string>& preferred) {
  std::vector<Credential> candidates = credentials(key_name);
  if (candidates.empty()) {
    std::call_once(read_token_, [&] { trust_.import(certificates_on_token(), when.time); });
    candidates = credentials(key_name);
  }
  if (candidates.empty()) {
    std::string unusable;
    for (const token::UnusableKey& key : token_->unusable_keys())
      unusable += edifact::display("; the key " + key.name + " cannot be used: " + key.reason);
    throw Fault(Fault::Kind::usage,
                (key_name.empty()
                     ? "no key on the token has a certificate in this home"
                     : "the token has no key " + key_name + " with a certificate in this home") +
                    unusable,
                "make a key with `ediseal-keys generate`, and add its certificate with `ediseal "
                "cert import`")
        .as_local_failure();
  }
  const auto rank = [&](const Credential& each) {
    return std::ranges::find_if(preferred,
                                [&](const std::string& name) { return each.is_named(name); });
  };
  std::ranges::sort(candidates, [&](const Credential& one, const Credential& other) {
    if (rank(one) != rank(other)) return rank(one) < rank(other);
    return is_preferred(*one.certificate, *other.certificate, scheme, trust_);
  });

  std::vector<std::string> reasons;
  for (const Credential& candidate : candidates) {
    auto rejection = trust_.validate(*candidate.certificate, when);
    if (!rejection) rejection = check_fitness(*candidate.certificate, {.sign = true}, scheme);
    if (!rejection && trust_.store().is_archived(*candidate.key->public_key()))
      rejection = {SecurityError::not_as_agreed,
                   "the key " + candidate.key->name() + " is archived"};
    if (!rejection && candidate.key->use().sign) return candidate;
    reasons.push_back(rejection
                          ? rejection->reason
                          : "the token does not let the key " + candidate.key->name() + " sign");
  }
  throw Fault(Fault::Kind::security, fmt::format("no key can sign: {}", fmt::join(reasons, "; ")),
              "`ediseal cert list` shows the state of each certificate")
      .as_local_failure();
}

}  // namespace ediseal
