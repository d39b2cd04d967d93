#pragma once

#include "ediseal/engine/audit/seal.h"

namespace ediseal {

struct SignedHead {
  ChainLink head;
  std::int64_t entry = 0;  ///< The entry that keeps the signature.
  CertificatePtr certificate;
};

/// Signs the hash of the journal's last entry, and appends the signature. Whoever rewrites an
/// earlier entry then needs the token to make the journal look whole again.
SignedHead sign_head(Home& home, Keyring& keyring);

/// The upkeep for a program that runs for long, to be called every few seconds. It indexes a
/// bounded number of entries, and signs the head if the journal has grown and the last signature is
/// a day old. Throws if the token or the store fails.
void keep_audit(Home& home, Keyring& keyring);

/// Appends an entry with a seal as its evidence, runs `also` in the same transaction, and tells the
/// home's witness. Returns the entry's number.
std::int64_t append_seal(Home& home, EntryKind kind, const std::string& detail, const Seal& seal,
                         const std::function<void()>& also);

}  // namespace ediseal
