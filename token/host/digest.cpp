#include "ediseal/token/host/digest.h"

#include <openssl/objects.h>

#include <array>
#include <atomic>

#include "ediseal/token/host/der.h"
#include "ediseal/token/host/des_hash.h"
#include "ediseal/token/host/openssl.h"
#include "ediseal/token/host/ukraine/gost_hash.h"
#include "ediseal/token/host/ukraine/kupyna.h"

namespace ediseal::token {
namespace {

/// In the order of Hash. OpenSSL knows those before MDC-2 by this name.
constexpr std::array hash_names{
    "MD5",   "SHA-1", "SHA-224", "SHA-256",     "SHA-384",       "SHA-512",       "RIPEMD-160",
    "MDC-2", "HDS2",  "DES-CBC", "GOST 34.311", "DSTU 7564-256", "DSTU 7564-384", "DSTU 7564-512"};

/// Fetching an algorithm from OpenSSL costs more than hashing a small message, so each is fetched
/// once and kept.
const EVP_MD* implementation(Hash hash) {
  static std::array<std::atomic<const EVP_MD*>, hash_names.size()> fetched{};
  auto& slot = fetched.at(static_cast<std::size_t>(hash));
  if (slot == nullptr) {
    EVP_MD* const found =
        openssl::check(EVP_MD_fetch(nullptr, name(hash).data(), nullptr), name(hash).data());
    if (const EVP_MD* none = nullptr; !slot.compare_exchange_strong(none, found))
      EVP_MD_free(found);
  }
  return slot;
}

class OpenSslHasher final : public Hasher {
 public:
  explicit OpenSslHasher(Hash hash) : hash_(hash) {
    openssl::check(EVP_DigestInit_ex2(context_.get(), implementation(hash), nullptr), "hashing");
  }

  void update(std::string_view bytes) override {
    openssl::check(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()), "hashing");
  }

  Digest finish() override {
    Bytes value(static_cast<std::size_t>(EVP_MD_CTX_get_size(context_.get())));
    openssl::check(EVP_DigestFinal_ex(context_.get(), value.data(), nullptr), "hashing");
    return {hash_, std::move(value)};
  }

 private:
  Hash hash_;
  openssl::Owner<EVP_MD_CTX, EVP_MD_CTX_free> context_{openssl::check(EVP_MD_CTX_new(), "hashing")};
};

}  // namespace

std::string_view name(Hash hash) { return hash_names.at(static_cast<std::size_t>(hash)); }

std::unique_ptr<Hasher> Hasher::create(Hash hash) {
  if (hash == Hash::mdc2 || hash == Hash::hds2) return make_des_hasher(hash);
  if (hash == Hash::gost34311) return make_gost_hasher();
  if (is_kupyna(hash)) return make_kupyna_hasher(hash);
  return std::make_unique<OpenSslHasher>(hash);
}

Digest digest(Hash hash, std::string_view bytes) {
  const auto hasher = Hasher::create(hash);
  hasher->update(bytes);
  return hasher->finish();
}

Bytes digest_info(const Digest& digest) {
  if (digest.hash == Hash::hds2 || digest.hash == Hash::des_cbc || goes_with_dstu(digest.hash))
    return digest.value;
  const ASN1_OBJECT* const oid = OBJ_nid2obj(
      digest.hash == Hash::mdc2 ? NID_mdc2 : EVP_MD_get_type(implementation(digest.hash)));
  // Built by hand, because every verification comes here and der::sequence() would allocate more.
  const ByteView name(OBJ_get0_data(oid), OBJ_length(oid));
  const auto size = [](std::size_t bytes) { return static_cast<std::uint8_t>(bytes); };
  Bytes info;
  info.reserve(name.size() + digest.value.size() + 10);
  info = {der::sequence_tag, size(name.size() + digest.value.size() + 8),
          der::sequence_tag, size(name.size() + 4),
          der::oid_tag,      size(name.size())};
  info.insert(info.end(), name.begin(), name.end());
  info.insert(info.end(), {der::null_tag, 0, der::octets_tag, size(digest.value.size())});
  info.insert(info.end(), digest.value.begin(), digest.value.end());
  return info;
}

Bytes hmac_sha256(const Secret& key, std::string_view bytes) {
  Bytes value(32);
  openssl::check(
      EVP_Q_mac(nullptr, "HMAC", nullptr, "SHA-256", nullptr, key.expose().data(), key.size(),
                as_bytes(bytes).data(), bytes.size(), value.data(), value.size(), nullptr),
      "HMAC");
  return value;
}

Digest recoverable_digest(Hash hash, std::string_view bytes) {
  Digest made = digest(hash, bytes);
  made.start = bytes.substr(0, digest_start_size);
  return made;
}

}  // namespace ediseal::token
