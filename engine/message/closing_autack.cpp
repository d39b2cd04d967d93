#include "ediseal/engine/message/closing_autack.h"

#include <algorithm>
#include <map>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/message/autack.h"

namespace ediseal {
namespace {

using edifact::Fields;

/// No segment of these layouts has so many values, so one is split no further.
constexpr std::size_t most_closing_values = 64;

/// Returns the group's AUTACK if that is all it holds. Sets `mixed` if it holds one among others.
std::optional<Structure> autack_in_group(const Structure& group, bool& mixed) {
  TempBufferSource source(group.bytes(Layout::dropped));
  edifact::Reader reader(source, group.shared_interchange());
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header || reader.message().type != "AUTACK") continue;
    if (group.members() == 1) return Structure(reader);
    mixed = true;
  }
  return std::nullopt;
}

/// Takes the time of the data's UNG, which dgfip signs after the digest as CCYYMMDDhhmm.
void take_group_time(const Structure& group, ClosedInterchange& closed) {
  const Fields header(group.opening(), group.separators());
  const std::string date = (header.at(4).size() == 6 ? "20" : "") + header.at(4);
  const std::string& time = header.at(4, 1);
  if (date.size() != 8 || time.size() != 4 || !edifact::parse_number(date + time))
    closed.defect = "its UNG lacks the date and time, which the profile dgfip signs";
  closed.group_header = group.opening();
  closed.covered.digest_suffix = date + time;
  closed.covered.header.ush.stamp = {edifact::StampKind::security, date, time + "00"};
}

/// Adds the member that begins at `offset` of the interchange with its layout.
void extend_scope(ClosedInterchange& closed, const Structure& interchange, const Structure& member,
                  std::uint64_t offset) {
  std::vector<Structure::Span>& scope = closed.covered.scope;
  if (scope.empty()) {
    const Structure::Mark begin{interchange.body().begin.dropped, offset};
    scope = {{begin, begin}};
  }
  scope.front().end = {scope.front().end.dropped + member.whole().end.dropped,
                       offset + member.whole().end.kept};
}

/// The signature in each USY, by its link.
std::map<std::string, std::string> closing_results(const Structure& autack) {
  std::map<std::string, std::string> results;
  std::size_t place = 0;
  for_each_body_segment(autack, [&](const edifact::Segment& segment) {
    const std::string_view expected = place == 0 ? "USB" : "USX";
    const bool is_result = place++ >= 2;
    if (segment.tag() != (is_result ? "USY" : expected) || results.size() == max_autack_results)
      throw edifact::SyntaxError("its AUTACK must hold one USB, one USX and up to 9 USY");
    const Fields fields(segment.text, autack.separators(), most_closing_values);
    if (is_result) results[fields.at(1)] = fields.at(2, 1);
  });
  return results;
}

template <class Enum>
Enum closing_code(const std::string& text) {
  if (text.size() > 3)
    throw edifact::SyntaxError("in its AUTACK, USH has " + edifact::excerpt(text) +
                               ", which is no code");
  return static_cast<Enum>(edifact::pack(text));
}

/// No signature covers the header. So its time, role and parties are not read, and what is read
/// can only select a key or cause a refusal.
void read_closing_header(const Structure::Group& group, const edifact::Separators& separators,
                         edifact::HeaderGroup& header) {
  const Fields ush(group.segments.front(), separators, most_closing_values);
  header.ush.service = closing_code<edifact::Service>(ush.at(1));
  header.ush.link = ush.at(2);
  header.ush.scope = closing_code<edifact::Scope>(ush.at(3));
  header.ush.filter = closing_code<edifact::Filter>(ush.at(5));
  for (const std::string& segment : group.segments) {
    if (segment.starts_with("USA"))
      header.algorithms.push_back(
          edifact::read_segment<edifact::Usa>(segment, {edifact::Dialect::iso_2002, separators}));
    if (segment.starts_with("USC"))
      header.certificates.push_back({{.reference = Fields(segment, separators, 1).at(1)}});
  }
}

Fields closing_ush(const char* service, const Agreement& agreement) {
  Fields ush("USH");
  ush.set(1, service).set(2, "1").set(3, "3").set(4, "1").set(5, code_text(agreement.filter));
  return ush;
}

std::vector<Fields> bank_segments(const edifact::Interchange& interchange,
                                  const ClosedInterchange& closed, const Agreement& agreement,
                                  const ClosingValues& values) {
  const edifact::Stamp& at = values.stamp;
  // Without a repetition separator, each of the two S500 before the time takes an element.
  const std::size_t time_element = interchange.separators.repetition ? 10 : 11;
  return {
      Fields("UNH").set(1, closed.free_reference).set_all(2, {"AUTACK", "4", "1", "UN", "APACS"}),
      closing_ush("7", agreement)
          .set(6, "1")
          .set(7, "1")
          .set_all(time_element, {"1", at.date, at.time}),
      Fields("USA").set_all(1,
                            {"1", "16", "1", code_text(entry_of(agreement.scheme.hash).code), "1"}),
      Fields("USC")
          .set(1, values.key_name)
          .set_all(2, {"4", "", interchange.recipient.id, "1", "1"}),
      Fields("USB")
          .set(1, "1")
          .set_all(2, {"5", at.date, at.time})
          .set(3, interchange.sender.id)
          .set(4, interchange.recipient.id),
      Fields("USX").set(1, interchange.reference),
      Fields("USY").set(1, "1").set_all(2, {"1", values.signature}),
      Fields("UST").set(1, "1").set(2, "4"),
      Fields("UNT").set(1, "9").set(2, closed.free_reference)};
}

std::vector<Fields> dgfip_segments(const edifact::Interchange& interchange,
                                   const ClosedInterchange& closed, const Agreement& agreement,
                                   const ClosingValues& values) {
  const Fields data(closed.group_header, interchange.separators);
  std::vector<Fields> segments{
      Fields("UNG")
          .set(1, "AUTACK")
          .set_all(2, {data.at(2), "ZZ1"})
          .set(3, data.at(3))
          .set_all(4, {data.at(4), data.at(4, 1)})
          .set(5, closed.free_reference)
          .set(6, "UN")
          .set_all(7, {"4", "1", "FA1301"}),
      Fields("UNH").set(1, "00001").set_all(2, {"AUTACK", "4", "1", "UN", "FA1301"}),
      closing_ush("1", agreement).set(6, "2"), Fields("USC").set(4, "ZZ1").set(5, "2")};
  if (!agreement.accreditation.empty())
    segments.push_back(Fields("USR").set_all(1, {"1", agreement.accreditation}));
  segments.push_back(Fields("USB")
                         .set(1, "1")
                         .set_all(3, {interchange.sender.id, "ZZ1"})
                         .set(4, interchange.recipient.id));
  segments.push_back(Fields("USX").set(4, data.at(5)));
  segments.push_back(Fields("USY").set(1, "1").set_all(2, {"1", values.signature}));
  segments.push_back(Fields("UST").set(1, "1"));
  // UNT counts itself, and not UNG.
  segments.push_back(Fields("UNT").set(1, std::to_string(segments.size())).set(2, "00001"));
  segments.push_back(Fields("UNE").set(1, "1").set(2, closed.free_reference));
  return segments;
}

}  // namespace

ClosedInterchange cut_interchange(const Structure& interchange, ClosingAutack form,
                                  const std::function<void(const Structure&)>& visit) {
  const bool grouped = form == ClosingAutack::dgfip;
  const char* const shape =
      grouped ? "the profile dgfip needs one group of data, and then only the group of its AUTACK"
              : "the profile bank-autack needs messages without groups or packages, and then only "
                "their AUTACK";
  ClosedInterchange closed{{.dialect = edifact::Dialect::iso_2002, .detached = true}};
  std::uint64_t highest = 0;
  bool wrong = false;
  TempBufferSource source(interchange.bytes(Layout::kept));
  edifact::Reader reader(source, interchange.shared_interchange());
  for (edifact::Role role = reader.next(); role != edifact::Role::interchange_trailer && !wrong;
       role = reader.next()) {
    wrong = closed.autack || role == edifact::Role::security ||
            reader.message().level != (grouped ? edifact::Level::group : edifact::Level::message);
    if (wrong) break;
    const std::uint64_t offset = reader.segment().offset;
    Structure member(reader);
    if (is_autack(member)) {
      closed.autack.emplace(std::move(member));
    } else if (auto inner = grouped ? autack_in_group(member, wrong) : std::nullopt) {
      closed.autack.emplace(std::move(*inner));
    } else {
      wrong = wrong || member.members() == 0 || !closed.group_header.empty();
      if (grouped) take_group_time(member, closed);
      extend_scope(closed, interchange, member, offset);
      highest = std::max(highest, edifact::parse_number(member.id().reference).value_or(0));
      if (visit) visit(member);
    }
  }
  if (wrong || closed.covered.scope.empty()) closed.defect = shape;
  closed.free_reference = std::to_string(highest + 1);
  return closed;
}

std::vector<Protection> read_closing_autack(const ClosedInterchange& closed) {
  const Structure& autack = closed.autack.value();
  if (!autack.defect().empty()) throw edifact::SyntaxError("in its AUTACK, " + autack.defect());
  std::map<std::string, std::string> results = closing_results(autack);
  std::vector<Protection> protections;
  for (const Structure::Group& group : autack.headers()) {
    Protection protection = closed.covered;
    read_closing_header(group, autack.separators(), protection.header);
    const auto result = results.extract(protection.header.ush.link);
    if (!result || result.mapped().empty()) continue;
    protection.trailer.usr = {{{edifact::ValueKind::unique, result.mapped()}}};
    protections.push_back(std::move(protection));
  }
  if (protections.empty() || !results.empty() || protections.size() != autack.headers().size() ||
      protections.size() != autack.trailers().size())
    throw edifact::SyntaxError(
        "in its AUTACK, each USH needs a USY with its link and a signature, and a UST");
  return protections;
}

std::string write_closing_autack(const edifact::Interchange& interchange,
                                 const ClosedInterchange& closed, const Agreement& agreement,
                                 const ClosingValues& values) {
  const auto layout = agreement.closing == ClosingAutack::bank ? bank_segments : dgfip_segments;
  std::string text;
  for (const Fields& segment : layout(interchange, closed, agreement, values))
    text += segment.write(interchange.separators);
  return text;
}

std::string closing_with_member(const Structure& interchange) {
  const Fields trailer(interchange.closing(), interchange.separators());
  return edifact::with_count(interchange.closing(),
                             edifact::parse_number(trailer.at(1)).value_or(0) + 1,
                             interchange.separators());
}

}  // namespace ediseal
