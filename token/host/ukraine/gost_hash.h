#pragma once

#include <array>
#include <memory>
#include <optional>

#include "ediseal/token/host/digest.h"

namespace ediseal::token {

/// The S-box of GOST 28147, which Ukraine calls the long-term key element (DKE).
class Dke {
 public:
  /// DKE No.1, which applies where none is stated.
  Dke();
  /// From 64 packed or 128 expanded bytes (Order 1236/5/453, 3.12). Nothing if they are neither,
  /// or a box is no permutation.
  [[nodiscard]] static std::optional<Dke> read(ByteView bytes);

  [[nodiscard]] const std::array<std::uint8_t, 64>& packed() const { return packed_; }
  /// Box 0 acts on the lowest four bits of a word.
  [[nodiscard]] unsigned entry(std::size_t box, std::size_t index) const {
    return (static_cast<unsigned>(packed_.at(box * 8 + index / 2)) >> (index % 2 == 0 ? 4U : 0U)) &
           0x0FU;
  }

  bool operator==(const Dke&) const = default;

 private:
  std::array<std::uint8_t, 64> packed_;
};

/// GOST 34.311-95, from a start vector of zeros.
[[nodiscard]] std::unique_ptr<Hasher> make_gost_hasher(const Dke& dke = {});

}  // namespace ediseal::token
