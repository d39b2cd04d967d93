#include "ediseal/engine/signature/signer.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/error.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/signature/protection.h"

namespace ediseal {
namespace {

using edifact::Dialect;

std::string free_link(const Structure& structure, Dialect dialect) {
  const std::vector<Protection> present = read_protections(structure);
  const std::size_t most = dialect == Dialect::w94 ? 9 : max_security_groups;
  if (!present.empty() && present.front().dialect != dialect) {
    throw Fault(Fault::Kind::usage, "it is already signed in another dialect",
                "sign it under that profile");
  }
  if (present.size() >= most) {
    throw Fault(Fault::Kind::usage,
                fmt::format("it already has the most signatures possible, {}", most));
  }
  std::uint64_t number = present.size() + 1;
  while (std::ranges::any_of(present, [&](const Protection& protection) {
    return edifact::parse_number(protection.header.ush.link) == number;
  })) {
    ++number;
  }
  return fmt::format("{:0{}}", number, dialect == Dialect::w94 ? 2 : 1);
}

edifact::Ush make_header(const Structure& structure, const Agreement& agreement,
                         const Signing& signing) {
  edifact::Ush ush{.service = edifact::Service::non_repudiation_of_origin,
                   .link = free_link(structure, agreement.dialect),
                   .scope = edifact::Scope::header_and_body,
                   .response = signing.ack ? edifact::Response::receipt : edifact::Response::none,
                   .filter = agreement.filter,
                   .encoding = edifact::Encoding::ascii_8_bit,
                   .role = edifact::ProviderRole::issuer,
                   .sequence = signing.sequence,
                   .stamp = make_stamp(edifact::StampKind::security, signing.time, agreement.zone)};
  if (agreement.dialect != Dialect::w94 && signing.receipt)
    ush.service = edifact::Service::non_repudiation_of_receipt;
  // Naming the receiver binds the message to it, which the unsigned UNB cannot. 94W omits both.
  const edifact::Interchange& interchange = structure.interchange();
  if (agreement.dialect != Dialect::w94 && !interchange.bare()) {
    if (interchange.separators.repetition) {
      ush.parties.push_back({.role = edifact::PartyRole::sender, .id = interchange.sender.id});
    }
    ush.parties.push_back({.role = edifact::PartyRole::receiver, .id = interchange.recipient.id});
  }
  return ush;
}

void add_certificate(Seal& seal, const Certificate& certificate, const Agreement& agreement,
                     const edifact::Notation& notation) {
  const auto* const in_segments = dynamic_cast<const EdifactCertificate*>(&certificate);
  if (agreement.embed_certificate) {
    if (in_segments == nullptr || in_segments->dialect() != notation.dialect) {
      throw Fault(Fault::Kind::usage,
                  fmt::format("an {} certificate cannot be embedded under the profile {}",
                              certificate.facts().format, agreement.profile),
                  "send it by reference, without embed-certificate");
    }
    seal.header += in_segments->spelled_in(notation.separators);
    seal.segments += in_segments->segments();
    return;
  }
  seal.header += write_segment(reference_to(certificate, notation.dialect), notation);
  ++seal.segments;
}

}  // namespace

Seal sign(const Structure& structure, const Agreement& agreement, const Signing& signing) {
  const edifact::Notation notation{agreement.dialect, structure.separators()};
  const Certificate& certificate = *signing.credential.certificate;
  const edifact::Ush ush = make_header(structure, agreement, signing);
  Seal seal{.segments = 4,  // USH, USA, UST and USR
            .outermost = agreement.dialect != Dialect::w94,
            .layout = signing.layout,
            .signer = report_signer(ush, &certificate)};
  seal.signer.hash = name(agreement.scheme.hash);
  seal.header = write_segment(ush, notation) +
                write_segment(make_usa(edifact::AlgorithmUse::owner_hashing, agreement.scheme.hash,
                                       agreement.dialect),
                              notation);
  add_certificate(seal, certificate, agreement, notation);

  HashSink hash(agreement.scheme.hash);
  hash.write(seal.header);
  structure.copy(structure.body(), signing.layout, hash);
  seal.digest = hash.finish();
  const Bytes signature = signing.credential.key->sign(seal.digest, agreement.scheme.padding);

  const edifact::ValidationValue value{edifact::ValueKind::unique,
                                       encode(agreement.filter, signature)};
  seal.trailer = write_segment(edifact::Ust{ush.link, std::to_string(seal.segments)}, notation) +
                 write_segment(edifact::Usr{{value}}, notation);
  return seal;
}

void write_sealed(const Structure& structure, const Seal& seal, edifact::Sink& sink) {
  const Structure::Span inside = structure.inside();
  const Structure::Mark place = seal.outermost ? inside.begin : structure.body().begin;
  sink.write(structure.opening());
  structure.copy({inside.begin, place}, seal.layout, sink);
  sink.write(seal.header);
  structure.copy({place, inside.end}, seal.layout, sink);
  sink.write(seal.trailer);
  sink.write(structure.closing_with(static_cast<std::int64_t>(seal.segments)));
}

Structure sealed(const Structure& structure, const Seal& seal) {
  Spool text;
  write_sealed(structure, seal, text);
  SpoolSource source(text);
  return Structure::parse(source, structure.shared_interchange());
}

SignerReport report_signer(const edifact::Ush& header, const Certificate* certificate) {
  const auto time = read_stamp(header.stamp);
  SignerReport report{.link = edifact::display(header.link),
                      .sequence = edifact::display(header.sequence),
                      .signed_at = time ? format_time(*time) : ""};
  if (certificate != nullptr) {
    const Identity& owner = certificate->facts().owner;
    report.id = owner.id;
    report.name = owner.name;
    report.key_name = owner.key_name;
    report.certificate = certificate->reference();
  }
  return report;
}

}  // namespace ediseal
