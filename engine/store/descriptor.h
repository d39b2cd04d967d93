#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace ediseal {

/// An open file. Its functions throw Fault, naming the file.
class Descriptor {
 public:
  Descriptor() = default;
  Descriptor(int number, std::string name) : number_(number), name_(std::move(name)) {}
  Descriptor(Descriptor&& other) noexcept { *this = std::move(other); }
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    std::swap(name_, other.name_);
    return *this;
  }
  ~Descriptor();

  /// open(2), with O_CLOEXEC added.
  [[nodiscard]] static Descriptor open(const std::filesystem::path& path, int flags,
                                       unsigned mode = 0600);

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }

  void write(std::string_view bytes) const;
  /// Fills all of `buffer`.
  void read_at(std::uint64_t offset, std::span<char> buffer) const;
  void sync() const;

 private:
  int number_ = -1;
  std::string name_;
};

/// Makes the names in a folder durable.
void sync_folder(const std::filesystem::path& folder);

/// Waits until no other process holds `path`, and holds it while the result lives.
[[nodiscard]] Descriptor lock_file(const std::filesystem::path& path);

}  // namespace ediseal
