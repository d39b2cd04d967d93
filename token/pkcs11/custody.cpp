#include "ediseal/token/pkcs11/custody.h"

#include <algorithm>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/key_transfer.h"
#include "ediseal/token/pkcs11/secret_keys.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr Needs changes_token{.repeatable = false, .slow = true};

StoredKey stored(const Session& session, const KeyObject& key) {
  StoredKey found{{key.name, key.public_key, key.use}, rights_of(session, key.handle)};
  for (const auto half : companions(session, key, CKO_PUBLIC_KEY)) {
    KeyUse& use = found.record.use;
    use = {use.sign || session.flag(half, CKA_VERIFY),
           use.cipher || session.flag(half, CKA_ENCRYPT)};
  }
  return found;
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
      for (const KeyObject& key : link.keys(session, true)) {
        if (key.public_key) keys.push_back(stored(session, key));
      }
      return keys;
    });
  }

  PublicKeyPtr transport_key() override {
    return connection_->run({.slow = true}, [](Link& link, const Session& session) {
      return pkcs11::transport_key(link, session).public_key;
    });
  }

  Hash transport_hash() override {
    return connection_->run({.slow = true}, pkcs11::transport_hash);
  }

  std::vector<Wrapping> wrappings() override {
    return connection_->run(
        {}, [](Link& /*link*/, const Session& session) { return find_wrappings(session); });
  }

  WrappedKey wrap(const PublicKeyPtr& key, Wrapping wrapping,
                  const PublicKeyPtr& transport_key) override {
    return wrap_for(key, wrapping, transport_key, Hash::sha1);
  }

  WrappedKey wrap_for(const PublicKeyPtr& key, Wrapping wrapping, const PublicKeyPtr& transport_key,
                      Hash hash) override {
    static_cast<void>(as_rsa(*key));
    return connection_->run({}, [=](Link& link, const Session& session) {
      const Object under = generate_wrapping_key(session);
      WrappedKey wrapped =
          wrap_private_key(session, link.key(session, *key).handle, wrapping, under);
      wrapped.transported = send_secret(session, under.handle(), as_rsa(*transport_key), hash);
      wrapped.transport_hash = hash;
      return wrapped;
    });
  }

  WrappedKey wrap(const PublicKeyPtr& key, Wrapping wrapping, const Secret& aes_key) override {
    return connection_->run({.slow = true}, [key, wrapping, value = shared(&aes_key)](
                                                Link& link, const Session& session) {
      const Object under =
          pkcs11::load_secret(link, session, *value, wrapping_key_template(CKA_WRAP));
      return wrap_private_key(session, link.key(session, *key).handle, wrapping, under);
    });
  }

  WrappedKey rewrap(const WrappedKey& wrapped, const Secret& old_key, Wrapping wrapping,
                    const Secret& new_key) override {
    return connection_->run(
        {.slow = true}, [wrapped, wrapping, from = shared(&old_key), to = shared(&new_key)](
                            Link& link, const Session& session) {
          const Object key = unwrap_passing(
              session, wrapped,
              pkcs11::load_secret(link, session, *from, wrapping_key_template(CKA_UNWRAP)),
              {.extractable = true});
          return wrap_private_key(
              session, key.handle(), wrapping,
              pkcs11::load_secret(link, session, *to, wrapping_key_template(CKA_WRAP)));
        });
  }

  void unwrap(const WrappedKey& wrapped, const Secret* aes_key, const KeyRecord& record,
              std::optional<KeyRights> rights) override {
    connection_->run(changes_token, [wrapped, record, rights, value = shared(aes_key)](
                                        Link& link, const Session& session) {
      const Attributes attributes = wrapping_key_template(CKA_UNWRAP);
      const Object under =
          value ? pkcs11::load_secret(link, session, *value, attributes)
                : pkcs11::receive_secret(session, pkcs11::transport_key(link, session).handle,
                                         wrapped.transported, attributes, Suite().key_size(),
                                         wrapped.transport_hash);
      take_in_key(link, session, wrapped, under, record, rights);
    });
  }

  void restrict(const PublicKeyPtr& key, KeyRights rights) override {
    restrict_copy({.key = key}, rights);
  }

  void restrict_copy(const KeyRecord& copy, KeyRights rights) override {
    connection_->run({}, [=](Link& link, const Session& session) {
      restrict_key(session, link.only_key(session, *copy.key, copy.name).handle, rights);
    });
  }

  void destroy(const PublicKeyPtr& key) override { destroy_copy({.key = key}); }

  void destroy_copy(const KeyRecord& copy) override {
    connection_->run(changes_token, [=](Link& link, const Session& session) {
      link.destroy(session, link.only_key(session, *copy.key, copy.name));
    });
  }

  void store_certificate(const PublicKeyPtr& key, ByteView der, ByteView subject) override {
    const Attributes certificate = of_class(CKO_CERTIFICATE)
                                       .number(CKA_CERTIFICATE_TYPE, CKC_X_509)
                                       .flag(CKA_TOKEN, true)

                                       .bytes(CKA_SUBJECT, subject)
                                       .bytes(CKA_VALUE, der);
    connection_->run({}, [key, certificate](Link& link, const Session& session) {
      const KeyObject object = link.key(session, *key);
      if (!session.find(certificate).empty()) return;
      Object::create_public(
          session, Attributes(certificate).text(CKA_LABEL, object.name).bytes(CKA_ID, object.id))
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
    return connection_->run(
        changes_token, [key, held = shared(&value)](Link& link, const Session& session) {
          return keep_if_right(session,
                               pkcs11::load_secret(link, session, *held,
                                                   new_secret(session, key.name, key.algorithm)),
                               key);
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
