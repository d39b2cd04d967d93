#include "fuzz/targets.h"

#include <map>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/evidence_bundle_file.h"
#include "ediseal/engine/message/inspect.h"
#include "ediseal/engine/message/keyman_message.h"
#include "ediseal/engine/payments/preview.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/provisioning/ceremony/plan.h"
#include "ediseal/provisioning/keys/backup_file.h"
#include "ediseal/provisioning/keys/mac_keys.h"

namespace fuzz {
namespace {

using namespace ediseal;

template <class Step>
void may_refuse(Step step) {
  try {
    static_cast<void>(step());
  } catch (const edifact::SyntaxError&) {
    return;
  } catch (const Fault&) {
    return;
  }
}

void demand(bool met, const char* what) {
  if (!met) throw std::logic_error(what);
}

/// Returns the number of segments.
std::size_t read_through(std::string_view input,
                         const edifact::Reader::RepairHandler& on_repair = {}) {
  edifact::StringSource source(input);
  edifact::Reader reader(source, on_repair);
  std::size_t count = 0;
  while (reader.next() != edifact::Role::end) ++count;
  return count;
}

void try_edifact(std::string_view input, Home& home) {
  may_refuse([&] { return read_through(input); });
  may_refuse([&] { return read_through(input, [](const std::string& /*fault*/) {}); });
  may_refuse([&] {
    edifact::StringSource source(input);
    preview_signing(home, source, {.fix_counts = true}, [](const std::string& line) {
      demand(line.find_first_of("\x1B\r\b") == std::string::npos, "a control character is shown");
    });
  });
}

void try_security(std::string_view input, Home& home) {
  Observer silent;
  may_refuse([&] {
    edifact::StringSource source(input);
    inspect(
        source, [](const Description& /*found*/) {}, silent);
  });
  may_refuse([&] {
    edifact::StringSource source(input);
    edifact::StringSink clean;
    verify_all(home, source, &clean, {}, silent);
  });
  may_refuse([&] {
    edifact::StringSource source(input);
    edifact::Reader reader(source);
    for (edifact::Role role{}; (role = reader.next()) != edifact::Role::end;) {
      if (role != edifact::Role::message_header || reader.message().type != "KEYMAN") continue;
      for (const Keyman::Item& item : read_keyman(Structure(reader)).items)
        may_refuse([&] { return read_item(item); });
    }
  });
}

void try_filters(std::string_view input, Home& /*home*/) {
  using enum edifact::Filter;
  for (const edifact::Filter filter : {hex, eda, edc, base64}) {
    demand(decode(filter, encode(filter, as_bytes(input))) == to_bytes(as_bytes(input)),
           "a filter changes bytes");
    if (const auto bytes = decode(filter, input))
      demand(bytes->size() <= input.size(), "text grows as it is decoded");
  }
}

void try_certificates(std::string_view input, Home& /*home*/) {
  may_refuse([&] {
    const Bundle bundle = read_bundle(input);
    for (const CertificatePtr& each : bundle.certificates) {
      static_cast<void>(each->describe());
      static_cast<void>(each->check_signature(*each, {}));
      static_cast<void>(each->check_path({each}));
      may_refuse([&] { return lint_qualified(*each); });
    }
    for (const RevocationListPtr& list : bundle.lists) static_cast<void>(list->describe());
    for (const Request& request : bundle.requests) static_cast<void>(describe(request));
  });
}

void try_shares(std::string_view input, Home& /*home*/) {
  const token::Secret typed(as_bytes(input));
  may_refuse([&] { return provisioning::read_share(typed); });
  may_refuse([&] { return provisioning::read_component(typed, token::Mac::hmac_sha256); });
  may_refuse([&] { return provisioning::read_backup_file(input); });
  may_refuse([&] { return read_evidence_file(input); });
}

void try_plans(std::string_view input, Home& /*home*/) {
  may_refuse([&] {
    const provisioning::Plan plan = provisioning::read_plan(std::string(input), "plan.toml", {});
    for (const provisioning::Step& step : plan.steps) static_cast<void>(describe(plan, step));
  });
}

}  // namespace

void run(std::string_view target, std::string_view input, const std::filesystem::path& home) {
  static const std::map<std::string_view, void (*)(std::string_view, Home&)> targets{
      {"edifact", try_edifact},           {"security", try_security}, {"filters", try_filters},
      {"certificates", try_certificates}, {"shares", try_shares},     {"plans", try_plans}};
  static Home opened(home);
  targets.at(target)(input, opened);
}

}  // namespace fuzz
