#include "ediseal/token/pkcs11/generation.h"

#include <algorithm>

#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/pkcs11/dstu.h"
#include "ediseal/token/pkcs11/object.h"
#include "ediseal/token/pkcs11/private_key.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr Needs makes_key{.repeatable = false, .slow = true};

TokenError unfit_key(const std::string& finding) {
  return {TokenError::Kind::unsupported,
          "the token made a key that " + finding + ", so it was destroyed"};
}

std::vector<PairTemplates> templates_for(const KeySpec& spec, const Bytes& id, bool plain) {
  PairTemplates wanted{public_key_template(spec.use),
                       private_key_template({spec.use, spec.extractable})};
  if (spec.algorithm == KeyAlgorithm::rsa) {
    wanted.public_key.number(CKA_MODULUS_BITS, spec.bits)
        .bytes(CKA_PUBLIC_EXPONENT, Bytes{0x01, 0x00, 0x01});
  } else {
    add_dstu_curve(wanted.public_key, spec.bits);
  }
  std::vector<PairTemplates> ways;
  // A TPM has no session keys. There a passing key is stored, and the link destroys it.
  for (const bool stored : {false, true}) {
    if (!stored && !spec.passing) continue;
    for (Attributes* each : {&wanted.public_key, &wanted.private_key})
      each->flag(CKA_TOKEN, stored).text(CKA_LABEL, spec.name).bytes(CKA_ID, id);
    for (PairTemplates& way : pair_variants(wanted, plain)) ways.push_back(std::move(way));
  }
  return ways;
}

std::pair<Object, Object> call_generate(const Session& session, const KeySpec& spec,
                                        const PairTemplates& templates) {
  auto public_raw = templates.public_key.raw();
  auto private_raw = templates.private_key.raw();
  CK_MECHANISM mechanism{
      spec.algorithm == KeyAlgorithm::rsa ? CKM_RSA_PKCS_KEY_PAIR_GEN : dstu_generation, nullptr,
      0};
  CK_OBJECT_HANDLE public_handle = CK_INVALID_HANDLE;
  CK_OBJECT_HANDLE private_handle = CK_INVALID_HANDLE;
  session.call(EDISEAL_CK(C_GenerateKeyPair), &mechanism, public_raw.data(), public_raw.size(),
               private_raw.data(), private_raw.size(), &public_handle, &private_handle);
  return {Object(session, public_handle), Object(session, private_handle)};
}

void check_new_key(const Session& session, const KeyObject& key, const KeySpec& spec) {
  if (!key.public_key || key.public_key->bits() != spec.bits) throw unfit_key("has another size");
  if (can_be_read_out(session, key.handle)) throw unfit_key("can be read out");
  if (session.flag(key.handle, CKA_EXTRACTABLE) != spec.extractable)
    throw unfit_key(spec.extractable ? "is not extractable" : "is extractable");
  if ((spec.use.sign && !key.use.sign) || (spec.use.cipher && !key.use.cipher))
    throw unfit_key("may not be used as was asked");
}

/// Whether `attempt` succeeds for any of `ways`. A token may have only some paddings, and one is
/// proof enough.
template <class Way, class Attempt>
bool works_somehow(std::initializer_list<Way> ways, Attempt attempt) {
  return std::ranges::any_of(ways, [&](const Way& way) {
    try {
      return attempt(way);
    } catch (const TokenError& error) {
      if (error.kind() != TokenError::Kind::unsupported) throw;
      return false;
    }
  });
}

void prove_by_use(const PrivateKey& key, const KeySpec& spec) {
  const Bytes text = random_bytes(16);
  const auto signs = [&](Padding padding) {
    const Hash hash = padding == Padding::dstu4145 ? Hash::gost34311 : Hash::sha256;
    return key.public_key()->takes(padding) &&
           !key.sign(digest(hash, "a test of a new key " + to_hex(text)), padding).empty();
  };
  const auto deciphers = [&](const Suite& suite) {
    const Sealed sealed = seal_on_host(as_rsa(*key.public_key()), suite,
                                       random_bytes(suite.iv_size()), fixed_text(text));
    return works_somehow({SessionKeys::token, SessionKeys::host}, [&](SessionKeys where) {
      return key.decipher(suite, where, sealed) == text;
    });
  };
  if (spec.use.sign && !works_somehow({Padding::pkcs1, Padding::pss, Padding::dstu4145}, signs))
    throw unfit_key("cannot sign");
  if (spec.use.cipher && !works_somehow({Suite(), Suite{.oaep_hash = Hash::sha256},
                                         Suite{Cipher::triple_des_cbc, Transport::pkcs1}},
                                        deciphers))
    throw unfit_key("cannot decipher");
}

PrivateKeyPtr generate_and_prove(const std::shared_ptr<Connection>& connection, const KeySpec& spec,
                                 bool plain) {
  const KeyObject object =
      connection->run(makes_key, [spec, plain](Link& link, const Session& session) {
        return make_pair(link, session, spec, plain);
      });
  auto key = std::make_shared<Pkcs11Key>(connection, object);
  try {
    prove_by_use(*key, spec);
  } catch (const TokenError& error) {
    if (error.kind() == TokenError::Kind::absent) throw;
    connection->run(makes_key, [object](Link& link, const Session& session) {
      link.destroy(session, link.only_key(session, *object.public_key));
    });
    throw;
  }
  return key;
}

}  // namespace

KeyObject make_pair(Link& link, const Session& session, const KeySpec& spec, bool plain) {
  const Bytes id = random_bytes(16);
  if (!spec.passing) link.check_admitted(spec.name, id);
  check_name_is_free(session, spec.name);
  auto [public_half, private_half] = session.habits().first_taken(
      spec.passing ? "passing key pairs" : "key pairs", templates_for(spec, id, plain),
      [&](const PairTemplates& templates) { return call_generate(session, spec, templates); });
  KeyObject key = describe_key(session, private_half.handle());
  check_new_key(session, key, spec);
  if (spec.passing) link.own(session, key);
  public_half.keep();
  private_half.keep();
  return key;
}

PrivateKeyPtr generate_key(const std::shared_ptr<Connection>& connection, const KeySpec& spec) {
  std::optional<TokenError> first;
  for (const bool plain : {false, true}) {
    try {
      return generate_and_prove(connection, spec, plain);
    } catch (const TokenError& error) {
      if (!is_refusal(error) || (error.kind() == TokenError::Kind::failed &&
                                 dynamic_cast<const CallError*>(&error) == nullptr))
        throw;
      if (!first) first = error;
    }
  }
  throw TokenError(TokenError::Kind::unsupported,
                   std::string("this token cannot generate the key: ") + first->what(),
                   "try another --bits or --use; or make the key with the vendor's tool, and then "
                   "run `ediseal-keys request`");
}

}  // namespace ediseal::token::pkcs11
