#include "ediseal/engine/pki/x509/signed.h"

#include <fmt/format.h>
#include <openssl/rsa.h>
#include <algorithm>
#include <array>

#include "ediseal/engine/pki/x509/certificate.h"
#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::x509 {
namespace {

/// The hash function in a signature algorithm; null for one such as Ed25519, which has its own.
const EVP_MD* hash_in(const X509_ALGOR* algorithm) {
  int hash = NID_undef;
  const int kind = OBJ_obj2nid(algorithm->algorithm);
  if (kind == NID_rsassaPss) {
    const openssl::Owner<RSA_PSS_PARAMS, RSA_PSS_PARAMS_free> parameters(
        static_cast<RSA_PSS_PARAMS*>(
            ASN1_TYPE_unpack_sequence(ASN1_ITEM_rptr(RSA_PSS_PARAMS), algorithm->parameter)));
    hash = parameters && parameters->hashAlgorithm != nullptr
               ? OBJ_obj2nid(parameters->hashAlgorithm->algorithm)
               : NID_sha1;
  } else {
    OBJ_find_sigid_algs(kind, &hash, nullptr);
  }
  return EVP_get_digestbynid(hash);
}

bool is_allowed(const EVP_MD* hash, const Scheme& scheme) {
  constexpr int least_strong_size = 28;
  return hash == nullptr || EVP_MD_get_size(hash) >= least_strong_size ||
         EVP_MD_is_a(hash, name(scheme.hash).data()) == 1;
}

/// Verifies by the algorithm named inside the signed part (RFC 5280, 4.1.2.3), because some CAs add
/// parameters to the copy outside it.
bool is_signed_by(const token::UkrainianKey& key, std::string_view encoded) {
  try {
    const auto parts = der::Value(as_bytes(encoded)).parts(3);
    const auto fields = parts[0].parts();
    const auto inner = std::ranges::find(fields, der::sequence_tag, &der::Value::tag);
    const std::string oid = parts[1].parts(1)[0].oid();
    return inner != fields.end() && inner->parts(1)[0].oid() == oid &&
           key.has_signed(parts[0].whole(), oid, parts[2].bits());
  } catch (const der::Malformed&) {
    return false;
  }
}

bool is_supported(const X509_ALGOR* algorithm) {
  if (!token::ukrainian_algorithm(oid_text(algorithm->algorithm)).empty()) return true;
  static constexpr std::array keys{NID_rsaEncryption, NID_rsa,   NID_rsassaPss,           NID_dsa,
                                   NID_ED25519,       NID_ED448, NID_X9_62_id_ecPublicKey};
  int key = NID_undef;
  OBJ_find_sigid_algs(OBJ_obj2nid(algorithm->algorithm), nullptr, &key);
  if (key == NID_ED25519 || key == NID_ED448) return true;
  const EVP_MD* const hash = hash_in(algorithm);
  return std::ranges::count(keys, key) != 0 && hash != nullptr &&
         openssl::Owner<EVP_MD, EVP_MD_free>(
             EVP_MD_fetch(nullptr, EVP_MD_get0_name(hash), nullptr)) != nullptr;
}

/// Says why a signature did not verify. One that we cannot check is not called a forgery.
Rejection unverified(const Signed& item, const Certificate& issuer) {
  const CertificateFacts& signer = issuer.facts();
  Rejection rejection{SecurityError::unsupported_algorithm};
  if (!is_supported(item.algorithm)) {
    rejection.reason = fmt::format("{} is signed with the algorithm {}, which is not supported",
                                   item.title, algorithm_name(oid_text(item.algorithm->algorithm)));
  } else if (!signer.key && signer.is_x509() && X509_get0_pubkey(native_of(issuer)) == nullptr) {
    rejection.reason = fmt::format("{} is from {}, whose key for {} is not supported", item.title,
                                   signer.owner.id, signer.key_description);
  } else {
    rejection = {SecurityError::wrong_certificate_signature,
                 item.title + " was not signed by the key of " + signer.owner.id};
  }
  ERR_clear_error();
  return rejection;
}

}  // namespace

std::optional<Rejection> check_signed(const Signed& item, const Certificate& issuer,
                                      const Scheme& scheme) {
  const auto wrong = [&](const std::string& cause) {
    ERR_clear_error();
    return Rejection{SecurityError::wrong_certificate_signature, item.title + " " + cause};
  };
  if (const token::PublicKeyPtr& own = issuer.facts().key; own && own->ukrainian() != nullptr) {
    if (is_signed_by(*own->ukrainian(), item.der)) return std::nullopt;
    return unverified(item, issuer);
  }
  EVP_PKEY* const key =
      native_of(issuer) != nullptr ? X509_get0_pubkey(native_of(issuer)) : nullptr;
  if (key == nullptr || item.verify(key) != 1) return unverified(item, issuer);
  if (const EVP_MD* const hash = hash_in(item.algorithm); !is_allowed(hash, scheme)) {
    return wrong(fmt::format("is hashed with {}, which its CA's profile does not allow",
                             EVP_MD_get0_name(hash)));
  }
  constexpr int least_curve_bits = 224;
  const bool rsa = EVP_PKEY_is_a(key, "RSA") == 1 || EVP_PKEY_is_a(key, "RSA-PSS") == 1 ||
                   EVP_PKEY_is_a(key, "DSA") == 1;
  if (EVP_PKEY_get_bits(key) < (rsa ? static_cast<int>(scheme.least_key_bits) : least_curve_bits)) {
    return wrong(fmt::format("is signed with a key of only {} bits", EVP_PKEY_get_bits(key)));
  }
  return std::nullopt;
}

}  // namespace ediseal::x509
