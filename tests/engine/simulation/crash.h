#pragma once

#include <filesystem>
#include <functional>

namespace ediseal::simulation {

/// Runs `work`, and then leaves `folder` as a kill would have left it just before the work's sync
/// or rename with the number `point`, counted from 0. Returns false, and undoes nothing, if the
/// work had fewer of them. The work must have closed all its files when it ends.
bool crash_within(const std::filesystem::path& folder, std::size_t point,
                  const std::function<void()>& work);

}  // namespace ediseal::simulation
