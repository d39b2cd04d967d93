#include "ediseal/token/pkcs11/token_cipher.h"

#include <array>

namespace ediseal::token::pkcs11 {
namespace {

/// Room for GCM's tag, for an IV that the token appends, and for a block that it has held back.
constexpr std::size_t spare_room = 48;

template <class Update, class Final>
Bytes feed_in_parts(const Session& session, ByteView text, const char* update_name, Update update,
                    const char* final_name, Final final) {
  // Each call gets all the room that is left, because GCM holds back what it deciphers until it has
  // the tag.
  Bytes output(text.size() + spare_room);
  std::size_t filled = 0;
  for (std::size_t at = 0; at < text.size(); at += cipher_part_size) {
    const ByteView part = text.subspan(at, std::min(cipher_part_size, text.size() - at));
    CK_ULONG size = output.size() - filled;
    session.call(update_name, update, input(part), part.size(), output.data() + filled, &size);
    filled = std::min(filled + size, output.size());
  }
  CK_ULONG size = output.size() - filled;
  session.end(final_name, final, output.data() + filled, &size);
  output.resize(std::min(filled + size, output.size()));
  return output;
}

}  // namespace

Attributes session_key_template(const Suite& suite, std::initializer_list<CK_ATTRIBUTE_TYPE> uses) {
  static constexpr std::array<CK_KEY_TYPE, 3> types{CKK_DES, CKK_DES3, CKK_AES};
  Attributes attributes =
      of_class(CKO_SECRET_KEY)
          .number(CKA_KEY_TYPE, types.at(static_cast<std::size_t>(suite.cipher)))
          .flag(CKA_TOKEN, false)
          .flag(CKA_PRIVATE, true)
          .flag(CKA_SENSITIVE, true)
          .flag(CKA_EXTRACTABLE, false);
  for (const CK_ATTRIBUTE_TYPE use : uses) attributes.flag(use, true);
  return attributes;
}

Bytes encipher_with(const Session& session, Mechanism& cipher, const Object& key, ByteView text,
                    Feeding feeding) {
  session.begin(EDISEAL_CK(C_EncryptInit), cipher.get(), key.handle());
  if (feeding == Feeding::in_parts)
    return feed_in_parts(session, text, EDISEAL_CK(C_EncryptUpdate), EDISEAL_CK(C_EncryptFinal));
  return session.conclude(text.size() + spare_room, EDISEAL_CK(C_Encrypt), input(text),
                          text.size());
}

Bytes decipher_with(const Session& session, Mechanism& cipher, const Object& key, ByteView text,
                    Feeding feeding) {
  session.begin(EDISEAL_CK(C_DecryptInit), cipher.get(), key.handle());
  if (feeding == Feeding::in_parts)
    return feed_in_parts(session, text, EDISEAL_CK(C_DecryptUpdate), EDISEAL_CK(C_DecryptFinal));
  return session.conclude(text.size(), EDISEAL_CK(C_Decrypt), input(text), text.size());
}

}  // namespace ediseal::token::pkcs11
