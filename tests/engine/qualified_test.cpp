#include <gmock/gmock.h>

#include <map>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/token/host/ukraine/curves.h"
#include "ediseal/token/host/ukraine/dstu_key.h"
#include "support/hex.h"

namespace ediseal {
namespace {

using der::sequence;

Bytes text(std::uint8_t tag, std::string_view content) {
  return der::tagged(tag, as_bytes(content));
}

Bytes points_at(std::string_view address, std::uint8_t kind = der::plain_tag(6)) {
  return sequence({sequence(
      {der::tagged(der::wrapper_tag(0), der::tagged(der::wrapper_tag(0), text(kind, address)))})});
}

Bytes code(std::string_view oid, std::string_view digits) {
  return sequence(
      {sequence({der::oid(oid), sequence({text(der::printable_tag, digits)}, der::set_tag)})});
}

/// A certificate that meets the order until a test changes it. Its signature is not a real one.
struct Draft {
  Draft() {
    const token::NamedCurve& curve = token::named_curve(257);
    const auto key =
        token::make_dstu_key(der::oid(curve.oid), reversed(left_padded(curve.numbers.base, 33)));
    key_info = key->info();
    set(oids::subject_key, false, der::octets(key->key_identifier()));
    set(oids::authority_key, false, sequence({der::tagged(der::plain_tag(0), Bytes(32))}));
    set(oids::key_usage, true, der::bits(Bytes{0xC0}, 6));
    set(oids::policies, true, sequence({sequence({der::oid(oids::qualified_policy)})}));
    set(oids::crl_points, false, points_at("http://ca.example/crl"));
  }

  void set(std::string_view oid, bool critical, const Bytes& value) {
    extensions[oid] = der::extension(oid, critical, value);
  }

  Draft& authority(std::uint64_t below) {
    set(oids::key_usage, true, der::bits(Bytes{0x06}, 1));
    set(oids::basic_constraints, true, sequence({hex("0101FF"), der::integer(below)}));
    return *this;
  }

  /// With the curve stated in full, and so many bytes in its coefficient, base point and key.
  void state_curve(const Bytes& version_field, std::array<std::size_t, 3> sizes,
                   const Bytes& dke = {}) {
    const token::CurveNumbers& curve = token::named_curve(257).numbers;
    const auto element = [](const Bytes& number, std::size_t size) {
      return der::octets(reversed(left_padded(number, size)));
    };
    const Bytes stated = sequence({version_field, sequence({der::integer(257), der::integer(12)}),
                                   der::integer(0), element(curve.b, sizes[0]),
                                   der::integer(curve.order), element(curve.base, sizes[1])});
    key_info = sequence({sequence({der::oid(token::dstu_polynomial_oid), sequence({stated, dke})}),
                         der::bits(element(curve.base, sizes[2]))});
  }

  [[nodiscard]] CertificatePtr make() const {
    std::vector<Bytes> all;
    for (const auto& [oid, each] : extensions) all.push_back(each);
    const Bytes content =
        sequence({version, serial, algorithm, issuer,
                  sequence({from, text(der::utc_time_tag, "300101000000Z")}), subject, key_info,
                  der::tagged(der::wrapper_tag(3), sequence(all))});
    return read_certificate(
        as_text(sequence({content, outer.empty() ? algorithm : outer, der::bits(signature)})));
  }

  Bytes version = hex("A003020102");
  Bytes serial = der::integer(7);
  Bytes algorithm = sequence({der::oid(token::dstu_polynomial_oid)});
  Bytes outer;
  Bytes issuer = encode_name("/C=UA/L=Kyiv/O=Example/OU=Keys/CN=Centre/serialNumber=UA-12345678-1");
  Bytes from = text(der::utc_time_tag, "260101000000Z");
  Bytes subject = encode_name("/C=UA/L=Kyiv/O=Example/CN=Example/serialNumber=1");
  Bytes key_info;
  std::map<std::string_view, Bytes> extensions;
  Bytes signature = der::octets(Bytes(64, 1));
};

#define EXPECT_FINDING(change, clause, words)                                                      \
  {                                                                                                \
    Draft draft;                                                                                   \
    change;                                                                                        \
    EXPECT_THAT(findings(draft), testing::Contains(testing::AllOf(testing::StartsWith(clause " "), \
                                                                  testing::HasSubstr(words))));    \
  }

std::vector<std::string> findings(const Draft& draft) {
  std::vector<std::string> lines;
  for (const Deviation& each : lint_qualified(*draft.make()))
    lines.push_back(each.clause + " " + each.text);
  return lines;
}

TEST(QualifiedLint, FindsNothingInAGoodCertificate) {
  EXPECT_THAT(findings(Draft()), testing::IsEmpty());
  EXPECT_THAT(findings(Draft().authority(1)), testing::IsEmpty());
}

TEST(QualifiedLint, CitesTheClauseForEachField) {
  EXPECT_FINDING(draft.serial = hex("02810107"), "1.3", "DER");
  EXPECT_FINDING(draft.version = {}, "3.2", "version 1");
  EXPECT_FINDING(draft.serial = der::integer(Bytes(21, 1)), "3.3", "20 bytes");
  EXPECT_FINDING(draft.serial = hex("0201FF"), "3.3", "negative");
  EXPECT_FINDING(draft.issuer = draft.subject, "3.5", "organizationalUnitName");
  EXPECT_FINDING(draft.issuer = draft.subject, "3.5.2", "UA-");
  EXPECT_FINDING(draft.subject = hex("300C310A30080603550403140141"), "II", "UTF8String");
  EXPECT_FINDING(draft.subject = encode_name("/SN=A"), "3.8", "givenName");
  EXPECT_FINDING(draft.subject = hex("300B3109300706035504030C00"), "3.8", "commonName is empty");
  EXPECT_FINDING(draft.issuer = hex("300C310A300806035504070C0120"), "3.5",
                 "localityName is empty");
  EXPECT_FINDING(draft.subject = encode_name("/title=A"), "3.8", "has a title");
  EXPECT_FINDING(draft.outer = sequence({der::oid(token::dstu_normal_oid)}), "3.6", "differ");
  EXPECT_FINDING(draft.algorithm = sequence({der::oid(token::dstu_normal_oid), hex("0500")}), "3.6",
                 "signature has parameters");
  EXPECT_FINDING(draft.algorithm = sequence({der::oid("1.2.840.113549.1.1.11")}), "3.11",
                 "sha256WithRSA");
  EXPECT_FINDING(draft.algorithm = sequence({der::oid(token::gost_34310_oid)}), "3.11.2.3",
                 "malformed");
  EXPECT_FINDING(draft.signature = der::octets(hex("0100000001000000")), "3.11.1.6", "longer");
  EXPECT_FINDING(draft.from = text(der::generalized_time_tag, "20260101000000Z"), "3.7",
                 "GeneralizedTime");
  EXPECT_FINDING(draft.from = text(der::utc_time_tag, "2601010000Z"), "1.3", "seconds");
  EXPECT_FINDING(draft.from = text(der::utc_time_tag, "310101000000Z"), "3.7", "ends before");
}

TEST(QualifiedLint, CitesTheClauseForEachPartOfTheKey) {
  Bytes expanded;
  for (std::size_t at = 0; at < 128; ++at) expanded.push_back(static_cast<std::uint8_t>(at % 16));
  EXPECT_FINDING(draft.key_info = sequence({sequence({der::oid("1.2.3")}), der::bits(Bytes{1})}),
                 "3.10", "1.2.3");
  EXPECT_FINDING(draft.key_info.back() = 0xFF, "3.11.1", "unsound");
  EXPECT_FINDING(draft.state_curve({}, {34, 33, 33}), "3.11.1.4", "34 bytes");
  EXPECT_FINDING(draft.state_curve({}, {33, 32, 33}), "3.11.1.3", "32 bytes");
  EXPECT_FINDING(draft.state_curve({}, {33, 33, 32}), "3.11.1.5", "32 bytes");
  EXPECT_FINDING(draft.state_curve(hex("A003020100"), {33, 33, 33}), "1.3", "default version");
  EXPECT_FINDING(draft.state_curve({}, {33, 33, 33}, der::octets(expanded)), "3.12", "packed");
}

TEST(QualifiedLint, CitesTheClauseForEachExtension) {
  EXPECT_FINDING(draft.set("1.2.3", true, hex("0500")), "4.1", "1.2.3");
  EXPECT_FINDING(draft.extensions["again"] = draft.extensions[oids::policies], "4.1", "twice");
  EXPECT_FINDING(draft.extensions["false"] = hex("300B06022A0301010004020500"), "1.3",
                 "spells out");
  EXPECT_FINDING(draft.extensions.erase(oids::crl_points), "4.2", "crlDistributionPoints");
  EXPECT_FINDING(draft.set(oids::authority_key, true, sequence({})), "4.3", "is critical");
  EXPECT_FINDING(draft.set(oids::authority_key, false, sequence({})), "4.3", "keyIdentifier");
  EXPECT_FINDING(draft.set(oids::authority_key, false, hex("3003800101")), "4.5", "authority");
  EXPECT_FINDING(draft.set(oids::subject_key, false, der::octets(Bytes(32))), "4.5",
                 "hash of the key");
  EXPECT_FINDING(draft.set(oids::key_usage, false, der::bits(Bytes{0x80}, 7)), "4.6",
                 "not critical");
  EXPECT_FINDING(draft.set(oids::key_usage, true, der::bits(Bytes{0x80}, 7)), "4.6",
                 "nonRepudiation");
  EXPECT_FINDING(draft.set(oids::key_usage, true, der::bits(Bytes{0xC4}, 2)), "4.11",
                 "signs certificates");
  EXPECT_FINDING(draft.authority(0).set(oids::key_usage, true, der::bits(Bytes{0x04}, 2)), "4.6",
                 "crlSign");
  EXPECT_FINDING(
      draft.authority(0).set(oids::key_purposes, true, sequence({der::oid(oids::time_stamping)})),
      "4.7", "time stamps");
  EXPECT_FINDING(draft.set(oids::key_purposes, true, sequence({})), "4.7", "empty");
  EXPECT_FINDING(draft.set(oids::key_purposes, true, sequence({der::oid(oids::seal)})), "4.12",
                 "seal");
  EXPECT_FINDING(draft.set(oids::policies, true, sequence({})), "4.15.1", "policy");
  EXPECT_FINDING(draft.set(oids::subject_alt_name, false, sequence({})), "4.9", "malformed");
  EXPECT_FINDING(draft.set(oids::basic_constraints, true, hex("3003020100")), "4.11", "signer");
  EXPECT_FINDING(draft.authority(2), "4.11", "neither 0 nor 1");
  EXPECT_FINDING(draft.authority(0).subject = draft.issuer, "4.11", "not 2");
  EXPECT_FINDING(draft.set(oids::directory_attributes, false, code(oids::edrpou, "1234567")),
                 "4.12", "8 to 10");
  EXPECT_FINDING(draft.set(oids::directory_attributes, false, code(oids::drfo, "12345678")), "4.12",
                 "DRFO");
  EXPECT_FINDING(draft.set(oids::directory_attributes, false, code(oids::country, "UA")), "4.12",
                 "subject alone");
  EXPECT_FINDING(draft.set(oids::crl_points, false, points_at("https://ca.example")), "4.13",
                 "http://");
  EXPECT_FINDING(draft.set(oids::freshest_crl, false, points_at("ca.example", der::plain_tag(2))),
                 "4.14", "URIs");
  EXPECT_FINDING(
      draft.set(oids::statements, true, sequence({sequence({der::oid(oids::monetary_limit)})})),
      "4.15.2", "limit");
  EXPECT_FINDING(draft.set(oids::statements, true, hex("308106300406022A03")), "1.3",
                 "qcStatements");
}

std::string path_verdict(const Draft& subject, const std::vector<Draft>& issuers) {
  std::vector<CertificatePtr> made(issuers.size());
  std::ranges::transform(issuers, made.begin(), &Draft::make);
  return subject.make()->check_path(made).value_or(Rejection{}).reason;
}

TEST(QualifiedPath, KeepsToTheLengthsUsesAndCriticalExtensions) {
  using testing::HasSubstr;
  const auto centre = [](std::uint64_t below) { return Draft().authority(below); };
  EXPECT_EQ(path_verdict({}, {centre(0), centre(1), centre(2)}), "");
  EXPECT_THAT(path_verdict({}, {centre(0), centre(0), centre(2)}), HasSubstr("allows 0 CAs"));
  EXPECT_THAT(path_verdict({}, {centre(9), centre(9), centre(9), centre(9)}),
              HasSubstr("allows 2 CAs"));
  Draft odd = centre(0);
  odd.set(oids::key_usage, true, der::bits(Bytes{0x02}, 1));
  EXPECT_THAT(path_verdict({}, {odd}), testing::Not(""));
  EXPECT_THAT(path_verdict({}, {Draft()}), HasSubstr("may not sign certificates"));
  odd = centre(0);
  odd.set("1.2.3", true, hex("0500"));
  EXPECT_THAT(path_verdict({}, {odd}), HasSubstr("critical extension 1.2.3"));
  odd = {};
  odd.set(oids::key_usage, true, hex("0500"));
  EXPECT_THAT(path_verdict(odd, {centre(0)}), HasSubstr("malformed"));
}

}  // namespace
}  // namespace ediseal
