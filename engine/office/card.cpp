#include "ediseal/engine/office/card.h"

#include <algorithm>
#include <set>

namespace ediseal::office {

bool CardCertificates::all_ended() const {
  return valid.empty() && !invalid.empty() && std::ranges::all_of(invalid, [](const auto& each) {
           return each.second.code == SecurityError::certificate_expired ||
                  each.second.code == SecurityError::certificate_revoked;
         });
}

std::map<std::string, Time> CardCertificates::holders() const {
  std::map<std::string, Time> ends;
  for (const CertificatePtr& certificate : valid) {
    Time& end = ends[certificate->facts().owner.describe()];
    end = std::max(end, certificate->facts().valid_to.in(Zone()));
  }
  return ends;
}

CardCertificates read_card(Home& home, Keyring& keyring, const std::string& key_name) {
  std::vector<CertificatePtr> found = keyring.certificates_on_token().certificates;
  for (const token::PublicKeyPtr& key : keyring.token().public_keys()) {
    for (const CertificatePtr& certificate : home.trust().store().by_key(*key))
      found.push_back(certificate);
  }
  std::set<std::string> seen;
  std::erase_if(found, [&](const CertificatePtr& each) {
    return !each->facts().use.sign || !seen.insert(each->fingerprint()).second;
  });
  const auto is_other = [&](const CertificatePtr& each) {
    return each->facts().owner.key_name != key_name;
  };
  if (!key_name.empty() && !std::ranges::all_of(found, is_other)) std::erase_if(found, is_other);

  CardCertificates card;
  for (const CertificatePtr& certificate : found) {
    if (auto rejection = home.trust().validate(*certificate, {home.now()})) {
      card.invalid.emplace_back(certificate, std::move(*rejection));
    } else {
      card.valid.push_back(certificate);
    }
  }
  return card;
}

std::optional<std::int64_t> days_of_notice(Time end, Time now) {
  const auto left = std::chrono::ceil<std::chrono::days>(end - now);
  if (left > certificate_notice_period) return std::nullopt;
  return std::max(left, std::chrono::days(1)).count();
}

}  // namespace ediseal::office
