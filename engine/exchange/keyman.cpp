#include "ediseal/engine/exchange/keyman.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/checked_message.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/signature/signer.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

Agreement keyman_agreement(const Home& home, const std::string& party) {
  Agreement agreement = make_agreement(party, {{"profile", "iso-2002"}});
  agreement.own_id = home.config().id;
  return agreement;
}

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

}  // namespace

std::string sign_keyman(Home& home, Keyring& keyring, const Keyman& keyman, const std::string& to) {
  check_party_id(to);
  Agreement agreement = keyman_agreement(home, to);
  Signing signing{.time = home.now()};
  find_keys(signing, agreement, keyring, home.trust());
  agreement.embed_certificate =
      dialect_of(*signing.credential.certificate).value_or(edifact::Dialect::w94) !=
      edifact::Dialect::w94;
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
  const Verdict verdict =
      verify(message, keyman_agreement(home, message.show(message.interchange().sender.id)),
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
