#include "ediseal/engine/store/record_log.h"

#include <array>
#include <cstring>

namespace ediseal {
namespace {

/// The sizes of a record and of its attachment, which stand before them.
using RecordSizes = std::array<std::uint64_t, 2>;

}  // namespace

void RecordLog::add(const Packer& record, const TempBuffer* attachment) {
  const RecordSizes sizes{record.bytes().size(), attachment != nullptr ? attachment->size() : 0};
  bytes_.write({reinterpret_cast<const char*>(sizes.data()), sizeof sizes});
  bytes_.write(record.bytes());
  if (attachment != nullptr) attachment->copy_to(bytes_);
}

void RecordLog::for_each(const std::function<void(Unpacker&, Attachment)>& visit) const {
  const auto piece = [this](std::uint64_t at, std::uint64_t size) {
    edifact::StringSink text;
    bytes_.copy_to(text, at, at + size);
    return text.take();
  };
  for (std::uint64_t at = 0; at < bytes_.size();) {
    RecordSizes sizes{};
    std::memcpy(sizes.data(), piece(at, sizeof sizes).data(), sizeof sizes);
    const std::string text = piece(at + sizeof sizes, sizes[0]);
    const std::uint64_t begin = at + sizeof sizes + sizes[0];
    at = begin + sizes[1];
    Unpacker record(text);
    visit(record, {begin, at});
  }
}

}  // namespace ediseal
