#include "ediseal/engine/signature/signer.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/message/closing_autack.h"
#include "ediseal/engine/message/protection.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/signature/guards.h"
#include "ediseal/engine/signature/header_values.h"
#include "ediseal/token/host/cipher.h"

namespace ediseal {
namespace {

using edifact::Dialect;

std::string free_link(const Structure& structure, Dialect dialect) {
  const std::vector<Protection> present = read_protections(structure);
  const std::size_t most = dialect == Dialect::w94 ? max_94w_signatures : max_security_groups;
  if (!present.empty() && present.front().dialect != dialect) {
    throw Fault(Fault::Kind::usage, "it is already signed in another dialect",
                "sign it under that profile");
  }
  if (present.size() >= most) {
    throw Fault(Fault::Kind::usage,
                fmt::format("it already has the most signatures possible, {}", most));
  }
  std::uint64_t number = std::max<std::uint64_t>(present.size() + 1, first_link_around(structure));
  while (std::ranges::any_of(present, [&](const Protection& protection) {
    return edifact::parse_number(protection.header.ush.link) == number;
  })) {
    ++number;
  }
  return fmt::format("{:0{}}", number, dialect == Dialect::w94 ? 2 : 1);
}

edifact::Service service_code(Assurance assurance, bool receipt, bool referenced) {
  using enum edifact::Service;
  if (assurance == Assurance::integrity) return referenced ? referenced_integrity : integrity;
  if (assurance == Assurance::mac) {
    if (referenced) return referenced_authentication;
    return receipt ? receipt_authentication : origin_authentication;
  }
  if (referenced) return referenced_non_repudiation;
  return receipt ? non_repudiation_of_receipt : non_repudiation_of_origin;
}

edifact::Ush make_header(const Structure& structure, const Agreement& agreement,
                         const Signing& signing) {
  const bool iso = agreement.dialect != Dialect::w94;
  edifact::Ush ush{
      .service = service_code(agreement.service, iso && signing.receipt, false),
      .link = signing.link.empty() ? free_link(structure, agreement.dialect) : signing.link,
      .scope = agreement.scope,
      .response = signing.ack ? edifact::Response::receipt : edifact::Response::none,
      .filter = agreement.filter,
      .encoding = edifact::Encoding::ascii_8_bit,
      .role = signing.receipt ? edifact::ProviderRole::issuer : agreement.role,
      .sequence = signing.sequence,
      .stamp = make_stamp(edifact::StampKind::security, signing.time, agreement.zone)};
  // No signature covers UNB, so the header names the parties (S500) to stop the message from being
  // redirected. The 94W specification leaves these elements out.
  const edifact::Interchange& interchange = structure.interchange();
  if (iso && !interchange.bare()) {
    const auto add = [&](edifact::PartyRole role, const std::string& agreed,
                         const std::string& address) {
      ush.parties.push_back(
          party_in_header(role, agreed.empty() ? address : agreed, agreement.dialect));
    };
    if (interchange.separators.repetition)
      add(edifact::PartyRole::sender, agreement.own_registry_id, interchange.sender.id);
    // Of two certificates, the receiver's is the one whose owner is named here (5.1.3).
    const bool as_owner = signing.receiver && !signing.receiver->facts().is_x509() &&
                          signing.receiver->facts().owner.id == agreement.id;
    add(edifact::PartyRole::receiver, as_owner ? agreement.id : agreement.registry_id,
        interchange.recipient.id);
  }
  return ush;
}

void add_certificate(SecurityGroups& groups, const Certificate& certificate,
                     const Agreement& agreement, const edifact::Interchange& interchange) {
  const edifact::Notation notation{agreement.dialect, interchange.separators};
  const auto* const in_segments = dynamic_cast<const EdifactCertificate*>(&certificate);
  if (agreement.embed_certificate) {
    if (in_segments == nullptr ||
        (in_segments->dialect() == Dialect::w94) != (notation.dialect == Dialect::w94)) {
      throw Fault(Fault::Kind::usage,
                  fmt::format("an {} certificate cannot be embedded under the profile {}",
                              certificate.facts().format, agreement.profile),
                  "send it by reference, without embed-certificate");
    }
    groups.header += in_segments->spelled_in(notation.separators);
    groups.header_segments += in_segments->segments();
    return;
  }
  groups.header += write_segment(reference_in_header(certificate, interchange, notation.dialect,
                                                     agreement.scheme.hash == token::Hash::des_cbc),
                                 notation);
  ++groups.header_segments;
  if (notation.dialect != Dialect::iso_2002 && certificate.facts().key->rsa() != nullptr) return;
  groups.header += write_segment(
      make_usa(agreement.scheme.padding, certificate.facts().is_x509(), notation.dialect),
      notation);
  ++groups.header_segments;
}

/// Security groups that still lack their trailer. `wrapped_key` is that of a keyed digest.
SecurityGroups open_groups(const edifact::Ush& ush, Assurance assurance,
                           const edifact::Interchange& interchange, const Agreement& agreement,
                           const Signing& signing,
                           const std::optional<edifact::Parameter>& statement = {},
                           const Bytes& wrapped_key = {}) {
  const edifact::Notation notation{agreement.dialect, interchange.separators};
  edifact::Usa usa = assurance == Assurance::mac
                         ? make_usa(agreement.mac, agreement.mac_key, agreement.dialect)
                         : make_usa(edifact::AlgorithmUse::owner_hashing, agreement.scheme.hash,
                                    agreement.dialect);
  if (signing.receiver)
    usa.parameters = {
        {edifact::ParameterKind::wrapped_key, encode(agreement.filter, wrapped_key)},
        {edifact::ParameterKind::initialisation_value, encode(agreement.filter, Bytes(8))}};
  if (statement) usa.parameters.push_back(*statement);
  SecurityGroups groups{.header = write_segment(ush, notation) + write_segment(usa, notation),
                        .header_segments = 2,
                        .outermost = agreement.dialect != Dialect::w94,
                        .layout = signing.layout};
  if (assurance == Assurance::signature)
    add_certificate(groups, *signing.credential.certificate, agreement, interchange);
  if (signing.receiver) {
    groups.header += write_segment(
        reference_in_header(*signing.receiver, interchange, notation.dialect, true), notation);
    ++groups.header_segments;
  }
  return groups;
}

void close_groups(SecurityGroups& groups, const edifact::Ush& ush,
                  const edifact::Notation& notation, const std::string& value) {
  groups.segments = groups.header_segments + (value.empty() ? 1 : 2);
  groups.trailer = write_segment(edifact::Ust{ush.link, std::to_string(groups.segments)}, notation);
  if (!value.empty())
    groups.trailer += write_segment(edifact::Usr{{{edifact::ValueKind::unique, value}}}, notation);
}

Bytes value_over(std::string_view header, const Structure& structure, Structure::Span span,
                 Assurance assurance, const Agreement& agreement, const Signing& signing) {
  if (assurance == Assurance::mac)
    return signing.token->mac(agreement.mac_key, agreement.mac,
                              feed_of(header, structure, {span}, signing.layout));
  DigestSink hash(agreement.scheme.hash, agreement.scheme.padding);
  hash.write(header);
  structure.copy(span, signing.layout, hash);
  return assurance == Assurance::integrity
             ? hash.finish().value
             : signing.credential.key->sign(hash.finish(), agreement.scheme.padding);
}

/// What the header must state, so that no change to UNA, UNB or UNH can alter what was signed.
std::optional<edifact::Parameter> statements_for(const Structure& structure,
                                                 const std::string& plain_header,
                                                 const Agreement& agreement,
                                                 const Signing& signing) {
  const Covered covered(structure, nullptr, plain_header, false);
  Statements statements = needed_statements(structure, covered, agreement);
  statements.add(signing.statements);
  return write_statements(statements);
}

/// ISO 9735-5's third example: the header carries a DES key, and what is signed is the last block
/// of the scope under it. `groups` come without that key, and leave with it.
Bytes sign_keyed(SecurityGroups& groups, const edifact::Ush& ush, const Structure& structure,
                 Structure::Span span, const Agreement& agreement, const Signing& signing) {
  const edifact::Interchange& interchange = structure.interchange();
  const auto statement = statements_for(structure, groups.header, agreement, signing);
  const token::Feed body = feed_of({}, structure, {span}, signing.layout);
  const token::Composer scope = [=](const Bytes& wrapped_key) {
    return in_des_blocks(open_groups(ush, Assurance::signature, interchange, agreement, signing,
                                     statement, wrapped_key)
                             .header,
                         body);
  };
  const token::PublicKeyPtr& key = signing.receiver->facts().key;
  const token::Suite suite = keyed_digest_suite(agreement);
  const token::Sealed sealed = agreement.session_keys == token::SessionKeys::host
                                   ? seal_on_host(as_rsa(*key), suite, Bytes(8), scope)
                                   : signing.token->seal(key, suite, Bytes(8), scope);
  groups = open_groups(ush, Assurance::signature, interchange, agreement, signing, statement,
                       sealed.wrapped_key);
  return signing.credential.key->sign(
      {token::Hash::des_cbc, to_bytes(ByteView(sealed.text).last(8))}, agreement.scheme.padding);
}

/// Before syntax version 4, UNT's count has at most six digits.
void check_room_in_count(const Structure& structure, std::size_t added) {
  constexpr std::uint64_t most = 999'999;
  if (structure.level() == edifact::Level::message && structure.interchange().version < 4 &&
      structure.segments() <= most && structure.segments() + added > most)
    throw Fault(Fault::Kind::input,
                fmt::format("with its signature it has {} segments, and UNT counts only to 999,999",
                            structure.segments() + added),
                "split the message, or use syntax version 4");
}

}  // namespace

void find_keys(Signing& signing, const Agreement& agreement, Keyring& keyring, Trust& trust,
               const std::string& key_name) {
  signing.token = &keyring.token();
  if (agreement.service != Assurance::signature) return;
  signing.credential =
      keyring.for_signing(agreement.scheme, {signing.time}, key_name, agreement.signing_keys);
  if (agreement.scheme.hash == token::Hash::des_cbc)
    signing.receiver = recipient_certificate(trust, agreement, signing.time);
}

SecurityGroups sign(const Structure& structure, const Agreement& agreement,
                    const Signing& signing) {
  const edifact::Notation notation{agreement.dialect, structure.separators()};
  const edifact::Ush ush = make_header(structure, agreement, signing);
  // ISO/CD 9735-5, 5.1.4: the second scope takes in the security groups that are there already.
  const Structure::Span span =
      ush.scope == edifact::Scope::header_to_trailer ? structure.inside() : structure.body();
  SecurityGroups groups =
      open_groups(ush, agreement.service, structure.interchange(), agreement, signing);
  if (!signing.receiver) {
    if (const auto statement = statements_for(structure, groups.header, agreement, signing))
      groups = open_groups(ush, agreement.service, structure.interchange(), agreement, signing,
                           statement);
  }
  const Bytes value =
      signing.receiver
          ? sign_keyed(groups, ush, structure, span, agreement, signing)
          : value_over(groups.header, structure, span, agreement.service, agreement, signing);
  close_groups(groups, ush, notation, encode(agreement.filter, value));
  check_room_in_count(structure, groups.segments);
  groups.signer = report_signer(ush, signing.credential.certificate.get(), structure.level());
  if (agreement.service == Assurance::mac) {
    groups.signer.id = agreement.own_id;
    groups.signer.key_name = agreement.mac_key;
  } else {
    groups.signer.hash = name(agreement.scheme.hash);
  }
  return groups;
}

SecurityGroups header_for_others(const Structure& autack, Assurance assurance,
                                 const Agreement& agreement, const Signing& signing) {
  const edifact::Notation notation{agreement.dialect, autack.separators()};
  edifact::Ush ush = make_header(autack, agreement, signing);
  ush.service = service_code(assurance, false, true);
  ush.scope = edifact::Scope::whole_structure;
  ush.sequence.clear();
  SecurityGroups groups = open_groups(ush, assurance, autack.interchange(), agreement, signing);
  close_groups(groups, ush, notation, {});
  groups.signer = report_signer(ush, signing.credential.certificate.get(), agreement.innermost());
  if (agreement.service == Assurance::mac) groups.signer.id = agreement.own_id;
  return groups;
}

std::string value_for_autack(const Structure& structure, Assurance assurance,
                             const Agreement& agreement, const Signing& signing) {
  return encode(agreement.filter,
                value_over({}, structure, structure.whole(), assurance, agreement, signing));
}

void write_secured(const Structure& structure, const SecurityGroups& groups, edifact::Sink& sink) {
  const Structure::Span inside = structure.inside();
  const Structure::Mark place = groups.outermost ? inside.begin : structure.body().begin;
  std::size_t header_segments = groups.header_segments;
  for (const Structure::Group& header : structure.headers())
    header_segments += header.segments.size();
  sink.write(structure.opening_with(header_segments));
  structure.copy({inside.begin, place}, groups.layout, sink);
  sink.write(groups.header);
  structure.copy({place, inside.end}, groups.layout, sink);
  sink.write(groups.trailer);
  sink.write(groups.is_member ? closing_with_member(structure)
                              : structure.closing_with(static_cast<std::int64_t>(groups.segments)));
}

Structure with_security(const Structure& structure, const SecurityGroups& groups) {
  TempBuffer text;
  write_secured(structure, groups, text);
  TempBufferSource source(text);
  return Structure::parse(source, structure.shared_interchange());
}

SignerReport report_signer(const edifact::Ush& header, const Certificate* certificate,
                           edifact::Level level) {
  static constexpr std::array services{"integrity", "mac", "signature"};
  const auto assurance = assurance_of(header.service);
  const auto time = read_stamp(header.stamp);
  SignerReport report{
      .link = shown_header_value(header.link),
      .sequence = shown_header_value(header.sequence),
      .signed_at = time ? format_time(*time) : "",
      .level = name(level),
      .service = assurance ? services.at(static_cast<std::size_t>(*assurance)) : "",
      .role = name(header.role == edifact::ProviderRole::absent ? edifact::ProviderRole::issuer
                                                                : header.role)};
  if (certificate != nullptr) {
    constexpr std::size_t longest_name = 1000;  // Anyone can embed a certificate.
    const Identity& owner = certificate->facts().owner;
    report.id = edifact::shortened(owner.id, longest_name);
    report.name = edifact::shortened(owner.name, longest_name);
    report.key_name = edifact::shortened(owner.key_name, longest_name);
    report.certificate = edifact::shortened(certificate->reference(), longest_name);
  }
  return report;
}

}  // namespace ediseal
