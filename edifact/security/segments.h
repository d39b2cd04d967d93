#pragma once

#include <array>
#include <string>
#include <vector>

#include "ediseal/edifact/envelope.h"
#include "ediseal/edifact/security/codes.h"

/// One model of the security segments for every dialect; layout.h maps it to and from the wire.
/// Text is in the interchange's own bytes, and binary values are still filtered.
namespace ediseal::edifact {

/// The identification of a security party (S500).
struct Party {
  PartyRole role{};
  std::string key_name;
  std::string id;
  std::string list;
  std::string agency;
  std::array<std::string, 3> names;  ///< Organisation, department, person.
};

/// A security date and time (S501).
struct Stamp {
  StampKind kind{};
  std::string date;    ///< CCYYMMDD
  std::string time;    ///< HHMMSS
  std::string offset;  ///< HHMM ahead of UTC, with no plus sign.
};

/// An algorithm parameter (S503).
struct Parameter {
  ParameterKind kind{};
  std::string value;
};

/// A service character that was in use when a certificate was signed (S505).
struct SeparatorUse {
  SeparatorKind kind{};
  std::string value;  ///< Hexadecimal.
};

/// A validation result, such as a signature (S508).
struct ValidationValue {
  ValueKind kind{};  ///< Not in 94W.
  std::string value;
  std::string second_value;  ///< 94W only.
};

/// Security header.
struct Ush {
  static constexpr const char* tag = "USH";
  Service service{};
  std::string link;  ///< 0534, which the trailer repeats.
  Scope scope{};
  Response response{};
  Filter filter{};
  Encoding encoding{};
  ProviderRole role{};
  std::vector<Party> parties;
  std::string sequence;
  Stamp stamp;
  std::string compression;  ///< Not in the 2002 layout.
};

/// Security algorithm.
struct Usa {
  static constexpr const char* tag = "USA";
  AlgorithmUse use{};
  Mode mode{};
  CodeList mode_list{};
  Algorithm algorithm{};
  CodeList algorithm_list{};
  PaddingScheme padding{};  ///< Only in the 2002 layout.
  CodeList padding_list{};  ///< Likewise.
  std::vector<Parameter> parameters;
};

/// Certificate.
struct Usc {
  static constexpr const char* tag = "USC";
  std::string reference;
  std::vector<Party> parties;
  CertificateSyntax syntax{};
  Filter filter{};
  Encoding encoding{};
  Repertoire repertoire{};
  std::string rights;
  std::vector<SeparatorUse> separators;
  std::vector<Stamp> stamps;
  Status status{};
  std::string revocation_reason;  ///< Not in 94W.
};

/// Security result.
struct Usr {
  static constexpr const char* tag = "USR";
  std::vector<ValidationValue> values;
};

/// Security trailer.
struct Ust {
  static constexpr const char* tag = "UST";
  std::string link;
  std::string segment_count;  ///< Since 2002.
};

/// Beginning of a security message (AUTACK, CIPHER).
struct Usb {
  static constexpr const char* tag = "USB";
  Response response{};
  Stamp stamp;
  Address sender;
  Address recipient;
};

/// The structure that an AUTACK speaks of: an interchange, or what is named within it.
struct Usx {
  static constexpr const char* tag = "USX";
  std::string interchange;
  std::string group;
  std::string message;
  Stamp stamp;
  std::string package;
  Address sender;
  Address recipient;  ///< Not in 94W.
};

/// The security result for the structure that the preceding USX names, under one security header
/// (ISO 9735-6, 5.4.1, USY).
struct Usy {
  static constexpr const char* tag = "USY";
  std::string link;
  std::vector<ValidationValue> values;
  std::string error;  ///< 0571, whose list differs by dialect.
};

/// In KEYMAN, how what follows relates to other messages.
struct Use {
  static constexpr const char* tag = "USE";
  Relation relation{};
};

/// In KEYMAN, what is asked or delivered.
struct Usf {
  static constexpr const char* tag = "USF";
  KeyFunction function{};
};

/// In KEYMAN, the status of the certificates that follow.
struct Usl {
  static constexpr const char* tag = "USL";
  Status status{};
};

/// Finds the item with this qualifier; null if there is none. Repeated items are told apart by
/// their qualifier, not by their position.
template <class Item, class Qualifier>
const Item* find_by(const std::vector<Item>& items, Qualifier Item::*member, Qualifier qualifier) {
  for (const Item& item : items) {
    if (item.*member == qualifier) return &item;
  }
  return nullptr;
}

}  // namespace ediseal::edifact
