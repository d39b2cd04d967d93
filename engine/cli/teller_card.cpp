#include "ediseal/engine/cli/teller_card.h"

#include <fmt/format.h>
#include <algorithm>
#include <set>
#include <tuple>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/reader.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/pki/qualified.h"

namespace ediseal::cli {
namespace {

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

}  // namespace

TellerCard::TellerCard(Call& call, const TempBuffer& input, const SignOptions& options)
    : call_(call),
      key_name_(options.key_name),
      agreements_(agreements_for_file(call.home(), input, options)),
      certificates_(office::read_card(call.home(), call.keyring(), key_name_)) {}

void TellerCard::refuse_if_ended() const {
  if (agreements_.empty() || !certificates_.all_ended()) return;
  std::vector<std::string> reasons;
  for (const auto& [certificate, rejection] : certificates_.invalid)
    reasons.push_back(rejection.reason);
  throw Fault(Fault::Kind::security, fmt::format("no key can sign: {}", fmt::join(reasons, "; ")),
              "ask your key officer for a new certificate; `ediseal cert list` shows each one");
}

bool TellerCard::signs_as_person() const {
  if (agreements_.empty()) return false;
  const std::vector<CertificatePtr>& valid = certificates_.valid;
  if (!valid.empty() && std::ranges::all_of(valid, certifies_a_person)) return true;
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
  const std::map<std::string, Time> last_ends = certificates_.holders();
  const std::string card = "Card " + edifact::display(call_.keyring().token().info().label);
  if (last_ends.empty()) Call::tell(card + ", which shows no valid certificate before the PIN");
  for (const auto& [holder, end] : last_ends) {
    Call::tell(fmt::format("{}, of {}", card, holder));
    const auto days = office::days_of_notice(end, call_.home().now());
    if (!days) continue;
    Call::tell(fmt::format(
        "Warning: this certificate ends within {}, at {}. Ask your key officer to renew it.",
        counted(static_cast<std::uint64_t>(*days), "day"), format_time(end)));
  }
}

}  // namespace ediseal::cli
