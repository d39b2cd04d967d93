#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// An entry must meet every condition that is not empty. The case of A to Z counts only in
/// `partner`.
struct Search {
  std::optional<Time> from;
  std::optional<Time> to;  ///< The first time that is too late.
  std::string partner;     ///< An address or an ID.
  std::string reference;   ///< Of the interchange or the message, or in BGM, RFF or DOC.
  std::string account;     ///< In FII.
  std::string amount;      ///< In MOA.
  std::string text;        ///< A part of any value of the message, or of the entry's detail.
  std::string file;        ///< A part of the input file's name.
  std::size_t most = 50;
};

/// Returns the latest entries that match, oldest first. It first brings the index up to date.
[[nodiscard]] std::vector<Entry> find_entries(Database& database, const Search& search);

}  // namespace ediseal
