#include "ediseal/engine/pki/bare_key.h"

#include "ediseal/engine/config/partner_directory.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/token/host/der.h"
#include "ediseal/token/host/x509_key.h"

namespace ediseal {
namespace {

class BareKey final : public Certificate {
 public:
  BareKey(CertificateFacts facts, std::string der)
      : Certificate(std::move(facts), std::move(der)) {}

  [[nodiscard]] std::string exported() const override { return to_pem("PUBLIC KEY", encoded()); }
  [[nodiscard]] bool names_as_issuer(const Certificate& /*issuer*/) const override { return false; }
  [[nodiscard]] std::optional<Rejection> check_signature(const Certificate& /*issuer*/,
                                                         const Scheme& /*scheme*/) const override {
    return Rejection{SecurityError::unknown_authority, "a bare key is signed by nobody"};
  }
  [[nodiscard]] std::string revocation_key() const override { return "key\n" + fingerprint(); }

  [[nodiscard]] CertificatePtr as_key_of(const std::vector<std::string>& partners,
                                         const std::string& name) const override {
    CertificateFacts bound = facts();
    if (!name.empty()) bound.reference = bound.owner.key_name = name;
    if (!partners.empty()) bound.owner.id = split_address(partners.front()).id;
    bound.partners = partners;
    return std::make_shared<const BareKey>(std::move(bound), encoded());
  }
};

std::string sha256_text(std::string_view bytes) {
  return to_hex(token::digest(token::Hash::sha256, bytes).value);
}

}  // namespace

CertificatePtr read_bare_key(std::string_view der) {
  constexpr std::size_t digits_in_name = 16;
  constexpr std::chrono::seconds end_of_9999{253'402'300'799};
  CertificateFacts facts{.format = "bare key",
                         .reference = sha256_text(der).substr(0, digits_in_name),
                         .valid_to = {Time(end_of_9999)}};
  try {
    const auto parts = der::Value(as_bytes(der)).parts(2);
    if (parts.size() != 2) return nullptr;
    facts.key_description = algorithm_name(parts[0].parts(1)[0].oid());
    facts.key_id = sha256_text(as_text(parts[1].bits()));
  } catch (const der::Malformed&) {
    return nullptr;
  }
  facts.owner = {.id = "an unnamed holder", .key_name = facts.reference};
  facts.key = token::read_public_key_info(as_bytes(der));
  if (facts.key) {
    facts.key_description = facts.key->description();
    facts.use = {.sign = true, .cipher = facts.key->rsa() != nullptr};
  }
  return std::make_shared<const BareKey>(std::move(facts), std::string(der));
}

bool is_bare_key(const Certificate& certificate) {
  return dynamic_cast<const BareKey*>(&certificate) != nullptr;
}

}  // namespace ediseal
