#include "ediseal/engine/signature/statements.h"

#include <fmt/format.h>

#include "ediseal/edifact/filter.h"
#include "ediseal/token/bytes.h"

namespace ediseal {
namespace {

/// Takes a three-letter name and `size` bytes in hexadecimal from the front of `text`.
std::optional<std::string> take_statement(std::string_view& text, std::string_view name,
                                          std::size_t size) {
  const std::size_t length = name.size() + 2 * size;
  if (!text.starts_with(name) || text.size() < length) return std::nullopt;
  const auto bytes = decode(edifact::Filter::hex, text.substr(name.size(), 2 * size));
  if (!bytes) return std::nullopt;
  text.remove_prefix(length);
  return std::string(as_text(*bytes));
}

std::string in_hex(std::string_view bytes) { return encode(edifact::Filter::hex, as_bytes(bytes)); }

}  // namespace

void Statements::add(const Statements& other) {
  if (other.free_pair) free_pair = other.free_pair;
  if (other.decimal_mark) decimal_mark = other.decimal_mark;
  if (other.object_size) object_size = other.object_size;
  if (other.binding) binding = other.binding;
}

Statements read_statements(const edifact::HeaderGroup& header) {
  Statements statements;
  for (const edifact::Usa& usa : header.algorithms) {
    for (const edifact::Parameter& parameter : usa.parameters) {
      if (parameter.kind != edifact::ParameterKind::mutually_agreed) continue;
      std::string_view text = parameter.value;
      if (auto pair = take_statement(text, "UNA", 2)) statements.free_pair = std::move(pair);
      if (const auto mark = take_statement(text, "DEC", 1)) statements.decimal_mark = mark->front();
      if (const auto size = take_statement(text, "UNO", 8)) {
        std::uint64_t number = 0;
        for (const char byte : *size) number = number << 8U | static_cast<unsigned char>(byte);
        statements.object_size = number;
      }
      if (const auto digest = take_statement(text, "BND", 32))
        statements.binding = to_hex(as_bytes(*digest));
    }
  }
  return statements;
}

std::optional<edifact::Parameter> write_statements(const Statements& statements) {
  std::string text;
  if (statements.free_pair) text += "UNA" + in_hex(*statements.free_pair);
  if (statements.decimal_mark) text += "DEC" + in_hex(std::string(1, *statements.decimal_mark));
  if (statements.object_size) text += fmt::format("UNO{:016X}", *statements.object_size);
  if (statements.binding)
    text +=
        "BND" + encode(edifact::Filter::hex, *decode(edifact::Filter::hex, *statements.binding));
  if (text.empty()) return std::nullopt;
  return edifact::Parameter{edifact::ParameterKind::mutually_agreed, text};
}

}  // namespace ediseal
