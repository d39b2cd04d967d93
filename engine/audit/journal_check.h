#pragma once

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

struct JournalCheck {
  ChainCheck chain;               ///< Its `failure` is that of the whole check.
  std::int64_t archived = 0;      ///< The last entry that is in an archive.
  std::int64_t signatures = 0;    ///< The signed heads and archives' seals among the entries.
  std::int64_t signed_entry = 0;  ///< The entry up to which a signature vouches.
  std::optional<Time> signed_at;
  CertificatePtr signer;  ///< Of the last signature.
  std::vector<std::string> warnings;
};

/// Verifies the chain, our signatures on it, and the replay records. It needs no token.
[[nodiscard]] JournalCheck check_journal(Home& home, const std::string& noted_head = {});

}  // namespace ediseal
