#include "ediseal/token/pkcs11/mechanism.h"

#include "ediseal/token/error.h"
#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/dstu.h"

namespace ediseal::token::pkcs11 {
namespace {

/// The mechanism and the mask generator that OAEP and PSS name a hash by.
std::pair<CK_MECHANISM_TYPE, CK_RSA_PKCS_MGF_TYPE> hash_parameters(Hash hash) {
  switch (hash) {
    case Hash::sha1:
      return {CKM_SHA_1, CKG_MGF1_SHA1};
    case Hash::sha224:
      return {CKM_SHA224, CKG_MGF1_SHA224};
    case Hash::sha256:
      return {CKM_SHA256, CKG_MGF1_SHA256};
    case Hash::sha384:
      return {CKM_SHA384, CKG_MGF1_SHA384};
    case Hash::sha512:
      return {CKM_SHA512, CKG_MGF1_SHA512};
    default:
      throw TokenError(TokenError::Kind::usage, "OAEP and PSS take SHA-1 or SHA-2");
  }
}

}  // namespace

Mechanism::Mechanism(const Suite& suite) {
  if (suite.transport == Transport::oaep) {
    const auto [hash, mask] = hash_parameters(suite.oaep_hash);
    oaep_ = {hash, mask, CKZ_DATA_SPECIFIED, nullptr, 0};
    mechanism_ = {CKM_RSA_PKCS_OAEP, &oaep_, sizeof oaep_};
  } else {
    mechanism_.mechanism = suite.transport == Transport::raw ? CKM_RSA_X_509 : CKM_RSA_PKCS;
  }
}

Mechanism::Mechanism(const Suite& suite, ByteView iv) : iv_(to_bytes(iv)) {
  if (suite.cipher == Cipher::aes256_gcm) {
    gcm_ = {iv_.data(), iv_.size(), iv_.size() * 8, nullptr, 0, suite.tag_size() * 8};
    mechanism_ = {CKM_AES_GCM, &gcm_, sizeof gcm_};
    return;
  }
  if (suite.cipher == Cipher::des_cbc) enable_legacy_ciphers();
  mechanism_ = {suite.cipher == Cipher::des_cbc ? CKM_DES_CBC : CKM_DES3_CBC, iv_.data(),
                iv_.size()};
}

Mechanism::Mechanism(Padding padding, const Digest& digest) {
  mechanism_.mechanism = has_pkcs1_block(padding) ? CKM_RSA_PKCS : CKM_RSA_X_509;
  if (padding == Padding::dstu4145) mechanism_.mechanism = dstu_signing;
  if (padding != Padding::pss) return;
  const auto [hash, mask] = hash_parameters(digest.hash);
  pss_ = {hash, mask, digest.value.size()};
  mechanism_ = {CKM_RSA_PKCS_PSS, &pss_, sizeof pss_};
}

}  // namespace ediseal::token::pkcs11
