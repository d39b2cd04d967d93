#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/party/home.h"

namespace ediseal {

/// Something in a home's settings or certificates that deserves attention.
struct Concern {
  enum class Level {
    problem,  ///< It will stop work, or it weakens the protection.
    note,     ///< It is advice, or will matter only later.
  };

  Level level = Level::problem;
  std::string topic;    ///< A fixed word for programs, such as "no-certificate".
  std::string partner;  ///< The address of the partner's table; empty if it is about the home.
  std::string text;
  std::string hint;  ///< What to do.
};

/// Finds what will stop or weaken work, problems first. It changes nothing, and needs no PIN.
[[nodiscard]] std::vector<Concern> check_home(Home& home);

/// The part of check_home() that needs only the settings. `uses_x509` tells whether an X.509 CA is
/// trusted, without which the setting `lists` has no effect.
[[nodiscard]] std::vector<Concern> check_settings(const Config& config, bool uses_x509);

/// The part of check_home() that looks at one partner's certificates, and at `ours` as that partner
/// will see them. `ours` is null if our certificates are not known.
[[nodiscard]] std::vector<Concern> check_partner(Home& home, const std::string& address,
                                                 const std::vector<CertificatePtr>* ours);

/// A hint such as "run `ediseal partner set BANK --bind`", with the address quoted if need be.
[[nodiscard]] std::string partner_set_hint(const std::string& address, const std::string& options);

}  // namespace ediseal
