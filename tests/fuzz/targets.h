#pragma once

#include <filesystem>
#include <string_view>

namespace fuzz {

/// Gives `input` to the parsers of one target: edifact, security, filters, certificates, shares or
/// plans. Any exception but a refusal of the input comes through, and is a finding.
void run(std::string_view target, std::string_view input, const std::filesystem::path& home);

}  // namespace fuzz
