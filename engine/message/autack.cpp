#include "ediseal/engine/message/autack.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/message/describe.h"
#include "ediseal/engine/message/report.h"

namespace ediseal {
namespace {

using edifact::Dialect;
using edifact::SyntaxError;

/// ISO 9735-10's list for 0571.
enum class IsoError {
  wrong_authenticator = 1,
  wrong_certificate,
  certification_path,
  algorithm_not_supported,
  hash_not_supported,
  protocol,
  security_missing,
  parameters_differ
};

IsoError iso_error(SecurityError error, bool was_secured) {
  switch (error) {
    using enum SecurityError;
    case wrong_signature:
    case wrong_fingerprint:
      return IsoError::wrong_authenticator;
    case wrong_certificate_signature:
    case certificate_expired:
    case certificate_not_yet_valid:
    case certificate_revoked:
    case unknown_certificate:
      return IsoError::wrong_certificate;
    case unknown_authority:
      return IsoError::certification_path;
    case unsupported_algorithm:
      return IsoError::algorithm_not_supported;
    case unsupported_hash:
      return IsoError::hash_not_supported;
    case not_as_agreed:
      return was_secured ? IsoError::parameters_differ : IsoError::security_missing;
    default:
      return IsoError::protocol;
  }
}

/// What scan_autack() has found in a sound AUTACK.
struct AutackNotes {
  std::optional<Autack> outline;
};

class AutackReader {
 public:
  using Visit = std::function<void(AutackReference&&)>;

  AutackReader(Autack& autack, const edifact::Separators& separators, const Visit& visit)
      : autack_(autack), notation_{autack.dialect, separators}, visit_(visit) {}

  void take(const edifact::Segment& segment) {
    const std::string_view tag = segment.tag();
    if (!begun_ && tag == "USH") {
      const auto header = read_segment<edifact::Ush>(segment.text, notation_);
      if (header.service != edifact::Service::non_repudiation_of_receipt)
        throw SyntaxError("the AUTACK's service is " + name(header.service));
      autack_.filter = header.filter;
    } else if (!begun_ && tag != "USA") {
      autack_.parties = read_segment<edifact::Usb>(segment.text, notation_);
      begun_ = true;
    } else if (tag == "USY" && count_ != 0) {
      if (current_.results.size() == max_autack_results)
        throw SyntaxError("a USX has more than 9 USY");
      current_.results.push_back(read_segment<edifact::Usy>(segment.text, notation_));
    } else if (begun_) {
      if (count_ == max_autack_references) throw SyntaxError("there are more than 9,999 USX");
      if (count_ != 0) pass_on();
      current_ = {read_segment<edifact::Usx>(segment.text, notation_), {}};
      if (count_++ == 0) origin_ = current_.subject.sender.id;
    }
  }

  /// Returns the sender of the first structure that is referred to; empty if USX names none.
  std::string finish() {
    if (count_ == 0) throw SyntaxError("the AUTACK has no USX");
    pass_on();
    return origin_;
  }

 private:
  void pass_on() {
    if (current_.results.empty()) throw SyntaxError("a USX has no USY");
    if (visit_) visit_(std::move(current_));
  }

  Autack& autack_;
  edifact::Notation notation_;
  const Visit& visit_;
  bool begun_ = false;
  std::size_t count_ = 0;
  AutackReference current_;
  std::string origin_;
};

/// Whether the headers are those of the receipt in ISO 9735-6, A.4: one for the AUTACK itself, and
/// others that repeat the service of a signature or a MAC.
bool has_headers_of_receipt(const Autack& autack, const std::vector<Protection>& protections) {
  return autack.parties.response != edifact::Response::receipt &&
         !std::ranges::all_of(protections, is_for_others) &&
         std::ranges::none_of(protections, [](const Protection& each) {
           return has_referenced_service(each) ||
                  each.header.ush.service == edifact::Service::integrity;
         });
}

/// Whether an AUTACK authenticates its sender's structures (ISO 9735-6, 5.3.2) rather than
/// acknowledging received ones (5.3.3). UNH may state the purpose, but no signature covers UNH. So
/// the headers' services decide and then, as in the standard's examples, who sent the referenced
/// structures.
bool secures_others(const Autack& autack, const std::string& origin,
                    const std::vector<Protection>& protections) {
  const auto is_receipt = [](const Protection& each) {
    return each.header.ush.service == edifact::Service::non_repudiation_of_receipt ||
           each.header.ush.service == edifact::Service::receipt_authentication;
  };
  if (std::ranges::any_of(protections, is_receipt) ||
      std::ranges::none_of(protections, is_for_others))
    return false;
  if (origin.empty()) return !has_headers_of_receipt(autack, protections);
  if (origin == autack.parties.sender.id) return true;
  // A party that the sender has authorised may send the AUTACK (5.3.2.1).
  return !autack.parties.sender.id.empty() && !autack.parties.recipient.id.empty() &&
         origin != autack.parties.recipient.id &&
         std::ranges::any_of(protections, has_referenced_service);
}

Description describe_reference(const Structure& message, const Autack& autack,
                               const AutackReference& reference) {
  constexpr std::size_t longest_value = 2100;  // RSA-8192 in hexadecimal is shorter.
  Description part{subject_title(message, reference.subject)};
  part.title.front() = static_cast<char>(std::toupper(part.title.front()));
  part.add("signed at", describe(reference.subject.stamp));
  for (const edifact::Usy& result : reference.results) {
    if (autack.secures_others) {
      part.add("secured under header", shown_header_value(result.link));
      continue;
    }
    const SecurityError error = read_error(result.error, autack.dialect);
    part.add("signature " + shown_header_value(result.link),
             error == SecurityError::none
                 ? "accepted"
                 : fmt::format("rejected, code {}: {}", static_cast<int>(error), meaning(error)));
    if (!result.values.empty())
      part.add("fingerprint",
               edifact::shortened(message.show(result.values.front().value), longest_value));
  }
  return part;
}

}  // namespace

void AutackReferences::add(AutackReference reference) {
  const edifact::Usx& usx = reference.subject;
  for (const std::string* text :
       {&usx.interchange, &usx.group, &usx.message, &usx.package, &usx.sender.id,
        &usx.sender.qualifier, &usx.recipient.id, &usx.recipient.qualifier})
    text_size_ += text->size();
  for (const edifact::Usy& result : reference.results) {
    text_size_ += result.link.size();
    for (const edifact::ValidationValue& value : result.values) text_size_ += value.value.size();
  }
  references_.push_back(std::move(reference));
}

bool AutackReferences::full() const {
  // Release characters can double the text, and a reader takes 16 MiB.
  constexpr std::size_t most_text = std::size_t{7} << 20;
  return references_.size() == max_autack_references || text_size_ >= most_text;
}

std::vector<AutackReference> AutackReferences::take() {
  text_size_ = 0;
  return std::exchange(references_, {});
}

edifact::Usx reference_to(const Structure& structure, Dialect dialect) {
  const edifact::Interchange& interchange = structure.interchange();
  edifact::Usx usx{.interchange = interchange.reference};
  if (!structure.is_envelope())
    (structure.level() == edifact::Level::package ? usx.package : usx.message) =
        structure.id().reference;
  if (dialect == Dialect::w94) return usx;
  usx.group = structure.id().group;
  usx.sender = interchange.sender;
  usx.recipient = interchange.recipient;
  return usx;
}

edifact::MessageId subject_of(const edifact::Usx& usx) {
  using enum edifact::Level;
  if (!usx.message.empty()) return {.reference = usx.message, .level = message};
  if (!usx.package.empty()) return {.reference = usx.package, .level = package};
  return {.reference = usx.group, .level = usx.group.empty() ? interchange : group};
}

std::string subject_title(const Structure& autack, const edifact::Usx& usx) {
  const edifact::MessageId subject = subject_of(usx);
  return structure_title(name(subject.level), autack.show(subject.reference),
                         autack.show(usx.interchange));
}

bool has_referenced_service(const Protection& protection) {
  using enum edifact::Service;
  const edifact::Service service = protection.header.ush.service;
  return service == referenced_non_repudiation || service == referenced_authentication ||
         service == referenced_integrity;
}

Structure compose_autack(const Autack& autack, const std::string& reference,
                         std::shared_ptr<const edifact::Interchange> interchange) {
  const edifact::Notation notation{autack.dialect, interchange->separators};
  TempBuffer text;
  std::size_t segments = 0;
  const auto add = [&](const std::string& segment) {
    text.write(segment);
    ++segments;
  };
  edifact::Fields header("UNH");
  header.set(1, reference);
  if (autack.dialect == Dialect::w94) {
    add(header
            .set_all(2, {"AUTACK", autack.english ? "1" : "D", autack.english ? "4" : "94A", "UN"})
            .write(notation.separators));
    add(write_segment(
        edifact::Ush{.service = edifact::Service::non_repudiation_of_receipt, .link = "00"},
        notation));
  } else {
    header.set_all(2, {"AUTACK", "4", "1", "UN"});
    if (interchange->version >= 4)  // Before that, S009 has no place for the sub-function (0113).
      header.set({2, 0, 6}, autack.secures_others ? "SECAUT" : "SECACK");
    add(header.write(notation.separators));
  }
  add(write_segment(autack.parties, notation));
  for (const AutackReference& each : autack.references) {
    add(write_segment(each.subject, notation));
    for (const edifact::Usy& result : each.results) add(write_segment(result, notation));
  }
  add(edifact::Fields("UNT")
          .set(1, std::to_string(segments + 1))
          .set(2, reference)
          .write(notation.separators));
  TempBufferSource source(text);
  return Structure::parse(source, std::move(interchange));
}

bool is_securing_autack(const Structure& message) {
  try {
    return is_autack(message) && scan_autack(message).secures_others;
  } catch (const SyntaxError&) {
    return false;  // It is then verified as any other message, and rejected.
  }
}

bool has_autack_body(const Structure& message) {
  if (message.level() != edifact::Level::message) return false;
  char first = 0;
  if (message.body_segments() < 3 ||
      message.bytes(Layout::dropped).read_at(message.body().begin.dropped, {&first, 1}) == 0 ||
      first != 'U')
    return false;
  std::string tags;  // Of the first two segments that are no USH or USA.
  for_each_body_segment(message, [&](const edifact::Segment& segment) {
    if (tags.size() < 6 && segment.tag() != "USH" && segment.tag() != "USA") tags += segment.tag();
  });
  return tags == "USBUSX";
}

Autack scan_autack(const Structure& message, const std::function<void(AutackReference&&)>& visit) {
  constexpr std::uint64_t most_bytes = std::uint64_t{16} << 20;
  if (message.bytes(Layout::dropped).size() > most_bytes)
    throw SyntaxError("the AUTACK exceeds the limit of 16 MiB");
  std::optional<Autack>& outline = message.notes<AutackNotes>().outline;
  if (outline && !visit) return *outline;
  Autack autack;
  const std::vector<Protection> protections = read_protections(message);
  if (!protections.empty()) autack.dialect = protections.front().dialect;
  AutackReader reader(autack, message.separators(), visit);
  for_each_body_segment(message, [&](const edifact::Segment& segment) { reader.take(segment); });
  const std::string origin = reader.finish();
  autack.secures_others = secures_others(autack, origin, protections);
  if (autack.secures_others && origin != autack.parties.sender.id) autack.on_behalf_of = origin;
  autack.names_own = !origin.empty() && origin == autack.parties.sender.id &&
                     origin != autack.parties.recipient.id;
  const auto for_others = std::ranges::find_if(protections, is_for_others);
  if (for_others != protections.end()) autack.filter = for_others->header.ush.filter;
  outline = autack;
  return autack;
}

std::string write_error(const std::optional<Rejection>& rejection, bool was_secured,
                        Dialect dialect) {
  if (!rejection) return {};
  return std::to_string(dialect == Dialect::w94
                            ? static_cast<int>(rejection->code)
                            : static_cast<int>(iso_error(rejection->code, was_secured)));
}

SecurityError read_error(const std::string& code, Dialect dialect) {
  using enum SecurityError;
  static constexpr std::array from_iso{none,
                                       wrong_signature,
                                       wrong_certificate_signature,
                                       unknown_authority,
                                       unsupported_algorithm,
                                       unsupported_hash,
                                       syntax,
                                       not_as_agreed,
                                       not_as_agreed};
  if (code.empty()) return none;  // An absent code means success. Some partners write 0 instead.
  const std::uint64_t number = edifact::parse_number(code).value_or(999);
  if (dialect != Dialect::w94) return number < from_iso.size() ? from_iso.at(number) : unspecified;
  return number <= static_cast<unsigned>(deciphering_failed) ? static_cast<SecurityError>(number)
                                                             : unspecified;
}

void describe_autack(const Structure& message, const std::function<void(Description&&)>& take) {
  constexpr std::size_t most_at_once = std::size_t{4} << 20;
  constexpr std::size_t fact_overhead = 48;
  const Autack autack = scan_autack(message);
  Description description{"References"};
  description.add("from", message.show(autack.parties.sender.id))
      .add("to", message.show(autack.parties.recipient.id))
      .add("made at", describe(autack.parties.stamp));
  std::size_t size = 0;
  scan_autack(message, [&](AutackReference&& reference) {
    if (size > most_at_once) {
      take(std::exchange(description, {"References, continued"}));
      size = 0;
    }
    const Description& part =
        description.parts.emplace_back(describe_reference(message, autack, reference));
    size += part.title.size();
    for (const auto& [label, value] : part.facts)
      size += fact_overhead + label.size() + value.size();
  });
  take(std::move(description));
}

}  // namespace ediseal
