// A program as a user of release dc09977 may have written it. It is never adapted: if it fails to
// compile or to run, the library has broken its promise. It works on that release's data, in the
// current folder, and prints nothing unless an expectation fails.
#include <iostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "headers.h"

namespace {

// The names are used as a user would, so a new one that makes an old one ambiguous shows too.
using namespace ediseal;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

constexpr std::string_view order =
    "UNB+UNOC:3+PAYER:ZZ+BANK+261218:0930+LIB'UNH+1+PAYORD:D:96A:UN'BGM+450+LIB-1'UNT+3+1'"
    "UNZ+1+LIB'";

void expect(bool holds, int line = __builtin_LINE()) {
  if (!holds) throw std::logic_error("line " + std::to_string(line) + " is not as expected");
}

template <class Value>
Value present(const std::optional<Value>& value, int line = __builtin_LINE()) {
  if (!value) throw std::logic_error("line " + std::to_string(line) + " has no value");
  return *value;
}

/// Whether the enumerators are of one type, and all different.
template <class Enum, std::same_as<Enum>... More>
constexpr bool distinct(Enum first, More... more) {
  if constexpr (sizeof...(more) == 0) {
    return true;
  } else {
    return ((first != more) && ...) && distinct(more...);
  }
}

static_assert(distinct(edifact::Role::end, edifact::Role::outside, edifact::Role::advice,
                       edifact::Role::interchange_header, edifact::Role::group_header,
                       edifact::Role::security, edifact::Role::message_header, edifact::Role::body,
                       edifact::Role::object, edifact::Role::message_trailer,
                       edifact::Role::group_trailer, edifact::Role::interchange_trailer));
static_assert(distinct(edifact::Level::message, edifact::Level::package, edifact::Level::group,
                       edifact::Level::interchange));
static_assert(distinct(edifact::Filter::absent, edifact::Filter::hex, edifact::Filter::eda,
                       edifact::Filter::edc, edifact::Filter::base64));
static_assert(distinct(EntryKind::sent, EntryKind::resent, EntryKind::acknowledged,
                       EntryKind::refused, EntryKind::receipt_fault, EntryKind::delivered,
                       EntryKind::duplicate, EntryKind::rejected, EntryKind::receipt_sent,
                       EntryKind::receipt_received, EntryKind::sequence, EntryKind::event,
                       EntryKind::held, EntryKind::autack_sent, EntryKind::autack_received,
                       EntryKind::envelope));
static_assert(distinct(SecurityError::none, SecurityError::wrong_signature,
                       SecurityError::wrong_certificate_signature, SecurityError::unknown_authority,
                       SecurityError::unsupported_algorithm, SecurityError::unsupported_hash,
                       SecurityError::certificate_expired, SecurityError::certificate_not_yet_valid,
                       SecurityError::certificate_revoked, SecurityError::unknown_certificate,
                       SecurityError::wrong_timestamp, SecurityError::syntax,
                       SecurityError::wrong_fingerprint, SecurityError::not_as_agreed,
                       SecurityError::deciphering_failed, SecurityError::second_receipt,
                       SecurityError::unspecified));
static_assert(distinct(Imported::Outcome::added, Imported::Outcome::known,
                       Imported::Outcome::revoked, Imported::Outcome::refused,
                       Imported::Outcome::skipped));
static_assert(distinct(SendOptions::Repeat::by_output, SendOptions::Repeat::resend,
                       SendOptions::Repeat::again));
static_assert(distinct(Assurance::integrity, Assurance::mac, Assurance::signature));
static_assert(distinct(Detached::no, Detached::hash, Detached::signature));
static_assert(distinct(Layout::dropped, Layout::kept));
static_assert(distinct(token::PinRole::user, token::PinRole::key, token::PinRole::officer));
static_assert(distinct(token::TokenError::Kind::failed, token::TokenError::Kind::usage,
                       token::TokenError::Kind::absent, token::TokenError::Kind::pin,
                       token::TokenError::Kind::unsupported));
static_assert(distinct(token::Padding::raw, token::Padding::pkcs1, token::Padding::iso_9796_2,
                       token::Padding::pss, token::Padding::dstu4145));
static_assert(distinct(token::Cipher::des_cbc, token::Cipher::triple_des_cbc,
                       token::Cipher::aes256_gcm));
static_assert(distinct(token::Transport::raw, token::Transport::pkcs1, token::Transport::oaep));
static_assert(distinct(token::Wrapping::aes_key_wrap_pad, token::Wrapping::aes_cbc_pad));
static_assert(distinct(token::Mac::iso_8731, token::Mac::hmac_sha256));
static_assert(distinct(token::KeyAlgorithm::rsa, token::KeyAlgorithm::dstu4145));
static_assert(Fault::Kind{1} == Fault::Kind::security && Fault::Kind{2} == Fault::Kind::usage &&
              Fault::Kind{3} == Fault::Kind::input && Fault::Kind{4} == Fault::Kind::token &&
              Fault::Kind{5} == Fault::Kind::storage);
static_assert(renewal_period > 0s && max_path_length > 0 && max_small_file_size > 0 &&
              max_qualified_path > 0 && Spool::memory_limit > 0 && oids::common_name == "2.5.4.3");

class Recorder final : public Observer {
 public:
  void message(const MessageReport& report) override { messages.push_back(report); }
  void structure(const MessageReport& report) override { structures.push_back(report); }
  void warning(const std::string& text) override { warnings.push_back(text); }

  std::vector<MessageReport> messages;
  std::vector<MessageReport> structures;
  std::vector<std::string> warnings;
};

class Pins final : public token::PinSource {
 public:
  token::Secret pin(const token::PinRequest& request) override {
    expect(!request.token_label.empty() && !request.tried_before && !request.final_try);
    return token::read_pin_file("pin");
  }
  [[nodiscard]] bool attended(token::PinRole /*role*/) const override { return false; }
  void use_pinpad(const token::PinRequest& /*request*/) override {}
};

class Counter final : public edifact::Sink {
 public:
  void write(std::string_view bytes) override { count += bytes.size(); }

  std::size_t count = 0;
};

class Empty final : public edifact::Source {
 public:
  std::size_t read(std::span<char> /*buffer*/) override { return 0; }
};

/// A home with its token open. Only one exists at a time, as each has a SoftHSM of its own.
struct Party {
  explicit Party(const fs::path& folder)
      : home(folder, system_time),
        keyring(home.open_token(std::make_shared<Pins>()), home.trust()) {}

  Home home;
  Keyring keyring;
};

void use_syntax() {
  edifact::StringSource source(order);
  edifact::StringSink sink;
  edifact::Reader reader(source, [](const std::string& /*repair*/) {});
  edifact::Writer writer(sink, edifact::Writer::Options{.newlines = false, .omit_empty = true});
  edifact::Sink* body = &sink;
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    const edifact::Segment& segment = reader.segment();
    if (role == edifact::Role::message_header) {
      const edifact::MessageId& id = reader.message();
      const edifact::Interchange& interchange = *reader.interchange();
      const edifact::Address& sender = interchange.sender;
      expect(id.reference == "1" && id.type == "PAYORD" && id.group.empty() && !reader.secured());
      expect(sender.id == "PAYER" && sender.qualifier == "ZZ" && interchange.reference == "LIB");
      expect(interchange.charset == "UNOC" && interchange.version == 3 && !interchange.bare());
      body = &writer.message(interchange);
    }
    if (segment.tag() == "UNB" || segment.tag() == "UNZ") {
      writer.envelope(role, segment.text, *reader.interchange());
    } else {
      body->write(segment.raw);
    }
  }
  expect(writer.messages() == 1 && sink.take() == order);

  const edifact::Separators separators{':', '+', '\'', '?', std::nullopt};
  const edifact::Interchange made{separators, "", "UNB", "UNOC", 4, {"A", "14"}, {"B", ""}, "R"};
  const auto [id, qualifier] = edifact::Address{.id = "A", .qualifier = "14"};
  expect(made.sender.id == id && made.sender.qualifier == qualifier && made.recipient.id == "B");
  expect(made.advice.empty() && made.header == "UNB" && made.reference == "R");
  const std::string text =
      edifact::Fields("MOA").set_all(1, {"9", "1+1"}).set(2, "X").write(separators);
  const edifact::Fields fields(text, made.separators);
  expect(fields.tag() == "MOA" && fields.at(1, 1) == "1+1" && fields.values().size() == 3);
  expect(fields.at(edifact::Position{2, 0, 0}) == "X");
  expect(edifact::replace_element("UNT+1+1'", 1, "2", separators) == "UNT+2+1'");
  const Bytes bytes{0xAB, 0x01};
  expect(edifact::is_supported(edifact::Filter::eda));
  expect(edifact::encode(edifact::Filter::hex, bytes) == "AB01" && to_hex(bytes) == "ab01");
  expect(edifact::decode(edifact::filter_or_hex(edifact::Filter::absent), "AB01") == bytes);
  expect(edifact::unfilter(edifact::Filter::hex, "AB01", "a value") == bytes);
}

void use_faults() {
  const Fault fault(Fault::Kind::input, "cause", "hint");
  expect(!fault.may_pass() && fault.of_ours().may_pass() && fault.at("here: ").hint() == "hint");
  expect(Fault::from_errno(Fault::Kind::storage, "writing").may_pass());
  const token::TokenError absent(token::TokenError::Kind::absent, "cause", "hint");
  expect(Fault::from(absent).kind() == Fault::Kind::token && absent.hint() == "hint");
  try {
    reading("file", []() -> int { throw edifact::SyntaxError(7, "cause", "hint"); });
  } catch (const Fault& caught) {
    expect(caught.kind() == Fault::Kind::input);
  }
  const Rejection rejection{SecurityError::syntax, "reason"};
  expect(rejection.reason == "reason" && !meaning(not_as_agreed("reason").code).empty());
  const Summary summary{2, 1};
  expect(summary.messages == 2 && summary.rejected == 1 && !summary.ok());
}

void use_files() {
  Spool spool;
  edifact::StringSource source(order);
  pump(source, spool);
  Empty empty;
  pump(empty, spool);
  Counter counter;
  spool.copy_to(counter, 0, 3);
  SpoolSource again(spool);
  expect(counter.count == 3 && spool.size() == order.size() && read_all(again) == order);

  check_free("draft.edi", Replace::no);
  OutputFile output("draft.edi", Replace::no, 0600);
  spool.copy_to(output);
  output.commit();
  expect(rename_file("draft.edi", "order.edi", Replace::no) && read_file("order.edi") == order);
  write_file("order.edi", order, Replace::yes);
  expect(InputFile("order.edi").size() == order.size());
  expect(settled("order.edi") == fs::current_path() / "order.edi" && is_stream("-"));
}

void use_settings() {
  const Config config = read_config("bank/ediseal.toml");
  const GatewayOptions& gateway = config.gateway;
  expect(config.id == "BANK" && config.soft && config.is_our_address(config.addresses.at(0)));
  expect(config.store_url.empty() && config.token.sessions == 4 && config.token.failover.empty());
  expect(gateway.spool == "spool" && gateway.listen == "off" && gateway.lanes == 1);
  expect(gateway.settle == 0s && gateway.patience == 300s);
  const PartnerTable& partners = config.partners;
  const Settings& settings = partners.at("PAYER-AES");
  expect(parse_settings(format_settings(settings)) == settings && !known_settings().empty());

  const Agreement agreed = make_agreement("PAYER-AES", settings, 4);
  agreed.check();
  expect(agreed.address == "PAYER-AES" && agreed.id == "PAYER" && agreed.profile == "iso-2002");
  expect(agreed.subjects.empty() && agreed.fingerprints.empty() && agreed.other_ids.empty());
  expect(agreed.signers == 1 && agreed.least_rights == 0 && agreed.scheme.is_strong());
  expect(agreed.service == Assurance::signature && agreed.detached == Detached::no);
  expect(agreed.mac == token::Mac::hmac_sha256 && agreed.mac_key.empty());
  expect(agreed.innermost() == edifact::Level::message && !agreed.secures(edifact::Level::group));
  expect(agreed.scope == edifact::Scope::header_and_body && agreed.layout == Layout::dropped);
  expect(agreed.role == edifact::ProviderRole::issuer && agreed.filter == edifact::Filter::hex);
  expect(agreed.encipher && agreed.suite_name == "aes256" && agreed.suite == token::Suite{});
  expect(agreed.session_keys == token::SessionKeys::token && agreed.cipher_certificate.empty());
  expect(!agreed.ack && !agreed.embed_certificate && agreed.service_characters.empty());
  expect(agreed.receipt_time == 24h && agreed.clock_skew == 300s);
  expect(agreed.check_gaps && agreed.first_sequence == 1);
  expect(format_time(add_years(parse_time("2020-01-01T00:00:00Z"), 1)) == "2021-01-01T00:00:00Z");
}

void use_token() {
  Party bank("bank");
  token::Token& device = bank.keyring.token();
  const token::TokenInfo info = device.info();
  expect(info.label == "BANK" && info.initialised && !info.pin_locked && !info.pinpad);
  const Scheme scheme{token::Hash::sha256, token::Padding::pkcs1, 2048};
  const Credential credential = bank.keyring.for_signing(scheme, When{bank.home.now()}, "BANK1");
  const token::PrivateKeyPtr key = bank.keyring.key_of(*credential.certificate);
  expect(key->name() == credential.key->name() && key->use() == token::KeyUse{true, true});
  expect(!check_fitness(*credential.certificate, {.sign = true}, scheme));
  const token::Digest digest = token::digest(scheme.hash, order);
  expect(key->public_key()->verify(digest, scheme.padding, key->sign(digest, scheme.padding)));

  const token::Suite suite{token::Cipher::aes256_gcm, token::Transport::oaep, token::Hash::sha1};
  const token::Sealed sealed = device.seal(key->public_key(), suite, Bytes(suite.iv_size()),
                                           token::fixed_text(as_bytes(order)));
  expect(key->decipher(suite, token::SessionKeys::token, sealed) == to_bytes(as_bytes(order)));
  token::Custody& custody = device.custody();
  const token::StoredKey stored = custody.list().at(0);
  expect(stored.record.name == "BANK1" && stored.rights == token::KeyRights{{true, true}, false});
  const token::SecretKey secret = custody.secrets().at(0);
  const token::Feed feed = [](const auto& take) { take(Bytes(8)); };
  expect(to_hex(device.mac(secret.name, secret.algorithm, feed))
             .starts_with(to_hex(secret.check_value)));

  const token::TokenOptions options{bank.home.complete_uri("pkcs11:token=BANK"), {}, 1, 2, 30s, {}};
  token::check_uri(options.uri);
  expect(token::list_tokens(options.uri).size() == 1 && exists(token::softhsm_module()));
  expect(token::open_token(options, std::make_shared<token::PinFile>("pin"))->keys().size() == 1);
  const token::KeySpec spec{"K", 3072, {true, false}, false, true, token::KeyAlgorithm::rsa};
  expect(spec.bits == 3072 && !spec.use.cipher && !spec.extractable && spec.passing);
}

void use_certificates() {
  Home home("bank");
  Trust& trust = home.trust();
  const When when{home.now(), false, Zone("UTC")};
  const std::string text = read_file("pki/LOST.crt");
  const CertificatePtr lost = read_certificate(text);
  const CertificateFacts& facts = lost->facts();
  expect(looks_like_bundle(text) && lost->reference() == "CA-000002" && !facts.is_x509());
  expect(facts.owner.id == "PAYER" && facts.owner.key_name == "LOST" && facts.issuer.id == "CA");
  expect(facts.valid_from.in(when.zone) < when.time && !facts.authority && facts.use.sign);
  expect(present(trust.validate(*lost, when)).code == SecurityError::certificate_revoked);
  expect(!trust.validate(*lost, {.time = facts.valid_from.time, .archived = true, .zone = {}}));
  expect(std::get<std::vector<CertificatePtr>>(trust.issuers_of(*lost)).size() == 1);
  const std::vector<Checked> checked = trust.recheck(when.time);
  expect(checked.size() == trust.store().all().size() && checked.at(0).certificate != nullptr);

  const Bundle held = read_bundle(read_file("pki/0C.cer"));
  Bundle issuers = read_bundle(read_file("pki/x509-root.cer"));
  const Examination alone{false, when, {}, issuers};
  expect(!examine_bundle(held, alone, nullptr).at(0).rejection);
  issuers.add(read_bundle(read_file("pki/full.crl")));
  const RevocationList::Facts& list = issuers.lists.at(0)->facts();
  expect(list.number == "1" && list.entries.at(1).kind == RevocationList::Entry::Kind::held);
  const Examination listed{
      .signature_only = false, .when = when, .settings = {}, .issuers = issuers};
  const Imported examined = examine_bundle(held, listed, nullptr).at(0);
  expect(present(examined.rejection).code == SecurityError::certificate_revoked);
  expect(qualities_of(*examined.certificate) == Qualities{"", "", false, ""});
  const std::vector<Deviation> deviations = lint_qualified(*examined.certificate);
  expect(!deviations.at(0).clause.empty() && !deviations.at(0).text.empty());
}

void use_provisioning() {
  Pins pins;
  check_party_id("NEW");
  Home::create("new", Config{.id = "NEW", .addresses = {"NEW-2"}, .soft = true}, pins, Replace::no);
  expect(Home::is_at("new") && Home::owns("new/ediseal.toml"));
  Request request{.key_name = "NEW1", .names = {"A new party", "", ""}, .use = {true, true}};
  {
    Party party("new");
    const provisioning::Backups none{.tokens = {}, .files = {}, .shares = {}, .threshold = 0};
    request = provisioning::generate_key(party.home, party.keyring, request, 2048, none);
    expect(fingerprint_of(provisioning::request_for(party.home, party.keyring, request)) ==
           fingerprint_of(request));
  }
  Party ca("ca");
  provisioning::Authority authority(ca.home, ca.keyring);
  authority.enrol(provisioning::Subject{"NEW", "A new party", "", "", ca.home.now(), false});
  const CertificatePtr made = authority.issue(request, {"", "A5", std::nullopt, 30, {}});
  expect(made->facts().rights_level == 5 && !authority.is_qualified());
  expect(present(authority.books().subject("NEW")).name == "A new party");
  expect(authority.bundle(provisioning::Selection{.parties = {"NEW"}}).size() == 1);

  Home home("new");
  const provisioning::Issued root = authority.roots().at(0);
  home.trust().add_anchor(*root.current(), {{"profile", "94w"}}, home.now());
  const Imported imported = home.trust().import(Bundle{{made}, {}, {}}, home.now()).at(0);
  expect(imported.outcome == Imported::Outcome::added && name(imported.outcome) == "added");
  home.add_partner("BANK", {{"ack", "true"}}, Replace::no);
  const provisioning::Issued revoked = authority.revoke(made->reference(), reason_named("ceased"));
  expect(revoked.party == "NEW" && revoked.key_name == "NEW1" && revoked.revoked.has_value());
  expect(authority.revocation_list().size() == 2 && !authority.exported_list().empty());

  const provisioning::RootOptions next{"CA_KEY2", {{"profile", "94w"}}, 2048, 5, "", ""};
  expect(authority.roll_over(next, std::nullopt, false)->facts().authority);
  static_assert(std::is_same_v<decltype(authority.initialise(next)), CertificatePtr>);
  static_assert(
      std::is_same_v<decltype(authority.renew("", request, {.days = 1})), CertificatePtr>);
}

void use_operations() {
  Recorder recorder;
  edifact::StringSink signed_text;
  edifact::StringSink secret;
  const Settings cipher{{"cipher", "aes256"}};
  {
    Party payer("payer");
    edifact::StringSource plain(order);
    const SignOptions options{{{"hash", "sha512"}}, "PAYER1", false, false, nullptr};
    expect(sign_all(payer.home, payer.keyring, plain, signed_text, options, recorder).ok());
    edifact::StringSource input(signed_text.bytes());
    expect(encrypt_all(payer.home, payer.keyring, input, secret, {cipher, false}, recorder).ok());
  }
  Party bank("bank");
  edifact::StringSource input(secret.bytes());
  edifact::StringSink opened;
  const CipherOptions deciphering{.settings = cipher, .archived = false};
  expect(decrypt_all(bank.home, bank.keyring, input, opened, deciphering, recorder).ok());
  const CipherReport used = present(recorder.messages.back().cipher);
  expect(used.suite == "aes256" && used.session_keys == "token" && used.certificate == "CA-000006");

  edifact::StringSource to_verify(opened.bytes());
  edifact::StringSink clean;
  const VerifyOptions options{.settings = {{"hash", "sha512"}},
                              .at = std::nullopt,
                              .keyring = [&]() -> Keyring& { return bank.keyring; },
                              .autacks = nullptr};
  expect(verify_all(bank.home, to_verify, &clean, options, recorder).ok() &&
         clean.bytes() == order);
  const MessageReport report = recorder.messages.back();
  expect(report.interchange == "LIB" && report.reference == "1" && report.type == "PAYORD");
  expect(report.sender == "PAYER" && report.recipient == "BANK" && report.level == "message");
  const SignerReport& signer = report.signers.at(0);
  expect(signer.id == "PAYER" && signer.key_name == "PAYER1" && signer.certificate == "CA-000005");
  expect(signer.service == "signature" && !signer.signed_at.empty() && !signer.detached);

  edifact::StringSource to_inspect(signed_text.bytes());
  std::vector<Description> parts;
  const auto explain = [&](const Description& part) { parts.push_back(part); };
  inspect(to_inspect, explain, recorder);
  expect(!parts.at(0).title.empty());
}

void use_exchange() {
  Recorder recorder;
  {
    Party payer("payer");
    InputFile input("order.edi");
    const SendOptions options{
        "order.sent", Replace::no, SendOptions::Repeat::again, "PAYER1", false, false, {}, false};
    expect(send(payer.home, payer.keyring, input, options, recorder).summary.messages == 1);
    InputFile same("order.edi");
    const SendOptions again{.output = "order.sent",
                            .replace = Replace::no,
                            .repeat = SendOptions::Repeat::by_output,
                            .key_name = "PAYER1",
                            .fix_counts = false,
                            .newlines = false,
                            .autacks = {},
                            .queued = false};
    expect(send(payer.home, payer.keyring, same, again, recorder).already_done);
  }
  {
    Party bank("bank");
    InputFile input("order.sent");
    const ReceiveOptions options{"order.clean", "order.ack", "order.bad", Replace::no, false};
    const ExchangeResult result = receive(bank.home, bank.keyring, input, options, recorder);
    expect(result.delivered == 1 && result.receipts == 1 && result.held == 0);
    expect(result.set_aside.empty() && read_file("order.clean") == order);
    const MessageReport& report = recorder.messages.back();
    expect(report.delivered && !report.duplicate && !report.held && report.entry != 0);
  }
  Party payer("payer");
  InputFile input("order.ack");
  const ReceiveOptions options{
      .output = "none", .receipts = {}, .rejected = {}, .replace = Replace::yes, .queued = false};
  expect(receive(payer.home, payer.keyring, input, options, recorder).summary.ok());
  const ReceiptReport& receipt = recorder.messages.back().receipts.at(0);
  expect(receipt.interchange == "LIB" && receipt.answer == SecurityError::none &&
         !receipt.rejection);
}

void use_status() {
  Home home("bank");
  const Status status = read_status(home, StatusOptions{Time{}, 10});
  const Listing& rejected = status.rejected;
  expect(rejected.count == 1 && rejected.entries.at(0).code == SecurityError::wrong_signature);
  expect(status.unacknowledged.count + status.overdue.count + status.refused.count == 0);
  expect(status.held.count == 1 && status.expiring.empty() && status.lapsed.empty());
  expect(status.stale_lists.empty() && status.unfinished.empty());
  const Gap expected{"PAYER", 17, 18};
  const Gap& gap = status.missing.at(0);
  expect(gap.party == expected.party && gap.first == expected.first && gap.last == expected.last);
  expect(Ledger(home.database()).gaps().at(0).numbers() == expected.numbers());
  expect(read_status(home, {.since = home.now() + 1h, .most = 1}).rejected.entries.empty());
}

void use_journal() {
  Home home("payer");
  Journal journal(home.database());
  const Entry sent = find_message(journal, "LIB/1");
  expect(sent.kind == EntryKind::sent && name(sent.kind) == "sent" && sent.sequence == "24");
  expect(sent.partner == "BANK" && sent.party == "BANK" && sent.type == "PAYORD");
  expect(present(journal.find(sent.id)).hash == sent.hash && !sent.evidence_digest.empty());
  expect(journal.about(sent.id).at(0).kind == EntryKind::acknowledged);
  expect(journal.select("interchange = $1 AND kind = $2", {"LIB", "sent"}).size() == 1);
  check_entry_kind("sent");

  Spool evidence;
  evidence.write(order);
  Transaction transaction(home.database());
  const std::int64_t id = journal.append({EntryKind::event, home.now(), "A", "B", "C", "D", "E",
                                          "1", SecurityError::none, "a note", sent.id, 0, ""},
                                         &evidence);
  journal.append(
      {.kind = EntryKind::event, .time = home.now(), .detail = "another", .subject = id});
  journal.event(home.now(), "a third");
  transaction.commit();
  const Entry note = present(journal.find(id));
  expect(note.interchange == "C" && note.reference == "D" && note.detail == "a note");
  Counter counter;
  journal.copy_evidence(id, counter);
  const ChainCheck chain = journal.check(sent.hash);
  expect(counter.count == order.size() && chain.failure.empty() && chain.entries == id + 2);
  expect(
      present(home.database().first("SELECT hash FROM journal WHERE id = $1", {id + 2})).text(0) ==
      chain.head);

  const ExportedProof proof = export_proof(home, sent);
  const ProofOptions options{{proof.anchors.at(0)->fingerprint()}, {}, {}};
  const ProofCheck check = check_proof(proof.bundle, options, home.now());
  expect(proof.has_receipt && check.ok() && check.receipt.has_value() && check.clean == order);
  const ProofOptions listed{.fingerprints = options.fingerprints,
                            .settings = {},
                            .revocations = read_bundle(read_file("pki/revoked.crl"))};
  expect(!check_proof(read_file("bundles/ISO.json"), listed, home.now()).message.rejection);
}

}  // namespace

int main() {
  try {
    for (const auto use :
         {use_syntax, use_faults, use_files, use_settings, use_token, use_certificates,
          use_provisioning, use_operations, use_exchange, use_status, use_journal}) {
      use();
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
