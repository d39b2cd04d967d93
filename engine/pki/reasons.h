#pragma once

#include <array>
#include <string_view>

#include "ediseal/edifact/security/codes.h"
#include "ediseal/engine/base/choice.h"

namespace ediseal {

/// Why a certificate is revoked. 94W uses status 2 if the key may be compromised, and 4 otherwise.
struct Reason {
  std::string_view name;
  std::string_view meaning;
  edifact::Status status;
  std::string_view code;  ///< 0569
};

inline constexpr std::array reasons{
    Reason{"compromised", "the private key has been disclosed", edifact::Status::revoked, "1"},
    Reason{"suspected", "the private key may have been disclosed", edifact::Status::revoked, "1"},
    Reason{"lost", "the private key is lost, with its backups", edifact::Status::revoked, "1"},
    Reason{"ca-compromised", "the CA's private key has been disclosed", edifact::Status::revoked,
           "2"},
    Reason{"changed", "what the certificate states has changed", edifact::Status::discontinued,
           "3"},
    Reason{"superseded", "another key has replaced it", edifact::Status::discontinued, "4"},
    Reason{"ceased", "the key is no longer used", edifact::Status::discontinued, "5"}};

/// Finds a reason by name. For an unknown name it throws a Fault that lists the valid ones.
inline const Reason& reason_named(std::string_view name) {
  return choose_entry(name, reasons, &Reason::name);
}

}  // namespace ediseal
