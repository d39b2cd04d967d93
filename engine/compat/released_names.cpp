#include "ediseal/engine/released_names.h"

#include "ediseal/engine/store/files.h"

namespace ediseal {

std::filesystem::path settled(const std::filesystem::path& path) { return canonical_path(path); }

}  // namespace ediseal
