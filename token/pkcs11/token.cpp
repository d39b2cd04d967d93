#include "ediseal/token/open.h"
#include "ediseal/token/pkcs11/custody.h"
#include "ediseal/token/pkcs11/deadline.h"
#include "ediseal/token/pkcs11/generation.h"
#include "ediseal/token/pkcs11/private_key.h"
#include "ediseal/token/pkcs11/sealing.h"
#include "ediseal/token/pkcs11/secret_keys.h"

namespace ediseal::token {
namespace pkcs11 {
namespace {

class Pkcs11Token final : public Token {
 public:
  /// Keys are looked for on all of `connections`. Everything else is done on the first.
  explicit Pkcs11Token(std::vector<std::shared_ptr<Connection>> connections)
      : all_(std::move(connections)),
        connection_(all_.front()),
        custody_(make_custody(connection_)) {}

  TokenInfo info() override {
    return connection_->run({.login = false}, [](Link& link, const Session& /*session*/) {
      Slot slot = link.slot();
      slot.refresh();
      return slot.token;
    });
  }

  std::vector<PrivateKeyPtr> keys() override {
    std::vector<PrivateKeyPtr> keys;
    for (const auto& connection : all_) {
      for (KeyObject& object : connection->run(
               {}, [](Link&link, const Session&session) { return link.keys(session, true); })) {
        if (object.public_key)
          keys.push_back(std::make_shared<Pkcs11Key>(connection, std::move(object)));
      }
    }
    return keys;
  }

  std::vector<UnusableKey> unusable_keys() override {
    std::vector<UnusableKey> flaws;
    for (KeyObject& object :
         from_all({}, [](Link&link, const Session&session) { return link.keys(session); })) {
      if (!object.public_key) flaws.push_back(std::move(object.flaw));
    }
    return flaws;
  }

  void restart() override {
    for (const auto& connection : all_) connection->restart();
  }

  std::vector<PublicKeyPtr> public_keys() override {
    return from_all({.login = false}, [](Link& link, const Session& session) {
      return find_public_keys(session, link.filter());
    });
  }

  std::vector<Bytes> certificates() override {
    return from_all({.login = false}, [](Link& link, const Session& session) {
      return find_certificates(session, link.filter());
    });
  }

  [[nodiscard]] std::chrono::seconds longest_wait() const override {
    return connection_->longest_wait();
  }

  Custody& custody() override { return *custody_; }

  PrivateKeyPtr generate(const KeySpec& spec) override { return generate_key(connection_, spec); }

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
  template <class Operation>
  std::invoke_result_t<Operation, Link&, const Session&> from_all(Needs needs,
                                                                  Operation operation) {
    std::invoke_result_t<Operation, Link&, const Session&> items;
    for (const auto& connection : all_) {
      for (auto& item : connection->run(needs, operation)) items.push_back(std::move(item));
    }
    return items;
  }

  std::vector<std::shared_ptr<Connection>> all_;
  std::shared_ptr<Connection> connection_;
  std::unique_ptr<Custody> custody_;
};

}  // namespace
}  // namespace pkcs11

std::shared_ptr<Token> open_token(const TokenOptions& options,
                                  const std::shared_ptr<PinSource>& pins) {
  std::vector connections{std::make_shared<pkcs11::Connection>(options, pins)};
  if (!options.second_uri.empty())
    connections.push_back(std::make_shared<pkcs11::Connection>(
        TokenOptions{options.second_uri, {}, options.sessions, options.retries, options.timeout},
        pins));
  return std::make_shared<pkcs11::Pkcs11Token>(std::move(connections));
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
