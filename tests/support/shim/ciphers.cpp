// What a token allows of mechanisms, and how its ciphers behave.
//   lacks=A+B      lacks raw, pss, oaep, oaep-sha1, pkcs1-cipher, gcm, des, key-wrap or cbc-wrap.
//   Without
//                  oaep-sha1 it deciphers OAEP with SHA-256, which SoftHSM cannot
//   gcm-iv=HOW     makes GCM's IV itself. With written, it wants zeros and writes the IV over them;
//   with
//                  overwritten, it does so unasked; with appended-N, it puts N bytes after the tag;
//                  with secret, it tells nobody
//   gcm-limit=N    takes no longer text, and none in parts
//   part-limit=N   takes no more in one call
//   stays-active   after a cipher has failed, refuses to begin another in that session
//   wraps-wrongly  changes each key that it wraps under RSA
#define OPENSSL_SUPPRESS_DEPRECATED
#include <openssl/rand.h>
#include <openssl/rsa.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

#include "support/shim/shim.h"

namespace shim {
namespace {

CK_FUNCTION_LIST capable;

struct CipherState {
  CK_MECHANISM_TYPE mechanism = 0;
  std::vector<CK_BYTE> appended;
  bool stuck = false;
};

CipherState& state_of(CK_SESSION_HANDLE session) {
  static std::mutex mutex;
  static std::map<CK_SESSION_HANDLE, CipherState> states;
  const std::scoped_lock lock(mutex);
  return states[session];
}

bool lacks(const CK_MECHANISM& mechanism, bool to_sign = false) {
  static const std::map<CK_MECHANISM_TYPE, std::string> names{{CKM_RSA_X_509, "raw"},
                                                              {CKM_RSA_PKCS_PSS, "pss"},
                                                              {CKM_RSA_PKCS_OAEP, "oaep"},
                                                              {CKM_RSA_PKCS, "pkcs1-cipher"},
                                                              {CKM_AES_GCM, "gcm"},
                                                              {CKM_DES_CBC, "des"},
                                                              {CKM_DES3_CBC, "des"},
                                                              {CKM_AES_KEY_WRAP, "key-wrap"},
                                                              {CKM_AES_KEY_WRAP_PAD, "key-wrap"},
                                                              {CKM_AES_CBC_PAD, "cbc-wrap"}};
  if (mechanism.mechanism == CKM_RSA_PKCS_OAEP && quirk_lists("lacks", "oaep-sha1"))
    return static_cast<const CK_RSA_PKCS_OAEP_PARAMS*>(mechanism.pParameter)->hashAlg != CKM_SHA256;
  const auto found = names.find(mechanism.mechanism);
  return found != names.end() && !(to_sign && mechanism.mechanism == CKM_RSA_PKCS) &&
         quirk_lists("lacks", found->second);
}

bool does_own_oaep(CK_MECHANISM_TYPE mechanism) {
  return mechanism == CKM_RSA_PKCS_OAEP && quirk_lists("lacks", "oaep-sha1");
}

CK_RV begin_cipher(CK_SESSION_HANDLE session, const CK_MECHANISM& mechanism) {
  if (state_of(session).stuck) return CKR_OPERATION_ACTIVE;
  state_of(session) = {mechanism.mechanism};
  return lacks(mechanism) ? CKR_MECHANISM_INVALID : CKR_OK;
}

CK_RV encrypt_init(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  if (const CK_RV refusal = begin_cipher(session, *mechanism); refusal != CKR_OK) return refusal;
  const std::string how = quirk("gcm-iv").value_or("");
  if (mechanism->mechanism != CKM_AES_GCM || how.empty())
    return capable.C_EncryptInit(session, mechanism, key);
  CK_GCM_PARAMS parameters = *static_cast<CK_GCM_PARAMS*>(mechanism->pParameter);
  const std::span<CK_BYTE> offered(parameters.pIv, parameters.ulIvLen);
  if (how == "written" && std::ranges::count(offered, 0) != 12) return CKR_MECHANISM_PARAM_INVALID;
  std::vector<CK_BYTE> iv(how == "appended-16" ? 16 : 12);
  RAND_bytes(iv.data(), static_cast<int>(iv.size()));
  if (how.ends_with("written") && offered.size() == iv.size())
    std::ranges::copy(iv, offered.begin());
  if (how.starts_with("appended")) state_of(session).appended = iv;
  parameters.pIv = iv.data();
  parameters.ulIvLen = iv.size();
  CK_MECHANISM own{CKM_AES_GCM, &parameters, sizeof parameters};
  return capable.C_EncryptInit(session, &own, key);
}

CK_RV decrypt_init(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  if (const CK_RV refusal = begin_cipher(session, *mechanism); refusal != CKR_OK) return refusal;
  CK_MECHANISM raw{CKM_RSA_X_509, nullptr, 0};
  return capable.C_DecryptInit(session, does_own_oaep(mechanism->mechanism) ? &raw : mechanism,
                               key);
}

/// SoftHSM's operation stays active when this refuses, as a real token's may.
CK_RV check_size(CK_SESSION_HANDLE session, CK_ULONG size, bool in_parts) {
  const bool limited = state_of(session).mechanism == CKM_AES_GCM && quirk("gcm-limit");
  if (limited && in_parts) return CKR_FUNCTION_NOT_SUPPORTED;
  const auto most = limited ? quirk("gcm-limit") : quirk("part-limit");
  return most && size > std::stoul(*most) ? CKR_DATA_LEN_RANGE : CKR_OK;
}

CK_RV after_cipher(CK_SESSION_HANDLE session, CK_RV result) {
  state_of(session).stuck = result != CKR_OK && quirk("stays-active");
  return result;
}

CK_RV encrypt(CK_SESSION_HANDLE session, CK_BYTE* text, CK_ULONG size, CK_BYTE* output,
              CK_ULONG* length) {
  if (const CK_RV refusal = check_size(session, size, false); refusal != CKR_OK)
    return after_cipher(session, refusal);
  const std::vector<CK_BYTE>& appended = state_of(session).appended;
  if (const CK_ULONG needed = size + 16 + appended.size();
      !appended.empty() && std::exchange(*length, needed) < needed)
    return CKR_BUFFER_TOO_SMALL;
  const CK_RV result = capable.C_Encrypt(session, text, size, output, length);
  if (result == CKR_OK)
    *length = static_cast<CK_ULONG>(std::ranges::copy(appended, output + *length).out - output);
  return after_cipher(session, result);
}

CK_RV decrypt(CK_SESSION_HANDLE session, CK_BYTE* text, CK_ULONG size, CK_BYTE* output,
              CK_ULONG* length) {
  if (const CK_RV refusal = check_size(session, size, false); refusal != CKR_OK)
    return after_cipher(session, refusal);
  const CK_RV result = capable.C_Decrypt(session, text, size, output, length);
  if (result != CKR_OK || !does_own_oaep(state_of(session).mechanism))
    return after_cipher(session, result);
  const std::vector<CK_BYTE> block(output, output + *length);
  const int plain = RSA_padding_check_PKCS1_OAEP_mgf1(
      output, static_cast<int>(size), block.data(), static_cast<int>(block.size()),
      static_cast<int>(size), nullptr, 0, EVP_sha256(), nullptr);
  *length = static_cast<CK_ULONG>(std::max(plain, 0));
  return plain < 0 ? CKR_ENCRYPTED_DATA_INVALID : CKR_OK;
}

}  // namespace

void add_ciphers(CK_FUNCTION_LIST& functions) {
  capable = functions;
  functions.C_EncryptInit = encrypt_init;
  functions.C_DecryptInit = decrypt_init;
  functions.C_Encrypt = encrypt;
  functions.C_Decrypt = decrypt;
  functions.C_EncryptUpdate = [](auto session, auto text, auto size, auto output, auto length) {
    const CK_RV refusal = check_size(session, size, true);
    return after_cipher(
        session,
        refusal != CKR_OK ? refusal : capable.C_EncryptUpdate(session, text, size, output, length));
  };
  functions.C_DecryptUpdate = [](auto session, auto text, auto size, auto output, auto length) {
    const CK_RV refusal = check_size(session, size, true);
    return after_cipher(
        session,
        refusal != CKR_OK ? refusal : capable.C_DecryptUpdate(session, text, size, output, length));
  };
  functions.C_CloseSession = [](auto session) {
    state_of(session) = {};
    return capable.C_CloseSession(session);
  };
  functions.C_SignInit = [](auto session, auto mechanism, auto key) -> CK_RV {
    return lacks(*mechanism, true) ? CKR_MECHANISM_INVALID
                                   : capable.C_SignInit(session, mechanism, key);
  };
  functions.C_WrapKey = [](auto session, auto mechanism, auto under, auto key, auto wrapped,
                           auto size) -> CK_RV {
    if (lacks(*mechanism)) return CKR_MECHANISM_INVALID;
    const CK_RV result = capable.C_WrapKey(session, mechanism, under, key, wrapped, size);
    if (result == CKR_OK && quirk("wraps-wrongly") && class_of(session, under) == CKO_PUBLIC_KEY)
      wrapped[*size - 1] ^= 1U;
    return result;
  };
  functions.C_UnwrapKey = [](auto session, auto mechanism, auto... rest) -> CK_RV {
    return lacks(*mechanism) ? CKR_MECHANISM_INVALID
                             : capable.C_UnwrapKey(session, mechanism, rest...);
  };
}

}  // namespace shim
