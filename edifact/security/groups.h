#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ediseal/edifact/security/layout.h"

/// The segment groups that security segments form. Readers take the text of one group's segments,
/// and throw SyntaxError if they are not that group.
namespace ediseal::edifact {

/// A whole certificate, a request for one, or only a reference to one (ISO/CD 9735-5, 5.1.3,
/// segment group 2).
struct CertificateGroup {
  Usc usc;
  std::vector<Usa> algorithms;
  std::optional<Usr> usr;
  /// Reading fills these two: the bytes from USC through the last USA, which the issuer signs, and
  /// the bytes of USR.
  std::string signed_text;
  std::string result_text;
};

/// A security header group (ISO/CD 9735-5, 5.1.3, segment group 1).
struct HeaderGroup {
  Ush ush;
  std::vector<Usa> algorithms;
  std::vector<CertificateGroup> certificates;
};

/// A security trailer group (ISO/CD 9735-5, 5.1.3, segment group n).
struct TrailerGroup {
  Ust ust;
  std::optional<Usr> usr;
};

[[nodiscard]] CertificateGroup read_certificate_group(std::span<const std::string> segments,
                                                      const Notation& notation);
[[nodiscard]] HeaderGroup read_header_group(std::span<const std::string> segments,
                                            const Notation& notation);
[[nodiscard]] TrailerGroup read_trailer_group(std::span<const std::string> segments,
                                              const Notation& notation);

/// Cuts text that has no envelope, such as a certificate, into segments without layout.
[[nodiscard]] std::vector<std::string> split_segments(std::string_view text,
                                                      const Separators& separators);

}  // namespace ediseal::edifact
