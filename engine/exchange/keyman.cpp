#include "ediseal/engine/exchange/keyman.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/checked_message.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/message/protection.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/signature/signer.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

std::shared_ptr<const edifact::Interchange> keyman_envelope(Home& home, const std::string& to) {
  const edifact::Stamp now = make_stamp(edifact::StampKind::security, home.now(), {});
  const std::string header =
      edifact::Fields("UNB")
          .set_all(1, {"UNOD", "4", "", "", "01"})
          .set(2, home.config().id)
          .set(3, to)
          .set_all(4, {now.date, now.time.substr(0, 4)})
          .set(5, fmt::format("KEYMAN{:04}", next_number(home.database(), "keyman")))
          .write({.repetition = '*'});
  return std::make_shared<const edifact::Interchange>(edifact::parse_interchange(header, {}, {}));
}

bool is_signed_in_94w(const Structure& message) {
  try {
    const std::vector<Protection> protections = read_protections(message);
    return !protections.empty() && protections.front().dialect == edifact::Dialect::w94;
  } catch (const edifact::SyntaxError&) {
    return false;  // Verification reports it, with its code.
  }
}

}  // namespace

Agreement keyman_agreement(Home& home, const std::string& party, const std::string& profile) {
  Agreement agreement = make_agreement(party, {{"profile", profile}});
  agreement.own_id = home.config().id;
  CertificateStore& store = home.trust().store();
  for (const Anchor& anchor : store.anchors()) {
    const std::string& ca = anchor.certificate->facts().owner.id;
    if ((ca == party || ca == agreement.own_id) && !store.revocation(*anchor.certificate))
      agreement.scheme.least_key_bits =
          std::min(agreement.scheme.least_key_bits, anchor.scheme.least_key_bits);
  }
  return agreement;
}

Agreement keyman_agreement(Home& home, const std::string& party, const Structure& message) {
  return keyman_agreement(home, party, is_signed_in_94w(message) ? "94w" : "iso-2002");
}

std::string sign_keyman(Home& home, Keyring& keyring, const Keyman& keyman, const std::string& to) {
  check_party_id(to);
  Agreement agreement = keyman_agreement(home, to);
  Signing signing{.time = home.now()};
  find_keys(signing, agreement, keyring, home.trust());
  // A subject may lack the certificate of the CA's office, so an answer brings it along. A 94W
  // certificate fits only into a 94W header.
  const auto dialect = dialect_of(*signing.credential.certificate);
  if (dialect == edifact::Dialect::w94 && keyman.answers)
    agreement = keyman_agreement(home, to, "94w");
  agreement.embed_certificate = dialect && (dialect != edifact::Dialect::w94 || keyman.answers);
  const Structure plain = compose_keyman(keyman, keyman_envelope(home, to));
  signing.sequence = plain.interchange().reference;  // Two requests in one second are no replay.
  const Structure message = with_security(plain, sign(plain, agreement, signing));
  Journal journal(home.database());
  append_with_message(journal, entry_for(EntryKind::sent, message, agreement, signing.time),
                      message);
  edifact::StringSink text;
  stored_form(message, Layout::dropped).copy_to(text);
  return text.take();
}

SignedKeyman verify_keyman(Home& home, std::string_view interchange) {
  edifact::StringSource source(interchange);
  edifact::Reader reader(source);
  std::vector<Structure> messages;
  for (edifact::Role role = reader.next(); role != edifact::Role::end && messages.size() < 2;
       role = reader.next()) {
    if (role == edifact::Role::message_header) messages.emplace_back(reader);
  }
  if (messages.size() != 1) throw edifact::SyntaxError("one KEYMAN message is expected here");
  Structure& message = messages.front();
  Keyman content = read_keyman(message);
  const Verdict verdict = verify(
      message, keyman_agreement(home, message.show(message.interchange().sender.id), message),
      {home.trust()}, {home.now()});
  if (const auto rejection =
          verdict.rejection ? verdict.rejection : check_address(message, home.config())) {
    throw Fault(Fault::Kind::security,
                fmt::format("the KEYMAN is rejected, code {}: {}",
                            static_cast<int>(rejection->code), rejection->reason));
  }
  const auto own = std::ranges::find(verdict.findings, Assurance::signature, &Finding::assurance);
  return {std::move(message), std::move(content), own->certificate,
          to_hex(as_bytes(replay_keys(verdict).front()))};
}

std::vector<Imported> import_keyman(Home& home, const SignedKeyman& keyman) {
  const CertificateFacts& signer = keyman.signer->facts();
  if (signer.owner.id != signer.issuer.id)
    throw Fault(Fault::Kind::security,
                "the KEYMAN is from " + signer.owner.id + ", which is no CA");
  std::string text;
  for (const Keyman::Item& item : keyman.content.items) text += item.certificate;
  for (const Keyman::List& list : keyman.content.lists) {
    for (const std::string& certificate : list.certificates) text += certificate;
  }
  return home.trust().import(read_bundle(text), home.now());
}

}  // namespace ediseal
