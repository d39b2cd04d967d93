#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/message/structure.h"

namespace ediseal {

/// What UNA, UNB and a structure's own first segment say. No signature covers them, so anyone may
/// have changed them on the way.
///
/// A guard sees them only through this class, which lets it compare a claim with something signed
/// or agreed, or quote it in a refusal. It cannot take a claim's value and judge by that.
class Claims {
 public:
  explicit Claims(const Structure& structure) : structure_(structure) {}

  [[nodiscard]] bool has_envelope() const { return !interchange().bare(); }
  [[nodiscard]] bool sender_is(const std::string& id) const {
    return interchange().sender.id == id;
  }
  [[nodiscard]] bool recipient_is(const std::string& id) const {
    return interchange().recipient.id == id;
  }
  [[nodiscard]] bool is_test() const { return interchange().test; }
  [[nodiscard]] bool is_package() const { return structure_.level() == edifact::Level::package; }
  [[nodiscard]] bool charset_is(const std::string& charset) const {
    return interchange().charset == charset;
  }
  [[nodiscard]] bool type_is_among(const std::vector<std::string>& types) const;
  /// Whether UNA gives this decimal mark. Without UNA, the point and the comma both are one.
  [[nodiscard]] bool allows_decimal_mark(char mark) const;

  /// The characters that have one role under the claimed separators and another under `expected`.
  [[nodiscard]] std::string characters_unlike(const edifact::Separators& expected) const;

  /// A digest of what UNA and UNB say, but for the date and the references.
  [[nodiscard]] std::string envelope_digest() const;
  /// The same, together with the level and with what UNH, UNO or UNG says.
  [[nodiscard]] std::string digest() const;

  // For the text of a refusal.
  [[nodiscard]] std::string shown_sender() const {
    return structure_.show(interchange().sender.id);
  }
  [[nodiscard]] std::string shown_recipient() const {
    return structure_.show(interchange().recipient.id);
  }
  [[nodiscard]] std::string shown_type() const { return structure_.show(structure_.id().type); }
  [[nodiscard]] std::string shown_charset() const { return structure_.show(interchange().charset); }
  [[nodiscard]] std::string shown_decimal_mark() const;
  [[nodiscard]] std::string shown_free_pair() const;

 private:
  [[nodiscard]] const edifact::Interchange& interchange() const { return structure_.interchange(); }

  const Structure& structure_;
};

/// The release character and the repetition separator as UNA has them, with a blank for none.
[[nodiscard]] std::string free_pair(const edifact::Separators& separators);

}  // namespace ediseal
