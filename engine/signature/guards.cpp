#include "ediseal/engine/signature/guards.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"

namespace ediseal {
namespace {

bool header_has_any_of(const Covered& covered, const std::string& characters) {
  return covered.header_text().find_first_of(characters) != std::string::npos;
}

/// If the header does not parse under some separators, its signer cannot have used those.
bool header_parses_under(const Covered& covered, const edifact::Notation& notation) {
  try {
    static_cast<void>(
        read_header_group(split_segments(covered.header_text(), notation.separators), notation));
    return true;
  } catch (const edifact::SyntaxError&) {
    return false;
  }
}

std::optional<Rejection> check_separators(const Covered& covered, const Claims& claims,
                                          const Agreement& agreement) {
  const edifact::Separators expected = covered.separators(agreement);
  const std::string unlike = claims.characters_unlike(expected);
  if (!covered.has_any_of(unlike) && !(header_has_any_of(covered, unlike) &&
                                       header_parses_under(covered, {agreement.dialect, expected})))
    return std::nullopt;
  if (unlike.find(expected.component) != std::string::npos)
    return not_as_agreed(
        "UNA gives it a component separator that no signed byte bears out, and it reads otherwise "
        "under the signer's");
  return not_as_agreed(fmt::format(
      "its release character and repetition separator are {}, which no signature covers, and it "
      "reads otherwise under {}; if the partner itself confirms them, set service-characters, "
      "which would otherwise let a changed UNA alter its amounts",
      claims.shown_free_pair(), edifact::excerpt(free_pair(expected))));
}

/// An application that believes UNA would take the other mark for one between thousands.
bool contradicts_decimal_mark(const Covered& covered, const Claims& claims) {
  for (const char mark : {'.', ','}) {
    if (!claims.allows_decimal_mark(mark) && covered.has_number_with(mark)) return true;
  }
  const std::string_view parts_of_numbers = "0123456789-";
  return std::ranges::any_of(parts_of_numbers,
                             [&](char c) { return claims.allows_decimal_mark(c); });
}

/// Whether a point or a comma in the numbers counts as their decimal mark, although that is
/// `known`. Without UNA both do, so its removal would turn 3.250 from thousands into a fraction.
bool has_other_decimal_mark(const Covered& covered, const Claims& claims, char known) {
  return std::ranges::any_of(std::string_view(".,"), [&](char mark) {
    return mark != known && claims.allows_decimal_mark(mark) && covered.has_number_with(mark);
  });
}

std::optional<Rejection> check_decimal_mark(const Covered& covered, const Claims& claims,
                                            const Agreement& agreement) {
  const std::optional<char> stated =
      covered.header() != nullptr ? covered.header()->statements.decimal_mark : std::nullopt;
  const std::optional<char> known = stated ? stated : agreement.decimal_mark;
  if (known && has_other_decimal_mark(covered, claims, *known))
    return not_as_agreed(
        fmt::format("UNA does not give the decimal mark {}, which is signed or agreed, and its "
                    "numbers read otherwise without that",
                    edifact::excerpt(std::string(1, *known))));
  const bool as_known = known && claims.allows_decimal_mark(*known);
  if (as_known || (!stated && !contradicts_decimal_mark(covered, claims))) return std::nullopt;
  return not_as_agreed(
      fmt::format("UNA gives the decimal mark {}, which no signature covers and the signed numbers "
                  "do not bear out; if the partner itself confirms it, set decimal-mark, which "
                  "would otherwise let a changed UNA alter its amounts",
                  claims.shown_decimal_mark()));
}

std::optional<Rejection> check_object(const Covered& covered, const Claims& claims) {
  if (covered.covers_opening()) return std::nullopt;
  const auto stated =
      covered.header() != nullptr ? covered.header()->statements.object_size : std::nullopt;
  if (stated && (!claims.is_package() || *stated != covered.body_size()))
    return not_as_agreed(
        fmt::format("it was signed as a package with an object of {} bytes", *stated));
  if (!stated && claims.is_package() && covered.could_be_segments())
    return not_as_agreed(
        "its object could be segments that were signed as something else, and no signature covers "
        "UNO");
  return std::nullopt;
}

}  // namespace

std::optional<Rejection> check_reading(const Covered& covered, const Claims& claims,
                                       const Agreement& agreement) {
  if (auto rejection = check_separators(covered, claims, agreement)) return rejection;
  if (auto rejection = check_decimal_mark(covered, claims, agreement)) return rejection;
  if (auto rejection = check_object(covered, claims)) return rejection;
  if (agreement.charset.empty() || claims.charset_is(agreement.charset) ||
      !covered.has_text_beyond_ascii())
    return std::nullopt;
  return not_as_agreed(fmt::format("UNB gives its text the character set {}, and {} is agreed",
                                   claims.shown_charset(), agreement.charset));
}

Statements needed_statements(const Structure& structure, const Covered& covered,
                             const Agreement& agreement) {
  const Claims claims(structure);
  edifact::Separators expected = covered.separators(agreement);
  expected.component = structure.separators().component;  // Our headers always prove that one.
  const std::string unlike = claims.characters_unlike(expected);

  Statements statements;
  if (covered.has_any_of(unlike) || header_has_any_of(covered, unlike))
    statements.free_pair = free_pair(structure.separators());
  if (contradicts_decimal_mark(covered, claims) ||
      (agreement.decimal_mark && has_other_decimal_mark(covered, claims, *agreement.decimal_mark)))
    statements.decimal_mark = structure.interchange().decimal_mark();
  if (claims.is_package() && !covered.covers_opening() && covered.could_be_segments())
    statements.object_size = covered.body_size();
  if (agreement.bind && !covered.covers_opening()) statements.binding = claims.digest();
  return statements;
}

std::optional<Rejection> check_named_parties(const SignedHeader& header, const std::string& signer,
                                             const Claims& claims, const Agreement& agreement) {
  if (!claims.has_envelope()) return std::nullopt;
  if (!header.receiver.empty() && !claims.recipient_is(header.receiver) &&
      header.receiver != agreement.own_id && header.receiver != agreement.own_registry_id)
    return not_as_agreed(fmt::format("signed for {}, but addressed to {}",
                                     edifact::display(header.receiver), claims.shown_recipient()));
  // Where nobody is known to be entitled, the signer's own name says nothing of UNB's sender.
  const bool names_signer =
      header.sender == signer &&
      (!agreement.anyone_may_sign || header.role > edifact::ProviderRole::issuer);
  if (!header.sender.empty() && !claims.sender_is(header.sender) && header.sender != agreement.id &&
      header.sender != agreement.registry_id && !names_signer)
    return not_as_agreed(fmt::format("signed as from {}, but UNB says {}",
                                     edifact::display(header.sender), claims.shown_sender()));
  return std::nullopt;
}

std::optional<Rejection> check_binding(const SignedHeader& header, bool counts,
                                       const Claims& claims, const Agreement& agreement) {
  const std::optional<std::string>& binding = header.statements.binding;
  if (binding && *binding != claims.digest())
    return not_as_agreed(
        "its type, its parties, its test indicator or its syntax was changed after it was signed");
  if (!binding && counts && agreement.bind && !agreement.anyone_may_sign)
    return not_as_agreed("its signature does not bind its type and parties, and `bind` is agreed");
  return std::nullopt;
}

std::optional<Rejection> check_admitted(const Claims& claims, const Agreement& agreement) {
  if (agreement.suspended)
    return not_as_agreed("the partner " + agreement.address + " is suspended");
  if (!agreement.types.empty() && !claims.type_is_among(agreement.types))
    return not_as_agreed(fmt::format("its type is {}, and only {} is agreed", claims.shown_type(),
                                     fmt::join(agreement.types, ", ")));
  if (claims.is_test() && agreement.tests == Tests::refuse)
    return not_as_agreed("UNB marks it as a test, and no tests are agreed");
  return std::nullopt;
}

}  // namespace ediseal
