// The baseline for work on a token: the bare PKCS#11 calls, on SoftHSM. Prints rounds in a second.
// Usage: token_loop PIN THREADS ROUNDS sign|open|open+sign
// `open` is what deciphering a message takes; `open+sign` adds the signature of a receipt.

#include <dlfcn.h>
#include <p11-kit/pkcs11.h>

#include <array>
#include <atomic>
#include <chrono>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

namespace {

CK_FUNCTION_LIST* token = nullptr;

void must(CK_RV result) {
  if (result == CKR_OK) return;
  std::cerr << "a call returned " << result << '\n';
  std::abort();
}

CK_OBJECT_HANDLE first_of(CK_SESSION_HANDLE session, CK_OBJECT_CLASS kind) {
  CK_ATTRIBUTE wanted{CKA_CLASS, &kind, sizeof kind};
  CK_OBJECT_HANDLE found = 0;
  CK_ULONG count = 0;
  must(token->C_FindObjectsInit(session, &wanted, 1));
  must(token->C_FindObjects(session, &found, 1, &count));
  must(token->C_FindObjectsFinal(session));
  return found;
}

/// Each thread has a copy, with a session of its own.
struct Work {
  CK_SESSION_HANDLE session = 0;
  CK_OBJECT_HANDLE key = 0;
  std::array<CK_BYTE, 256> wrapped{};
  std::array<CK_BYTE, 1700> text{};  ///< A signed message of 1 KB, with GCM's tag.
  std::array<CK_BYTE, 12> iv{};
  CK_RSA_PKCS_OAEP_PARAMS oaep{CKM_SHA_1, CKG_MGF1_SHA1, CKZ_DATA_SPECIFIED, nullptr, 0};
  CK_OBJECT_CLASS secret = CKO_SECRET_KEY;
  CK_KEY_TYPE aes = CKK_AES;
  CK_BBOOL yes = CK_TRUE;

  CK_GCM_PARAMS gcm() { return {iv.data(), iv.size(), 96, nullptr, 0, 128}; }

  void seal() {
    CK_ULONG size = 32;
    std::array<CK_ATTRIBUTE, 2> attributes{
        {{CKA_VALUE_LEN, &size, sizeof size}, {CKA_EXTRACTABLE, &yes, 1}}};
    CK_MECHANISM mechanism{CKM_AES_KEY_GEN, nullptr, 0};
    CK_OBJECT_HANDLE fresh = 0;
    must(token->C_GenerateKey(session, &mechanism, attributes.data(), attributes.size(), &fresh));
    mechanism = {CKM_RSA_PKCS_OAEP, &oaep, sizeof oaep};
    must(token->C_WrapKey(session, &mechanism, first_of(session, CKO_PUBLIC_KEY), fresh,
                          wrapped.data(), &(size = wrapped.size())));
    CK_GCM_PARAMS parameters = gcm();
    mechanism = {CKM_AES_GCM, &parameters, sizeof parameters};
    must(token->C_EncryptInit(session, &mechanism, fresh));
    must(token->C_Encrypt(session, text.data(), text.size() - 16, text.data(),
                          &(size = text.size())));
  }

  void open() {
    std::array<CK_ATTRIBUTE, 4> attributes{{{CKA_CLASS, &secret, sizeof secret},
                                            {CKA_KEY_TYPE, &aes, sizeof aes},
                                            {CKA_SENSITIVE, &yes, 1},
                                            {CKA_DECRYPT, &yes, 1}}};
    CK_MECHANISM mechanism{CKM_RSA_PKCS_OAEP, &oaep, sizeof oaep};
    CK_OBJECT_HANDLE fresh = 0;
    must(token->C_UnwrapKey(session, &mechanism, key, wrapped.data(), wrapped.size(),
                            attributes.data(), attributes.size(), &fresh));
    CK_GCM_PARAMS parameters = gcm();
    mechanism = {CKM_AES_GCM, &parameters, sizeof parameters};
    decltype(text) plain{};
    CK_ULONG size = plain.size();
    must(token->C_DecryptInit(session, &mechanism, fresh));
    must(token->C_Decrypt(session, text.data(), text.size(), plain.data(), &size));
    must(token->C_DestroyObject(session, fresh));
  }

  void sign() {
    constexpr CK_ULONG digest_info_size = 51;
    CK_MECHANISM mechanism{CKM_RSA_PKCS, nullptr, 0};
    decltype(wrapped) signature{};
    CK_ULONG size = signature.size();
    must(token->C_SignInit(session, &mechanism, key));
    must(token->C_Sign(session, text.data(), digest_info_size, signature.data(), &size));
  }
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  std::string pin = argv[1];
  const std::string kind = argv[4];
  const long rounds = std::stol(argv[3]);
  void* const library = dlopen("/usr/lib/softhsm/libsofthsm2.so", RTLD_NOW);
  must(reinterpret_cast<CK_C_GetFunctionList>(dlsym(library, "C_GetFunctionList"))(&token));
  CK_C_INITIALIZE_ARGS arguments{};
  arguments.flags = CKF_OS_LOCKING_OK;
  must(token->C_Initialize(&arguments));
  std::array<CK_SLOT_ID, 8> slots{};
  CK_ULONG count = slots.size();
  must(token->C_GetSlotList(CK_TRUE, slots.data(), &count));
  const auto open_session = [&](Work& work) {
    must(token->C_OpenSession(slots[0], CKF_SERIAL_SESSION | CKF_RW_SESSION, nullptr, nullptr,
                              &work.session));
  };
  Work first;
  open_session(first);
  must(token->C_Login(first.session, CKU_USER, reinterpret_cast<CK_UTF8CHAR*>(pin.data()),
                      pin.size()));
  first.key = first_of(first.session, CKO_PRIVATE_KEY);
  first.seal();

  std::atomic<long> left = rounds;
  const auto start = std::chrono::steady_clock::now();
  std::vector<std::jthread> threads(std::stoul(argv[2]));
  for (std::jthread& thread : threads) {
    thread = std::jthread([&, work = first]() mutable {
      open_session(work);
      while (left-- > 0) {
        if (kind.starts_with("open")) work.open();
        if (kind.ends_with("sign")) work.sign();
      }
    });
  }
  threads.clear();
  std::cout << static_cast<double>(rounds) /
                   std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
}
