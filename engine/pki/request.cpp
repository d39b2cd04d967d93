#include "ediseal/engine/pki/request.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/pki/rights.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

std::string in_latin_2(const std::string& text) {
  constexpr std::size_t longest = 35;
  const auto bytes = edifact::encode_text(text, "UNOD");
  if (bytes && bytes->size() <= longest && edifact::display(text) == text) return *bytes;
  throw Fault(Fault::Kind::usage, edifact::excerpt(text) + " cannot stand in a certificate",
              "a name has at most 35 characters, all from ISO 8859-2");
}

}  // namespace

edifact::Party owner_party(const Request& request) {
  return {.role = edifact::PartyRole::owner,
          .key_name = in_latin_2(request.key_name),
          .id = in_latin_2(request.id),
          .names = {in_latin_2(request.names[0]), in_latin_2(request.names[1]),
                    in_latin_2(request.names[2])}};
}

std::string rights_word(const Request& request, const std::string& granted) {
  std::string word = granted.empty() && !request.use.sign ? "C0" : granted;
  if (request.owner_part.empty() || !owner_part_of(word).value_or("").empty()) return word;
  if (word.empty()) word = request.use.cipher ? "A" : "B";
  // Zeros stand for a missing level, and for the reserved characters.
  constexpr std::string_view blank = "A0-0000-";
  word += blank.substr(std::min(word.size(), blank.size()));
  return word + request.owner_part;
}

void check_request(const Request& request) {
  if (owner_party(request).key_name.empty()) throw Fault(Fault::Kind::usage, "a key needs a name");
}

std::string write_request(const Request& request, edifact::Dialect dialect) {
  const edifact::Notation notation = file_notation(dialect);
  const edifact::Usc usc{.parties = {owner_party(request)},
                         .filter = edifact::Filter::hex,
                         .rights = rights_word(request)};
  return write_segment(usc, notation) +
         write_segment(write_key(algorithm_use(request.use), *request.key, notation.dialect),
                       notation);
}

Request read_request(const edifact::CertificateGroup& group) {
  const auto* const party =
      find_by(group.usc.parties, &edifact::Party::role, edifact::PartyRole::owner);
  if (party == nullptr || party->id.empty() || party->key_name.empty()) {
    throw edifact::SyntaxError("USC lacks the owner's ID or the key's name");
  }
  const OwnerKey owner = read_owner_key(group);
  if (!owner.key || owner.authority) {
    throw edifact::SyntaxError("the request is not for a subject's RSA key");
  }
  // A request may restrict its key's use. The level of rights that it asks for is ignored, since
  // only the CA grants that.
  const auto rights = read_rights(group.usc.rights);
  const token::KeyUse asked = rights.value_or(Rights{}).use;
  const std::string owner_part(rights ? owner_part_of(group.usc.rights).value_or("") : "");
  if (!owner_part.empty() && !edifact::is_plain(owner_part, 27))
    throw edifact::SyntaxError(
        "the owner's part of the rights word is not up to 27 ASCII characters");
  const auto show = [&](const std::string& bytes) {
    return edifact::display(bytes, charset_of(group.usc));
  };
  return {show(party->id),
          show(party->key_name),
          {show(party->names[0]), show(party->names[1]), show(party->names[2])},
          {owner.use.sign && asked.sign, owner.use.cipher && asked.cipher},
          owner.key,
          {},
          {},
          owner_part};
}

std::string fingerprint_of(const Request& request) {
  return to_hex(token::digest(token::Hash::sha256,
                              request.pkcs10.empty() ? write_request(request) : request.pkcs10)
                    .value);
}

Description describe(const Request& request) {
  Description description{"Request for a certificate"};
  description.add("owner", request.id)
      .add("subject", request.subject.empty() ? "" : name_id(request.subject))
      .add("organisation", request.names[0])
      .add("department", request.names[1])
      .add("person", request.names[2])
      .add("key name", request.key_name)
      .add("key", request.key->description())
      .add("use", describe_use(request.use))
      .add("owner's part", request.owner_part)
      .add("fingerprint", fingerprint_of(request));
  return description;
}

token::KeyUse choose_use(std::string_view word) {
  return choose<token::KeyUse>(
      word, {{"sign", {true, false}}, {"cipher", {false, true}}, {"both", {true, true}}});
}

}  // namespace ediseal
