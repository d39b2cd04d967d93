#pragma once

#include <string>
#include <vector>

#include "ediseal/token/host/shares.h"

namespace ediseal::provisioning {

/// A custodian's share of the key of a backup file.
struct KeyShare {
  Bytes backup;  ///< Four bytes that tell which file it opens.
  std::uint8_t threshold = 0;
  token::Share share;
};

/// Lines of `heading` behind #, then the share in groups of hexadecimal digits, with a check value.
[[nodiscard]] token::Secret write_share(const KeyShare& share, const std::string& heading);
/// Reads a share. Its digits may be in either case and any grouping, and O, I and L are read as 0
/// and 1. Any other difference throws edifact::SyntaxError, which never quotes the digits.
[[nodiscard]] KeyShare read_share(const token::Secret& text);

/// Throws edifact::SyntaxError unless `share` is of the backup with this `mark`, and is none of the
/// `earlier` ones.
void check_next_share(const KeyShare& share, const Bytes& mark,
                      const std::vector<KeyShare>& earlier);

/// Reads what a custodian has typed into `bytes`, which are zeros, and returns how many digits
/// there are.
std::size_t read_digits(const token::Secret& typed, const std::string& what, token::Secret& bytes);

}  // namespace ediseal::provisioning
