#include "ediseal/token/host/rsa.h"

#include <gtest/gtest.h>

#include "ediseal/edifact/filter.h"

namespace ediseal::token {
namespace {

Bytes from_hex(std::string_view text) {
  return edifact::decode(edifact::Filter::hex, text).value();
}

// The public key and the signature that the 94W specification prints.
const auto published_key = RsaPublicKey::create(
    from_hex(
        "C1164701726B49F75B9CAB59E0BF9F28657D78ADCA738EC70EF256F9657272602ABD32E4F4AF731F0BC451"
        "5D9EE1B07638E1CBDB94D791A7463DE2E2AC62B009040B9F4E7D47B5EF9594E91E4D3136421D876BC5552C"
        "4A87BD4DB14C6A271C257C71A6D44F3E3427D03CE9D36B0904D50834C5B99E31A7815E11CE17ED8AD2CD"),
    from_hex("010001"));
const Bytes published_signature = from_hex(
    "64E13B655B71EEEA17353D99A443B9BF015A6C2BF856A3B38DAB0502D0F00AB7C44EA791A39F4295A17B3D"
    "2130FD8E273BD93444C03847C7C8A7CE8DB17EA8D6786D94209C6654CE947BDC7FDA3B0ED331E2520B8C76"
    "AA262E60F8B66FC5A85520F368A617875750805E00E6482FFFE7615C73561C815B271AAAF07E3E24F0B1");
const Bytes published_block = from_hex("69AED23A64A882BFBCF27C55ED72CC29F0EB832B");

TEST(Rsa, PublishedSignatureIsRawOverTwentyBytes) {
  EXPECT_EQ(published_key->apply(published_signature), left_padded(published_block, 128));
  EXPECT_TRUE(
      published_key->verify({Hash::sha1, published_block}, Padding::raw, published_signature));
  EXPECT_FALSE(
      published_key->verify({Hash::sha1, published_block}, Padding::pkcs1, published_signature));
}

TEST(Rsa, RawVerificationComparesTheWholeBlock) {
  const Bytes last_sixteen(published_block.begin() + 4, published_block.end());
  EXPECT_FALSE(published_key->verify({Hash::md5, last_sixteen}, Padding::raw, published_signature));
}

TEST(Rsa, RefusesANumberThatIsNotBelowTheModulus) {
  Bytes number = published_key->modulus();
  EXPECT_FALSE(published_key->apply(number));
  EXPECT_FALSE(published_key->admits(number));
  --number.back();
  number.insert(number.begin(), 0);
  EXPECT_TRUE(published_key->admits(number));
  number.front() = 1;
  EXPECT_FALSE(published_key->admits(number));
}

TEST(Rsa, RefusesUnsoundKeys) {
  const Bytes f4 = from_hex("010001");
  EXPECT_FALSE(RsaPublicKey::create(Bytes(128, 0xFE), f4));
  EXPECT_FALSE(RsaPublicKey::create(Bytes(63, 0xFF), f4));
  EXPECT_FALSE(RsaPublicKey::create(Bytes(1025, 0xFF), f4));
  for (const char* exponent : {"", "01", "04", "010000000000000001"}) {
    EXPECT_FALSE(RsaPublicKey::create(published_key->modulus(), from_hex(exponent))) << exponent;
  }
}

TEST(Rsa, DigestInfoHasThePrefixOfRfc8017) {
  EXPECT_EQ(to_hex(digest_info(digest(Hash::md5, "abc"))),
            "3020300c06082a864886f70d020505000410900150983cd24fb0d6963f7d28e17f72");
}

}  // namespace
}  // namespace ediseal::token
