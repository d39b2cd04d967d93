#include "ediseal/edifact/error.h"

#include <algorithm>
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/outline.h"
#include "ediseal/token/host/ukraine/key.h"
#include "ediseal/token/host/x509_key.h"

namespace ediseal {
namespace {

constexpr const char* request_label = "CERTIFICATE REQUEST";
// Of PKCS#9: unstructuredName, extensionRequest and friendlyName.
constexpr std::string_view party_attribute = "1.2.840.113549.1.9.2";
constexpr std::string_view extensions_attribute = "1.2.840.113549.1.9.14";
constexpr std::string_view key_name_attribute = "1.2.840.113549.1.9.20";

Bytes attribute(std::string_view oid, const Bytes& value) {
  return der::sequence({der::oid(oid), der::sequence({value}, der::set_tag)});
}

Request request_in(const std::vector<der::Value>& fields) {
  Request request{.use = {.sign = true}, .subject = to_bytes(fields[1].whole())};
  for (const der::Value& each :
       fields.size() > 3 ? fields[3].parts(0, der::wrapper_tag(0)) : std::vector<der::Value>{}) {
    const auto parts = each.parts(2);
    if (parts[0].oid() == party_attribute)
      request.id = x509::text_of(parts[1].parts(1, der::set_tag)[0]);
    if (parts[0].oid() == key_name_attribute)
      request.key_name = x509::text_of(parts[1].parts(1, der::set_tag)[0]);
  }
  if (x509::parts_of_name(fields[1]).empty() || name_id(request.subject).empty())
    throw edifact::SyntaxError("the request has no subject");
  return request;
}

}  // namespace

Bytes signature_algorithm(const token::PublicKey& key, token::Hash dstu_hash) {
  if (key.ukrainian() == nullptr)
    return der::sequence({der::oid("1.2.840.113549.1.1.11"), der::tagged(der::null_tag, {})});
  if (is_kupyna(dstu_hash)) return der::sequence({der::oid(token::dstu_kupyna_oid(dstu_hash))});
  return der::sequence(
      {to_bytes(der::Value(key.ukrainian()->info()).parts(1)[0].parts(1)[0].whole())});
}

Bytes sign_x509(ByteView content, const token::PrivateKey& key, token::Hash dstu_hash) {
  const token::UkrainianKey* const ukrainian = key.public_key()->ukrainian();
  const Bytes signature =
      ukrainian != nullptr
          ? der::octets(
                key.sign(ukrainian->digest_of(content, dstu_hash), token::Padding::dstu4145))
          : key.sign(token::digest(token::Hash::sha256, as_text(content)), token::Padding::pkcs1);
  return der::sequence(
      {to_bytes(content), signature_algorithm(*key.public_key(), dstu_hash), der::bits(signature)});
}

std::string make_pkcs10(const token::PrivateKey& key, const std::string& id, ByteView subject,
                        token::Hash dstu_hash) {
  // digitalSignature and nonRepudiation, and perhaps keyEncipherment.
  const Bytes usage = key.use().cipher ? der::bits(Bytes{0xE0}, 5) : der::bits(Bytes{0xC0}, 6);
  std::vector<Bytes> attributes{attribute(
      extensions_attribute, der::sequence({der::extension(oids::key_usage, true, usage)}))};
  if (key.public_key()->ukrainian() != nullptr) {
    attributes.push_back(attribute(party_attribute, der::tagged(der::utf8_tag, as_bytes(id))));
    attributes.push_back(
        attribute(key_name_attribute, der::tagged(der::utf8_tag, as_bytes(key.name()))));
    std::ranges::sort(attributes);  // As DER orders a set.
  }
  const Bytes content = der::sequence({der::integer(0), to_bytes(subject),
                                       token::write_public_key_info(*key.public_key()),
                                       der::sequence(attributes, der::wrapper_tag(0))});
  return to_pem(request_label, as_text(sign_x509(content, key, dstu_hash)));
}

std::optional<Request> read_pkcs10(ByteView der) {
  try {
    const auto parts = der::Value(der).parts(3);
    const auto fields = parts[0].parts(3);
    const auto key = token::UkrainianKey::read(fields[2].whole());
    if (!key) return std::nullopt;
    if (!key->has_signed(parts[0].whole(), parts[1].parts(1)[0].oid(), parts[2].bits()))
      throw edifact::SyntaxError("the request was not signed by its own key");
    Request request = request_in(fields);
    if (request.key_name.empty()) request.key_name = to_hex(key->key_identifier()).substr(0, 16);
    request.key = key;
    request.pkcs10 = to_pem(request_label, as_text(der));
    return request;
  } catch (const der::Malformed&) {
    return std::nullopt;
  }
}

}  // namespace ediseal
