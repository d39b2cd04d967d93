// The state is a matrix of bytes with 8 rows, and 8 or 16 columns. Each column is kept as one
// number, whose lowest byte is row 0.

#include "ediseal/token/host/ukraine/kupyna.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

namespace ediseal::token {
namespace {
namespace kupyna {

using Column = std::uint64_t;
template <std::size_t Width>
using State = std::array<Column, Width>;

constexpr std::size_t rows = 8;

/// The standard's four substitutions, in hexadecimal. Row i takes number i mod 4.
constexpr std::array<std::string_view, 4> boxes{
    "A8435F066B756C5971DF879517F0D8096DF31DCBC94D2CAF79E097FD6F4B4539"
    "3EDDA34FB4B69A0E1FBF15E149D293C692729E61D163FAEEF419D5AD58A4BBA1"
    "DCF2833742E47A329CCCAB4A8F6E04272EE7E25A9616232BC265660FBCA94741"
    "3448FCB76A88A55386F95BDB387BC31E2233242836C7B23B8E77BAF5149F0855"
    "9B4CFE605CDA1846CD7D21B03F1B89FFEB84693A9DD7D3706740B5DE5D3091B1"
    "781101E5006898A0C502A6742D0BA276B3BECEBDAEE98A311CECF19994AAF626"
    "2FEFE88C3503D47FFB05C15E90203D82F7EA0A0D7EF8501AC40757B83C62E3C8"
    "AC526410D0D9130C122951B9CFD6738D8154C0ED4E44A72A8525E6CA7C8B5680",
    "CEBBEB92EACB13C1E93AD6B2D29017F8421556B4651C8843C55C36BAF557678D"
    "31F664589EF422AA750F02B1DF6D734D7C262EF7085D443E9F14C8AE5410D8BC"
    "1A6B69F3BD33ABFAD19B684E169591EE4C638E5BCC3C19A181497BD96F3760CA"
    "E72B48FD9645FC41120D79E5898CE32030DCB76C4AB53F97D4622D06A4A5835F"
    "2ADAC9007EA255BF11D59CCF0E0A3D517D931BFEC44709860B8F9D6A07B9B098"
    "1832714BEF3B70A0E440FFC3A9E678F98B46801E38E1B8A8E00C23761D252405"
    "F16E94289A84E8A34F77D385E252F282507A2F7453B361AF3935DECD1F99ACAD"
    "722CDDD087BE5EA6EC04C60334FBDB59B6C201F05AEDA766217F8A27C7C029D7",
    "93D99AB5982245FCBA6ADF029FDC51594A172BC294F4BBA362E471D4CD7016E1"
    "493CC0D85C9BAD8553A17AC82DE0D172A62CC4E37678B7B4093B0E414CDEB290"
    "25A5D7031100C32E92EF4E129D7DCB3510D54F9E4DA955C6D07B1897D336E648"
    "56818F77CC9CB9E2ACB82F15A47CDA381E0B05D6146E6C7E66FDB1E560AF5E33"
    "87C9F05D6D3F888DC7F71DE9ECED802927CF99A8500F3724283095D23E5B4083"
    "B369571F071C8ABC20EBCE8EABEE31A273F9CA3A1AFB0DC1FEFAF26FBD96DD43"
    "52B608F3AEBE19893226B0EA4B6484826BF579BF015F75631B233D682A65E891"
    "F6FF1358F1470A7FC5A7E7615A0646444204A0DB398654AA8C34218BF80C7467",
    "688DCA4D734B4E2AD45226B3541E191F2203463D2D4A5383138AB7D52579F5BD"
    "582F0D02ED519E11F23E555ED1163C66705DF34540CCE8945608CE1A3AD2E1DF"
    "B5386E0EE5F4F986E94FD68523CF32993114AEEEC848D330A19241B118C42C71"
    "724415FD37BE5FAA9B88D8AB899CFA60EABC620C24A6A8EC6720DB7C28DDAC5B"
    "347E10F17B8F63A0059A437721BF2709C39FB6D729C2EBC0A48B8C1DFBFFC1B2"
    "972EF865F67507044933E4D9B9D042C76C90008E6F5001C5DA473FCD69A2E27A"
    "A7C6930F0A06E62B96A31CAF6A128439E7B082F7FE9D875C8135DEB4A5FC80EF"
    "CBBB6B76BA5A7D780B95E3AD74983B36646DDCF059A94C177F91B8C9571BE061"};

/// The first row of the matrix that mixes a column. Each next row is rotated right by one.
constexpr std::array<unsigned, rows> mixing{1, 1, 5, 1, 8, 6, 7, 4};

constexpr unsigned substitute(std::size_t row, std::size_t byte) {
  const auto digit = [](char c) { return static_cast<unsigned>(c - (c <= '9' ? '0' : 'A' - 10)); };
  const char* const pair = boxes[row % boxes.size()].data() + 2 * byte;
  return digit(pair[0]) * 16 + digit(pair[1]);
}

/// Multiplies modulo x^8 + x^4 + x^3 + x^2 + 1.
constexpr Column product(unsigned byte, unsigned factor) {
  unsigned sum = 0;
  for (; factor != 0; factor >>= 1U) {
    if ((factor & 1U) != 0) sum ^= byte;
    byte = (byte << 1U) ^ (byte >= 0x80 ? 0x11DU : 0U);
  }
  return sum;
}

/// For each row and each byte in it: what that byte adds to a column, once substituted and mixed.
constexpr auto tables = [] {
  std::array<std::array<Column, 256>, rows> made{};
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t byte = 0; byte < 256; ++byte) {
      const unsigned value = substitute(row, byte);
      for (std::size_t to = 0; to < rows; ++to)
        made[row][byte] |= product(value, mixing[(row + rows - to) % rows]) << (8 * to);
    }
  }
  return made;
}();

/// One column of a round's result. Row i moves right by i, but the wide state's last row by 11.
template <std::size_t Width, std::size_t At, std::size_t... Row>
Column mixed_column(const State<Width>& state, std::index_sequence<Row...> /*rows*/) {
  return (tables[Row]
                [(state[(At + Width - (Width == 16 && Row == 7 ? 11 : Row)) % Width] >> (8 * Row)) &
                 0xFFU] ^
          ...);
}

/// The standard's two permutations differ only in how they add the constants of a round.
enum class Adding { by_xor, by_sum };

template <Adding How, std::size_t Width, std::size_t At>
Column with_constant(Column column, Column round) {
  if constexpr (How == Adding::by_xor) return column ^ (At << 4U) ^ round;
  return column + (0x00F0F0F0F0F0F0F3U | ((((Width - 1 - At) << 4U) ^ round) << 56U));
}

/// The columns are a pack, so that every index is a constant and no loop over them is left.
template <Adding How, std::size_t Width, std::size_t... At>
[[gnu::flatten]] State<Width> permuted(State<Width> state, std::index_sequence<At...> /*columns*/) {
  constexpr Column rounds = Width == 8 ? 10 : 14;
  for (Column round = 0; round < rounds; ++round) {
    const State<Width> added{with_constant<How, Width, At>(state[At], round)...};
    state = {mixed_column<Width, At>(added, std::make_index_sequence<rows>())...};
  }
  return state;
}

template <std::size_t Width>
class Computation final : public Hasher {
 public:
  Computation(Hash hash, std::size_t digest_size) : hash_(hash), digest_size_(digest_size) {}

  void update(std::string_view bytes) override {
    while (!bytes.empty()) {
      const std::size_t filled = length_ % block_size;
      const std::size_t taken = std::min(bytes.size(), block_size - filled);
      std::copy_n(bytes.begin(), taken, block_.begin() + filled);
      bytes.remove_prefix(taken);
      length_ += taken;
      if (filled + taken == block_size) compress();
    }
  }

  Digest finish() override {
    // The padding is a one bit, zeros, and the length in bits as 12 bytes with the lowest first.
    constexpr std::size_t length_size = 12;
    std::string padding(block_size - (length_ + length_size) % block_size, '\0');
    padding.front() = '\x80';
    for (std::size_t at = 0; at < length_size; ++at)
      padding += static_cast<char>(at < sizeof length_ ? (length_ * 8) >> (8 * at) : 0);
    update(padding);

    const State<Width> last = permuted<Adding::by_xor>(state_, columns);
    Bytes value;
    for (std::size_t at = block_size - digest_size_; at < block_size; ++at)
      value.push_back(
          static_cast<std::uint8_t>((last[at / rows] ^ state_[at / rows]) >> (8 * (at % rows))));
    return {hash_, std::move(value)};
  }

 private:
  static constexpr std::size_t block_size = rows * Width;
  static constexpr std::make_index_sequence<Width> columns{};

  template <std::size_t... Row>
  [[nodiscard]] Column block_column(std::size_t at, std::index_sequence<Row...> /*rows*/) const {
    const char* const bytes = block_.data() + rows * at;
    return ((Column{static_cast<std::uint8_t>(bytes[Row])} << (8 * Row)) | ...);
  }

  void compress() {
    State<Width> message{};
    State<Width> both{};
    for (std::size_t at = 0; at < Width; ++at) {
      message[at] = block_column(at, std::make_index_sequence<rows>());
      both[at] = message[at] ^ state_[at];
    }
    both = permuted<Adding::by_xor>(both, columns);
    message = permuted<Adding::by_sum>(message, columns);
    for (std::size_t at = 0; at < Width; ++at) state_[at] ^= both[at] ^ message[at];
  }

  Hash hash_;
  std::size_t digest_size_;
  State<Width> state_{block_size};
  std::array<char, block_size> block_{};
  std::uint64_t length_ = 0;
};

}  // namespace kupyna
}  // namespace

std::unique_ptr<Hasher> make_kupyna_hasher(Hash hash) {
  if (hash == Hash::kupyna256) return std::make_unique<kupyna::Computation<8>>(hash, 32);
  return std::make_unique<kupyna::Computation<16>>(hash, hash == Hash::kupyna384 ? 48 : 64);
}

}  // namespace ediseal::token
