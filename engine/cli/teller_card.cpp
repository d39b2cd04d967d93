#include "ediseal/engine/cli/teller_card.h"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/reader.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/pki/qualified.h"

namespace ediseal::cli {
namespace {

constexpr std::chrono::days certificate_notice_period{30};

bool certifies_a_person(const CertificatePtr& certificate) {
  return !certificate->facts().owner.person.empty() && !qualities_of(*certificate).seal;
}

/// The agreements under which the messages of `input` are to be signed, as far as they differ in
/// their choice of a key.
std::vector<AgreementPtr> agreements_for_file(const Home& home, const TempBuffer& input,
                                              const SignOptions& options) {
  Agreements agreements(home.config(), options.settings);
  TempBufferSource source(input);
  edifact::Reader::RepairHandler on_repair;
  if (options.fix_counts) on_repair = [](const std::string& /*fault*/) {};
  edifact::Reader reader(source, on_repair);
  std::vector<AgreementPtr> distinct;
  std::set<std::tuple<token::Hash, token::Padding, std::size_t, std::vector<std::string>>> seen;
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header) continue;
    const AgreementPtr agreement = agreements.with_recipient(*reader.interchange());
    const Scheme& scheme = agreement->scheme;
    if (agreement->service == Assurance::signature &&
        seen.emplace(scheme.hash, scheme.padding, scheme.least_key_bits, agreement->signing_keys)
            .second)
      distinct.push_back(agreement);
  }
  return distinct;
}

/// The certificates for signing, valid or not, whose keys the token shows without a PIN. If one of
/// them has the key name `key_name`, the others are left out.
std::vector<CertificatePtr> certificates_before_pin(Call& call, const std::string& key_name) {
  std::vector<CertificatePtr> found = call.keyring().certificates_on_token().certificates;
  for (const token::PublicKeyPtr& key : call.keyring().token().public_keys()) {
    for (const CertificatePtr& certificate : call.home().trust().store().by_key(*key))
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
  return found;
}

}  // namespace

TellerCard::TellerCard(Call& call, const TempBuffer& input, const SignOptions& options)
    : call_(call),
      key_name_(options.key_name),
      agreements_(agreements_for_file(call.home(), input, options)) {
  for (const CertificatePtr& certificate : certificates_before_pin(call, key_name_)) {
    if (auto rejection = call.home().trust().validate(*certificate, {call.home().now()})) {
      invalid_.push_back(std::move(*rejection));
    } else {
      valid_.push_back(certificate);
    }
  }
}

void TellerCard::refuse_if_ended() const {
  if (agreements_.empty() || !valid_.empty() || invalid_.empty()) return;
  std::vector<std::string> reasons;
  for (const Rejection& rejection : invalid_) {
    // Another cause may go away when signing imports the certificates that are on the card.
    if (rejection.code != SecurityError::certificate_expired &&
        rejection.code != SecurityError::certificate_revoked)
      return;
    reasons.push_back(rejection.reason);
  }
  throw Fault(Fault::Kind::security, fmt::format("no key can sign: {}", fmt::join(reasons, "; ")),
              "ask your key officer for a new certificate; `ediseal cert list` shows each one");
}

bool TellerCard::signs_as_person() const {
  if (agreements_.empty()) return false;
  if (!valid_.empty() && std::ranges::all_of(valid_, certifies_a_person)) return true;
  // The card may have keys that it shows only after the PIN, so the keyring must make its choice.
  static_cast<void>(call_.keyring().keys());
  return std::ranges::any_of(agreements_, [this](const AgreementPtr& agreement) {
    try {
      return certifies_a_person(call_.keyring()
                                    .for_signing(agreement->scheme, {call_.home().now()}, key_name_,
                                                 agreement->signing_keys)
                                    .certificate);
    } catch (const Fault& fault) {
      // No key can sign under this scheme. The command says so itself, if it comes to need one.
      if (fault.kind() != Fault::Kind::usage && fault.kind() != Fault::Kind::security) throw;
      return false;
    }
  });
}

void TellerCard::show() const {
  // A holder who has a renewed certificate already needs no warning of the old one's end.
  std::map<std::string, Time> last_ends;
  for (const CertificatePtr& certificate : valid_) {
    Time& end = last_ends[certificate->facts().owner.describe()];
    end = std::max(end, certificate->facts().valid_to.in(Zone()));
  }
  const std::string card = "Card " + edifact::display(call_.keyring().token().info().label);
  if (last_ends.empty()) Call::tell(card + ", which shows no valid certificate before the PIN");
  for (const auto& [holder, end] : last_ends) {
    Call::tell(fmt::format("{}, of {}", card, holder));
    const auto left = std::chrono::ceil<std::chrono::days>(end - call_.home().now());
    if (left > certificate_notice_period) continue;
    Call::tell(fmt::format(
        "Warning: this certificate ends within {}, at {}. Ask your key officer to renew it.",
        counted(static_cast<std::uint64_t>(std::max(left, std::chrono::days(1)).count()), "day"),
        format_time(end)));
  }
}

}  // namespace ediseal::cli
