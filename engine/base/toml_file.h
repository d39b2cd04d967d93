#pragma once

#include <toml++/toml.h>

#include <filesystem>
#include <initializer_list>
#include <string>
#include <vector>

#include "ediseal/engine/base/error.h"

namespace ediseal {

/// A strict view of one table of a TOML file. Its errors name the file and the line.
class TomlTable {
 public:
  /// The top level of `text`.
  [[nodiscard]] static TomlTable parse(const std::string& text, const std::filesystem::path& path);

  /// Refuses any other key, so that a misspelled setting is not silently without effect.
  void allow_only(std::initializer_list<std::string_view> allowed) const;
  /// Refuses a file whose `version` is missing or above `latest`.
  void check_version(std::int64_t latest) const;

  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] bool has(std::string_view key) const { return table_->contains(key); }

  /// A string, a number or a boolean, spelled as on the command line.
  [[nodiscard]] std::string scalar(std::string_view key) const;
  [[nodiscard]] std::string text(std::string_view key, const std::string& fallback) const {
    return has(key) ? scalar(key) : fallback;
  }
  [[nodiscard]] std::int64_t number(std::string_view key, std::int64_t fallback, std::int64_t least,
                                    std::int64_t most) const;
  [[nodiscard]] bool flag(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
  /// Returns the sub-table `key`, or an empty table if it is absent.
  [[nodiscard]] TomlTable table(std::string_view key) const;
  [[nodiscard]] std::vector<TomlTable> tables(std::string_view key) const;

  /// The lines, from 1, of this table's header and of its last value.
  [[nodiscard]] std::pair<std::size_t, std::size_t> lines() const;

  /// The first and last line of the value of `key`.
  [[nodiscard]] std::pair<std::size_t, std::size_t> lines(std::string_view key) const {
    return {table_->get(key)->source().begin.line, table_->get(key)->source().end.line};
  }
  /// An error at `key`, or at this table if it has no such key.
  [[nodiscard]] Fault fault(std::string_view key, const std::string& cause,
                            const std::string& hint = {}) const;

 private:
  TomlTable(std::shared_ptr<const toml::table> table, std::string path)
      : table_(std::move(table)), path_(std::move(path)) {}

  std::shared_ptr<const toml::table> table_;
  std::string path_;
};

/// `text` as a TOML string.
[[nodiscard]] std::string toml_string(const std::string& text);

}  // namespace ediseal
