#include "ediseal/engine/cli/certificates.h"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>

#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"

namespace ediseal::cli {
namespace {

std::string certificate_state(const Certificate& certificate,
                              const std::optional<Rejection>& rejection) {
  if (!rejection) return certificate.facts().authority ? "trusted CA" : "valid";
  switch (rejection->code) {
    case SecurityError::certificate_expired:
      return "expired";
    case SecurityError::certificate_not_yet_valid:
      return "not yet valid";
    case SecurityError::certificate_revoked:
      return "revoked";
    case SecurityError::unknown_authority:
      return "unknown CA";
    default:
      return "invalid";
  }
}

bool is_damaged(const Checked& checked) {
  return checked.rejection &&
         (checked.rejection->code == SecurityError::wrong_certificate_signature ||
          checked.rejection->code == SecurityError::unknown_authority);
}

/// With more certificates than this, a summary stands in place of a line for each.
constexpr std::size_t most_listed = 50;
/// How many refusals are shown beside a summary.
constexpr std::size_t most_refusals_shown = 10;

void report_import(Call& call, const Imported& imported, bool with_line) {
  std::string word(name(imported.outcome));
  Json json = imported.list ? Json{{"issuer", imported.list->facts().issuer},
                                   {"number", imported.list->facts().number},
                                   {"marked", imported.marked}}
                            : certificate_json(*imported.certificate);
  json["outcome"] = word;
  json.update(outcome_json(imported.rejection));
  call.append(imported.list ? "lists" : "certificates", json);
  if (!with_line) return;
  if (imported.outcome == Imported::Outcome::refused) {
    call.reject(fmt::format("{}: REFUSED, code {}: {}", imported.title(),
                            static_cast<int>(imported.rejection->code),
                            imported.rejection->reason));
    return;
  }
  if (imported.outcome == Imported::Outcome::revoked && imported.certificate &&
      Revocation{imported.certificate->facts().status}.is_hold())
    word = "on alert";
  if (imported.list && imported.outcome == Imported::Outcome::added)
    word += ", and marks " + counted(imported.marked, "certificate");
  if (imported.rejection && imported.outcome != Imported::Outcome::revoked)
    word += (imported.list ? ", but " : ", but not usable now: ") + imported.rejection->reason;
  call.say(imported.title() + ": " + word);
}

void report_in_summary(Call& call, const std::vector<Imported>& results) {
  using enum Imported::Outcome;
  std::map<Imported::Outcome, std::size_t> counts;
  std::size_t total = 0;
  std::size_t unusable = 0;
  for (const Imported& each : results) {
    if (each.certificate) {
      ++total;
      ++counts[each.outcome];
      if (each.rejection && (each.outcome == added || each.outcome == known)) ++unusable;
    }
    report_import(call, each,
                  each.list || (each.outcome == refused && counts[refused] <= most_refusals_shown));
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [outcome, count] : counts)
    parts.push_back(fmt::format("{} {}", count, name(outcome)));
  call.say(fmt::format("{}: {}{}; --json reports on each", counted(total, "certificate"),
                       fmt::join(parts, ", "),
                       unusable == 0 ? "" : fmt::format("; {} not usable now", unusable)));
}

}  // namespace

Bundle load_bundle(Call& call, const std::string& file) {
  Bundle bundle;
  call.reading(file, [&] { bundle = read_bundle(read_file(file)); });
  return bundle;
}

CertificatePtr load_certificate(Call& call, const std::string& file) {
  CertificatePtr certificate;
  call.reading(file, [&] { certificate = read_certificate(read_file(file)); });
  return certificate;
}

Json certificate_json(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  return {{"reference", facts.reference},
          {"format", facts.format},
          {"owner", facts.owner.id},
          {"name", facts.owner.name},
          {"key", facts.owner.key_name},
          {"algorithm", facts.key_description},
          {"authority", facts.authority},
          {"sign", facts.use.sign},
          {"cipher", facts.use.cipher},
          {"issuer", facts.issuer.id},
          {"issuer_key", facts.issuer.key_name},
          {"valid_from", format_time(facts.valid_from)},
          {"valid_to", format_time(facts.valid_to)},
          {"fingerprint", certificate.fingerprint()}};
}

Json judged_json(Home& home, const Certificate& certificate) {
  const auto rejection = home.trust().validate(certificate, {home.now()});
  Json json = certificate_json(certificate);
  json["state"] = certificate_state(certificate, rejection);
  if (const auto anchor = home.trust().store().anchor(certificate);
      anchor && !anchor->limits.is_open())
    json["partners"] = anchor->limits.partners;
  json.update(outcome_json(rejection));
  return json;
}

void deliver_bundle(Call& call, const std::vector<CertificatePtr>& certificates, OutputFile& file) {
  std::set<std::string> written;
  call.list("certificates");
  for (const CertificatePtr& certificate : certificates) {
    if (certificate->facts().is_x509() != certificates.front()->facts().is_x509())
      throw Fault(Fault::Kind::usage, "X.509 and EDIFACT certificates cannot share a file");
    if (!written.insert(certificate->fingerprint()).second) continue;
    file.write(certificate->exported());
    call.append("certificates", certificate_json(*certificate));
  }
  file.commit();
  call.say("wrote " + counted(written.size(), "certificate") + " to " + call.value("--output"));
}

void recheck_all(Call& call, bool asked) {
  const std::vector<Checked> results = call.home().trust().recheck(call.home().now());
  if (!asked && results.size() == 1) return;
  call.list("invalid");
  const auto valid = static_cast<std::size_t>(
      std::ranges::count_if(results, [](const Checked& each) { return !each.rejection; }));
  for (const Checked& checked : results) {
    if (!checked.rejection) continue;
    call.append("invalid", judged_json(call.home(), *checked.certificate));
    const std::string line =
        checked.certificate->facts().owner.id + ": " + checked.rejection->reason;
    if (asked && is_damaged(checked)) {
      call.reject(line);
    } else if (asked || results.size() <= most_listed ||
               results.size() - valid <= most_refusals_shown) {
      call.say(line);
    }
  }
  call.set("valid", valid);
  call.say(fmt::format("rechecked {}: {} valid", counted(results.size(), "certificate"), valid));
}

void report_imports(Call& call, const std::function<std::vector<Imported>()>& import) {
  CertificateStore& store = call.home().trust().store();
  const std::size_t before = store.standing_authorities();
  call.list("certificates");
  const std::vector<Imported> results = import();
  const auto certificates =
      std::ranges::count_if(results, [](const Imported& each) { return !each.list; });
  if (std::cmp_greater(certificates, most_listed)) {
    report_in_summary(call, results);
  } else {
    for (const Imported& imported : results) report_import(call, imported, true);
  }
  if (store.standing_authorities() != before) recheck_all(call, false);
}

Request load_request(Call& call, const std::string& file) {
  const Bundle bundle = load_bundle(call, file);
  if (bundle.requests.size() == 1 && bundle.certificates.empty()) return bundle.requests.front();
  throw Fault(Fault::Kind::input, file + " is not one request for a certificate");
}

}  // namespace ediseal::cli
