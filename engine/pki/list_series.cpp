#include "ediseal/engine/pki/list_series.h"

#include <algorithm>
#include <tuple>

#include "ediseal/engine/pki/x509.h"

namespace ediseal {

bool StoredList::is_newer_than(const StoredList& other) const {
  return std::tie(issued, number) > std::tie(other.issued, other.number);
}

bool StoredList::adds_to(const StoredList& full) const {
  return is_delta() && base <= full.number && full.number < number;
}

const StoredList* ListSeries::newest_full(Time by) const {
  const auto found = std::ranges::find_if(
      lists, [by](const StoredList& list) { return !list.is_delta() && list.issued <= by; });
  return found != lists.end() ? &*found : nullptr;
}

std::vector<StoredList> ListSeries::in_force() const {
  const StoredList* const full = newest_full();
  return {lists.begin(), std::ranges::find_if(lists, [full](const StoredList& list) {
            return full != nullptr && full->is_newer_than(list);
          })};
}

std::optional<Time> ListSeries::current_until(Time by) const {
  const StoredList* const full = newest_full(by);
  if (full == nullptr) return std::nullopt;
  for (const StoredList& list : lists) {
    if (&list == full) break;
    if (list.issued <= by && list.adds_to(*full)) return std::max(list.next, full->next);
  }
  return full->next;
}

bool may_list_for(const Certificate& signer, const Certificate& issuer) {
  return signer.facts().key_id == issuer.facts().key_id || !signer.facts().authority ||
         comparable_name(signer.facts().owner.id) != comparable_name(issuer.facts().owner.id) ||
         signer.names_as_issuer(issuer) || issuer.names_as_issuer(signer);
}

}  // namespace ediseal
