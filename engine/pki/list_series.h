#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/pki/certificate.h"
#include "ediseal/token/bytes.h"

namespace ediseal {

/// How far a CA's clock may be ahead of ours before its newest list does not count yet.
inline constexpr std::chrono::minutes tolerated_list_skew{5};

/// What is known of a stored revocation list without reading its entries.
struct StoredList {
  std::string fingerprint;
  Time issued;
  std::optional<Time> next;
  std::string number;  ///< Padded with zeros, so that it sorts as text.
  std::string base;    ///< For a delta list, the padded number of its full list; otherwise empty.
  std::string path;    ///< The fingerprints of its signer and of the CAs above.

  [[nodiscard]] bool is_delta() const { return !base.empty(); }
  [[nodiscard]] bool is_newer_than(const StoredList& other) const;
  /// Whether this is a delta list that can be added to the list `full` (RFC 5280, 5.2.4).
  [[nodiscard]] bool adds_to(const StoredList& full) const;
};

/// The revocation lists that one CA key has signed for one scope. Each full list replaces the last.
struct ListSeries {
  std::string id;
  std::string issuer;
  std::string signer;             ///< The key_id of the CA's certificate.
  Bytes point;                    ///< As in RevocationList::Facts.
  std::vector<StoredList> lists;  ///< The newest first.

  /// The newest full list that was issued by that time; null if there is none.
  [[nodiscard]] const StoredList* newest_full(Time by = Time::max()) const;
  /// The lists that no full list has replaced, the newest first.
  [[nodiscard]] std::vector<StoredList> in_force() const;
  /// Until when the lists that were issued by that time are current. It is nothing without a full
  /// list, and if the lists do not say when the next is due.
  [[nodiscard]] std::optional<Time> current_until(Time by) const;
};

using ListSeriesPtr = std::shared_ptr<const ListSeries>;

/// Whether lists that `signer` signs can speak for the CA key `issuer`. Those of a CA that merely
/// has the same name cannot, unless one of the two keys has certified the other.
[[nodiscard]] bool may_list_for(const Certificate& signer, const Certificate& issuer);

}  // namespace ediseal
