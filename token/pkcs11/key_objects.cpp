#include "ediseal/token/pkcs11/key_objects.h"

#include <algorithm>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/host/x509_key.h"
#include "ediseal/token/pkcs11/dstu.h"

namespace ediseal::token::pkcs11 {
namespace {

PublicKeyPtr public_numbers(const Session& session, CK_OBJECT_HANDLE object) {
  const auto modulus = session.attribute(object, CKA_MODULUS);
  const auto exponent = session.attribute(object, CKA_PUBLIC_EXPONENT);
  return modulus && exponent ? RsaPublicKey::create(*modulus, *exponent)
                             : dstu_public_key(session, object);
}

PublicKeyPtr key_in(const Session& session, CK_OBJECT_HANDLE object, CK_OBJECT_CLASS kind) {
  return kind == CKO_CERTIFICATE
             ? key_in_certificate(session.attribute(object, CKA_VALUE).value_or(Bytes{}))
             : public_numbers(session, object);
}

/// The different keys among the public keys and certificates that match `wanted` and pass
/// `fits_key`.
std::vector<PublicKeyPtr> distinct_keys(const Session& session, const Attributes& wanted,
                                        const std::function<bool(const PublicKey&)>& fits_key) {
  std::vector<PublicKeyPtr> keys;
  for (const CK_OBJECT_CLASS kind : {CKO_PUBLIC_KEY, CKO_CERTIFICATE}) {
    for (const auto object : session.find(Attributes(wanted).number(CKA_CLASS, kind))) {
      const PublicKeyPtr key = key_in(session, object, kind);
      if (key && fits_key(*key) &&
          std::ranges::count(keys, key->identity(), &PublicKey::identity) == 0)
        keys.push_back(key);
    }
  }
  return keys;
}

/// Finds the public half of a key that does not show all of it itself. CKA_ID is empty by default
/// and need not be unique (PKCS#11, "Key objects"), so it pairs objects only where it leaves no
/// choice.
void find_public_half(const Session& session, KeyObject& key, bool rsa) {
  const auto modulus = rsa ? session.attribute(key.handle, CKA_MODULUS) : std::nullopt;
  std::vector<PublicKeyPtr> found;
  if (modulus && !modulus->empty()) {
    found = distinct_keys(session, {}, [&](const PublicKey& each) {
      return each.rsa() != nullptr &&
             std::ranges::equal(each.rsa()->modulus(), significant(*modulus));
    });
  } else if (key.id.empty() ||
             session.find(of_class(CKO_PRIVATE_KEY).bytes(CKA_ID, key.id)).size() > 1) {
    key.flaw.reason = "it hides its public half, and has no ID of its own to find that by";
    return;
  } else {
    found = distinct_keys(session, Attributes().bytes(CKA_ID, key.id),
                          [&](const PublicKey& each) { return (each.rsa() != nullptr) == rsa; });
  }
  if (found.size() == 1) key.public_key = found.front();
  if (found.empty())
    key.flaw.reason = "its public half is not on the token, or has a size that is not supported";
  if (found.size() > 1) key.flaw.reason = "several different public keys have its ID";
}

std::string label_of(const Session& session, CK_OBJECT_HANDLE object) {
  return trimmed(session.attribute(object, CKA_LABEL).value_or(Bytes{}));
}

void read_key(const Session& session, KeyObject& key) {
  const CK_KEY_TYPE type = session.number(key.handle, CKA_KEY_TYPE).value_or(CKK_RSA);
  if (type != CKK_RSA && type != dstu_key_type) {
    key.flaw.reason =
        std::string(type == CKK_EC ? "it is an EC key" : "it is of another algorithm") +
        ", and ediseal uses RSA and DSTU 4145";
    return;
  }
  key.use = {session.flag(key.handle, CKA_SIGN),
             session.flag(key.handle, CKA_UNWRAP) || session.flag(key.handle, CKA_DECRYPT)};
  key.always_authenticate = session.flag(key.handle, CKA_ALWAYS_AUTHENTICATE);
  key.public_key = public_numbers(session, key.handle);
  if (!key.public_key) find_public_half(session, key, type == CKK_RSA);
}

/// Returns nothing for a key that `filter` does not admit.
std::optional<KeyObject> describe_if_admitted(const Session& session, CK_OBJECT_HANDLE handle,
                                              const KeyFilter& filter) {
  KeyObject key{handle};
  try {
    key.id = session.attribute(handle, CKA_ID).value_or(Bytes{});
    key.name = label_of(session, handle);
    if (!filter.admits(key.name, key.id)) return std::nullopt;
    read_key(session, key);
  } catch (const TokenError& error) {
    if (!is_refusal(error)) throw;
    key.flaw = {.reason = std::string("the token does not describe it: ") + error.what(),
                .unreadable = true};
  }
  if (key.name.empty()) key.name = to_hex(key.id);
  key.flaw.name = key.name;
  return key;
}

/// The public keys or certificates of the keys that `filter` may mean. A public object often has
/// another label than its private key, so the label narrows them only if some public key has it.
std::vector<CK_OBJECT_HANDLE> public_objects(const Session& session, const KeyFilter& filter,
                                             Attributes wanted) {
  if (filter.id) {
    wanted.bytes(CKA_ID, *filter.id);
  } else if (filter.label) {
    const auto named = session.find(of_class(CKO_PUBLIC_KEY).text(CKA_LABEL, *filter.label));
    const Bytes id =
        named.size() == 1 ? session.attribute(named.front(), CKA_ID).value_or(Bytes{}) : Bytes{};
    if (!named.empty())
      id.empty() ? wanted.text(CKA_LABEL, *filter.label) : wanted.bytes(CKA_ID, id);
  }
  return session.find(wanted);
}

}  // namespace

KeyObject describe_key(const Session& session, CK_OBJECT_HANDLE handle) {
  return describe_if_admitted(session, handle, {}).value();
}

std::vector<KeyObject> find_keys(const Session& session, const KeyFilter& filter) {
  std::vector<KeyObject> keys;
  for (const auto handle : session.find(of_class(CKO_PRIVATE_KEY))) {
    if (auto key = describe_if_admitted(session, handle, filter)) keys.push_back(std::move(*key));
  }
  return keys;
}

std::vector<CK_OBJECT_HANDLE> companions(const Session& session, const KeyObject& key,
                                         CK_OBJECT_CLASS kind) {
  std::vector<CK_OBJECT_HANDLE> found =
      session.find(key.id.empty() ? of_class(kind) : of_class(kind).bytes(CKA_ID, key.id));
  std::erase_if(found, [&](CK_OBJECT_HANDLE object) {
    const PublicKeyPtr other = key_in(session, object, kind);
    return !other || other->identity() != key.public_key->identity();
  });
  return found;
}

std::vector<Bytes> find_certificates(const Session& session, const KeyFilter& filter) {
  std::vector<Bytes> certificates;
  for (const auto object : public_objects(
           session, filter, of_class(CKO_CERTIFICATE).number(CKA_CERTIFICATE_TYPE, CKC_X_509))) {
    if (auto value = session.attribute(object, CKA_VALUE))
      certificates.push_back(std::move(*value));
  }
  return certificates;
}

std::vector<PublicKeyPtr> find_public_keys(const Session& session, const KeyFilter& filter) {
  std::vector<PublicKeyPtr> keys;
  for (const auto object :
       public_objects(session, filter, of_class(CKO_PUBLIC_KEY).flag(CKA_TOKEN, true)))
    keys.push_back(public_numbers(session, object));
  for (const Bytes& certificate : find_certificates(session, filter))
    keys.push_back(key_in_certificate(certificate));
  std::erase(keys, nullptr);
  return keys;
}

KeyRights rights_of(const Session& session, CK_OBJECT_HANDLE key) {
  return {describe_key(session, key).use, session.flag(key, CKA_EXTRACTABLE)};
}

void restrict_key(const Session& session, CK_OBJECT_HANDLE key, KeyRights kept) {
  const KeyRights before = rights_of(session, key);
  Attributes changes;
  if (before.extractable && !kept.extractable) changes.flag(CKA_EXTRACTABLE, false);
  if (before.use.sign && !kept.use.sign) changes.flag(CKA_SIGN, false);
  if (before.use.cipher && !kept.use.cipher)
    changes.flag(CKA_DECRYPT, false).flag(CKA_UNWRAP, false);
  auto raw = changes.raw();
  if (raw.empty()) return;
  const CK_RV result =
      session.try_call(EDISEAL_CK(C_SetAttributeValue), key, raw.data(), raw.size());
  const CallError error("C_SetAttributeValue", result);
  if (result != CKR_OK && !is_refusal(error)) throw CallError(error);
  const KeyRights after = rights_of(session, key);
  if ((after.extractable && !kept.extractable) || (after.use.sign && !kept.use.sign) ||
      (after.use.cipher && !kept.use.cipher)) {
    throw TokenError(TokenError::Kind::unsupported,
                     std::string("the token does not let a key's rights be taken away") +
                         (result != CKR_OK ? std::string(": ") + error.what() : ""),
                     "its vendor's tool may be able to do that");
  }
}

bool can_be_read_out(const Session& session, CK_OBJECT_HANDLE key) {
  // OpenSC before 0.24 does not call a card's new key sensitive, although nothing can read it.
  if (session.flag(key, CKA_SENSITIVE)) return false;
  return session.flag(key, CKA_EXTRACTABLE) || session.reveals(key, CKA_PRIVATE_EXPONENT) ||
         session.reveals(key, CKA_PRIME_1) || session.reveals(key, CKA_VALUE);
}

void check_name_is_free(const Session& session, const std::string& name) {
  if (!session.find(of_class(CKO_PRIVATE_KEY).text(CKA_LABEL, name)).empty()) {
    throw TokenError(TokenError::Kind::usage, "the token already has a key named " + name,
                     "a key's name is unique for ever: choose another");
  }
}

Attributes public_key_template(KeyUse use) {
  return Attributes()
      .flag(CKA_TOKEN, true)
      .flag(CKA_VERIFY, use.sign)
      .flag(CKA_ENCRYPT, use.cipher)
      .flag(CKA_WRAP, use.cipher);
}

Attributes private_key_template(KeyRights rights) {
  return Attributes()
      .flag(CKA_TOKEN, true)
      .flag(CKA_PRIVATE, true)
      .flag(CKA_SENSITIVE, true)
      .flag(CKA_EXTRACTABLE, rights.extractable)
      .flag(CKA_SIGN, rights.use.sign)
      .flag(CKA_SIGN_RECOVER, false)
      .flag(CKA_DECRYPT, rights.use.cipher)
      .flag(CKA_UNWRAP, rights.use.cipher);
}

}  // namespace ediseal::token::pkcs11
