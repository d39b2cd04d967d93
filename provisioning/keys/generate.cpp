#include "ediseal/provisioning/keys/generate.h"

#include "ediseal/engine/error.h"

namespace ediseal::provisioning {

Request generate_key(Home& home, Keyring& keyring, Request request, std::size_t bits) {
  request.id = home.config().id;
  check_request(request);  // Before there is a key that could never be certified.
  for (const CertificatePtr& certificate : home.trust().store().by_owner(request.id)) {
    if (certificate->facts().owner.key_name != request.key_name) continue;
    throw Fault(
        Fault::Kind::usage,
        "certificate " + certificate->reference() + " already has a key named " + request.key_name,
        "a key's name is unique for ever: choose another");
  }
  request.key = keyring.generate({request.key_name, bits, request.use})->public_key();
  return request;
}

Request request_for(Home& home, Keyring& keyring, Request request) {
  const token::PrivateKeyPtr key = keyring.key_named(request.key_name);
  if (!key) throw Fault(Fault::Kind::usage, "the token has no key named " + request.key_name);
  request.id = home.config().id;
  request.key = key->public_key();
  request.use = key->use();
  check_request(request);
  return request;
}

}  // namespace ediseal::provisioning
