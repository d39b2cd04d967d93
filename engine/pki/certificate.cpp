#include "ediseal/engine/pki/certificate.h"

#include <tuple>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/pki/bundle.h"

namespace ediseal {

Certificate::Certificate(CertificateFacts facts, std::string encoded)
    : facts_(std::move(facts)),
      encoded_(std::move(encoded)),
      fingerprint_(to_hex(token::digest(token::Hash::sha256, encoded_).value)) {
  if (encoded_.size() > max_certificate_size)
    throw edifact::SyntaxError("a certificate exceeds the limit of 64 KiB");
}

Description Certificate::describe() const {
  Description description{"Certificate " + reference()};
  description.add("format", facts_.format)
      .add("owner", facts_.owner.describe())
      .add("key name", facts_.owner.key_name)
      .add("key", facts_.key_description)
      .add("use", facts_.authority ? "signing certificates" : describe_use(facts_.use))
      .add("issuer", facts_.issuer.describe())
      .add("issuer's key", facts_.issuer.key_name)
      .add("valid from", format_time(facts_.valid_from))
      .add("valid to", format_time(facts_.valid_to))
      .add("marked as", facts_.status == edifact::Status::valid ? "" : name(facts_.status))
      .add("revoked at", facts_.revoked_at ? format_time(*facts_.revoked_at) : "")
      .add("fingerprint", fingerprint_);
  return description;
}

CertificatePtr Certificate::as_key_of(const std::vector<std::string>& partners,
                                      const std::string& /*name*/) const {
  // Nobody else holds the copy yet, so it may still be changed.
  const auto copy = std::const_pointer_cast<Certificate>(read_certificate(encoded_));
  copy->facts_.partners = partners;
  if (facts_.use_as_own_key != token::KeyUse{}) {
    copy->facts_.authority = false;
    copy->facts_.use = facts_.use_as_own_key;
  }
  return copy;
}

bool was_made_before(const Certificate& one, const Certificate& other) {
  const auto order = [](const CertificateFacts& facts) {
    return std::tuple(facts.issued_at.value_or(facts.valid_from.time), facts.reference.size(),
                      std::string_view(facts.reference));
  };
  return order(one.facts()) < order(other.facts());
}

std::string describe_use(token::KeyUse use) {
  if (use.sign) return use.cipher ? "signing and enciphering" : "signing";
  return use.cipher ? "enciphering" : "neither signing nor enciphering";
}

}  // namespace ediseal
