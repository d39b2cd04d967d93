#include <gtest/gtest.h>

#include <algorithm>

#include "ediseal/token/host/ukraine/dstu_curve.h"
#include "ediseal/token/host/ukraine/dstu_key.h"
#include "support/hex.h"

namespace ediseal::token {
namespace {

std::string gost(std::string_view text) { return to_hex(digest(Hash::gost34311, text).value); }

TEST(Gost34311, GivesTheKnownAnswers) {
  EXPECT_EQ(gost(""), "da37bdf41145e39e34111775b40646e8059c2e969c1460bb98abccb26f0f76a5");
  EXPECT_EQ(gost("a"), "1bb97866a6d5a7697959e9936e4c119ee5faed0fb2422c44ee8d785193b1afd6");
  EXPECT_EQ(gost("abc"), "a34a53504d8ba070cb73a583146167a0a3c226d793440d9cea24465fe02251f2");
  EXPECT_EQ(gost("message digest"),
            "ab68a193346fd3e8d00865701ac06d591d18d57052470c51df7d71e0aaeb352a");
  EXPECT_EQ(gost("This is message, length=32 bytes"),
            "317e4f627075d4897ef41380bcb8d48926d29ddafa5816da556543905d2237a9");
  EXPECT_EQ(gost("Suppose the original message has length = 50 bytes"),
            "3087537a2bb2b9e986fddcc5ed136fd94ac29b9b5ad13f204a66fc631704f3ab");
  EXPECT_EQ(gost("The quick brown fox jumps over the lazy dog"),
            "0f1355130b4a820a1e4e3f6474f6bdecc718a4a73345595edc1c1809832b2333");
  EXPECT_EQ(gost(std::string(128, 'U')),
            "6f7252e18fdce30eb0c1fe824e05e70015f7c62d9bd80e2d18c3f61a3a0ea349");
  EXPECT_EQ(gost(std::string(1'000'000, 'a')),
            "1a9cab1c9e83dd6a129ef7507fd2f882fd5ebd1cf939738f60304615d5251f4d");
  EXPECT_EQ(gost(as_text(hex("ad26f436f0b627880038727d22e02c97d081ef85260fc96718395091ce224dd7"))),
            "02d7e8a3c111788bb1b8a489c5e330288728f1c308c2cec08e09265bfa395599");
}

TEST(Gost34311, TakesAnSBoxPackedOrExpandedButOnlyOfPermutations) {
  Bytes expanded;
  for (std::size_t at = 0; at < 128; ++at)
    expanded.push_back(static_cast<std::uint8_t>(Dke().entry(at / 16, at % 16)));
  EXPECT_EQ(Dke::read(expanded), Dke());
  EXPECT_EQ(Dke::read(Dke().packed()), Dke());
  EXPECT_FALSE(Dke::read(Bytes(64)));
  EXPECT_FALSE(Dke::read(Bytes(63)));
  expanded[0] |= 0x10U;
  EXPECT_FALSE(Dke::read(expanded));
}

const CurveNumbers& curve_named(const std::string& arc) {
  return std::ranges::find(named_curves(), "1.2.804.2.1.1.1.1.3.1." + arc, &NamedCurve::oid)
      ->numbers;
}

/// An example of annex B, which has a base point of its own.
void check_example(CurveNumbers numbers, const std::array<const char*, 7>& values) {
  const auto [px, py, qx, qy, hash, r, s] = values;
  const auto named = DstuCurve::create(numbers);
  numbers.base = left_padded(named->compress(hex(px), hex(py)), 0);
  const auto curve = DstuCurve::create(numbers);
  ASSERT_TRUE(curve);
  const auto key = curve->public_point(curve->compress(hex(qx), hex(qy)));
  ASSERT_TRUE(key);
  EXPECT_TRUE(curve->verify(curve->prepare(key.get()), reversed(hex(hash)), hex(r), hex(s)));
  EXPECT_FALSE(curve->verify(curve->prepare(key.get()), hex(hash), hex(r), hex(s)));
  EXPECT_FALSE(curve->verify(curve->prepare(key.get()), reversed(hex(hash)), hex(r), {}));
  const openssl::Number larger = openssl::number(hex(s));
  BN_add(larger.get(), larger.get(), openssl::number(numbers.order).get());
  EXPECT_FALSE(curve->verify(curve->prepare(key.get()), reversed(hex(hash)), hex(r),
                             openssl::bytes_of(larger.get())));
}

TEST(Dstu4145, VerifiesTheExampleInAPolynomialBasis) {
  check_example(
      curve_named("1.2.0"),
      {"72D867F93A93AC27DF9FF01AFFE74885C8C540420", "0224A9C3947852B97C5599D5F4AB81122ADC3FD9B",
       "57DE7FDE023FF929CB6AC785CE4B79CF64ABDC2DA", "3E85444324BCF06AD85ABF6AD7B5F34770532B9AA",
       "09C9C44277910C9AAEE486883A2EB95B7180166DDF73532EEB76EDAEF52247FF",
       "274EA2C0CAA014A0D80A424F59ADE7A93068D08A7", "2100D86957331832B8E8C230F5BD6A332B3615ACA"});
}

TEST(Dstu4145, VerifiesTheExampleInANormalBasis) {
  check_example(curve_named("2.2.0"),
                {"1D26E5282C2647E1B0327CB4F6087932A0A1F006A89F",
                 "0322218E4551CF8F6E3345644A10B2408F5DF19EC2C7",
                 "16C1FF796B32D6D2FC83CA9530B368B322F7874B2D01",
                 "1F253334197826B6ADAE44EDEAA7EA281D1C5E597A37",
                 "2A681ECE118389B27A108137187EA862117EF1484289470ECAC802C5A651FDA8",
                 "477ECC260F390FB6D0AE4AE3B7A78120F8EC458EF9A",
                 "472EA56AE478F95F1EC9F628FF43857E168B50FB819"});
}

TEST(Dstu4145, AcceptsEachNamedCurveAndCompressesItsBasePoint) {
  for (const NamedCurve& each : named_curves())
    EXPECT_TRUE(DstuCurve::create(each.numbers)) << each.oid;
  for (const auto& [oid, x, y] : std::vector<std::array<std::string, 3>>{
           {"1.2.0", "2E2F85F5DD74CE983A5C4237229DAF8A3F35823BE",
            "3826F008A8C51D7B95284D9D03FF0E00CE2CD723A"},
           {"1.2.6", "2A29EF207D0E9B6C55CD260B306C7E007AC491CA1B10C62334A9E8DCD8D20FB7",
            "10686D41FF744D4449FCCF6D8EEA03102E6812C93A9D60B978B702CF156D814EF"},
           {"2.2.0", "A3B8B8D704089B24318CAA51917CB6E424B4E6DEA56",
            "5A43D5EE1F400349CF35150C74F119A39145F0CB08"},
           {"2.2.1", "11F4112265410477159E0D3E39BC4AC4ADE43B21B66B9",
            "2CA5F0B34C61A86216F13766591CB266E2819EE582B3C"},
           {"2.2.2", "7159E0D3E39BC4AC4ADE43B21B66B94F2AF25ABEEB1D85D3",
            "57E45D546BE6201E9705E029535D009D31F51D81E18226BE"},
           {"2.2.3", "A0823B8ACF069F1CDE256256F21D90DB35CA795792D5F758EC2E9992FB",
            "19DAE222AF326D33AFB7761953F624A23D3EB1CA7A1C300F0AA9953CA85"},
           {"2.2.4",
            "2020182CFCD7C724157B363D4ABFD4C16251773C595D4E5C88572FA9D5EBB58142326448C08D3EE3E17E40"
            "B835D3090DCFBA7C5ADEA6",
            "18E1B6EFB28EEF8A1F9C1859ED57C74CA747E4E1A60294C005D1920E80903A432929855828DD7F21714F83"
            "7E119A044987F00110ADAD"},
       }) {
    EXPECT_EQ(left_padded(DstuCurve::create(curve_named(oid))->compress(hex(x), hex(y)), 0),
              curve_named(oid).base)
        << oid;
  }
}

// With Q = P, the sums meet equal and opposite points, which need formulas of their own.
TEST(Dstu4145, AddsEqualAndOppositePoints) {
  for (const char* arc : {"1.2.0", "1.2.6"}) {
    const auto curve = DstuCurve::create(curve_named(arc));
    const Comb comb = curve->prepare(curve->public_point(curve_named(arc).base).get());

    const openssl::Number nearly = openssl::number(curve_named(arc).order);
    BN_sub_word(nearly.get(), 5);
    EXPECT_FALSE(comb.sum_x(nearly.get(), openssl::small_number(5).get()));
    const auto x = [&](BN_ULONG s, BN_ULONG r) {
      return openssl::bytes_of(
          comb.sum_x(openssl::small_number(s).get(), openssl::small_number(r).get()).get());
    };
    for (BN_ULONG s = 1; s < 16; ++s) EXPECT_EQ(x(s, 16 - s), x(16, 0)) << s;
  }
}

TEST(Dstu4145, RefusesUnsoundCurves) {
  const std::vector<void (*)(CurveNumbers&)> changes{
      [](CurveNumbers& to) { to.degree = 255; },
      [](CurveNumbers& to) { to.degree = 521; },
      [](CurveNumbers& to) { to.exponents = {13}; },
      [](CurveNumbers& to) {
        to.exponents = {12, 12, 12};
      },
      [](CurveNumbers& to) { to.exponents = {}; },
      [](CurveNumbers& to) { to.a = 2; },
      [](CurveNumbers& to) { to.b = {}; },
      [](CurveNumbers& to) { to.b.back() ^= 2U; },
      [](CurveNumbers& to) { to.order = {7}; },
      [](CurveNumbers& to) { to.order.back() ^= 1U; },
      [](CurveNumbers& to) { to.order = curve_named("1.2.5").order; },
      [](CurveNumbers& to) { to.base = {}; }};
  for (std::size_t index = 0; index < changes.size(); ++index) {
    CurveNumbers numbers = curve_named("1.2.6");
    changes[index](numbers);
    EXPECT_FALSE(DstuCurve::create(numbers)) << index;
  }
}

TEST(Dstu4145, RefusesKeysOffTheCurveOrOutsideTheSubgroup) {
  const auto curve = DstuCurve::create(curve_named("1.2.6"));
  EXPECT_FALSE(curve->public_point({}));
  EXPECT_FALSE(curve->public_point(Bytes(33, 0xFF)));
  // Half of all numbers are points, and with the cofactor 4 half of those have the right order.
  int accepted = 0;
  for (std::uint8_t last = 0; last < 200; ++last)
    accepted += curve->public_point(Bytes{last, 0x5A, last}) ? 1 : 0;
  EXPECT_NEAR(accepted, 50, 18);
}

TEST(Dstu4145, VerifiesABigEndianSignatureByBouncyCastle) {
  const auto key = UkrainianKey::read(
      hex("30483020060d2a862402010101010301010101300f060d2a8624020101010103010102060324000421006d51"
          "ec9789477f43cf0e4c928fa32b4a48098c444dd456c048b9303404833a6c"));
  const Bytes signature =
      hex("0440470f28ce78fc1491d092586db44937eee12c6d1219f2f8472c0b2d64a5ba177669a27e853cfbaede8e4b"
          "0c9a363d27313b993dd735e13ede3a81492a217f0eab");
  ASSERT_TRUE(key);
  EXPECT_TRUE(key->has_signed(as_bytes("abc"), dstu_polynomial_big_endian_oid, signature));
  EXPECT_FALSE(key->has_signed(as_bytes("abd"), dstu_polynomial_big_endian_oid, signature));
  EXPECT_FALSE(key->has_signed(as_bytes("abc"), dstu_polynomial_oid, signature));
  EXPECT_FALSE(key->has_signed(as_bytes("abc"), dstu_normal_big_endian_oid, signature));
}

TEST(Dstu4145, ReadsAKeyInANormalBasisInEitherByteOrder) {
  const CurveNumbers& curve = curve_named("2.2.3");
  const auto key = [&](std::string_view oid) {
    const auto element = [&](const Bytes& number) {
      return der::octets(is_big_endian(oid) ? left_padded(number, 30)
                                            : reversed(left_padded(number, 30)));
    };
    const Bytes stated =
        der::sequence({der::sequence({der::integer(233)}), der::integer(1), element(curve.b),
                       der::integer(curve.order), element(curve.base)});
    return UkrainianKey::read(der::sequence(
        {der::sequence({der::oid(oid), der::sequence({stated})}), der::bits(element(curve.base))}));
  };
  ASSERT_TRUE(key(dstu_normal_oid) && key(dstu_normal_big_endian_oid));
  EXPECT_EQ(key(dstu_normal_oid)->identity(), key(dstu_normal_big_endian_oid)->identity());
  EXPECT_FALSE(key(dstu_polynomial_oid));
}

TEST(Gost34310, VerifiesTheStandardsExampleAndRefusesUnsoundKeys) {
  const std::array numbers{hex("EE8172AE8996608FB69359B89EB82A69854510E2977A4D63BC97322CE5DC3386EA0"
                               "A12B343E9190F23177539845839786BB0C345D165976EF2195EC9B1C379E3"),
                           hex("98915E7EC8265EDFCDA31E88F24809DDB064BDC7285DD50D7289F0AC6F49DD2D"),
                           hex("9E96031500C8774A869582D4AFDE2127AFAD2538B4B6270A6F7C8837B50D50F2067"
                               "55984A49E509304D648BE2AB5AAB18EBE2CD46AC3D8495B142AA6CE23E21C"),
                           hex("EE1902A40692D273EDC1B5ADC55F91128E35F9D165FA9901CAF00D27018BA6DF324"
                               "519C11A6E272526589CD6E6A2EDDAAFE1C3081259BE9FCEE667A2701F4352")};
  const auto read = [](const std::array<Bytes, 4>& each) {
    const Bytes group =
        der::sequence({der::integer(each[0]), der::integer(each[1]), der::integer(each[2])});
    return UkrainianKey::read(
        der::sequence({der::sequence({der::oid(gost_34310_oid), der::sequence({group})}),
                       der::bits(der::integer(each[3]))}));
  };
  const Bytes hash = hex("3534454132454236443134453437313943363345374143423445413631454230");
  const Bytes r =
      der::integer(hex("3E5F895E276D81D2D52C0763270A458157B784C57ABDBD807BC44FD43A32AC06"));
  const Bytes s =
      der::integer(hex("3F0DD5D4400D47C08E4CE505FF7434B6DBF729592E37C74856DAB85115A60955"));
  ASSERT_TRUE(read(numbers));
  EXPECT_TRUE(read(numbers)->verify({Hash::gost34311, reversed(hash)}, {}, der::sequence({r, s})));
  EXPECT_FALSE(read(numbers)->verify({Hash::gost34311, hash}, {}, der::sequence({r, s})));
  EXPECT_FALSE(read(numbers)->verify({Hash::gost34311, reversed(hash)}, {},
                                     der::sequence({r, der::integer(0)})));
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    std::array changed = numbers;
    changed.at(index).back() ^= 2U;
    EXPECT_FALSE(read(changed)) << index;
  }
}

}  // namespace
}  // namespace ediseal::token
