#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/config/certificate_names.h"

// The one table of partner settings, from which ediseal.toml and the command line both follow.
namespace ediseal {
namespace {

using edifact::Dialect;
using edifact::Filter;
using token::Padding;

struct Profile {
  std::string_view name;
  Dialect dialect;
  Scheme scheme;
  std::string_view suite = "aes256";
  ClosingAutack closing = ClosingAutack::none;
};

constexpr std::array profiles{
    Profile{"94w", Dialect::w94, {}},
    Profile{"cnb-1996", Dialect::w94, {token::Hash::md5, Padding::raw, 1024}, "des"},
    Profile{"iso-2002", Dialect::iso_2002, {}},
    Profile{"iso-1996", Dialect::iso_1996, {}},
    Profile{"bank-autack", Dialect::iso_2002, {}, "aes256", ClosingAutack::bank},
    Profile{"dgfip",
            Dialect::iso_2002,
            {token::Hash::sha256, Padding::pkcs1_bare},
            "aes256",
            ClosingAutack::dgfip},
};

void set_suite(Agreement& agreement, std::string_view name) {
  using enum token::Cipher;
  using enum token::Transport;
  agreement.suite = choose<token::Suite>(name, {{"aes256", {aes256_gcm, oaep}},
                                                {"3des", {triple_des_cbc, pkcs1}},
                                                {"des-pkcs1", {des_cbc, pkcs1}},
                                                {"des", {des_cbc, raw}}});
  agreement.suite_name = name;
}

void apply_profile(Agreement& agreement, const std::string& value) {
  const Profile& profile = choose_entry(value, profiles, &Profile::name);
  agreement.profile = profile.name;
  agreement.dialect = profile.dialect;
  agreement.scheme = profile.scheme;
  set_suite(agreement, profile.suite);
  agreement.closing = profile.closing;
  if (profile.closing == ClosingAutack::none) return;
  agreement.levels = {edifact::Level::interchange};
  agreement.service_characters = "? ";  // Syntax 3 has no repetition separator.
}

std::vector<std::string> split_list(const std::string& text, char separator) {
  std::vector<std::string> items;
  std::istringstream list(text);
  for (std::string item; std::getline(list >> std::ws, item, separator);) items.push_back(item);
  if (items.empty()) throw Fault(Fault::Kind::usage, "the list is empty");
  return items;
}

void bind_subjects(Agreement& agreement, const std::string& value) {
  for (const std::string& name : split_list(value, '|')) {
    for (std::string& id : subject_ids(name)) agreement.subjects.push_back(std::move(id));
  }
}

void bind_certificates(Agreement& agreement, const std::string& value) {
  for (const std::string& text : split_list(value, ','))
    agreement.fingerprints.push_back(normalise_fingerprint(text));
}

void set_levels(Agreement& agreement, const std::string& value) {
  using enum edifact::Level;
  std::set<edifact::Level> levels;
  for (const std::string& word : split_list(value, ','))
    levels.insert(choose<edifact::Level>(word, {{"message", message},
                                                {"package", message},
                                                {"group", group},
                                                {"interchange", interchange}}));
  agreement.levels.assign(levels.begin(), levels.end());
}

std::vector<std::string> read_names(const std::string& value) {
  std::vector<std::string> names;
  for (const std::string& entry : split_list(value, '|')) {
    for (std::string& name : meanings_of(entry)) names.push_back(std::move(name));
  }
  return names;
}

std::vector<std::string> read_types(const std::string& value) {
  std::vector<std::string> types = split_list(value, ',');
  for (std::string& type : types) {
    if (type == "package") {
      type = "(package)";
    } else if (type.empty() || type.size() > 6 ||
               type.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") !=
                   std::string::npos) {
      throw Fault(Fault::Kind::usage, edifact::excerpt(type) + " is not a message type",
                  "write the types as UNH does, such as PAYMUL,PAYORD; or the word package");
    }
  }
  return types;
}

std::vector<std::string> read_unsigned_types(const std::string& value) {
  std::vector<std::string> types = read_types(value);
  for (const std::string& type : types) {
    if (type == "AUTACK" || type == "CIPHER" || type == "KEYMAN" || type == "(package)")
      throw Fault(Fault::Kind::usage, type + " cannot travel unsecured",
                  "list only types such as CONTRL, whose forgery would do no harm");
  }
  return types;
}

/// "30", "30d" or "30 days"; "12h" or "12 hours"; or "none".
std::optional<std::chrono::seconds> read_age(const std::string& value) {
  if (value == "none") return std::nullopt;
  const std::size_t digits = std::min(value.find_first_not_of("0123456789"), value.size());
  const std::string unit =
      value.substr(std::min(value.find_first_not_of(' ', digits), value.size()));
  const bool days = unit.empty() || unit == "d" || unit == "day" || unit == "days";
  if (digits == 0 || (!days && unit != "h" && unit != "hour" && unit != "hours"))
    throw Fault(Fault::Kind::usage, edifact::excerpt(value) + " is not an age",
                "write 30d for days, 12h for hours, or none");
  return std::chrono::hours(choose_number(value.substr(0, digits), 1, 100'000) * (days ? 24 : 1));
}

using Type = Setting::Type;
using Text = const std::string&;

// clang-format off
constexpr std::array setting_table{
    Setting{"profile", Type::text, "PROFILE", "The security format and its default algorithms: 94w, cnb-1996, iso-2002, iso-1996, bank-autack or dgfip", apply_profile},
    Setting{"id", Type::text, "ID", "The partner's identity in certificates (default: its address)",
            [](Agreement& to, Text value) {
      to.id = value;
      if (is_subject(value)) bind_subjects(to, value);
    }},
    Setting{"subject", Type::text, "NAME", "The subject name in the partner's X.509 certificates; separate several with |", bind_subjects},
    Setting{"certificates", Type::text, "SHA256,...", "Accept only the certificates with these fingerprints from this partner", bind_certificates},
    Setting{"also-id", Type::text, "ID,...", "Further IDs whose certificates may sign for the partner", [](Agreement& to, Text value) {
      to.other_ids = split_list(value, ',');
    }},
    Setting{"issuer", Type::text, "CA|...", "Accept the partner's certificates only from these CAs, given by ID, X.509 name or fingerprint", [](Agreement& to, Text value) {
      to.issuers = read_names(value);
    }},
    Setting{"office", Type::text, "SUBJECT|...", "The partner's unattended keys, which do not count as people for --signers; give a subject, ID, holder or key name", [](Agreement& to, Text value) {
      to.office = read_names(value);
    }},
    Setting{"lists", Type::text, "NEED", "Whether X.509 certificates need a current revocation list: optional (default) or required (default in a strict home)", [](Agreement& to, Text value) {
      to.lists_required = choose<bool>(value, {{"optional", false}, {"required", true}});
    }},
    Setting{"signers", Type::number, "N", "How many different people must sign each message (default: 1)", [](Agreement& to, Text value) {
      to.signers = static_cast<std::size_t>(choose_number(value, 1, 99));
    }},
    Setting{"min-rights", Type::number, "LEVEL", "Count only signers whose certificate gives at least this level of rights, from 0 to 9", [](Agreement& to, Text value) {
      to.least_rights = static_cast<int>(choose_number(value, 0, 9));
    }},
    Setting{"algorithm", Type::text, "NAME", "The signature algorithm: rsa (default), or dstu4145, whose default hash is GOST 34.311", [](Agreement& to, Text value) {
      if (choose_algorithm(value) == token::KeyAlgorithm::rsa) return;
      to.scheme.hash = token::Hash::gost34311;
      to.scheme.padding = Padding::dstu4145;
    }},
    Setting{"hash", Type::text, "HASH", "The hash function: sha256, sha384, sha512, sha224, sha1, ripemd160, md5, mdc2, hds2 or des-cbc; with dstu4145, gost34311 or dstu7564-256, -384 or -512",
            [](Agreement& to, Text value) {
              to.scheme.hash = choose_entry(value, known_hashes(), &HashEntry::setting).hash;
            }},
    Setting{"padding", Type::text, "PADDING", "The padding of RSA signatures: pkcs1, pss, pkcs1-bare, pkcs1-rehashed, iso9796-1, iso9796-2 or raw",
            [](Agreement& to, Text value) {
              to.scheme.padding = choose<Padding>(value, {{"pkcs1", Padding::pkcs1}, {"pss", Padding::pss},
                                                  {"pkcs1-bare", Padding::pkcs1_bare}, {"pkcs1-rehashed", Padding::pkcs1_rehashed},
                                                  {"iso9796-1", Padding::iso_9796_1},
                                                  {"iso9796-2", Padding::iso_9796_2}, {"raw", Padding::raw}});
            }},
    Setting{"min-key-bits", Type::number, "N", "Refuse RSA keys with fewer bits than this",
            [](Agreement& to, Text value) {
              to.scheme.least_key_bits = static_cast<std::size_t>(choose_number(value, 512, 8192));
            }},
    Setting{"filter", Type::text, "FILTER", "How signatures and other binary values are written as text: hex, eda, edc or base64",
            [](Agreement& to, Text value) {
              to.filter = choose<Filter>(value, {{"hex", Filter::hex}, {"eda", Filter::eda},
                                                 {"edc", Filter::edc},
                                         {"base64", Filter::base64}});
            }},
    Setting{"service", Type::text, "SERVICE", "How messages are secured: signature (default), mac (a shared secret key) or integrity (a hash)", [](Agreement& to, Text value) {
      using enum Assurance;
      to.service = choose<Assurance>(value, {{"signature", signature}, {"mac", mac}, {"integrity", integrity}});
    }},
    Setting{"mac", Type::text, "MAC", "The MAC algorithm: hmac-sha256 (default) or iso8731", [](Agreement& to, Text value) {
      to.mac = choose_mac(value);
    }},
    Setting{"mac-key", Type::text, "NAME", "The name of the MAC key on your token that you share with the partner", [](Agreement& to, Text value) {
      to.mac_key = value;
    }},
    Setting{"level", Type::text, "LEVEL,...", "What is secured: each message or package (message), each group, or the whole interchange", set_levels},
    Setting{"scope", Type::number, "N", "Whether your signature stands alone (1, the default) or also covers earlier signatures (2)", [](Agreement& to, Text value) {
      using enum edifact::Scope;
      to.scope = choose<edifact::Scope>(value, {{"1", header_and_body}, {"2", header_to_trailer}});
    }},
    Setting{"role", Type::text, "ROLE", "The role in which you sign: issuer (default), notary, contracting-party or witness", [](Agreement& to, Text value) {
      using enum edifact::ProviderRole;
      to.role = choose<edifact::ProviderRole>(value, {{"issuer", issuer}, {"notary", notary},
                                                      {"contracting-party", contracting_party}, {"witness", witness}});
    }},
    Setting{"detached", Type::text, "FORM", "Put the security into a separate AUTACK message, which holds each structure's hash or signature", [](Agreement& to, Text value) {
      to.detached = choose<Detached>(value, {{"hash", Detached::hash}, {"signature", Detached::signature}});
    }},
    Setting{"autack-scope", Type::text, "SCOPE", "What the partner's AUTACKs cover: whole (the entire structure, the default) or stated (the scope that the AUTACK gives)", [](Agreement& to, Text value) {
      to.stated_autack_scope = choose<bool>(value, {{"whole", false}, {"stated", true}});
    }},
    Setting{"autacks-for", Type::text, "ADDRESS,...", "Let this partner send AUTACKs on behalf of these other partners", [](Agreement& to, Text value) {
      to.autacks_for = split_list(value, ',');
    }},
    Setting{"sign-from", Type::number, "AMOUNT", "With --service mac, demand a signature on a message with this amount or more", [](Agreement& to, Text value) {
      to.sign_from = static_cast<std::uint64_t>(choose_number(value, 1, max_sequence_number));
    }},
    Setting{"registry-id", Type::text, "ID", "The partner's ID in ISO security headers (default: its address)",
            [](Agreement& to, Text value) { to.registry_id = value; }},
    Setting{"own-registry-id", Type::text, "ID", "Your ID in ISO security headers (default: your address)",
            [](Agreement& to, Text value) { to.own_registry_id = value; }},
    Setting{"headers", Type::text, "NEED", "Whether the partner's 94W headers may lack a mandatory value: partial (warn, the default) or complete (reject, the default in a strict home)", [](Agreement& to, Text value) {
      to.complete_headers = choose<bool>(value, {{"partial", false}, {"complete", true}});
    }},
    Setting{"numbers", Type::text, "SOURCE", "Where `sign` takes sequence numbers from: reference (the message's, the default) or clock", [](Agreement& to, Text value) {
      to.clock_numbers = choose<bool>(value, {{"reference", false}, {"clock", true}});
    }},
    Setting{"key-name", Type::text, "NAME", "For bank-autack: the name by which the bank knows your key (default: the certificate's reference)",
            [](Agreement& to, Text value) { to.key_name = value; }},
    Setting{"accreditation", Type::text, "HEX", "For dgfip: the accreditation that was issued for your key",
            [](Agreement& to, Text value) { to.accreditation = value; }},
    Setting{"wrong-counts", Type::text, "WAY", "What to do with a wrong count in the partner's UNT, UNE or UNZ: refuse (default) or correct",
            [](Agreement& to, Text value) { to.corrects_counts = choose<bool>(value, {{"refuse", false}, {"correct", true}}); }},
    Setting{"trailer-order", Type::text, "ORDER", "The order of the security trailer: any (default) also accepts USR before UST, and standard refuses that",
            [](Agreement& to, Text value) { to.result_may_lead = choose<bool>(value, {{"any", true}, {"standard", false}}); }},
    Setting{"packaged-certificates", Type::flag, "", "Accept the partner's X.509 certificate from an unsigned package that follows its messages",
            [](Agreement& to, Text value) { to.packaged_certificates = choose_flag(value); }},
    Setting{"line-breaks", Type::text, "KIND", "Whether line breaks are layout (dropped, the default) or data (kept and signed)",
            [](Agreement& to, Text value) {
              to.layout = choose<Layout>(value, {{"layout", Layout::dropped}, {"data", Layout::kept}});
            }},
    Setting{"service-characters", Type::text, "XY", "The release character and repetition separator in the partner's UNA, if they are unusual", [](Agreement& to, Text value) {
      if (value.empty() || value.size() > 2) throw Fault(Fault::Kind::usage, "give the two characters as UNA has them");
      to.service_characters = (value + ' ').substr(0, 2);
    }},
    Setting{"decimal-mark", Type::text, "MARK", "The decimal mark in the partner's UNA; set it if the partner's numbers use the other mark", [](Agreement& to, Text value) {
      if (value.size() != 1) throw Fault(Fault::Kind::usage, "give the one character that UNA has");
      to.decimal_mark = value.front();
    }},
    Setting{"charset", Type::text, "UNOx", "Accept text beyond ASCII only if UNB names this character set, such as UNOC", [](Agreement& to, Text value) {
      if (value.size() != 4) throw Fault(Fault::Kind::usage, "give the four letters that UNB begins with, such as UNOC");
      to.charset = value;
    }},
    Setting{"bind", Type::flag, "", "Make signatures also cover the message type, the parties and the test indicator; the partner must set it too",
            [](Agreement& to, Text value) { to.bind = choose_flag(value); }},
    Setting{"types", Type::text, "TYPE,...", "Accept only these message types from the partner (default: any)",
            [](Agreement& to, Text value) { to.types = read_types(value); }},
    Setting{"unsigned-types", Type::text, "TYPE,...", "Exchange these message types without security, and deliver them to a separate output (default: none)",
            [](Agreement& to, Text value) { to.unsigned_types = read_unsigned_types(value); }},
    Setting{"tests", Type::text, "WAY", "What to do with test interchanges: deliver (default), apart (to a separate output, the default in a strict home) or refuse", [](Agreement& to, Text value) {
      to.tests = choose<Tests>(value, {{"deliver", Tests::deliver}, {"apart", Tests::apart}, {"refuse", Tests::refuse}});
    }},
    Setting{"repeats", Type::text, "WAY", "What to do when a delivered order comes again with a new signature: deliver (default) or hold (default in a strict home)", [](Agreement& to, Text value) {
      to.repeats = choose<Repeats>(value, {{"deliver", Repeats::deliver}, {"hold", Repeats::hold}});
    }},
    Setting{"max-age", Type::text, "AGE", "Hold a message whose signature is older than this, such as 12h (default: none, or 30d in a strict home)",
            [](Agreement& to, Text value) { to.max_age = read_age(value); }},
    Setting{"suspended", Type::flag, "", "Send nothing to the partner and accept only its receipts, until `partner resume`",
            [](Agreement& to, Text value) { to.suspended = choose_flag(value); }},
    Setting{"signing-key", Type::text, "NAME", "Sign for this partner with this key, while its certificate is valid (default: the home's signing key)",
            [](Agreement& to, Text value) { to.signing_keys = {value}; }},
    Setting{"embed-certificate", Type::flag, "", "Put your whole certificate into each message, instead of only its reference",
            [](Agreement& to, Text value) { to.embed_certificate = choose_flag(value); }},
    Setting{"ack", Type::flag, "", "Ask the partner for a signed receipt for each message",
            [](Agreement& to, Text value) { to.ack = choose_flag(value); }},
    Setting{"receipt-form", Type::text, "FORM", "The layout of the receipts that you send: usual (default), english (for 94W) or two-headers (for ISO)", [](Agreement& to, Text value) {
      const int form = choose<int>(value, {{"usual", 0}, {"english", 1}, {"two-headers", 2}});
      to.english_receipts = form == 1;
      to.two_header_receipts = form == 2;
    }},
    Setting{"receipt-hours", Type::number, "N", "The hours after which a missing receipt is overdue (default: 24)",
            [](Agreement& to, Text value) { to.receipt_time = std::chrono::hours(choose_number(value, 0, 8760)); }},
    Setting{"cipher", Type::text, "SUITE", "Encipher messages in both directions with this suite: aes256, 3des, des-pkcs1 or des",
            [](Agreement& to, Text value) {
              set_suite(to, value);
              to.encipher = true;
            }},
    Setting{"session-keys", Type::text, "PLACE", "Where the key that enciphers a single message is kept: token (default) or host (this computer's memory)",
            [](Agreement& to, Text value) {
              using token::SessionKeys;
              to.session_keys = choose<SessionKeys>(value, {{"token", SessionKeys::token},
                                                            {"host", SessionKeys::host}});
            }},
    Setting{"oaep-hash", Type::text, "HASH", "The hash for RSA-OAEP when you send with aes256: sha1 (default) or sha256",
            [](Agreement& to, Text value) {
              using enum token::Hash;
              to.suite.oaep_hash = choose<token::Hash>(value, {{"sha1", sha1}, {"sha256", sha256}});
            }},
    Setting{"cipher-certificate", Type::text, "REFERENCE", "Encipher for this certificate of the partner (default: its newest)",
            [](Agreement& to, Text value) { to.cipher_certificate = value; }},
    Setting{"gap-check", Type::text, "on|off", "Report gaps in the partner's sequence numbers, which show lost messages (default: on)",
            [](Agreement& to, Text value) { to.check_gaps = choose<bool>(value, {{"on", true}, {"off", false}}); }},
    Setting{"first-sequence", Type::number, "N", "The partner's first sequence number; lower ones are not reported as gaps (default: 1, or the first number received if it is above 1000)",
            [](Agreement& to, Text value) {
              to.first_sequence = choose_number(value, 0, max_sequence_number);
              to.first_sequence_agreed = true;
            }},
    Setting{"time-zone", Type::text, "ZONE", "The time zone of the times in security headers (default: the local zone)",
            [](Agreement& to, Text value) { to.zone = Zone(value); }},
    Setting{"clock-skew", Type::number, "SECONDS", "How many seconds a signature's time may be ahead of your clock (default: 300)",
            [](Agreement& to, Text value) {
              to.clock_skew = std::chrono::seconds(choose_number(value, 0, 86400));
            }},
};
// clang-format on

}  // namespace

std::span<const Setting> known_settings() { return setting_table; }

std::vector<std::string_view> profile_names() {
  std::vector<std::string_view> names(profiles.size());
  std::ranges::transform(profiles, names.begin(), &Profile::name);
  return names;
}

}  // namespace ediseal
