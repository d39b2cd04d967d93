#include "ediseal/engine/cli/render.h"

#include <algorithm>
#include <cctype>

namespace ediseal::cli {
namespace {

std::size_t width_of(const std::string& utf8) {
  return static_cast<std::size_t>(std::ranges::count_if(
      utf8, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }));
}

std::string cell_text(const Json& value) {
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
  return text.empty() || value.is_null() ? "-" : text;
}

}  // namespace

std::string render(const Table& rows, const std::string& indent) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    text += text.empty() ? indent : "\n" + indent;
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += row[i];
      if (i + 1 < row.size()) text.append(widths[i] - width_of(row[i]) + 2, ' ');
    }
  }
  return text;
}

std::string render(const Description& description, const std::string& indent) {
  Table facts;
  for (const auto& [label, value] : description.facts) facts.push_back({label + ":", value});
  std::string text = indent + description.title;
  if (!facts.empty()) text += "\n" + render(facts, indent + "  ");
  for (const Description& part : description.parts) text += "\n" + render(part, indent + "  ");
  return text;
}

Json to_json(const Description& description) {
  Json json{{"title", description.title}, {"facts", Json::object()}, {"parts", Json::array()}};
  for (const auto& [label, value] : description.facts) {
    Json& fact = json["facts"][label];
    fact = fact.is_null() ? value : fact.get<std::string>() + "; " + value;
  }
  for (const Description& part : description.parts) json["parts"].push_back(to_json(part));
  return json;
}

Table table_of(const std::vector<Json>& items, const std::vector<std::string>& columns) {
  Table rows{columns};
  for (std::string& heading : rows.front()) {
    for (char& c : heading) c = c == '_' ? ' ' : static_cast<char>(std::toupper(c));
  }
  for (const Json& item : items) {
    auto& row = rows.emplace_back();
    for (const std::string& column : columns) row.push_back(cell_text(item.at(column)));
  }
  return rows;
}

void report_list(Call& call, const std::string& key, const std::vector<Json>& items,
                 const std::vector<std::string>& columns) {
  call.set(key, items);
  call.say(items.empty() ? "no " + key : render(table_of(items, columns)));
}

std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace ediseal::cli
