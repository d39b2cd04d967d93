#include "ediseal/provisioning/ca/authority.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/error.h"

#include "ediseal/engine/pki/rights.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/edifact_issuer.h"
#include "ediseal/provisioning/ca/qualified_issuer.h"

namespace ediseal::provisioning {
namespace {

Fault refusal(const std::string& cause, const std::string& hint = {}) {
  return {Fault::Kind::usage, cause, hint};
}

bool is_plain(const std::string& text, std::size_t longest) {
  return text.size() <= longest &&
         std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

bool is_for_dstu(const Settings& settings) {
  return make_agreement({}, settings).scheme.padding == token::Padding::dstu4145;
}

/// Whether asking with these options would have given this certificate.
bool has_terms(const Certificate& certificate, const IssueOptions& options) {
  const CertificateFacts& facts = certificate.facts();
  return (options.reference.empty() || options.reference == facts.reference) &&
         (options.rights.empty() || options.rights == facts.rights) &&
         (!options.from || *options.from == facts.valid_from.time) &&
         (!options.days ||
          facts.valid_from.time + std::chrono::days(*options.days) == facts.valid_to.time);
}

std::string rights_for(const Request& request, const std::string& word) {
  if (word.empty()) return request.use.sign ? "" : "C0";
  const auto rights = parse_rights(word);
  if (!rights || !is_plain(word, 35)) {
    throw refusal(edifact::excerpt(word) + " is not a rights word",
                  "it is A (signs and enciphers), B (signs), C (enciphers) or Z, then a level from "
                  "0 to 9, as in B5");
  }
  if ((rights->use.sign && !request.use.sign) || (rights->use.cipher && !request.use.cipher)) {
    throw refusal(fmt::format("the rights word {} allows more than the key is for: {}", word,
                              describe_use(request.use)));
  }
  return word;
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

CertificatePtr Authority::current_root() const {
  const std::vector<Issued> all = roots();
  if (all.empty()) throw refusal("this home is not a CA yet", "make it one with `ediseal-ca init`");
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
  if (const auto anchor = home_.trust().store().anchor(*root)) {
    return {{own.party, own.key_name},
            key,
            make_agreement({}, anchor->settings).dialect,
            anchor->scheme,
            root->facts().subject_name,
            root->facts().is_x509() ? crl_address(*root) : ""};
  }
  throw Fault(Fault::Kind::storage, "the CA's own certificate is missing from its store");
}

CertificatePtr Authority::initialise(const RootOptions& options) {
  const std::vector<Issued> present = roots();
  if (present.empty()) return make_root(options, home_.now());
  if (present.front().key_name == options.key_name) return present.front().certificate;
  throw refusal("this home is already a CA, with the key " + present.front().key_name);
}

CertificatePtr Authority::roll_over(RootOptions options, std::optional<Time> from, bool emergency) {
  constexpr std::chrono::days notice{14};
  const std::vector<Issued> present = roots();
  if (present.empty()) static_cast<void>(current_root());
  const Certificate& last = *present.back().certificate;
  if (present.size() > 1 && !present.back().revoked && present.back().key_name == options.key_name)
    return present.back().certificate;
  const Time earliest = home_.now() + (emergency ? std::chrono::days(0) : notice);
  if (from && *from < earliest && !emergency)
    throw refusal("subjects must hear of the CA's new key 14 days before it is used",
                  "start at " + format_time(earliest) + " or later, or give --emergency");
  const Settings before = home_.trust().store().anchor(last).value().settings;
  if (options.settings.empty()) options.settings = before;
  if (make_agreement({}, before).dialect != make_agreement({}, options.settings).dialect ||
      is_qualified() != is_for_dstu(options.settings))
    throw refusal("a CA keeps the layout of its certificates", "make another CA for that profile");
  if (is_qualified() && options.subject.empty()) options.subject = last.facts().owner.id;
  if (is_qualified() && options.crl_address.empty()) options.crl_address = crl_address(last);
  return make_root(options, from.value_or(earliest));
}

CertificatePtr Authority::make_root(const RootOptions& options, Time from) {
  const Agreement how = make_agreement({}, options.settings);
  const bool dstu = is_for_dstu(options.settings);
  if (options.subject.empty() == dstu || options.crl_address.empty() == dstu)
    throw refusal("--algorithm dstu4145, --subject and --crl-url go together");
  if (!is_plain(options.crl_address, 2000))
    throw refusal("the address of the revocation list is not ASCII");
  const Bytes name = dstu ? encode_name(options.subject) : Bytes{};
  const std::size_t bits = options.bits.value_or(dstu ? 431 : how.scheme.least_key_bits);
  if (!dstu && bits < how.scheme.least_key_bits) {
    throw refusal(fmt::format("the profile {} needs a key of at least {} bits", how.profile,
                              how.scheme.least_key_bits));
  }
  Request request{.id = home_.config().id, .key_name = options.key_name, .use = {.sign = true}};
  check_request(request);

  // A key of this name without a certificate is what an interrupted run left, or one made with
  // backups.
  token::PrivateKeyPtr key = keyring_.key_named(options.key_name);
  if (!key)
    key = keyring_.generate(
        {.name = options.key_name,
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
    root = certify(request, {.from = from, .to = add_years(from, options.years), .authority = true},
                   {request, key, how.dialect, how.scheme, name, options.crl_address});
    home_.trust().add_anchor(*root, options.settings, home_.now());
  });
  return root;
}

void Authority::enrol(const Subject& subject, Replace replace) {
  check_party_id(subject.id);
  for (const std::string& text : {subject.name, subject.address, subject.contact}) {
    if (edifact::display(text) != text)
      throw refusal(edifact::excerpt(text) + " is not plain UTF-8 text");
  }
  if (subject.name.empty()) throw refusal("a subject needs a name");
  if (roots().empty()) static_cast<void>(current_root());
  if (books_.subject(subject.id) && replace == Replace::no) {
    throw refusal(subject.id + " is already registered", "change its details with --force");
  }
  books_.put(subject);
  Journal(home_.database()).event(home_.now(), "registered " + subject.id);
}

CertificatePtr Authority::issue(const Request& request, const IssueOptions& options) {
  const CertificatePtr root = current_root();
  if (is_qualified() == request.pkcs10.empty())
    throw refusal("this CA does not certify a key of " + request.key->description());
  if (is_qualified() ? !options.rights.empty() : options.qualities != Qualities{})
    throw refusal(
        "the rights word is for EDIFACT certificates, and the codes, the seal and the limit for "
        "Ukrainian ones");
  if (request.id.empty()) throw refusal("the request does not name its party", "give --id");
  if (const auto subject = books_.subject(request.id); !subject || subject->ended) {
    throw refusal(request.id + " is not registered",
                  "check its identity, then use `ediseal-ca register`");
  }
  if (const auto before = books_.by_key(*request.key)) {
    const bool stands = !before->revoked && signer_of(*before->certificate);
    if (stands && before->party == request.id && before->key_name == request.key_name &&
        has_terms(*before->certificate, options))
      return before->certificate;
    throw refusal(fmt::format("this key was certified before, as {} of {}{}", before->key_name,
                              before->party, stands ? "" : ", and is revoked"),
                  "each certificate needs a new key; to change one, revoke it");
  }
  const Time from = options.from.value_or(home_.now());
  const Time to = options.days ? from + std::chrono::days(*options.days) : add_years(from, 1);
  return certify(request,
                 {.reference = options.reference,
                  .rights = rights_for(request, options.rights),
                  .from = from,
                  .to = to,
                  .qualities = options.qualities},
                 issuing_key(root));
}

CertificatePtr Authority::renew(const std::string& reference, const Request& request,
                                IssueOptions options) {
  constexpr std::chrono::days least_overlap{7};
  const Issued old = issued(reference);
  const CertificateFacts& facts = old.certificate->facts();
  if (facts.authority)
    throw refusal("that is the CA's own certificate", "use `ediseal-ca rollover`");
  if (old.revoked)
    throw refusal("certificate " + reference + " is revoked",
                  "use `ediseal-ca issue` for a new one");
  if (old.party != request.id)
    throw refusal(fmt::format("certificate {} is of {}, and the request of {}", reference,
                              old.party, request.id));
  if (const auto done = books_.by_key(*request.key);
      done && done->certificate->reference() != reference)
    return issue(request, options);
  const Time first = facts.valid_to.time - renewal_period;
  const Time last = facts.valid_to.time - least_overlap;
  const Time from = options.from.value_or(home_.now());
  if (home_.now() < first || from < first || std::max(from, home_.now()) > last) {
    throw refusal(
        fmt::format("a renewal begins 7 to 21 days before the old certificate ends: from {} to {}",
                    format_time(first), format_time(last)),
        "`ediseal-ca issue` certifies a key at any other time");
  }
  options.from = from;
  if (options.rights.empty()) options.rights = facts.rights;
  return issue(request, options);
}

Issued Authority::issued(const std::string& reference) const {
  if (auto found = books_.by_reference(reference)) return std::move(*found);
  throw refusal("this CA has issued no certificate " + edifact::excerpt(reference),
                "`ediseal-ca list` shows those that it has");
}

CertificatePtr Authority::certify(const Request& request, Terms terms, const IssuingKey& issuer) {
  check_request(request);
  CertificatePtr certificate;
  home_.database().transaction([&] {
    for (const Issued& before : books_.issued_to(request.id)) {
      if (before.key_name != request.key_name) continue;
      throw refusal(fmt::format("{} has had a key named {} before, in certificate {}", request.id,
                                request.key_name, before.certificate->reference()),
                    "a key's name is unique for ever: make a key with another");
    }
    if (!is_plain(terms.reference, 35) || books_.by_reference(terms.reference)) {
      throw refusal("the reference " + edifact::excerpt(terms.reference) +
                    " is taken, or not up to 35 ASCII characters");
    }
    if (terms.reference.empty())
      terms.reference =
          issuer.is_qualified() ? new_serial_number() : books_.new_reference(home_.config().id);
    terms.issued = home_.now();
    certificate = (issuer.is_qualified() ? make_qualified_certificate : make_certificate)(
        request, terms, issuer);
    books_.add({certificate, request.id, request.key_name});
    home_.trust().store().add(*certificate);
    Journal(home_.database())
        .event(home_.now(), fmt::format("issued certificate {} to {}, fingerprint {}",
                                        terms.reference, request.id, certificate->fingerprint()));
  });
  return certificate;
}

}  // namespace ediseal::provisioning
