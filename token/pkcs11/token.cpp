#include "ediseal/token/open.h"
#include "ediseal/token/pkcs11/custody.h"
#include "ediseal/token/pkcs11/deadline.h"
#include "ediseal/token/pkcs11/private_key.h"
#include "ediseal/token/pkcs11/secret_keys.h"
#include "ediseal/token/pkcs11/session_keys.h"

namespace ediseal::token {
namespace pkcs11 {
namespace {

class Pkcs11Token final : public Token {
 public:
  explicit Pkcs11Token(std::shared_ptr<Connection> connection)
      : connection_(std::move(connection)), custody_(make_custody(connection_)) {}

  TokenInfo info() override {
    return connection_->run({.login = false}, [](Link& link, const Session& /*session*/) {
      Slot slot = link.slot();
      slot.refresh();
      return slot.token;
    });
  }

  std::vector<PrivateKeyPtr> keys() override {
    const auto list = [](Link& link, const Session& session) { return link.keys(session, true); };
    std::vector<PrivateKeyPtr> keys;
    for (KeyObject& object : connection_->run({}, list)) {
      keys.push_back(std::make_shared<Pkcs11Key>(connection_, std::move(object)));
    }
    return keys;
  }

  std::vector<PublicKeyPtr> public_keys() override {
    return connection_->run({.login = false}, [](Link& /*link*/, const Session& session) {
      return find_public_keys(session);
    });
  }

  std::vector<Bytes> certificates() override {
    return connection_->run({.login = false}, [](Link& /*link*/, const Session& session) {
      return find_certificates(session);
    });
  }

  [[nodiscard]] std::chrono::seconds longest_wait() const override {
    return connection_->longest_wait();
  }

  Custody& custody() override { return *custody_; }

  PrivateKeyPtr generate(const KeySpec& spec) override {
    return std::make_shared<Pkcs11Key>(
        connection_, connection_->run({.repeatable = false, .slow = true},
                                      [spec](Link& /*link*/, const Session& session) {
                                        return generate_key(session, spec);
                                      }));
  }

  Sealed seal(const PublicKeyPtr& recipient, const Suite& suite, ByteView iv,
              Composer plain) override {
    return connection_->run({}, [recipient, suite, start = to_bytes(iv), text = std::move(plain)](
                                    Link& link, const Session& session) {
      return seal_on_token(link, session, as_rsa(*recipient), suite, start, text);
    });
  }

  Bytes mac(const std::string& key_name, Mac algorithm, Feed text) override {
    return connection_->run({.slow = true}, [key_name, algorithm, feed = std::move(text)](
                                                Link& /*link*/, const Session& session) {
      return compute_mac(session, find_secret(session, key_name, algorithm), algorithm, feed);
    });
  }

 private:
  std::shared_ptr<Connection> connection_;
  std::unique_ptr<Custody> custody_;
};

}  // namespace
}  // namespace pkcs11

std::shared_ptr<Token> open_token(const TokenOptions& options,
                                  const std::shared_ptr<PinSource>& pins) {
  return std::make_shared<pkcs11::Pkcs11Token>(std::make_shared<pkcs11::Connection>(options, pins));
}

std::vector<TokenInfo> list_tokens(const std::string& uri) { return TokenWatch(uri).tokens(); }

std::vector<TokenInfo> TokenWatch::tokens() {
  const auto tokens = std::make_shared<std::vector<TokenInfo>>();
  // After a failure the modules are let go, so that the next look starts them anew.
  auto modules = std::static_pointer_cast<pkcs11::Modules>(std::exchange(modules_, nullptr));
  if (!modules) modules = std::make_shared<pkcs11::Modules>();
  pkcs11::run_within(TokenOptions().timeout, [tokens, modules, wanted = pkcs11::Uri::parse(uri_)] {
    if (modules->empty()) *modules = load_modules(wanted);
    for (const pkcs11::Slot& slot : find_slots(*modules, wanted)) tokens->push_back(slot.token);
  });
  modules_ = std::move(modules);
  return *tokens;
}

}  // namespace ediseal::token
