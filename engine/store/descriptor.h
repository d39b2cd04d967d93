#pragma once

#include <chrono>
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
  [[nodiscard]] const std::string& name() const { return name_; }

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

/// Opens or creates a file that only its owner may use. Under root, a new one goes to the owner of
/// its folder, so that a command run as root does not lock a service's user out of its home.
[[nodiscard]] Descriptor open_private(const std::filesystem::path& path, int flags);

/// Under root, gives a file or a folder to the owner of the folder that it lies in.
void give_to_folder_owner(const std::filesystem::path& path);
/// The same for a folder and all that is in it. Links are not followed.
void give_tree_to_folder_owner(const std::filesystem::path& folder);

/// Makes a folder and those above it. Under root, each new one goes to the owner of its parent.
void make_folders(const std::filesystem::path& folder);

/// Takes the lock on an open file, unless another holder keeps it for all of `patience`.
[[nodiscard]] bool lock_file(const Descriptor& file, std::chrono::milliseconds patience);

/// Holds `path` against other processes while the result lives. Throws Fault if one of them keeps
/// it for a minute.
[[nodiscard]] Descriptor lock_file(const std::filesystem::path& path);

}  // namespace ediseal
