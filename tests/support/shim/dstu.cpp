// The mechanisms of a Ukrainian token. SoftHSM holds the keys as EC objects, which it never uses,
// and each private number in a data object beside them.
#include <openssl/ec.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "ediseal/token/host/der.h"
#include "ediseal/token/host/openssl.h"
#include "ediseal/token/host/ukraine/curves.h"
#include "ediseal/token/host/ukraine/dstu_key.h"
#include "support/shim/shim.h"

namespace shim {
namespace {

using ediseal::Bytes;
using ediseal::ByteView;
using ediseal::reversed;
namespace der = ediseal::der;
namespace openssl = ediseal::token::openssl;

CK_FUNCTION_LIST without_dstu;
std::mutex signers_mutex;
std::map<CK_SESSION_HANDLE, CK_OBJECT_HANDLE> signers;

Bytes value_of(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) {
  Bytes value(512);
  CK_ATTRIBUTE attribute{type, value.data(), value.size()};
  value.resize(real().C_GetAttributeValue(session, object, &attribute, 1) == CKR_OK
                   ? attribute.ulValueLen
                   : 0);
  return value;
}

struct Curve {
  explicit Curve(ByteView parameters)
      : numbers(std::ranges::find(ediseal::token::named_curves(), der::Value(parameters).oid(),
                                  &ediseal::token::NamedCurve::oid)
                    ->numbers) {
    for (const int exponent : numbers.exponents) BN_set_bit(polynomial.get(), exponent);
    BN_set_bit(polynomial.get(), numbers.degree);
    group.reset(EC_GROUP_new_curve_GF2m(
        polynomial.get(), openssl::small_number(static_cast<BN_ULONG>(numbers.a)).get(),
        openssl::number(numbers.b).get(), nullptr));
    base.reset(EC_POINT_new(group.get()));
    // Of the four points that the compressed one can mean, two are on the curve, and one is right.
    const openssl::Number x = openssl::number(numbers.base);
    for (int guess = 0; guess < 4; ++guess) {
      guess < 2 ? BN_set_bit(x.get(), 0) : BN_clear_bit(x.get(), 0);
      if (EC_POINT_set_compressed_coordinates(group.get(), base.get(), x.get(), guess % 2,
                                              nullptr) == 1 &&
          compressed(parameters, times(BN_value_one())) ==
              ediseal::left_padded(numbers.base, numbers.element_size()))
        break;
    }
    ERR_clear_error();
  }

  /// Big-endian; empty if it is no public key.
  static Bytes compressed(ByteView parameters, ByteView point) {
    const auto key = ediseal::token::make_dstu_key(parameters, point);
    return key ? reversed(der::Value(der::Value(key->info()).parts()[1].bits()).content())
               : Bytes{};
  }

  /// 04, x and y.
  [[nodiscard]] Bytes times(const BIGNUM* factor) const {
    const Point product(EC_POINT_new(group.get()));
    EC_POINT_mul(group.get(), product.get(), nullptr, base.get(), factor, nullptr);
    Bytes bytes(2 * numbers.element_size() + 1);
    EC_POINT_point2oct(group.get(), product.get(), POINT_CONVERSION_UNCOMPRESSED, bytes.data(),
                       bytes.size(), nullptr);
    return bytes;
  }

  [[nodiscard]] openssl::Number random() const {
    openssl::Number number = openssl::number();
    BN_rand_range(number.get(), order.get());
    return number;
  }

  using Point = openssl::Owner<EC_POINT, EC_POINT_free>;
  ediseal::token::CurveNumbers numbers;
  openssl::Number polynomial = openssl::small_number(1);
  openssl::Number order = openssl::number(numbers.order);
  openssl::Owner<EC_GROUP, EC_GROUP_free> group;
  Point base;
};

CK_RV create(CK_SESSION_HANDLE session, CK_OBJECT_CLASS kind, std::span<CK_ATTRIBUTE> given,
             const std::vector<std::pair<CK_ATTRIBUTE_TYPE, Bytes>>& more, CK_OBJECT_HANDLE* made) {
  CK_KEY_TYPE type = CKK_EC;
  std::vector<CK_ATTRIBUTE> all{{CKA_CLASS, &kind, sizeof kind}};
  if (kind != CKO_DATA) all.push_back({CKA_KEY_TYPE, &type, sizeof type});
  std::ranges::copy_if(given, std::back_inserter(all),
                       [](const CK_ATTRIBUTE& each) { return each.type != CKA_KEY_TYPE; });
  for (const auto& [name, value] : more)
    all.push_back({name, const_cast<std::uint8_t*>(value.data()), value.size()});
  return real().C_CreateObject(session, all.data(), all.size(), made);
}

CK_RV generate_dstu(CK_SESSION_HANDLE session, std::span<CK_ATTRIBUTE> public_template,
                    std::span<CK_ATTRIBUTE> private_template, CK_OBJECT_HANDLE* public_key,
                    CK_OBJECT_HANDLE* private_key) {
  const auto given = [&](CK_ATTRIBUTE_TYPE type) {
    const CK_ATTRIBUTE& found = *std::ranges::find(public_template, type, &CK_ATTRIBUTE::type);
    return ediseal::to_bytes({static_cast<const std::uint8_t*>(found.pValue), found.ulValueLen});
  };
  const Bytes parameters = given(CKA_EC_PARAMS);
  const Curve curve(parameters);
  const openssl::Number secret = curve.random();
  const openssl::Number negated = openssl::number();
  BN_sub(negated.get(), curve.order.get(), secret.get());
  Bytes point = curve.times(negated.get());
  if (quirk("dstu") == "big-endian") point = reversed(Curve::compressed(parameters, point));
  CK_OBJECT_HANDLE data = CK_INVALID_HANDLE;
  create(session, CKO_DATA, {},
         {{CKA_TOKEN, {1}},
          {CKA_OBJECT_ID, given(CKA_ID)},
          {CKA_VALUE, openssl::bytes_of(secret.get())}},
         &data);
  create(session, CKO_PUBLIC_KEY, public_template, {{CKA_EC_POINT, der::octets(point)}},
         public_key);
  return create(session, CKO_PRIVATE_KEY, private_template,
                {{CKA_EC_PARAMS, parameters}, {CKA_VALUE, {1}}}, private_key);
}

Bytes sign_dstu(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE key, ByteView digest) {
  Bytes id = value_of(session, key, CKA_ID);
  CK_ATTRIBUTE wanted{CKA_OBJECT_ID, id.data(), id.size()};
  CK_OBJECT_HANDLE data = CK_INVALID_HANDLE;
  CK_ULONG count = 0;
  real().C_FindObjectsInit(session, &wanted, 1);
  real().C_FindObjects(session, &data, 1, &count);
  real().C_FindObjectsFinal(session);

  const bool big_endian = quirk("dstu") == "big-endian";
  const Curve curve(value_of(session, key, CKA_EC_PARAMS));
  const openssl::Number nonce = curve.random();
  const openssl::Number r =
      openssl::number(big_endian ? ediseal::to_bytes(digest) : reversed(digest));
  const openssl::Number s = openssl::number(value_of(session, data, CKA_VALUE));
  const openssl::Number x =
      openssl::number(ByteView(curve.times(nonce.get())).subspan(1, curve.numbers.element_size()));
  BN_mask_bits(r.get(), curve.numbers.degree);
  BN_GF2m_mod_mul(r.get(), r.get(), x.get(), curve.polynomial.get(), openssl::scratch());
  BN_mask_bits(r.get(), BN_num_bits(curve.order.get()) - 1);
  BN_mod_mul(s.get(), s.get(), r.get(), curve.order.get(), openssl::scratch());
  BN_mod_add(s.get(), s.get(), quirk("wrong") ? BN_value_one() : nonce.get(), curve.order.get(),
             openssl::scratch());
  Bytes signature = openssl::bytes_of(s.get(), curve.numbers.order.size());
  for (const std::uint8_t byte : openssl::bytes_of(r.get(), curve.numbers.order.size()))
    signature.push_back(byte);
  return big_endian ? signature : reversed(signature);
}

}  // namespace

void add_dstu(CK_FUNCTION_LIST& functions) {
  if (!quirk("dstu")) return;
  without_dstu = functions;
  functions.C_GenerateKeyPair = [](auto session, auto mechanism, auto public_template,
                                   auto public_count, auto private_template, auto private_count,
                                   auto public_key, auto private_key) {
    if (mechanism->mechanism == 0x80420042)
      return generate_dstu(session, {public_template, public_count},
                           {private_template, private_count}, public_key, private_key);
    return without_dstu.C_GenerateKeyPair(session, mechanism, public_template, public_count,
                                          private_template, private_count, public_key, private_key);
  };
  functions.C_GetAttributeValue = [](auto session, auto object, auto attributes, auto count) {
    const CK_RV result = without_dstu.C_GetAttributeValue(session, object, attributes, count);
    auto* const type = static_cast<CK_KEY_TYPE*>(attributes->pValue);
    if (result == CKR_OK && attributes->type == CKA_KEY_TYPE && type != nullptr && *type == CKK_EC)
      *type = 0x80420131;
    return result;
  };
  functions.C_SignInit = [](auto session, auto mechanism, auto key) -> CK_RV {
    if (mechanism->mechanism != 0x80420031) return without_dstu.C_SignInit(session, mechanism, key);
    const std::scoped_lock lock(signers_mutex);
    signers[session] = key;
    return CKR_OK;
  };
  functions.C_Sign = [](auto session, auto data, auto size, auto signature,
                        auto signature_size) -> CK_RV {
    std::unique_lock lock(signers_mutex);
    const auto begun = signers.extract(session);
    lock.unlock();
    if (!begun) return without_dstu.C_Sign(session, data, size, signature, signature_size);
    const Bytes made = sign_dstu(session, begun.mapped(), {data, size});
    std::ranges::copy(made, signature);
    *signature_size = made.size();
    return CKR_OK;
  };
}

}  // namespace shim
