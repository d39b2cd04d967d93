#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "ediseal/edifact/stream.h"
#include "ediseal/engine/store/temp_buffer.h"

namespace ediseal {

/// A file, or standard input for "-".
class InputFile final : public edifact::Source {
 public:
  explicit InputFile(const std::filesystem::path& path);

  std::size_t read(std::span<char> buffer) override;
  /// The size of the file; nothing for a pipe.
  [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }

 private:
  std::string name_;
  Descriptor file_;
  std::optional<std::uint64_t> size_;
};

enum class Replace { no, yes };

/// A file that appears whole, at commit(), or not at all. "-" is standard output, which like any
/// device or pipe gets nothing before commit().
class OutputFile final : public edifact::Sink {
 public:
  /// Refuses at once a path that is taken or cannot be written. `mode` is subject to the umask.
  OutputFile(std::filesystem::path path, Replace replace, unsigned mode = 0666);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  /// Makes the file durable, and gives it its name.
  void commit();

 private:
  void open_unnamed(unsigned mode);
  void commit_stream();

  std::filesystem::path path_;
  Replace replace_;
  std::optional<TempBuffer> for_stream_;
  Descriptor file_;
  std::filesystem::path hidden_;  ///< A name beside `path_` that the file has for the moment.
  std::string buffer_;
};

/// Whether `path` is standard output, a device or a pipe, which cannot be replaced by renaming.
[[nodiscard]] bool is_stream(const std::filesystem::path& path);

/// Returns one spelling of a file's path, whichever folder the command is run from.
[[nodiscard]] std::filesystem::path canonical_path(const std::filesystem::path& path);

/// Throws Fault if `path` exists and may not be replaced.
void check_free(const std::filesystem::path& path, Replace replace);

/// Gives a file another name in one step. False if that name is taken and may not be replaced.
[[nodiscard]] bool rename_file(const std::filesystem::path& from, const std::filesystem::path& to,
                               Replace replace);

/// The most that is read into memory: certificates, revocation lists, settings.
inline constexpr std::size_t max_small_file_size = std::size_t{32} << 20;

/// Reads a source to its end. Throws edifact::SyntaxError beyond max_small_file_size, as
/// read_file() does.
[[nodiscard]] std::string read_all(edifact::Source& source);
[[nodiscard]] std::string read_file(const std::filesystem::path& path);
/// Writes a file through OutputFile, so that it appears whole or not at all.
void write_file(const std::filesystem::path& path, std::string_view bytes, Replace replace,
                unsigned mode = 0666);

}  // namespace ediseal
