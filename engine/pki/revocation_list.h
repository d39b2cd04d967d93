#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/pki/certificate.h"

namespace ediseal {

/// An X.509 revocation list. None of it is to be believed before Trust has checked its signature.
class RevocationList {
 public:
  struct Entry {
    enum class Kind { revoked, discontinued, held, released };

    std::string revocation_key;
    std::string reference;
    Time since;
    Kind kind = Kind::revoked;
  };

  struct Facts {
    std::string issuer;
    std::string scope;  ///< Equal for lists with the same issuer's name and distribution point.
    Time issued;
    std::optional<Time> next;
    std::string number;  ///< In decimal; empty if it has none.
    /// In a delta list, the number of the full list that it adds to (RFC 5280, 5.2.4).
    std::string base;
    std::vector<Entry> entries;
    std::string defect;  ///< Why it cannot be used; empty if it can.
    /// The issuing distribution point in DER, which narrows what it covers (RFC 5280, 5.2.5).
    Bytes point;
  };

  virtual ~RevocationList() = default;

  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] const std::string& encoded() const { return encoded_; }
  [[nodiscard]] std::string fingerprint() const;
  /// "revocation list 7 of CN=Root"
  [[nodiscard]] std::string title() const;
  [[nodiscard]] Description describe() const;

  [[nodiscard]] virtual bool names_as_issuer(const Certificate& issuer) const = 0;
  /// Nothing if `issuer` may sign such lists, and signed this one in a way that `scheme` allows.
  [[nodiscard]] virtual std::optional<Rejection> check_signature(const Certificate& issuer,
                                                                 const Scheme& scheme) const = 0;

 protected:
  RevocationList(Facts facts, std::string encoded)
      : facts_(std::move(facts)), encoded_(std::move(encoded)) {}

 private:
  Facts facts_;
  std::string encoded_;
};

using RevocationListPtr = std::shared_ptr<const RevocationList>;

}  // namespace ediseal
