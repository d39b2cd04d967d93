// AES-256-GCM by OpenSSL alone, since `openssl enc` has no authenticated modes.
// Usage: aes_gcm seal|open KEY_FILE IV_FILE <input >output; the tag ends the enciphered text.
#include <openssl/evp.h>

#include <fstream>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

namespace {

std::vector<unsigned char> slurp(std::istream&& in) {
  return {std::istreambuf_iterator<char>(in), {}};
}

}  // namespace

int main(int argc, char** argv) {
  constexpr int tag_size = 16;
  if (argc != 4) return 2;
  const bool seal = std::string(argv[1]) == "seal";
  std::vector<unsigned char> text = slurp(std::ifstream("/dev/stdin"));
  const int size = static_cast<int>(text.size()) - (seal ? 0 : tag_size);
  text.resize(static_cast<std::size_t>(size) + tag_size);
  unsigned char* const tag = text.data() + size;

  EVP_CIPHER_CTX* const context = EVP_CIPHER_CTX_new();
  int written = 0;
  const bool good =
      EVP_CipherInit(context, EVP_aes_256_gcm(), slurp(std::ifstream(argv[2])).data(),
                     slurp(std::ifstream(argv[3])).data(), seal ? 1 : 0) == 1 &&
      EVP_CipherUpdate(context, text.data(), &written, text.data(), size) == 1 &&
      (seal || EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_AEAD_SET_TAG, tag_size, tag) == 1) &&
      EVP_CipherFinal(context, tag, &written) == 1 &&
      (!seal || EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_AEAD_GET_TAG, tag_size, tag) == 1);
  EVP_CIPHER_CTX_free(context);
  if (good) std::cout << std::string(text.data(), seal ? tag + tag_size : tag);
  return good ? 0 : 1;
}
