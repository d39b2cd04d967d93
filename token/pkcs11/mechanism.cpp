#include "ediseal/token/pkcs11/mechanism.h"

#include "ediseal/token/error.h"
#include "ediseal/token/host/cipher.h"

namespace ediseal::token::pkcs11 {
namespace {

CK_RSA_PKCS_OAEP_PARAMS oaep_parameters(Hash hash) {
  switch (hash) {
    case Hash::sha1:
      return {CKM_SHA_1, CKG_MGF1_SHA1, CKZ_DATA_SPECIFIED, nullptr, 0};
    case Hash::sha256:
      return {CKM_SHA256, CKG_MGF1_SHA256, CKZ_DATA_SPECIFIED, nullptr, 0};
    default:
      throw TokenError(TokenError::Kind::unsupported, "OAEP takes SHA-1 or SHA-256");
  }
}

}  // namespace

Mechanism::Mechanism(const Suite& suite) {
  if (suite.transport == Transport::oaep) {
    oaep_ = oaep_parameters(suite.oaep_hash);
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

}  // namespace ediseal::token::pkcs11
