#include "ediseal/engine/signature/quorum.h"
#include "ediseal/edifact/charset.h"

#include <fmt/format.h>
#include <algorithm>
#include <set>

namespace ediseal {
namespace {

std::string folded(std::string name) {
  std::erase(name, ' ');
  return edifact::lower_case(std::move(name));
}

}  // namespace

std::size_t count_people(const std::vector<CertificatePtr>& certificates) {
  std::set<Bytes> keys;
  std::set<std::string> people;
  std::set<std::string> parties;
  for (const bool named : {true, false}) {
    for (const CertificatePtr& certificate : certificates) {
      const Identity& owner = certificate->facts().owner;
      if (owner.person.empty() == named ||
          !keys.insert(certificate->facts().key->identity()).second)
        continue;
      const bool first_of_party = parties.insert(owner.id).second;
      if (named || first_of_party) people.insert(named ? folded(owner.person) : " " + owner.id);
    }
  }
  return people.size();
}

std::optional<Rejection> check_quorum(const std::vector<const Finding*>& findings,
                                      const Agreement& agreement) {
  if (agreement.signers == 1 && agreement.least_rights == 0) return std::nullopt;
  std::vector<CertificatePtr> entitled;
  for (const Finding* finding : findings) {
    if (finding->certificate &&
        finding->certificate->facts().rights_level >= agreement.least_rights)
      entitled.push_back(finding->certificate);
  }
  const std::size_t people = count_people(entitled);
  if (people >= agreement.signers) return std::nullopt;
  return Rejection{
      SecurityError::not_as_agreed,
      fmt::format("it must be signed by {} {}{}, and is by {}", agreement.signers,
                  agreement.signers == 1 ? "person" : "different people",
                  agreement.least_rights == 0
                      ? ""
                      : fmt::format(" with rights of level {} or more", agreement.least_rights),
                  people)};
}

}  // namespace ediseal
