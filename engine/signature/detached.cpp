#include "ediseal/engine/signature/detached.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/signature/agreed.h"
#include "ediseal/engine/signature/guards.h"

namespace ediseal {
namespace {

/// Many headers may be held at once, so each keeps only a bounded part of what its sender wrote.
std::string cut_short(const std::string& text, std::size_t longest) {
  return text.substr(0, longest);
}

std::optional<Rejection> in_brief(std::optional<Rejection> rejection) {
  constexpr std::size_t longest = 400;
  if (rejection && rejection->reason.size() > longest)
    rejection->reason = edifact::display(cut_short(rejection->reason, longest)) + "...";
  return rejection;
}

std::shared_ptr<const AutackStanding> standing_of(const Structure& autack, const Verdict& verdict,
                                                  const Agreement& agreement,
                                                  const ShareCertificate& share) {
  AutackStanding standing{
      in_brief(verdict.rejection), {}, Claims(autack).envelope_digest(), agreement.address};
  for (const Finding& own : verdict.findings) {
    if (verdict.rejection || own.assurance == Assurance::integrity) continue;
    standing.signers.push_back(
        {own.certificate, own.assurance, own.origin, *own.header, own.lapsed});
    if (own.certificate) share(standing.signers.back().certificate);
    standing.signers.back().header.sequence.clear();  // It numbers the AUTACK alone.
  }
  return std::make_shared<const AutackStanding>(std::move(standing));
}

/// Under `autack-scope = stated`, the scopes 1 and 2 cover the AUTACK's header group, and then the
/// structure without its first and last segment. Only a referenced service may have them, so that
/// a signature within a message can never be moved into an AUTACK and count again.
void take_stated_scope(Protection& stated, const Structure& autack, Protection& kept) {
  constexpr std::size_t longest_header = std::size_t{16} << 10;
  edifact::Ush& ush = stated.header.ush;
  const bool narrow = ush.scope == edifact::Scope::absent ||
                      ush.scope == edifact::Scope::header_and_body ||
                      ush.scope == edifact::Scope::header_to_trailer;
  const Structure::Group& group = autack.headers().at(stated.place);
  if (!has_referenced_service(stated) || !narrow ||
      group.span.end.dropped - group.span.begin.dropped > longest_header)
    return;
  for (const std::string& segment : group.segments) kept.prefix += segment;
  kept.header.ush.scope = std::exchange(ush.scope, edifact::Scope::absent);  // It is agreed.
}

void check_header_for_others(const Protection& stated, const Structure& autack,
                             const Agreement& agreement, const VerifyContext& context,
                             const ValidationTime& when, HeaderForOthers& header) {
  header.rejection = check_header(stated, autack, agreement, context.keyring != nullptr);
  if (header.rejection) return;
  const Assurance form = *assurance_of(stated.header.ush.service);
  // Under the other form nothing covers the recipient, so its values could be made for anyone.
  if (agreement.detached == Detached::hash && form != Assurance::integrity)
    header.rejection =
        not_as_agreed("its AUTACK holds a signature or a MAC of it, and detached = hash is agreed");
  if (header.rejection || form != Assurance::signature) return;

  header.candidates =
      find_candidates(stated, autack.separators(), agreement, context.trust, context.packaged);
  std::vector<CertificatePtr>& found = header.candidates.certificates;
  if (found.size() == 1 && stated.header.certificates.front().usr) {
    // Anyone can embed a certificate, so only one that a CA has signed is held on to.
    header.candidates.rejection = context.trust.validate(*found.front(), when);
    if (header.candidates.rejection) found.clear();
  }
  header.candidates.rejection = in_brief(header.candidates.rejection);
}

/// A bare hash shows who sent the structure only through the AUTACK's own signatures, so it gives
/// one finding for each of those (ISO 9735-6, 5.3.2.2).
std::vector<Finding> through_signers(const Finding& hash, const AutackStanding& autack,
                                     const Structure& structure, const Agreement& agreement) {
  const Claims claims(structure);
  std::vector<Finding> findings;
  for (const AutackStanding::Signer& signer : autack.signers) {
    Finding& each = findings.emplace_back(hash);
    each.certificate = signer.certificate;
    each.origin = signer.origin;
    each.occasion = structure.interchange().reference;
    each.header = signer.header;
    each.lapsed = signer.lapsed;
    each.rejection =
        check_reading(Covered(structure, &signer.header, each.protection), claims, agreement);
    if (!each.rejection && signer.header.statements.binding &&
        claims.envelope_digest() != autack.envelope_digest)
      each.rejection = not_as_agreed(
          "its parties, its test indicator or its syntax are not those that its AUTACK binds");
    if (!each.rejection) each.assurance = signer.assurance;
  }
  return findings;
}

std::vector<Finding> check_one(const DetachedSignature& signature, const Structure& structure,
                               ScopeDigests& digests, const Agreement& agreement,
                               const VerifyContext& context, const ValidationTime& when) {
  const HeaderForOthers& header = *signature.header;
  Protection protection = detached_protection(header.protection, signature.value(), structure);
  ScopeDigests apart;  // A scope that begins with a header is not shared with other signatures.
  ScopeDigests& made = protection.prefix.empty() ? digests : apart;
  Finding finding =
      header.rejection ? Finding{.protection = std::move(protection), .rejection = header.rejection}
                       : check_value(std::move(protection), &header.candidates, structure, made,
                                     agreement, context, when);
  if (const auto& own = header.autack->rejection)
    finding.rejection = {own->code, "in its AUTACK, " + own->reason};

  const bool is_hash = assurance_of(finding.protection.header.ush.service) == Assurance::integrity;
  if (!finding.rejection && is_hash && !header.autack->signers.empty())
    return through_signers(finding, *header.autack, structure, agreement);
  if (!finding.rejection && !is_hash)
    finding.rejection = check_reading(Covered(structure, nullptr, finding.protection),
                                      Claims(structure), agreement);
  if (finding.rejection) finding.assurance = Assurance::integrity;
  return {std::move(finding)};
}

bool is_same_signature(const Finding& one, const Finding& other) {
  const auto signer = [](const Finding& each) {
    return each.certificate ? each.certificate->fingerprint() : each.origin;
  };
  return one.assurance == other.assurance && signer(one) == signer(other) &&
         one.layout == other.layout && one.lapsed.has_value() == other.lapsed.has_value();
}

}  // namespace

std::uint64_t DetachedTexts::add(std::string_view text) {
  const std::scoped_lock lock(mutex_);
  bytes_.write(text);
  return bytes_.size() - text.size();
}

std::string DetachedTexts::at(std::uint64_t offset, std::size_t size) const {
  const std::scoped_lock lock(mutex_);
  edifact::StringSink text;
  bytes_.copy_to(text, offset, offset + size);
  return text.take();
}

Protection detached_protection(Protection header, const std::string& value,
                               const Structure& structure) {
  header.detached = true;
  header.scope = {structure.whole()};
  if (!header.prefix.empty())
    header.scope = {header.header.ush.scope == edifact::Scope::header_to_trailer
                        ? structure.inside()
                        : structure.body()};
  header.header.ush.scope = edifact::Scope::absent;  // It was checked with the AUTACK's header.
  if (!value.empty()) header.trailer.usr = {{{edifact::ValueKind::unique, value}}};
  return header;
}

std::string subject_key(const edifact::Interchange& interchange, const std::string& reference,
                        const edifact::MessageId& id) {
  const std::string text =
      fmt::format("{}\n{}\n{}\n{}\n{}", interchange.sender.id, interchange.recipient.id, reference,
                  name(id.level), id.reference);
  return to_hex(token::digest(token::Hash::sha256, text).value);
}

void for_each_detached(const Structure& autack,
                       const std::function<void(const std::string&, const edifact::Usx&,
                                                const edifact::Usy&)>& visit) {
  edifact::Interchange secured = autack.interchange();
  if (const Autack outline = scan_autack(autack); !outline.on_behalf_of.empty())
    secured.sender.id = outline.on_behalf_of;
  scan_autack(autack, [&](AutackReference&& reference) {
    const std::string key =
        subject_key(secured, reference.subject.interchange, subject_of(reference.subject));
    for (const edifact::Usy& result : reference.results) visit(key, reference.subject, result);
  });
}

std::map<std::string, std::shared_ptr<const HeaderForOthers>> check_headers_for_others(
    const Structure& autack, const Agreement& agreement, const VerifyContext& context,
    const ValidationTime& when, const ShareCertificate& share) {
  constexpr std::size_t longest_value = 35;
  const auto standing =
      standing_of(autack, check_autack(autack, agreement, context, when), agreement, share);
  const edifact::Response asked = scan_autack(autack).parties.response;

  std::map<std::string, std::shared_ptr<const HeaderForOthers>> headers;
  for (Protection& stated : read_protections(autack)) {
    if (!is_for_others(stated)) continue;
    stated.detached = true;
    const edifact::Ush& ush = stated.header.ush;
    HeaderForOthers header{standing, {stated.dialect}};
    header.protection.header.ush = {
        .service = ush.service,
        .link = cut_short(ush.link, longest_value),
        .response = asked == edifact::Response::receipt ? asked : ush.response,
        .filter = ush.filter,
        .role = ush.role};
    if (read_stamp(ush.stamp))
      header.protection.header.ush.stamp = {ush.stamp.kind, ush.stamp.date,
                                            cut_short(ush.stamp.time, longest_value),
                                            ush.stamp.offset};
    if (!stated.header.certificates.empty())
      header.protection.header.certificates = {
          {{.reference =
                cut_short(stated.header.certificates.front().usc.reference, 2 * longest_value)}}};
    if (agreement.stated_autack_scope) take_stated_scope(stated, autack, header.protection);
    try {
      check_header_for_others(stated, autack, agreement, context, when, header);
    } catch (const edifact::SyntaxError& error) {
      header.rejection = {SecurityError::syntax, error.what()};
    }
    header.rejection = in_brief(header.rejection);
    std::ranges::for_each(header.candidates.certificates, share);
    headers[ush.link] = std::make_shared<const HeaderForOthers>(std::move(header));
  }
  return headers;
}

std::optional<Rejection> check_parties(const Structure& autack, const edifact::Usb& usb) {
  const edifact::Interchange& interchange = autack.interchange();
  const auto differs = [](const edifact::Address& stated, const edifact::Address& actual) {
    return !stated.id.empty() && stated.id != actual.id;
  };
  if (!differs(usb.sender, interchange.sender) && !differs(usb.recipient, interchange.recipient))
    return std::nullopt;
  return Rejection{SecurityError::not_as_agreed,
                   fmt::format("it was signed as from {} to {}, and UNB says otherwise",
                               autack.show(usb.sender.id), autack.show(usb.recipient.id))};
}

Verdict check_autack(const Structure& autack, const Agreement& agreement,
                     const VerifyContext& context, const ValidationTime& when) {
  Verdict verdict = check_protections(autack, agreement, context, when);
  if (!verdict.rejection) verdict.rejection = check_parties(autack, scan_autack(autack).parties);
  return verdict;
}

std::vector<Finding> check_detached(const Structure& structure, const Agreement& agreement,
                                    const VerifyContext& context, const ValidationTime& when,
                                    const OuterSecurity& around) {
  ScopeDigests digests;
  std::vector<Finding> good;
  std::vector<Finding> failed;
  for (const DetachedSignaturePtr& signature : around.detached) {
    // One identification under two qualifiers can be two partners, with different signers.
    if (signature->header->autack->partner != agreement.address) continue;
    // Anyone can send an AUTACK that is not signed, and must not have another file rejected by it.
    const bool trusted = !signature->header->autack->signers.empty();
    const bool same_file = !signature->stored && around.reading == Reading::fresh;
    const bool may_reject = !signature->spent && (trusted || same_file);
    for (Finding& finding : check_one(*signature, structure, digests, agreement, context, when)) {
      if (finding.rejection) {
        if (may_reject && failed.size() < max_autack_results) failed.push_back(std::move(finding));
      } else if (std::ranges::none_of(good, [&](const Finding& other) {
                   return is_same_signature(finding, other);
                 })) {
        good.push_back(std::move(finding));
      }
    }
  }
  // A sender may use a reference again, so a signature that fails counts only if none holds.
  return good.empty() ? failed : good;
}

}  // namespace ediseal
