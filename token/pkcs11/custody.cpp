#include "ediseal/token/pkcs11/custody.h"

#include <algorithm>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/key_transfer.h"
#include "ediseal/token/pkcs11/secret_keys.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr Needs changes_token{.repeatable = false, .slow = true};

KeyRights rights_of(const Session& session, const KeyObject& key) {
  return {describe_key(session, key.handle).use, session.flag(key.handle, CKA_EXTRACTABLE)};
}

/// The objects of one class that share a key's CKA_ID. A key without an ID has none.
std::vector<CK_OBJECT_HANDLE> companions(const Session& session, const KeyObject& key,
                                         CK_OBJECT_CLASS kind) {
  return key.id.empty() ? std::vector<CK_OBJECT_HANDLE>{}
                        : session.find(of_class(kind).bytes(CKA_ID, key.id));
}

StoredKey stored(const Session& session, const KeyObject& key) {
  StoredKey found{{key.name, key.public_key, key.use}, rights_of(session, key)};
  for (const auto half : companions(session, key, CKO_PUBLIC_KEY)) {
    found.record.use = {session.flag(half, CKA_VERIFY), session.flag(half, CKA_ENCRYPT)};
  }
  return found;
}

void restrict_key(const Session& session, const KeyObject& key, KeyRights kept) {
  const KeyRights before = rights_of(session, key);
  Attributes changes;
  if (before.extractable && !kept.extractable) changes.flag(CKA_EXTRACTABLE, false);
  if (before.use.sign && !kept.use.sign) changes.flag(CKA_SIGN, false);
  if (before.use.cipher && !kept.use.cipher)
    changes.flag(CKA_DECRYPT, false).flag(CKA_UNWRAP, false);
  auto raw = changes.raw();
  if (!raw.empty())
    session.call(EDISEAL_CK(C_SetAttributeValue), key.handle, raw.data(), raw.size());
  const KeyRights after = rights_of(session, key);
  if ((after.extractable && !kept.extractable) || (after.use.sign && !kept.use.sign) ||
      (after.use.cipher && !kept.use.cipher)) {
    throw TokenError(TokenError::Kind::unsupported,
                     "the token did not restrict the key " + key.name,
                     "its policy does not let a key's attributes change");
  }
}

Attributes new_secret(const Session& session, const std::string& name, Mac algorithm) {
  if (secrets_named(session, name).empty()) return secret_template(name, algorithm);
  throw TokenError(TokenError::Kind::usage, "the token already has a MAC key named " + name);
}

bool keep_if_right(const Session& session, Object key, const SecretKey& stated) {
  if (check_value(session, key.handle(), stated.algorithm) != stated.check_value) return false;
  key.keep();
  return true;
}

/// Copies a secret for an operation to own, since a hung operation outlives its caller.
std::shared_ptr<const Secret> shared(const Secret* secret) {
  return secret != nullptr ? std::make_shared<const Secret>(secret->clone()) : nullptr;
}

class Pkcs11Custody final : public Custody {
 public:
  explicit Pkcs11Custody(std::shared_ptr<Connection> connection)
      : connection_(std::move(connection)) {}

  std::vector<StoredKey> list() override {
    return connection_->run({}, [](Link& link, const Session& session) {
      std::vector<StoredKey> keys;
      for (const KeyObject& key : link.keys(session, true)) keys.push_back(stored(session, key));
      return keys;
    });
  }

  PublicKeyPtr transport_key() override {
    return connection_->run({.slow = true}, [](Link& /*link*/, const Session& session) {
      return pkcs11::transport_key(session).public_key;
    });
  }

  WrappedKey wrap(const PublicKeyPtr& key, Wrapping wrapping,
                  const PublicKeyPtr& transport_key) override {
    static_cast<void>(as_rsa(*key));
    return connection_->run({}, [=](Link& link, const Session& session) {
      const Object under = Object::generate(session, CKM_AES_KEY_GEN,
                                            wrapping_key_template(CKA_WRAP)
                                                .flag(CKA_EXTRACTABLE, true)
                                                .number(CKA_VALUE_LEN, Suite().key_size()));
      WrappedKey wrapped =
          wrap_private_key(session, link.key(session, *key).handle, wrapping, under);
      wrapped.transported = send_secret(session, under.handle(), as_rsa(*transport_key));
      return wrapped;
    });
  }

  WrappedKey wrap(const PublicKeyPtr& key, Wrapping wrapping, const Secret& aes_key) override {
    return connection_->run({.slow = true}, [key, wrapping, value = shared(&aes_key)](
                                                Link& link, const Session& session) {
      return wrap_private_key(
          session, link.key(session, *key).handle, wrapping,
          pkcs11::load_secret(session, *value, wrapping_key_template(CKA_WRAP)));
    });
  }

  WrappedKey rewrap(const WrappedKey& wrapped, const Secret& old_key, Wrapping wrapping,
                    const Secret& new_key) override {
    return connection_->run({.slow = true}, [wrapped, wrapping, from = shared(&old_key),
                                             to = shared(&new_key)](Link& /*link*/,
                                                                    const Session& session) {
      const Object key = unwrap_passing(
          session, wrapped, pkcs11::load_secret(session, *from, wrapping_key_template(CKA_UNWRAP)),
          {.extractable = true});
      return wrap_private_key(session, key.handle(), wrapping,
                              pkcs11::load_secret(session, *to, wrapping_key_template(CKA_WRAP)));
    });
  }

  void unwrap(const WrappedKey& wrapped, const Secret* aes_key, const KeyRecord& record,
              std::optional<KeyRights> rights) override {
    connection_->run(changes_token, [wrapped, record, rights, value = shared(aes_key)](
                                        Link& /*link*/, const Session& session) {
      const Attributes attributes = wrapping_key_template(CKA_UNWRAP);
      const Object under =
          value ? pkcs11::load_secret(session, *value, attributes)
                : pkcs11::receive_secret(session, pkcs11::transport_key(session).handle,
                                         wrapped.transported, attributes, Suite().key_size());
      unwrap_private_key(session, wrapped, under, record, rights);
    });
  }

  void restrict(const PublicKeyPtr& key, KeyRights rights) override {
    connection_->run({}, [=](Link& link, const Session& session) {
      restrict_key(session, link.key(session, *key), rights);
    });
  }

  void destroy(const PublicKeyPtr& key) override {
    connection_->run(changes_token, [=](Link& link, const Session& session) {
      const KeyObject object = link.key(session, *key);
      session.call(EDISEAL_CK(C_DestroyObject), object.handle);
      const auto rest = link.keys(session, true);
      if (std::ranges::find(rest, object.id, &KeyObject::id) != rest.end())
        return;  // Another key has this ID too, and may need the public key and certificates.
      for (const CK_OBJECT_CLASS kind : {CKO_PUBLIC_KEY, CKO_CERTIFICATE}) {
        for (const auto other : companions(session, object, kind))
          session.call(EDISEAL_CK(C_DestroyObject), other);
      }
    });
  }

  void store_certificate(const PublicKeyPtr& key, ByteView der, ByteView subject) override {
    const Attributes certificate = of_class(CKO_CERTIFICATE)
                                       .number(CKA_CERTIFICATE_TYPE, CKC_X_509)
                                       .flag(CKA_TOKEN, true)
                                       .flag(CKA_PRIVATE, false)
                                       .bytes(CKA_SUBJECT, subject)
                                       .bytes(CKA_VALUE, der);
    connection_->run({}, [key, certificate](Link& link, const Session& session) {
      const KeyObject object = link.key(session, *key);
      if (!session.find(certificate).empty()) return;
      Object::create(session,
                     Attributes(certificate).text(CKA_LABEL, object.name).bytes(CKA_ID, object.id))
          .keep();
    });
  }

  std::vector<SecretKey> secrets() override {
    return connection_->run(
        {}, [](Link& /*link*/, const Session& session) { return list_secrets(session); });
  }

  SecretKey generate_secret(const std::string& name, Mac algorithm,
                            const PublicKeyPtr& partner) override {
    return connection_->run(changes_token, [=](Link& /*link*/, const Session& session) {
      Object key = pkcs11::generate_secret(
          session, new_secret(session, name, algorithm).flag(CKA_EXTRACTABLE, true), algorithm);
      SecretKey made{name, algorithm, check_value(session, key.handle(), algorithm),
                     send_secret(session, key.handle(), as_rsa(*partner))};
      const Attributes locked = Attributes().flag(CKA_EXTRACTABLE, false);
      session.call(EDISEAL_CK(C_SetAttributeValue), key.handle(), locked.raw().data(), 1UL);
      key.keep();
      return made;
    });
  }

  bool receive_secret(const SecretKey& key, const PublicKeyPtr& wrapped_for) override {
    return connection_->run(changes_token, [=](Link& link, const Session& session) {
      return keep_if_right(
          session,
          pkcs11::receive_secret(session, link.key(session, *wrapped_for).handle, key.transported,
                                 new_secret(session, key.name, key.algorithm),
                                 key_size(key.algorithm)),
          key);
    });
  }

  bool load_secret(const SecretKey& key, const Secret& value) override {
    return connection_->run(changes_token, [key, held = shared(&value)](Link& /*link*/,
                                                                        const Session& session) {
      return keep_if_right(
          session,
          pkcs11::load_secret(session, *held, new_secret(session, key.name, key.algorithm)), key);
    });
  }

  bool destroy_secret(const std::string& name) override {
    return connection_->run(changes_token, [=](Link& /*link*/, const Session& session) {
      const auto found = secrets_named(session, name);
      for (const auto key : found) session.call(EDISEAL_CK(C_DestroyObject), key);
      return !found.empty();
    });
  }

 private:
  std::shared_ptr<Connection> connection_;
};

}  // namespace

std::unique_ptr<Custody> make_custody(std::shared_ptr<Connection> connection) {
  return std::make_unique<Pkcs11Custody>(std::move(connection));
}

}  // namespace ediseal::token::pkcs11
