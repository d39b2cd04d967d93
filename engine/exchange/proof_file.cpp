#include "ediseal/engine/exchange/proof_file.h"

#include "ediseal/engine/base/json_file.h"

namespace ediseal {

std::string write_proof_file(const ProofFile& proof) {
  Json json = new_json_file("ediseal-evidence");
  json.update({{"settings", proof.settings},
               {"message", to_base64(proof.message)},
               {"receipt", to_base64(proof.receipt)},
               {"level", name(proof.level)},
               {"autacks", Json::array()},
               {"roots", Json::array()},
               {"certificates", Json::array()}});
  for (const ProofFile::Root& root : proof.roots) {
    json["roots"].push_back(
        {{"certificate", to_base64(root.certificate)}, {"settings", root.settings}});
  }
  for (const std::string& certificate : proof.certificates)
    json["certificates"].push_back(to_base64(certificate));
  for (const std::string& autack : proof.autacks) json["autacks"].push_back(to_base64(autack));
  return json.dump(2) + "\n";
}

ProofFile read_proof_file(std::string_view text) {
  ProofFile proof;
  read_json_file(text, "ediseal-evidence", [&](const Json& json) {
    proof = {json.at("settings").get<Settings>(), from_base64(json.at("message")),
             from_base64(json.at("receipt"))};
    for (const edifact::Level level : {edifact::Level::group, edifact::Level::interchange}) {
      if (json.at("level") == name(level)) proof.level = level;
    }
    for (const Json& autack : json.at("autacks")) proof.autacks.push_back(from_base64(autack));
    for (const Json& root : json.at("roots")) {
      proof.roots.push_back(
          {from_base64(root.at("certificate")), root.at("settings").get<Settings>()});
    }
    for (const Json& certificate : json.at("certificates"))
      proof.certificates.push_back(from_base64(certificate));
  });
  return proof;
}

}  // namespace ediseal
