#include "ediseal/engine/exchange/evidence_bundle_file.h"

#include <algorithm>

#include "ediseal/engine/base/json_file.h"
#include "ediseal/token/host/random.h"

namespace ediseal {
namespace {

/// Base64 is converted in pieces of so many groups, each of three bytes or four characters.
constexpr std::size_t base64_piece = std::size_t{16} << 10;

/// The JSON library would hold several copies of a message of 16 MiB. So it gets only a short mark
/// in place of each long string. A mark has a random part, so no bundle can hold one of its own.
class LongStrings {
 public:
  /// Returns the mark that stands for `text`, which must outlive this object.
  std::string mark(std::string_view text) {
    texts_.push_back(text);
    return prefix_ + std::to_string(texts_.size() - 1);
  }

  /// Returns JSON text with marks in place of its long strings, except those that have escapes.
  std::string marked(std::string_view json) {
    constexpr std::size_t long_string = 1024;
    constexpr std::size_t most_left = std::size_t{4} << 20;
    std::string left;
    const auto keep = [&](std::string_view part) {
      if (left.size() + part.size() > most_left)
        throw edifact::SyntaxError("the bundle has more than the limit of 4 MiB beside its Base64");
      left += part;
    };
    for (std::size_t quote = 0; (quote = json.find('"')) != std::string_view::npos;) {
      std::size_t end = quote + 1;
      while (end < json.size() && json[end] != '"') end += json[end] == '\\' ? 2U : 1U;
      if (end >= json.size()) break;
      const std::string_view text = json.substr(quote + 1, end - quote - 1);
      keep(json.substr(0, quote + 1));
      if (text.size() < long_string || text.find('\\') != std::string_view::npos) {
        keep(text);
      } else {
        keep(mark(text));
      }
      keep("\"");
      json.remove_prefix(end + 1);
    }
    keep(json);
    return left;
  }

  /// The bytes of a Base64 value, or of the one that a mark stands for.
  [[nodiscard]] std::string decoded(const Json& value) const {
    const auto& stated = value.get_ref<const std::string&>();
    if (!stated.starts_with(prefix_)) return from_base64(value);
    std::string bytes;
    std::string_view text = text_of(stated);
    bytes.reserve(text.size() / 4 * 3);
    for (; !text.empty(); text.remove_prefix(std::min(text.size(), 4 * base64_piece)))
      bytes += from_base64(text.substr(0, 4 * base64_piece));
    return bytes;
  }

  /// Returns JSON text with each mark replaced by the Base64 of what it stands for.
  [[nodiscard]] std::string encoded(std::string_view json) const {
    std::size_t size = json.size();
    for (const std::string_view bytes : texts_) size += (bytes.size() + 2) / 3 * 4;
    std::string whole;
    whole.reserve(size);
    for (std::size_t at = 0; (at = json.find(prefix_)) != std::string_view::npos;) {
      const std::size_t end = json.find('"', at);
      const std::string_view bytes = text_of(json.substr(at, end - at));
      whole += json.substr(0, at);
      for (std::size_t done = 0; done < bytes.size(); done += 3 * base64_piece)
        whole += to_base64(bytes.substr(done, 3 * base64_piece));
      json.remove_prefix(end);
    }
    whole += json;
    return whole;
  }

 private:
  [[nodiscard]] std::string_view text_of(std::string_view mark) const {
    return texts_.at(std::stoul(std::string(mark.substr(prefix_.size()))));
  }

  std::string prefix_ = "@" + to_hex(token::random_bytes(16));
  std::vector<std::string_view> texts_;
};

}  // namespace

std::string write_evidence_file(const EvidenceFile& evidence) {
  LongStrings strings;
  Json json = new_json_file("ediseal-evidence");
  json.update({{"settings", evidence.settings},
               {"message", strings.mark(evidence.message)},
               {"receipt", strings.mark(evidence.receipt)},
               {"level", name(evidence.level)},
               {"receiver", evidence.receiver},
               {"autacks", Json::array()},
               {"roots", Json::array()},
               {"certificates", Json::array()}});
  for (const EvidenceFile::Root& root : evidence.roots) {
    json["roots"].push_back(
        {{"certificate", strings.mark(root.certificate)}, {"settings", root.settings}});
  }
  for (const std::string& certificate : evidence.certificates)
    json["certificates"].push_back(strings.mark(certificate));
  for (const std::string& autack : evidence.autacks)
    json["autacks"].push_back(strings.mark(autack));
  return strings.encoded(json.dump(2) + "\n");
}

EvidenceFile read_evidence_file(std::string_view text) {
  // The JSON parser's memory and time grow with the number of values, far faster than with their
  // bytes. Base64 has no comma, so the commas count them.
  constexpr std::ptrdiff_t most_values = 2000;
  if (std::ranges::count(text, ',') >= most_values)
    throw edifact::SyntaxError("the bundle has more than the limit of 2,000 values");
  EvidenceFile evidence;
  LongStrings strings;
  read_json_file(strings.marked(text), "ediseal-evidence", [&](const Json& json) {
    evidence = {json.at("settings").get<Settings>(), strings.decoded(json.at("message")),
                strings.decoded(json.at("receipt"))};
    for (const edifact::Level level : {edifact::Level::group, edifact::Level::interchange}) {
      if (json.at("level") == name(level)) evidence.level = level;
    }
    evidence.receiver = json.value("receiver", "");
    for (const Json& autack : json.at("autacks"))
      evidence.autacks.push_back(strings.decoded(autack));
    for (const Json& root : json.at("roots")) {
      evidence.roots.push_back(
          {strings.decoded(root.at("certificate")), root.at("settings").get<Settings>()});
    }
    for (const Json& certificate : json.at("certificates"))
      evidence.certificates.push_back(strings.decoded(certificate));
  });
  return evidence;
}

}  // namespace ediseal
