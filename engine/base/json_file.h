#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/token/bytes.h"

/// The project's own file formats: JSON objects that begin with their "format" and "version".
namespace ediseal {

using Json = nlohmann::ordered_json;

inline Json new_json_file(const std::string& format) {
  return {{"format", format}, {"version", 1}};
}

inline std::string to_base64(std::string_view bytes) {
  return encode(edifact::Filter::base64, as_bytes(bytes));
}

inline std::string from_base64(const Json& value) {
  const auto bytes = decode(edifact::Filter::base64, value.get<std::string>());
  if (!bytes) throw edifact::SyntaxError("a value is not Base64");
  return std::string(as_text(*bytes));
}

/// Parses `text` and hands it to `read`. Throws edifact::SyntaxError for another format, for a
/// later version, or if a member that `read` needs is missing or has the wrong type.
inline void read_json_file(std::string_view text, const std::string& format,
                           const std::function<void(const Json&)>& read, int latest = 1) {
  constexpr int deepest = 16;
  try {
    const Json json =
        Json::parse(text, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
          if (depth > deepest)
            throw edifact::SyntaxError("the file is nested deeper than the limit of 16");
          return true;
        });
    if (!json.contains("format") || json.at("format") != format)
      throw edifact::SyntaxError("this is not a file of the format " + format);
    if (const Json& version = json.at("version");
        !version.is_number_integer() || version < 1 || version > latest)
      throw edifact::SyntaxError(std::string("this program knows only version 1 ") +
                                     (latest == 1 ? "" : "to " + std::to_string(latest) + " ") +
                                     "of " + format,
                                 "use a newer ediseal");
    read(json);
  } catch (const Json::parse_error& error) {
    throw edifact::SyntaxError(error.byte,
                               "this is not a file of the format " + format + ", or it is damaged");
  } catch (const Json::exception& error) {
    throw edifact::SyntaxError("the " + format + " file is malformed: " + error.what());
  }
}

}  // namespace ediseal
