#include "ediseal/engine/gateway/queue_view.h"

#include <sys/stat.h>

#include <algorithm>
#include <limits>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/reader.h"
#include "ediseal/engine/store/files.h"

namespace ediseal {

FileLabel label_of(const QueuedFile& file) {
  constexpr std::size_t longest = 70;
  try {
    std::string head(8192, '\0');
    head.resize(InputFile(file.path).read(head));
    edifact::StringSource source(head);
    edifact::Reader reader(source);
    while (!reader.interchange()) reader.next();
    const edifact::Interchange& first = *reader.interchange();
    const auto shown = [&](const std::string& text) {
      return edifact::shortened(edifact::display(text, first.charset), longest);
    };
    return {shown(file.direction == Direction::in ? first.sender.id : first.recipient.id),
            shown(first.reference)};
  } catch (const std::exception&) {
    return {};  // It is no interchange, or it is gone.
  }
}

std::chrono::duration<double> age_of(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return {};
  const auto changed = std::chrono::system_clock::from_time_t(status.st_ctim.tv_sec) +
                       std::chrono::nanoseconds(status.st_ctim.tv_nsec);
  return std::max<std::chrono::duration<double>>(std::chrono::system_clock::now() - changed, {});
}

std::vector<QueueView> view_queues(const SpoolFolders& folders) {
  std::vector<QueueView> views;
  for (const std::string& queue : folders.queues()) {
    const std::vector<QueuedFile> files =
        folders.files_in(queue, std::numeric_limits<std::size_t>::max());
    if (!files.empty())
      views.push_back({label_of(files.front()).partner, files.front().direction, files.size(),
                       age_of(files.front().path)});
  }
  return views;
}

std::chrono::duration<double> oldest_arrival(const SpoolFolders& folders, Direction direction) {
  std::chrono::duration<double> oldest{};
  for (const std::filesystem::path& file : folders.arrivals(direction))
    oldest = std::max(oldest, age_of(file));
  return oldest;
}

}  // namespace ediseal
