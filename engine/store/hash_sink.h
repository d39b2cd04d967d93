#pragma once

#include <memory>

#include "ediseal/edifact/stream.h"
#include "ediseal/token/host/digest.h"

namespace ediseal {

/// A sink that hashes, and passes the bytes on to `next` if that is given.
class HashSink final : public edifact::Sink {
 public:
  explicit HashSink(token::Hash hash = token::Hash::sha256, edifact::Sink* next = nullptr)
      : hasher_(token::Hasher::create(hash)), next_(next) {}

  void write(std::string_view bytes) override {
    hasher_->update(bytes);
    if (next_ != nullptr) next_->write(bytes);
  }

  [[nodiscard]] token::Digest finish() { return hasher_->finish(); }

 private:
  std::unique_ptr<token::Hasher> hasher_;
  edifact::Sink* next_;
};

}  // namespace ediseal
