#include "ediseal/engine/signature/service_characters.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"

namespace ediseal {
namespace {

constexpr std::string_view statement_prefix = "UNA";

/// As UNA has them: the release character, then the repetition separator, and a blank for none.
std::string pair_in(const edifact::Separators& separators) {
  return {separators.release.value_or(' '), separators.repetition.value_or(' ')};
}

std::string expected_pair(const Structure& structure, const Agreement& agreement) {
  if (!agreement.service_characters.empty()) return agreement.service_characters;
  if (structure.separators().element == edifact::Separators::level_b().element) return "  ";
  return agreement.dialect == edifact::Dialect::w94 ? "? " : "?*";
}

bool reads_differently(const Structure& structure, std::string_view other_pair) {
  struct Search final : edifact::Sink {
    void write(std::string_view bytes) override {
      for (const char c : wanted) found = found || bytes.find(c) != std::string_view::npos;
    }
    std::string wanted;
    bool found = false;
  } search;
  const std::string own_pair = pair_in(structure.separators());
  for (std::size_t at = 0; at < own_pair.size(); ++at) {
    if (own_pair[at] != other_pair[at]) search.wanted += {own_pair[at], other_pair[at]};
  }
  std::erase(search.wanted, ' ');
  if (!search.wanted.empty() && structure.level() != edifact::Level::package)
    structure.copy(structure.body(), Layout::kept, search);
  return search.found;
}

}  // namespace

std::optional<edifact::Parameter> state_service_characters(const Structure& structure,
                                                           const Agreement& agreement) {
  if (!reads_differently(structure, expected_pair(structure, agreement))) return std::nullopt;
  return edifact::Parameter{
      edifact::ParameterKind::mutually_agreed,
      std::string(statement_prefix) +
          encode(edifact::Filter::hex, as_bytes(pair_in(structure.separators())))};
}

std::optional<Rejection> check_service_characters(const edifact::HeaderGroup& header,
                                                  const Structure& structure,
                                                  const Agreement& agreement) {
  std::string expected = expected_pair(structure, agreement);
  for (const edifact::Usa& usa : header.algorithms) {
    for (const edifact::Parameter& each : usa.parameters) {
      if (each.kind != edifact::ParameterKind::mutually_agreed ||
          !each.value.starts_with(statement_prefix))
        continue;
      const auto stated = decode(edifact::Filter::hex, each.value.substr(statement_prefix.size()));
      if (stated && stated->size() == 2) expected = as_text(*stated);
    }
  }
  if (!reads_differently(structure, expected)) return std::nullopt;
  return Rejection{
      SecurityError::not_as_agreed,
      fmt::format("its release character and repetition separator are {}, which no signature "
                  "covers, and it reads otherwise "
                  "under {}; if the partner does use them, set service-characters",
                  edifact::excerpt(pair_in(structure.separators())), edifact::excerpt(expected))};
}

}  // namespace ediseal
