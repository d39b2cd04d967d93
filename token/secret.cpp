#include "ediseal/token/secret.h"

#include <openssl/crypto.h>
#include <sys/mman.h>

#include <algorithm>
#include <new>
#include <utility>

namespace ediseal::token {

// Each secret has memory pages of its own, so that unlocking one cannot unlock another. The pointer
// is never null, even for an empty secret, because PKCS#11 takes a null PIN to mean "use the
// pinpad".
Secret::Secret(std::size_t size) : size_(size), capacity_(size + 1) {
  void* const pages =
      mmap(nullptr, capacity_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  mlock(pages, capacity_);
  madvise(pages, capacity_, MADV_DONTDUMP);
  data_ = static_cast<std::uint8_t*>(pages);
}

Secret::Secret(ByteView bytes) : Secret(bytes.size()) { std::ranges::copy(bytes, data_); }

Secret::Secret(Secret&& other) noexcept { *this = std::move(other); }

Secret& Secret::operator=(Secret&& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  std::swap(capacity_, other.capacity_);
  return *this;
}

Secret::~Secret() {
  if (data_ == nullptr) return;
  OPENSSL_cleanse(data_, capacity_);
  munmap(data_, capacity_);
}

void Secret::truncate(std::size_t size) { size_ = std::min(size_, size); }

bool Secret::operator==(const Secret& other) const {
  return size_ == other.size_ && CRYPTO_memcmp(data_, other.data_, size_) == 0;
}

}  // namespace ediseal::token
