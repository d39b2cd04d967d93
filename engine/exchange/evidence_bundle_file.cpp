#include "ediseal/engine/exchange/evidence_bundle_file.h"

#include <algorithm>

#include "ediseal/engine/base/json_file.h"

namespace ediseal {

std::string write_evidence_file(const EvidenceFile& evidence) {
  Json json = new_json_file("ediseal-evidence");
  json.update({{"settings", evidence.settings},
               {"message", to_base64(evidence.message)},
               {"receipt", to_base64(evidence.receipt)},
               {"level", name(evidence.level)},
               {"receiver", evidence.receiver},
               {"autacks", Json::array()},
               {"roots", Json::array()},
               {"certificates", Json::array()}});
  for (const EvidenceFile::Root& root : evidence.roots) {
    json["roots"].push_back(
        {{"certificate", to_base64(root.certificate)}, {"settings", root.settings}});
  }
  for (const std::string& certificate : evidence.certificates)
    json["certificates"].push_back(to_base64(certificate));
  for (const std::string& autack : evidence.autacks) json["autacks"].push_back(to_base64(autack));
  return json.dump(2) + "\n";
}

EvidenceFile read_evidence_file(std::string_view text) {
  // The JSON parser's memory and time grow with the number of values, far faster than with their
  // bytes. Base64 has no comma, so the commas count them.
  constexpr std::ptrdiff_t most_values = 2000;
  if (std::ranges::count(text, ',') >= most_values)
    throw edifact::SyntaxError("the bundle has more than the limit of 2,000 values");
  EvidenceFile evidence;
  read_json_file(text, "ediseal-evidence", [&](const Json& json) {
    evidence = {json.at("settings").get<Settings>(), from_base64(json.at("message")),
                from_base64(json.at("receipt"))};
    for (const edifact::Level level : {edifact::Level::group, edifact::Level::interchange}) {
      if (json.at("level") == name(level)) evidence.level = level;
    }
    evidence.receiver = json.value("receiver", "");
    for (const Json& autack : json.at("autacks")) evidence.autacks.push_back(from_base64(autack));
    for (const Json& root : json.at("roots")) {
      evidence.roots.push_back(
          {from_base64(root.at("certificate")), root.at("settings").get<Settings>()});
    }
    for (const Json& certificate : json.at("certificates"))
      evidence.certificates.push_back(from_base64(certificate));
  });
  return evidence;
}

}  // namespace ediseal
