#include "ediseal/engine/cipher/operations.h"

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/message/excess_watch.h"
#include "ediseal/engine/message/pass.h"

namespace ediseal {
namespace {

class CipherPass : public Pass {
 public:
  CipherPass(Home& home, Keyring& keyring, edifact::Sink& output, const CipherOptions& options,
             Observer& observer)
      : Pass(&output, observer, {.carry_outside_text = true, .threads = home.token_threads()}),
        home_(home),
        keyring_(keyring),
        archived_(options.archived),
        agreements_(home.config(), options.settings) {}

 protected:
  Home& home_;
  Keyring& keyring_;
  bool archived_;
  Agreements agreements_;
};

class EncryptPass final : public CipherPass {
  using CipherPass::CipherPass;

  void enter(const Structure& /*envelope*/) override {
    throw Fault(Fault::Kind::input, "enciphering its messages would break its security",
                "secure the envelope last, as `ediseal send` does");
  }

  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_recipient(message.interchange());
    agreement->check_may_send();
    const Time now = home_.now();
    const CertificatePtr recipient = recipient_certificate(home_.trust(), *agreement, now);
    return make_task(
        std::move(message),
        [this, agreement, recipient, now](const Structure& held) {
          return encipher(held, agreement->layout, *agreement, *recipient, keyring_.token(), now);
        },
        [this, agreement, recipient](const Structure& held, const CipherMessage& cipher) {
          if (held.headers().empty())
            warn(held, "it is not signed, and cannot be signed once it is enciphered");
          for (const std::string& text : excesses_.look(held, *agreement, {}, &cipher)) warn(text);
          write_cipher(cipher, held.id().reference, held.separators(), next_message(held));
          MessageReport done(held);
          done.cipher = report_cipher(*agreement, *recipient);
          report(done);
        });
  }

  ExcessWatch excesses_;
};

class DecryptPass final : public CipherPass {
  using CipherPass::CipherPass;

  void enter(const Structure& envelope) override {
    warn(envelope, "its own security is left out unchecked; `ediseal receive` checks it");
  }

  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_sender(message.interchange());
    const ValidationTime when{home_.now(), archived_, agreement->zone};
    return make_task(
        std::move(message),
        [this, agreement, when](const Structure& held) {
          return is_cipher(held) ? decipher(held, *agreement, keyring_, home_.trust(), when)
                                 : Deciphered{};
        },
        [this](const Structure& held, const Deciphered& deciphered) {
          const Structure& content = deciphered.message ? *deciphered.message : held;
          if (!is_cipher(held)) warn(held, "it is not enciphered, and passes unchanged");
          if (!deciphered.rejection) content.bytes(Layout::kept).copy_to(next_message(held));
          MessageReport done(content);
          done.rejection = deciphered.rejection;
          done.cipher = deciphered.report;
          report(done);
        });
  }
};

}  // namespace

Summary encrypt_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                    const CipherOptions& options, Observer& observer) {
  return EncryptPass(home, keyring, output, options, observer).run(input);
}

Summary decrypt_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                    const CipherOptions& options, Observer& observer) {
  return DecryptPass(home, keyring, output, options, observer).run(input);
}

}  // namespace ediseal
