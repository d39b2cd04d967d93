#include <algorithm>
#include <map>

#include "ediseal/engine/pki/x509/ukraine/lint.h"
#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::x509 {
namespace {

bool lists(const Extension* extension, std::string_view oid) {
  return extension != nullptr &&
         std::ranges::any_of(items_of(extension->value),
                             [&](const auto& item) { return item.first == oid; });
}

bool has_usage(const Lint& lint, std::uint32_t bits) {
  return (X509_get_key_usage(native_of(lint.certificate)) & bits) == bits;
}

void lint_authority_key(Lint& lint, const Extension& extension) {
  const auto parts = der::Value(extension.value).parts();
  const bool there = !parts.empty() && parts[0].tag() == der::plain_tag(0);
  lint.require(there, "4.3", "authorityKeyIdentifier lacks keyIdentifier");
  lint.require(!there || parts[0].content().size() == 32, "4.5",
               "the authority's keyIdentifier is no GOST 34.311 hash");
}

void lint_subject_key(Lint& lint, const Extension& extension) {
  const ByteView stated = der::Value(extension.value).content(der::octets_tag);
  if (lint.key() != nullptr && std::ranges::equal(stated, lint.key()->kupyna_key_identifier()))
    return lint.note_later_rules("4.5", "subjectKeyIdentifier is made with DSTU 7564");
  lint.require(lint.key() == nullptr || std::ranges::equal(stated, lint.key()->key_identifier()),
               "4.5", "subjectKeyIdentifier is not the GOST 34.311 hash of the key");
}

void lint_usage(Lint& lint, const Extension& /*extension*/) {
  if (lint.certificate.facts().authority) {
    lint.require(has_usage(lint, KU_KEY_CERT_SIGN | KU_CRL_SIGN), "4.6",
                 "a centre's key lacks keyCertSign or crlSign");
  } else {
    lint.require(has_usage(lint, KU_DIGITAL_SIGNATURE | KU_NON_REPUDIATION), "4.6",
                 "a signer's key lacks digitalSignature or nonRepudiation");
    lint.require(!has_usage(lint, KU_KEY_CERT_SIGN), "4.11",
                 "its key signs certificates, and basicConstraints does not make it a centre");
  }
}

void lint_purposes(Lint& lint, const Extension& extension) {
  lint.require(!items_of(extension.value).empty(), "4.7", "extKeyUsage is empty");
  lint.require(!lists(&extension, oids::time_stamping) || has_usage(lint, KU_NON_REPUDIATION),
               "4.7", "a key for time stamps lacks nonRepudiation");
  lint.require(!lists(&extension, oids::seal) ||
                   lists(lint.outline.extension(oids::directory_attributes), oids::edrpou),
               "4.12", "a seal lacks the EDRPOU code");
}

void lint_policies(Lint& lint, const Extension& extension) {
  lint.require(lists(&extension, oids::qualified_policy), "4.15.1",
               "the qualified policy 1.2.804.2.1.1.1.2.2 is missing");
}

void lint_alternative_names(Lint& /*lint*/, const Extension& extension) {
  if (!openssl::from_der<GENERAL_NAMES, d2i_GENERAL_NAMES, GENERAL_NAMES_free>(extension.value) ||
      der::Value(extension.value).parts().empty())
    throw der::Malformed("it is no list of names");
}

void lint_constraints(Lint& lint, const Extension& extension) {
  const auto parts = der::Value(extension.value).parts();
  const bool stated = !parts.empty() && parts.back().tag() == der::integer_tag;
  const CertificateFacts& facts = lint.certificate.facts();
  if (!facts.authority) {
    lint.require(!stated, "4.11", "a signer's certificate has a pathLenConstraint");
  } else if (facts.subject_name == facts.issuer_name) {
    lint.require(stated && parts.back().small() == max_qualified_path, "4.11",
                 "the central authority's pathLenConstraint is not 2");
  } else {
    lint.require(stated && (parts.back().small() == 0 || parts.back().small() == 1), "4.11",
                 "a centre's pathLenConstraint is neither 0 nor 1");
  }
}

void lint_attributes(Lint& lint, const Extension& extension) {
  const auto subject = parts_of_name(lint.outline.subject());
  for (const auto& [oid, values] : items_of(extension.value)) {
    if (!values) throw der::Malformed("an attribute has no value");
    lint.require(std::ranges::count(subject, oid, &NamePart::oid) == 0, "4.12",
                 oid_meaning(oid) + " belongs in the subject alone");
    if (oid != oids::edrpou && oid != oids::drfo) continue;
    for (const der::Value& value : values->parts(1, der::set_tag)) {
      lint.require(value.tag() == der::printable_tag &&
                       is_digits(as_text(value.content()), oid == oids::drfo ? 10 : 8, 10),
                   "4.12",
                   fmt::format("the {} is not a PrintableString of {} digits", oid_meaning(oid),
                               oid == oids::drfo ? "10" : "8 to 10"));
    }
  }
}

/// Who must have which of the two national codes.
void lint_codes(Lint& lint) {
  const Extension* const codes = lint.outline.extension(oids::directory_attributes);
  const bool person = names_natural_person(lint.outline.subject().whole());
  const auto subject = parts_of_name(lint.outline.subject());
  const bool official = person && std::ranges::count(subject, oids::title, &NamePart::oid) != 0;
  lint.require(!official || lists(codes, oids::edrpou), "4.12",
               "the subject is an official, and lacks the EDRPOU code of the organisation");
  lint.require(person || !lists(codes, oids::drfo), "4.12",
               "the subject is a legal person, and has a natural person's DRFO code");
}

void lint_points(Lint& lint, const Extension& extension) {
  const std::string_view clause = rule_for(extension.oid)->clause;
  bool only_addresses = true;
  bool reachable = false;
  for (const der::Value& point : der::Value(extension.value).parts(1)) {
    const auto parts = point.parts(1);
    const bool named = parts[0].tag() == der::wrapper_tag(0) &&
                       der::Value(parts[0].content()).tag() == der::wrapper_tag(0);
    only_addresses = only_addresses && named && parts.size() == 1;
    for (const der::Value& name : named
                                      ? der::Value(parts[0].content()).parts(1, der::wrapper_tag(0))
                                      : std::vector<der::Value>{}) {
      const std::string_view text = as_text(name.content());
      only_addresses = only_addresses && name.tag() == der::plain_tag(6);
      reachable = reachable || text.starts_with("http://") || text.starts_with("ldap:/");
    }
  }
  lint.require(only_addresses, clause, "a distribution point has more than URIs");
  lint.require(reachable, clause, "no distribution point begins with http:// or ldap:/");
}

void lint_statements(Lint& lint, const Extension& extension) {
  for (const auto& [oid, detail] : items_of(extension.value)) {
    if (oid != oids::monetary_limit) continue;
    const auto parts = detail ? detail->parts() : std::vector<der::Value>{};
    lint.require(
        parts.size() == 3 && parts[0].tag() == der::printable_tag &&
            parts[0].content().size() == 3 && parts[1].tag() == der::integer_tag &&
            parts[2].tag() == der::integer_tag,
        "4.15.2",
        "the monetary limit is not a currency of three letters, an amount and an exponent");
  }
}

void lint_extension(Lint& lint, const Extension& extension) {
  static const std::map<std::string_view, void (*)(Lint&, const Extension&)> contents{
      {oids::authority_key, lint_authority_key},
      {oids::subject_key, lint_subject_key},
      {oids::key_usage, lint_usage},
      {oids::key_purposes, lint_purposes},
      {oids::policies, lint_policies},
      {oids::subject_alt_name, lint_alternative_names},
      {oids::issuer_alt_name, lint_alternative_names},
      {oids::basic_constraints, lint_constraints},
      {oids::directory_attributes, lint_attributes},
      {oids::crl_points, lint_points},
      {oids::freshest_crl, lint_points},
      {oids::statements, lint_statements}};
  const ExtensionRule* const rule = rule_for(extension.oid);
  const std::string name(rule != nullptr ? rule->name : extension.oid);
  lint.require(lint.outline.extension(extension.oid) == &extension, "4.1", name + " stands twice");
  lint.require(!extension.states_default, "1.3", name + " spells out that it is not critical");
  if (rule == nullptr) {
    lint.require(!extension.critical, "4.1",
                 "the extension " + name + " is critical, and not one of the order's");
    return;
  }
  using enum ExtensionRule::Critical;
  lint.require(rule->critical != (extension.critical ? never : must), rule->clause,
               name + (extension.critical ? " is critical" : " is not critical"));
  lint.attempt(rule->clause, name, [&] {
    lint.require(der::Value(extension.value).is_distinguished(), "1.3",
                 name + " is not encoded in DER");
    contents.at(extension.oid)(lint, extension);
  });
}

}  // namespace

void lint_extensions(Lint& lint) {
  for (const ExtensionRule& rule : extension_rules())
    lint.require(!rule.required || lint.outline.extension(rule.oid) != nullptr, "4.2",
                 std::string(rule.name) + " is missing");
  for (const Extension& extension : lint.outline.extensions) lint_extension(lint, extension);
  lint.attempt("4.12", "a national code", [&] { lint_codes(lint); });
}

}  // namespace ediseal::x509
