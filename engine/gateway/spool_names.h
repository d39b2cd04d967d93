#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "ediseal/engine/config/config.h"

/// The names that a file has on its way through the spool. Its first name is the path under which
/// it arrived, relative to `incoming` or `outgoing`.
namespace ediseal {

struct SpoolName {
  std::int64_t number = 0;
  std::filesystem::path first;
};

/// The one file name that holds both parts while the file is in a queue. A name that is too long
/// loses its beginning. Throws Fault if the subfolders leave no room for a name.
[[nodiscard]] std::string queued_name(const SpoolName& name, ResultNames style);
/// Reads what queued_name() has made. Returns nothing for any other name.
[[nodiscard]] std::optional<SpoolName> read_queued_name(const std::string& text);

/// "payer/000000000007-pay.edi", which no other file of the spool has.
[[nodiscard]] std::filesystem::path numbered_name(const SpoolName& name);
/// The reverse of numbered_name(). A name without a number is returned as it is.
[[nodiscard]] std::filesystem::path first_name_of(const std::filesystem::path& numbered);

/// "payer/pay-000000000007.edi", which is unique too, but begins and ends as the first name does.
[[nodiscard]] std::filesystem::path distinct_name(const SpoolName& name);
/// "payer/000000000007-PAY.EDI", whose last part is fit for an OFTP virtual file.
[[nodiscard]] std::filesystem::path oftp_name(const SpoolName& name);

}  // namespace ediseal
