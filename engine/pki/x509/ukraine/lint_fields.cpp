#include <algorithm>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/x509/ukraine/lint.h"
#include "ediseal/token/host/ukraine/key.h"

namespace ediseal {

namespace x509 {
namespace {

void lint_algorithm(Lint& lint) {
  const der::Value& inner = lint.outline.algorithm();
  const auto outer = lint.outline.whole.parts(3);
  const std::string oid = inner.parts(1)[0].oid();
  lint.require(std::ranges::equal(inner.whole(), outer[1].whole()), "3.6",
               "signature and signatureAlgorithm differ");
  lint.require(inner.parts().size() == 1, "3.6", "signature has parameters");
  lint.require(outer[1].parts().size() == 1, "3.6", "signatureAlgorithm has parameters");
  lint.require(!token::ukrainian_algorithm(oid).empty(), "3.11",
               "it is signed with " + oid_meaning(oid) + ", and not with DSTU 4145 or GOST 34.310");
  if (is_kupyna(token::ukrainian_hash(oid)))
    lint.note_later_rules("3.11", "it is signed with " + oid_meaning(oid));
  if (oid == token::gost_34310_oid) {
    lint.attempt("3.11.2.3", "the signature",
                 [&] { static_cast<void>(der::Value(outer[2].bits()).parts(2)); });
  } else if (!token::ukrainian_algorithm(oid).empty()) {
    lint.attempt("3.11.1.6", "the signature", [&] {
      // The exact length depends on the issuer's curve, which is not known here. So the signature
      // counts as too long only if r and s both begin with more than two zero bytes.
      const ByteView value = der::Value(outer[2].bits()).content(der::octets_tag);
      const Bytes number = token::is_big_endian(oid) ? to_bytes(value) : reversed(value);
      const std::size_t half = number.size() / 2;
      const std::size_t used = std::max(significant(ByteView(number).first(half)).size(),
                                        significant(ByteView(number).last(half)).size());
      lint.require(number.size() % 2 == 0 && used + 2 >= half, "3.11.1.6",
                   "the signature is longer than it needs to be");
    });
  }
}

bool has_part(const std::vector<NamePart>& name, std::string_view oid) {
  return std::ranges::count(name, oid, &NamePart::oid) != 0;
}

void lint_name(std::vector<Deviation>& found, const std::vector<NamePart>& name, const char* whose,
               const char* clause, std::vector<std::string_view> required) {
  required.insert(required.begin(),
                  {oids::country, oids::common_name, oids::serial_number, oids::locality});
  for (const std::string_view oid : required) {
    if (!has_part(name, oid))
      found.push_back({clause, fmt::format("the {} lacks {}", whose, oid_meaning(oid))});
  }
  for (const NamePart& part : name) {
    if (!part.oid.starts_with("2.5.4.")) continue;
    const std::string which = fmt::format("the {}'s {}", whose, oid_meaning(part.oid));
    if (part.value.tag() != der::utf8_tag && part.value.tag() != der::printable_tag)
      found.push_back({"II", which + " is neither a UTF8String nor a PrintableString"});
    if (as_text(part.value.content()).find_first_not_of(' ') == std::string_view::npos)
      found.push_back({clause, which + " is empty"});
  }
}

bool is_centre_number(std::string_view text) {
  if (!text.starts_with("UA-")) return false;
  text.remove_prefix(3);
  const std::size_t dash = text.find('-');
  return is_digits(text.substr(0, dash), 8, 10) &&
         (dash == std::string_view::npos || is_digits(text.substr(dash + 1), 1, 4));
}

void lint_centre(std::vector<Deviation>& found, const der::Value& name, const char* whose) {
  const auto parts = parts_of_name(name);
  lint_name(found, parts, whose, "3.5", {oids::organisation, oids::unit});
  for (const NamePart& part : parts) {
    if (part.oid != oids::serial_number || is_centre_number(text_of(part.value))) continue;
    found.push_back({"3.5.2", fmt::format("the {}'s serialNumber {} is not UA-, 8 to 10 digits, "
                                          "and perhaps a dash and up to 4 more",
                                          whose, text_of(part.value))});
  }
}

void lint_names(Lint& lint) {
  lint_centre(lint.found, lint.outline.issuer(), "issuer");
  const auto subject = parts_of_name(lint.outline.subject());
  const bool person = names_natural_person(lint.outline.subject().whole());
  lint_name(
      lint.found, subject, "subject", "3.8",
      person ? std::vector{oids::surname, oids::given_name} : std::vector{oids::organisation});
  lint.require(person || !has_part(subject, oids::title), "3.8",
               "the subject is a legal person, and has a title");
}

void lint_validity(Lint& lint) {
  for (const der::Value& time : lint.outline.validity().parts(2)) {
    const std::string_view text = as_text(time.content());
    const bool general = time.tag() == der::generalized_time_tag;
    lint.require(!general || text >= "2050", "3.7", "a time before 2050 is a GeneralizedTime");
    lint.require(text.size() == (general ? 15U : 13U) && text.ends_with('Z'), "1.3",
                 "a time is not in UTC with seconds");
  }
  const CertificateFacts& facts = lint.certificate.facts();
  lint.require(facts.valid_from.time <= facts.valid_to.time, "3.7", "it ends before it begins");
}

void lint_key(Lint& lint) {
  const auto info = lint.outline.key_info().parts(2);
  const std::string oid = info[0].parts(1)[0].oid();
  if (token::ukrainian_algorithm(oid).empty()) {
    lint.require(false, "3.10",
                 "the key is for " + oid_meaning(oid) + ", and not for DSTU 4145 or GOST 34.310");
    return;
  }
  if (is_kupyna(token::ukrainian_hash(oid)))
    lint.note_later_rules("3.10", "the key is for " + oid_meaning(oid));
  const bool gost = oid == token::gost_34310_oid;
  const auto parameters = info[0].parts(2)[1].parts(1);
  lint.require(lint.key() != nullptr, gost ? "3.11.2" : "3.11.1",
               "the key, or its parameters, are unsound");
  lint.require(
      parameters.size() == 1 || parameters[1].content().size() == (gost ? 128U : 64U), "3.12",
      gost ? "the DKE is not expanded, in 128 bytes" : "the DKE is not packed, in 64 bytes");
  if (gost || lint.key() == nullptr) return;
  const auto sized = [&](const der::Value& element, std::string_view clause, const char* what) {
    const std::size_t size = (lint.key()->bits() + 7) / 8;
    lint.require(element.content().size() == size, clause,
                 fmt::format("{} has {} bytes, and not {}", what, element.content().size(), size));
  };
  sized(der::Value(info[1].bits()), "3.11.1.5", "the public key");
  if (parameters[0].tag() == der::oid_tag) return;
  const auto curve = parameters[0].parts(5);
  lint.require(curve.size() == 5, "1.3", "the curve states its default version");
  sized(curve.back(), "3.11.1.3", "the base point");
  sized(curve[curve.size() - 3], "3.11.1.4", "the coefficient B");
}

}  // namespace

bool is_digits(std::string_view text, std::size_t least, std::size_t most) {
  return text.size() >= least && text.size() <= most &&
         text.find_first_not_of("0123456789") == std::string_view::npos;
}

void lint_fields(Lint& lint) {
  lint.attempt("1.3", "the certificate", [&] {
    lint.require(lint.outline.whole.is_distinguished(), "1.3", "it is not encoded in DER");
  });
  lint.require(lint.outline.version == 3, "3.2",
               fmt::format("it is of version {}, and not 3", lint.outline.version));
  lint.attempt("3.3", "the serial number", [&] {
    const std::size_t size = lint.outline.serial().number().size();
    lint.require(size != 0 && size <= 20, "3.3",
                 "the serial number is 0, or has more than 20 bytes");
  });
  lint.attempt("3.4", "a name", [&] { lint_names(lint); });
  lint.attempt("3.6", "the signature's algorithm", [&] { lint_algorithm(lint); });
  lint.attempt("3.7", "the validity", [&] { lint_validity(lint); });
  lint.attempt("3.10", "the key", [&] { lint_key(lint); });
}

}  // namespace x509

std::vector<Deviation> lint_centre_name(ByteView name) {
  std::vector<Deviation> found;
  x509::lint_centre(found, der::Value(name), "centre");
  return found;
}

std::vector<Deviation> lint_qualified(const Certificate& certificate) {
  if (!certificate.facts().is_x509())
    throw Fault(Fault::Kind::usage,
                "certificate " + certificate.reference() + " is not an X.509 one",
                "the lint is for Ukrainian qualified certificates");
  try {
    x509::Lint lint{certificate, x509::Outline(as_bytes(certificate.encoded()))};
    lint_fields(lint);
    lint_extensions(lint);
    return std::move(lint.found);
  } catch (const der::Malformed& error) {
    return {{"1.3", std::string("it is not encoded in DER: ") + error.what()}};
  }
}

}  // namespace ediseal
