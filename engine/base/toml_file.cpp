#include "ediseal/engine/base/toml_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "ediseal/engine/base/choice.h"

namespace ediseal {

TomlTable TomlTable::parse(const std::string& text, const std::filesystem::path& path) {
  if (text.find('\0') != std::string::npos) {
    throw Fault(Fault::Kind::usage, path.string() + " is not UTF-8 text; UTF-16, perhaps",
                "save it as UTF-8");
  }
  try {
    return {std::make_shared<const toml::table>(toml::parse(text)), path.string()};
  } catch (const toml::parse_error& error) {
    throw Fault(Fault::Kind::usage, fmt::format("{}, line {}: {}", path.string(),
                                                error.source().begin.line, error.description()));
  }
}

void TomlTable::allow_only(std::initializer_list<std::string_view> allowed) const {
  for (const std::string& key : keys()) {
    if (std::ranges::find(allowed, key) != allowed.end()) continue;
    throw fault(key, "there is no setting " + edifact::excerpt(key),
                fmt::format("here there are {}", fmt::join(allowed, ", ")));
  }
}

void TomlTable::check_version(std::int64_t latest) const {
  if (!has("version"))
    throw fault("version", "version is missing", "begin the file with version = 1");
  if (number("version", 0, 1, 9999) > latest) {
    throw fault("version", fmt::format("this program knows only version {}", latest),
                "use a newer ediseal");
  }
}

std::vector<std::string> TomlTable::keys() const {
  std::vector<std::string> names;
  for (const auto& [key, value] : *table_) names.emplace_back(key.str());
  return names;
}

std::string TomlTable::scalar(std::string_view key) const {
  const auto node = (*table_)[key];
  if (const auto* value = node.as_string()) return value->get();
  if (const auto* value = node.as_integer()) return std::to_string(value->get());
  if (const auto* value = node.as_boolean()) return value->get() ? "true" : "false";
  throw fault(key, std::string(key) +
                       (node ? " must be a string, a number, true or false" : " is missing"));
}

std::int64_t TomlTable::number(std::string_view key, std::int64_t fallback, std::int64_t least,
                               std::int64_t most) const {
  if (!has(key)) return fallback;
  const auto* value = (*table_)[key].as_integer();
  if (value != nullptr && value->get() >= least && value->get() <= most) return value->get();
  throw fault(key, fmt::format("{} must be a number from {} to {}", key, least, most));
}

bool TomlTable::flag(std::string_view key) const {
  if (!has(key)) return false;
  if (const auto* value = (*table_)[key].as_boolean()) return value->get();
  throw fault(key, std::string(key) + " must be true or false");
}

std::vector<std::string> TomlTable::texts(std::string_view key) const {
  std::vector<std::string> values;
  if (!has(key)) return values;
  const toml::array* const array = (*table_)[key].as_array();
  if (array == nullptr || (!array->empty() && !array->is_homogeneous(toml::node_type::string))) {
    throw fault(key, std::string(key) + R"( must be a list of strings, such as ["A", "B"])");
  }
  for (const toml::node& item : *array) values.push_back(item.as_string()->get());
  return values;
}

TomlTable TomlTable::table(std::string_view key) const {
  if (!has(key)) return {std::make_shared<const toml::table>(), path_};
  const toml::table* const inner = (*table_)[key].as_table();
  if (inner == nullptr) throw fault(key, std::string(key) + " must be a table");
  return {{table_, inner}, path_};
}

std::vector<TomlTable> TomlTable::tables(std::string_view key) const {
  std::vector<TomlTable> inner;
  if (!has(key)) return inner;
  if (!(*table_)[key].is_array_of_tables()) {
    throw fault(key, fmt::format("write each {0} as a table [[{0}]]", key));
  }
  for (const toml::node& item : *(*table_)[key].as_array()) {
    inner.push_back({{table_, item.as_table()}, path_});
  }
  return inner;
}

std::pair<std::size_t, std::size_t> TomlTable::lines() const {
  const std::size_t first = table_->source().begin.line;
  std::size_t last = first;
  for (const auto& [key, value] : *table_)
    last = std::max<std::size_t>(last, value.source().end.line);
  return {first, last};
}

Fault TomlTable::fault(std::string_view key, const std::string& cause,
                       const std::string& hint) const {
  const toml::node& place = has(key) ? *table_->get(key) : *table_;
  return {Fault::Kind::usage,
          fmt::format("{}, line {}: {}", path_, std::max(place.source().begin.line, 1U), cause),
          hint};
}

std::string toml_string(const std::string& text) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
  return out.str();
}

}  // namespace ediseal
