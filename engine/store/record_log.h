#pragma once

#include <functional>

#include "ediseal/engine/base/packing.h"
#include "ediseal/engine/store/temp_buffer.h"

namespace ediseal {

/// Packed records that are kept to be read again in order. Each may have bytes of any size
/// attached.
class RecordLog {
 public:
  /// Where a record's attachment lies in bytes().
  struct Attachment {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
  };

  void add(const Packer& record, const TempBuffer* attachment = nullptr);
  void for_each(const std::function<void(Unpacker&, Attachment)>& visit) const;

  [[nodiscard]] const TempBuffer& bytes() const { return bytes_; }

 private:
  TempBuffer bytes_;
};

}  // namespace ediseal
