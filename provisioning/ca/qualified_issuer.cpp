#include "ediseal/provisioning/ca/qualified_issuer.h"

#include <fmt/chrono.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/envelope.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/reasons.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::provisioning {
namespace {

using der::extension;
using der::sequence;

Bytes encode_time(Time time) {
  const std::string text =
      fmt::format("{:%Y%m%d%H%M%S}Z", fmt::gmtime(std::chrono::system_clock::to_time_t(time)));
  return text >= "2050" ? der::tagged(der::generalized_time_tag, as_bytes(text))
                        : der::tagged(der::utc_time_tag, as_bytes(text).subspan(2));
}

Bytes encode_serial(const std::string& reference) {
  if (serial_reference(reference) != reference)
    throw Fault(Fault::Kind::usage, edifact::excerpt(reference) + " is no serial number",
                "write it in pairs of upper-case hexadecimal digits");
  return der::integer(decode(edifact::Filter::hex, reference).value());
}

Bytes printable(const std::string& text) { return der::tagged(der::printable_tag, as_bytes(text)); }

Bytes encode_limit(const std::string& limit) {
  const std::size_t digits = std::min(limit.find_first_not_of("0123456789"), limit.size());
  const auto amount = edifact::parse_number(limit.substr(0, digits));
  const std::string currency = limit.substr(std::min(digits + 1, limit.size()));
  if (!amount || digits > 18 || currency.size() != 3 || limit[digits] != ' ' ||
      !std::ranges::all_of(currency, [](char c) { return c >= 'A' && c <= 'Z'; }))
    throw Fault(Fault::Kind::usage, edifact::excerpt(limit) + " is no monetary limit",
                "write a whole amount and a currency, as in '100000 UAH'");
  return sequence({der::oid(oids::monetary_limit),
                   sequence({printable(currency), der::integer(*amount), der::integer(0)})});
}

/// A CA that signs with DSTU 7564 identifies keys by it too, as the central authority does.
Bytes identifier_for(const token::UkrainianKey& key, const IssuingKey& issuer) {
  return is_kupyna(issuer.scheme.hash) ? key.kupyna_key_identifier() : key.key_identifier();
}

/// An extension that says where a list is; nothing if there is no address.
Bytes list_pointer(std::string_view oid, const std::string& address) {
  if (address.empty()) return {};
  const Bytes uri = der::tagged(der::plain_tag(6), as_bytes(address));
  return extension(
      oid, false,
      sequence(
          {sequence({der::tagged(der::wrapper_tag(0), der::tagged(der::wrapper_tag(0), uri))})}));
}

Bytes basic_constraints(const Terms& terms) {
  if (!terms.authority && !terms.path_length) return sequence({});
  const std::size_t below =
      terms.path_length ? static_cast<std::size_t>(*terms.path_length) : max_qualified_path;
  return sequence({der::tagged(der::boolean_tag, Bytes{0xFF}), der::integer(below)});
}

void refuse_deviations(const std::vector<Deviation>& deviations) {
  std::string findings;
  for (const Deviation& each : deviations) {
    if (each.of_later_rules) continue;
    findings +=
        fmt::format("{}{} (clause {})", findings.empty() ? "" : "; ", each.text, each.clause);
  }
  if (findings.empty()) return;
  throw Fault(Fault::Kind::usage, "the certificate would not meet Order 1236/5/453: " + findings,
              "nothing was issued");
}

Bytes authority_key(const IssuingKey& issuer) {
  const Bytes identifier = issuer.key_identifier.empty()
                               ? identifier_for(*issuer.key->public_key()->ukrainian(), issuer)
                               : issuer.key_identifier;
  return extension(oids::authority_key, false,
                   sequence({der::tagged(der::plain_tag(0), identifier)}));
}

Bytes extensions_for(const token::UkrainianKey& key, const Terms& terms, const IssuingKey& issuer) {
  const Qualities& qualities = terms.qualities;
  std::vector<Bytes> all{
      extension(oids::subject_key, false, der::octets(identifier_for(key, issuer))),
      authority_key(issuer),
      // keyCertSign and crlSign, or digitalSignature and nonRepudiation.
      extension(oids::key_usage, true,
                terms.authority || terms.path_length ? der::bits(Bytes{0x06}, 1)
                                                     : der::bits(Bytes{0xC0}, 6)),
      extension(oids::policies, true, sequence({sequence({der::oid(oids::qualified_policy)})})),
      extension(oids::basic_constraints, true, basic_constraints(terms)),
      extension(oids::statements, true,
                sequence({sequence({der::oid(oids::under_the_law)}),
                          qualities.limit.empty() ? Bytes{} : encode_limit(qualities.limit)})),
      list_pointer(oids::crl_points, issuer.crl_address),
      list_pointer(oids::freshest_crl, issuer.delta_address)};
  if (qualities.seal)
    all.push_back(extension(oids::key_purposes, true, sequence({der::oid(oids::seal)})));
  std::vector<Bytes> codes;
  for (const auto& [oid, code] :
       {std::pair(oids::edrpou, qualities.edrpou), std::pair(oids::drfo, qualities.drfo)}) {
    if (!code.empty())
      codes.push_back(sequence({der::oid(oid), sequence({printable(code)}, der::set_tag)}));
  }
  if (!codes.empty()) all.push_back(extension(oids::directory_attributes, false, sequence(codes)));
  return der::tagged(der::wrapper_tag(3), sequence(all));
}

}  // namespace

std::string new_serial_number() {
  Bytes number = token::random_bytes(16);
  number.front() = static_cast<std::uint8_t>(number.front() % 0x40 + 0x40);
  return encode(edifact::Filter::hex, number);
}

CertificatePtr make_qualified_certificate(const Request& request, const Terms& terms,
                                          const IssuingKey& issuer) {
  const token::UkrainianKey& key = *request.key->ukrainian();
  // The CA assigns the subject's serialNumber (Order 1236/5/453, 3.8). We use the party's ID. A
  // centre keeps its own, which is its registered number (3.5.2).
  Bytes subject = terms.authority ? issuer.name : request.subject;
  if (!terms.authority && !terms.path_length) subject = with_serial_number(subject, request.id);
  const Bytes content =
      sequence({der::tagged(der::wrapper_tag(0), der::integer(2)), encode_serial(terms.reference),
                signature_algorithm(*issuer.key->public_key(), issuer.scheme.hash), issuer.name,
                sequence({encode_time(terms.from), encode_time(terms.to)}), subject, key.info(),
                extensions_for(key, terms, issuer)});
  CertificatePtr certificate =
      read_certificate(as_text(sign_x509(content, *issuer.key, issuer.scheme.hash)));
  refuse_deviations(lint_qualified(*certificate));
  return certificate;
}

void check_centre_name(ByteView name) { refuse_deviations(lint_centre_name(name)); }

void check_list_address(const std::string& address) {
  if (edifact::is_plain(address, 2000) &&
      (address.starts_with("http://") || address.starts_with("ldap:/")))
    return;
  throw Fault(Fault::Kind::usage,
              edifact::excerpt(address) + " is no address for a revocation list",
              "it is in ASCII, and begins with http:// or ldap:/ (Order 1236/5/453, 4.13)");
}

RevocationListPtr make_qualified_list(const std::vector<Issued>& revoked, std::int64_t number,
                                      Time now, const IssuingKey& issuer,
                                      std::optional<std::int64_t> base) {
  std::vector<Bytes> entries;
  for (const Issued& each : revoked) {
    // For the reasons that we support, X.509's reason codes (RFC 5280, 5.3.1) equal those of
    // element 0569.
    const Bytes reason{
        static_cast<std::uint8_t>(edifact::parse_number(reason_named(each.reason).code).value())};
    entries.push_back(sequence(
        {encode_serial(each.certificate->reference()), encode_time(each.revoked.value()),
         sequence(
             {extension(oids::crl_reason, false, der::tagged(der::enumerated_tag, reason))})}));
  }
  const Bytes kind =
      base ? extension(oids::delta_crl, true, der::integer(static_cast<std::uint64_t>(*base)))
           : list_pointer(oids::freshest_crl, issuer.delta_address);
  const Bytes content =
      sequence({der::integer(1), signature_algorithm(*issuer.key->public_key(), issuer.scheme.hash),
                issuer.name, encode_time(now), encode_time(now + std::chrono::days(base ? 1 : 7)),
                entries.empty() ? Bytes{} : sequence(entries),
                der::tagged(der::wrapper_tag(0),
                            sequence({authority_key(issuer),
                                      extension(oids::crl_number, false,
                                                der::integer(static_cast<std::uint64_t>(number))),
                                      kind}))});
  return read_bundle(as_text(sign_x509(content, *issuer.key, issuer.scheme.hash))).lists.at(0);
}

}  // namespace ediseal::provisioning
