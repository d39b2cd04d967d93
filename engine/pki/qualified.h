#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/pki/certificate.h"

namespace ediseal {

/// Ukrainian qualified certificates, as Order 1236/5/453 defines them, for the rest of the engine.
namespace oids {

inline constexpr std::string_view common_name = "2.5.4.3";
inline constexpr std::string_view surname = "2.5.4.4";
inline constexpr std::string_view serial_number = "2.5.4.5";
inline constexpr std::string_view country = "2.5.4.6";
inline constexpr std::string_view locality = "2.5.4.7";
inline constexpr std::string_view organisation = "2.5.4.10";
inline constexpr std::string_view unit = "2.5.4.11";
inline constexpr std::string_view title = "2.5.4.12";
inline constexpr std::string_view given_name = "2.5.4.42";

inline constexpr std::string_view directory_attributes = "2.5.29.9";
inline constexpr std::string_view subject_key = "2.5.29.14";
inline constexpr std::string_view key_usage = "2.5.29.15";
inline constexpr std::string_view subject_alt_name = "2.5.29.17";
inline constexpr std::string_view issuer_alt_name = "2.5.29.18";
inline constexpr std::string_view basic_constraints = "2.5.29.19";
inline constexpr std::string_view crl_number = "2.5.29.20";
inline constexpr std::string_view crl_reason = "2.5.29.21";
inline constexpr std::string_view delta_crl = "2.5.29.27";
inline constexpr std::string_view crl_points = "2.5.29.31";
inline constexpr std::string_view policies = "2.5.29.32";
inline constexpr std::string_view authority_key = "2.5.29.35";
inline constexpr std::string_view key_purposes = "2.5.29.37";
inline constexpr std::string_view freshest_crl = "2.5.29.46";
inline constexpr std::string_view statements = "1.3.6.1.5.5.7.1.3";

inline constexpr std::string_view time_stamping = "1.3.6.1.5.5.7.3.8";
inline constexpr std::string_view monetary_limit = "0.4.0.1862.1.2";
inline constexpr std::string_view under_the_law = "1.2.804.2.1.1.1.2.1";
inline constexpr std::string_view qualified_policy = "1.2.804.2.1.1.1.2.2";
inline constexpr std::string_view seal = "1.2.804.2.1.1.1.3.9";
inline constexpr std::string_view drfo = "1.2.804.2.1.1.1.11.1.4.1.1";
inline constexpr std::string_view edrpou = "1.2.804.2.1.1.1.11.1.4.2.1";

}  // namespace oids

/// The most CAs between a subject and the central CA (Order 1236/5/453, 4.11).
inline constexpr std::size_t max_qualified_path = 2;

/// What a Ukrainian certificate can say of its subject. Each is left out if empty.
struct Qualities {
  std::string edrpou;
  std::string drfo;
  bool seal = false;
  std::string limit;  ///< Such as "100000 UAH".

  bool operator==(const Qualities&) const = default;
};

/// Reads the qualities from a certificate. All are empty for a certificate of another format.
[[nodiscard]] Qualities qualities_of(const Certificate& certificate);

/// How many CAs a CA's X.509 certificate allows below it; nothing if it does not say.
[[nodiscard]] std::optional<int> path_length_of(const Certificate& certificate);
/// The subjectKeyIdentifier of an X.509 certificate; empty if it has none.
[[nodiscard]] Bytes key_identifier_of(const Certificate& certificate);
/// The hash under which a Ukrainian certificate is signed.
[[nodiscard]] token::Hash signature_hash_of(const Certificate& certificate);
/// Whether a name in DER is a natural person's, which it is if it has a surname or a given name.
[[nodiscard]] bool names_natural_person(ByteView name);

/// A requirement of the order that a certificate does not meet. It says nothing of the signature.
struct Deviation {
  std::string clause;
  std::string text;
  bool of_later_rules = false;  ///< It is the use of DSTU 7564, which came after the order.
};

/// Lists where a certificate deviates from the order. Throws Fault unless it is an X.509
/// certificate.
[[nodiscard]] std::vector<Deviation> lint_qualified(const Certificate& certificate);
/// Lists why the order would not allow this name, in DER, as that of an issuer.
[[nodiscard]] std::vector<Deviation> lint_centre_name(ByteView name);

}  // namespace ediseal
