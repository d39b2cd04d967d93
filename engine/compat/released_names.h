#pragma once

#include <filesystem>

/// Compatibility: the released names of things that have been renamed in headers which kept their
/// paths. Those headers include this one. ediseal itself uses only the present names.
namespace ediseal {

class TempBuffer;
class TempBufferSource;
struct ValidationTime;

using Spool = TempBuffer;
using SpoolSource = TempBufferSource;
using When = ValidationTime;

/// The released name of canonical_path().
[[nodiscard]] std::filesystem::path settled(const std::filesystem::path& path);

}  // namespace ediseal
