// The part of Authority that makes X.509 revocation lists, full ones and delta ones.

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/ca/notes.h"
#include "ediseal/provisioning/ca/qualified_issuer.h"
#include "ediseal/provisioning/ca/refusal.h"

namespace ediseal::provisioning {
namespace {

/// An entry as notes::full_list has it. A revocation that gets a graver reason keeps its time, so
/// the time cannot tell what is new.
std::string entry_line(const Issued& revoked) {
  return revoked.certificate->reference() + ":" + revoked.reason;
}

Fault lacks_x509() { return refusal("only a CA for X.509 certificates makes delta lists"); }

}  // namespace

std::vector<Issued> Authority::listed() const {
  // Serial numbers are unique across the CA's keys, so every key's list can name all revoked
  // certificates.
  std::vector<Issued> revoked = books_.issued();
  std::erase_if(revoked, [this](const Issued& each) {
    return !each.revoked || each.certificate->facts().valid_to.time < home_.now();
  });
  return revoked;
}

std::vector<IssuingKey> Authority::list_signers() const {
  std::vector<Issued> signers = roots();
  // Subjects refuse the list of a key that they no longer trust. So a revoked key signs lists for
  // only one more week, to announce its own revocation, and its list comes first.
  std::erase_if(signers, [now = home_.now()](const Issued& root) {
    const CertificateFacts& facts = root.certificate->facts();
    return now < facts.valid_from.time || now > facts.valid_to.time ||
           now > root.revoked.value_or(now) + std::chrono::weeks(1);
  });
  std::stable_partition(signers.begin(), signers.end(),
                        [](const Issued& root) { return root.revoked.has_value(); });
  std::vector<IssuingKey> keys;
  for (const Issued& root : signers) {
    const token::PrivateKeyPtr key = keyring_.key_of(*root.certificate);
    if (key && key->use().sign) keys.push_back(issuing_key(root.certificate));
  }
  if (keys.empty())
    throw Fault(Fault::Kind::token, "no key of the CA is on the token, and still valid");
  return keys;
}

std::vector<RevocationListPtr> Authority::x509_lists() {
  const std::vector<Issued> revoked = listed();
  std::string entries;
  for (const Issued& each : revoked) entries += entry_line(each) + "\n";
  std::vector<RevocationListPtr> lists;
  for (const IssuingKey& key : list_signers()) {
    const std::int64_t number = next_number(home_.database(), "ca list");
    lists.push_back(make_qualified_list(revoked, number, home_.now(), key));
    // Only a list that points to delta lists can be their base (Order 1236/5/453, 4.14).
    if (!key.delta_address.empty())
      write_note(home_.database(), notes::full_list(key.identity.key_name),
                 fmt::format("{}\n{}", number, entries));
  }
  return lists;
}

std::vector<RevocationListPtr> Authority::delta_lists() {
  if (!require_roots().front().certificate->facts().is_x509()) throw lacks_x509();
  std::vector<RevocationListPtr> lists;
  for (const IssuingKey& key : list_signers()) {
    std::istringstream full(read_note(home_.database(), notes::full_list(key.identity.key_name)));
    std::int64_t base = 0;
    if (!(full >> base)) {
      throw refusal("the key " + key.identity.key_name +
                        " has signed no full list that points to delta lists",
                    std::string("make one first, with `ediseal-ca crl") +
                        (key.delta_address.empty() ? " --delta-url URL`" : "`"));
    }
    std::set<std::string> known;
    for (std::string line; full >> line;) known.insert(line);
    std::vector<Issued> changed = listed();
    std::erase_if(changed, [&](const Issued& each) { return known.contains(entry_line(each)); });
    lists.push_back(make_qualified_list(changed, next_number(home_.database(), "ca list"),
                                        home_.now(), key, base));
  }
  return lists;
}

void Authority::announce_delta_lists(const std::string& address) {
  if (!require_roots().front().certificate->facts().is_x509()) throw lacks_x509();
  check_list_address(address);
  if (read_note(home_.database(), notes::delta_address) == address) return;
  home_.database().transaction([&] {
    write_note(home_.database(), notes::delta_address, address);
    Journal(home_.database()).event(home_.now(), "announced delta lists at " + address);
  });
}

}  // namespace ediseal::provisioning
