#include "ediseal/token/host/cipher.h"

#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/provider.h>
#include <openssl/rsa.h>

#include <algorithm>
#include <array>
#include <bit>

#include "ediseal/token/host/openssl.h"
#include "ediseal/token/host/random.h"

namespace ediseal::token {
namespace {

using CipherContext = openssl::Owner<EVP_CIPHER_CTX, EVP_CIPHER_CTX_free>;

Secret fresh_key(const Suite& suite) {
  Secret key = random_secret(suite.key_size());
  if (suite.cipher != Cipher::aes256_gcm) set_des_parity(key);
  return key;
}

/// Starts the cipher, and runs it over all of `input`.
CipherContext run_cipher(const Suite& suite, const Secret& key, ByteView iv, bool encipher,
                         ByteView input, Bytes& output) {
  static constexpr std::array names{"DES-CBC", "DES-EDE3-CBC", "AES-256-GCM"};
  if (suite.cipher == Cipher::des_cbc) enable_legacy_ciphers();
  const char* const cipher_name = names.at(static_cast<std::size_t>(suite.cipher));
  const openssl::Owner<EVP_CIPHER, EVP_CIPHER_free> cipher(
      openssl::check(EVP_CIPHER_fetch(nullptr, cipher_name, nullptr), cipher_name));
  CipherContext context(openssl::check(EVP_CIPHER_CTX_new(), cipher_name));
  openssl::check(EVP_CipherInit_ex2(context.get(), cipher.get(), key.expose().data(), iv.data(),
                                    encipher ? 1 : 0, nullptr),
                 cipher_name);
  EVP_CIPHER_CTX_set_padding(context.get(), 0);
  output.resize(input.size());
  int size = 0;
  openssl::check(EVP_CipherUpdate(context.get(), output.data(), &size, input.data(),
                                  static_cast<int>(input.size())),
                 cipher_name);
  return context;
}

bool finish_cipher(const CipherContext& context) {
  std::array<std::uint8_t, EVP_MAX_BLOCK_LENGTH> nothing{};
  int size = 0;
  return EVP_CipherFinal_ex(context.get(), nothing.data(), &size) > 0;
}

}  // namespace

void enable_legacy_ciphers() {
  // Load the provider into the default context, because SoftHSM looks nowhere else. If it is
  // missing, a later use of DES fails with an error that names the cipher.
  static const OSSL_PROVIDER* const provider = OSSL_PROVIDER_try_load(nullptr, "legacy", 1);
  if (provider == nullptr) ERR_clear_error();
}

void set_des_parity(Secret& key) {
  for (std::uint8_t& byte : key.expose()) {
    if (std::popcount(byte) % 2 == 0) byte ^= 1U;
  }
}

Bytes wrap_key(const RsaPublicKey& recipient, const Suite& suite, const Secret& key) {
  const openssl::Key public_key = openssl::key_of(recipient);
  const openssl::KeyContext context(
      openssl::check(EVP_PKEY_CTX_new(public_key.get(), nullptr), "RSA"));
  static constexpr std::array paddings{RSA_NO_PADDING, RSA_PKCS1_PADDING, RSA_PKCS1_OAEP_PADDING};
  openssl::check(EVP_PKEY_encrypt_init(context.get()), "RSA");
  openssl::check(EVP_PKEY_CTX_set_rsa_padding(
                     context.get(), paddings.at(static_cast<std::size_t>(suite.transport))),
                 "RSA");
  if (suite.transport == Transport::oaep) {
    openssl::check(
        EVP_PKEY_CTX_set_rsa_oaep_md_name(context.get(), name(suite.oaep_hash).data(), nullptr),
        "OAEP");
  }
  std::size_t size = recipient.modulus().size();
  Secret block(suite.transport == Transport::raw ? size : key.size());
  std::ranges::copy_backward(key.expose(), block.expose().end());
  Bytes wrapped(size);
  openssl::check(
      EVP_PKEY_encrypt(context.get(), wrapped.data(), &size, block.expose().data(), block.size()),
      "wrapping a key");
  return wrapped;
}

Sealed seal_on_host(const RsaPublicKey& recipient, const Suite& suite, ByteView iv,
                    const Composer& compose) {
  const Secret key = fresh_key(suite);
  Sealed sealed{wrap_key(recipient, suite, key), to_bytes(iv), {}};
  const Bytes plain = compose(sealed.wrapped_key);
  const CipherContext context = run_cipher(suite, key, iv, true, plain, sealed.text);
  openssl::check(finish_cipher(context) ? 1 : 0, "enciphering");
  if (suite.tag_size() != 0) {
    sealed.text.resize(plain.size() + suite.tag_size());
    openssl::check(
        EVP_CIPHER_CTX_ctrl(context.get(), EVP_CTRL_AEAD_GET_TAG,
                            static_cast<int>(suite.tag_size()), &sealed.text[plain.size()]),
        "enciphering");
  }
  return sealed;
}

std::optional<Bytes> decipher_on_host(const Suite& suite, const Secret& key, const Sealed& sealed) {
  const ByteView text = ByteView(sealed.text).first(sealed.text.size() - suite.tag_size());
  Bytes plain;
  const CipherContext context = run_cipher(suite, key, sealed.iv, sealed.to_encipher, text, plain);
  if (Bytes tag = to_bytes(ByteView(sealed.text).last(suite.tag_size())); !tag.empty()) {
    openssl::check(EVP_CIPHER_CTX_ctrl(context.get(), EVP_CTRL_AEAD_SET_TAG,
                                       static_cast<int>(tag.size()), tag.data()),
                   "deciphering");
  }
  return finish_cipher(context) ? std::optional(std::move(plain)) : std::nullopt;
}

}  // namespace ediseal::token
