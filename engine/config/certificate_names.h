#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ediseal/token/bytes.h"

/// How people name certificates in settings and options: by X.509 subject, or by fingerprint.
namespace ediseal {

/// The owner IDs that a name can mean, as RFC 4514 or any version of the openssl command spells it:
/// its parts in the given order, and reversed. Throws Fault if it is no name.
[[nodiscard]] std::vector<std::string> subject_ids(const std::string& name);
[[nodiscard]] bool is_subject(const std::string& name);

/// All that one entry of `issuer` or `office` can stand for: a fingerprint in its normal form, the
/// owner IDs of an X.509 name, or else the text itself, followed by its parts if it has commas.
/// Throws Fault for an empty entry, and for a malformed X.509 name.
[[nodiscard]] std::vector<std::string> meanings_of(const std::string& entry);

/// Encodes a name such as /C=CZ/CN=Bank in DER. Throws Fault if the text is not a name.
[[nodiscard]] Bytes encode_name(const std::string& name);

/// Converts a fingerprint as people copy it, in either case and with blanks or colons, to the form
/// of Certificate::fingerprint(). Throws Fault if the text is not a fingerprint.
[[nodiscard]] std::string normalise_fingerprint(std::string_view text);

}  // namespace ediseal
