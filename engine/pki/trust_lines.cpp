// The part of Trust that knows which roots belong to one CA. After a rollover a CA has two
// self-signed certificates with one name, and so have two CAs that chose the same name.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/trust.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

/// Splits a reference such as CA-000007 into its series and its number, which is padded to sort.
std::pair<std::string, std::string> series_and_number(const std::string& reference) {
  const std::size_t digits = reference.find_last_not_of("0123456789") + 1;
  return {reference.substr(0, digits), fmt::format("{:0>35}", reference.substr(digits))};
}

/// Whether one CA, which numbers its certificates as it makes them, can have made both.
bool fits_numbering(const CertificateFacts& one, const CertificateFacts& other) {
  const auto [series, number] = series_and_number(one.reference);
  const auto [other_series, other_number] = series_and_number(other.reference);
  if (series != other_series || number == other_number) return false;
  if (!one.issued_at || !other.issued_at || one.issued_at == other.issued_at) return true;
  return (number < other_number) == (one.issued_at < other.issued_at);
}

/// Whether the certificates show `root` to be another key of the CA that has the root `known`.
bool seems_same_ca(const Certificate& root, const Certificate& known, CertificateStore& store) {
  const CertificateFacts& facts = root.facts();
  const CertificateFacts& other = known.facts();
  if (facts.format != other.format || facts.owner.id != other.owner.id ||
      facts.owner.name != other.owner.name)
    return false;
  // An X.509 name alone shows nothing. Two CAs do not publish their lists in one place, though.
  if (facts.is_x509()) return !crl_address(root).empty() && crl_address(root) == crl_address(known);
  // An EDIFACT CA never uses a key name or a reference twice.
  if (facts.owner.key_name == other.owner.key_name || !fits_numbering(facts, other)) return false;
  return std::ranges::none_of(store.all(), [&](const CertificatePtr& each) {
    const CertificateFacts& issued = each->facts();
    return each->names_as_issuer(known) && issued.key_id != facts.key_id &&
           series_and_number(issued.reference).first == series_and_number(facts.reference).first &&
           !fits_numbering(facts, issued);
  });
}

std::int64_t next_line(CertificateStore& store) {
  std::int64_t last = 0;
  for (const auto& [fingerprint, line] : store.lines()) last = std::max(last, line);
  return last + 1;
}

/// The one line all of whose roots `root` seems to belong with; or else a new line.
std::int64_t line_for(const Certificate& root, CertificateStore& store) {
  std::map<std::int64_t, bool> fits;
  for (const CertificatePtr& known : store.authorities()) {
    const std::int64_t line = store.line_of(*known);
    if (line == 0 || known->facts().owner.id != root.facts().owner.id) continue;
    if (known->facts().key_id == root.facts().key_id) return line;
    fits.emplace(line, true).first->second &= seems_same_ca(root, *known, store);
  }
  std::erase_if(fits, [](const auto& each) { return !each.second; });
  return fits.size() == 1 ? fits.begin()->first : next_line(store);
}

}  // namespace

void Trust::place_anchors() {
  constexpr std::string_view without_line =
      "SELECT encoded FROM certificates WHERE authority = 1 AND anchor <> '' AND fingerprint NOT "
      "IN "
      "(SELECT fingerprint FROM ca_lines)";
  if (!database_.first(without_line)) return;
  database_.transaction([&] {
    forget();
    std::vector<CertificatePtr> roots;
    for (const Row& row : database_.run(without_line))
      roots.push_back(read_certificate(row.text(0)));
    std::ranges::sort(roots, [](const CertificatePtr& one, const CertificatePtr& other) {
      return was_made_before(*one, *other);
    });
    for (const CertificatePtr& root : roots) store_.set_line(*root, line_for(*root, store_));
    follow_links();
  });
}

void Trust::follow_links() {
  const std::vector<CertificatePtr> known = store_.authorities();
  for (const CertificatePtr& link : known) {
    const CertificateFacts& facts = link->facts();
    if (facts.owner.id != facts.issuer.id || store_.line_of(*link) != 0 ||
        facts.status != edifact::Status::valid)
      continue;
    const CaPath path = path_of(link);
    if (path.size() != 2 || store_.revocation(*path.back())) continue;
    for (const CertificatePtr& root : known) {
      // Only the CA that was trusted first can vouch for the other. Otherwise a newcomer could join
      // any CA by certifying that CA's key.
      const std::int64_t line = store_.line_of(*path.back());
      if (root->facts().key_id == facts.key_id && root->facts().owner.id == facts.owner.id &&
          line != 0 && store_.line_of(*root) > line)
        store_.set_line(*root, line);
    }
  }
}

void Trust::relate(const Certificate& root, const Certificate* other, Time now) {
  database_.transaction([&] {
    const auto lines = store_.lines();
    const bool is_alone = std::ranges::count_if(lines, [&](const auto& each) {
                            return each.second == store_.line_of(root);
                          }) == 1;
    if (other != nullptr || !is_alone)
      store_.set_line(root, other != nullptr ? store_.line_of(*other) : next_line(store_));
    Journal(database_).event(
        now, fmt::format("took the root with fingerprint {} for {}", root.fingerprint(),
                         other != nullptr ? "a key of the same CA as " + other->fingerprint()
                                          : "a CA of its own"));
  });
}

}  // namespace ediseal
