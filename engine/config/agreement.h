#pragma once

#include <array>
#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/config/algorithms.h"
#include "ediseal/engine/config/partner_directory.h"
#include "ediseal/token/suite.h"

namespace ediseal {

struct Config;

/// Whether line breaks, and blanks between segments, are part of what is hashed and written.
enum class Layout { dropped, kept };

/// What a protection proves. Each value includes those before it.
enum class Assurance {
  integrity,  ///< The content matches a hash. Anyone can compute one, so the sender is unproven.
  mac,        ///< The content comes from one of the two parties that share the key.
  signature,
};

/// Whether a structure is secured by an AUTACK in place of its own security segments, and whether
/// USY then holds its hash or its signature (ISO 9735-6, 5.3.2.2 and 5.3.2.3).
enum class Detached { no, hash, signature };

/// The form of a closing AUTACK: one that is the last message of an interchange, and holds a
/// signature of the messages before it.
enum class ClosingAutack { none, bank, dgfip };

/// What becomes of an interchange that UNB marks as a test (0035).
enum class Tests { deliver, apart, refuse };

/// What becomes of an order that the same signer has signed anew.
enum class Repeats { deliver, hold };

/// Sequence numbers of this value or more are recorded, but their order is not checked.
inline constexpr std::int64_t max_sequence_number = 1'000'000'000'000'000'000;

/// What has been agreed with one partner: a profile's defaults, changed by the partner's settings.
struct Agreement {
  std::string address;  ///< The partner's identification in UNB.
  std::string id;       ///< The partner's identity in certificates.
  std::string own_id;   ///< Our identity in certificates.
  /// If `subjects` or `fingerprints` is not empty, it identifies the partner's certificates in
  /// place of `id`.
  std::vector<std::string> subjects;
  std::vector<std::string> fingerprints;
  std::vector<std::string> other_ids;  ///< Further parties that may sign for the partner.
  /// A message from the partner must be signed by `signers` different people, each with at least
  /// the level `least_rights`.
  std::size_t signers = 1;
  int least_rights = 0;
  std::string profile;
  edifact::Dialect dialect = edifact::Dialect::w94;
  Scheme scheme;
  Assurance service = Assurance::signature;
  token::Mac mac = token::Mac::hmac_sha256;
  std::string mac_key;
  /// The levels to secure, innermost first. If the list is empty, we secure messages, and the
  /// partner may secure any level.
  std::vector<edifact::Level> levels;
  edifact::Scope scope = edifact::Scope::header_and_body;
  edifact::ProviderRole role = edifact::ProviderRole::issuer;
  Detached detached = Detached::no;
  edifact::Filter filter = edifact::Filter::hex;
  Layout layout = Layout::dropped;
  /// The release character and the repetition separator, if they are not the usual ones.
  std::string service_characters;
  bool embed_certificate = false;
  bool ack = false;  ///< Our messages ask for a receipt.
  Zone zone;
  std::chrono::seconds clock_skew{300};
  /// The settings that say how the parties sign, for the journal to keep with the evidence.
  std::string terms;
  /// Accepts any certified signer. It is for callers that only report the signers, and do not know
  /// who is entitled to sign.
  bool anyone_may_sign = false;

  bool encipher = false;  ///< Both parties must encipher, with `suite`.
  std::string suite_name;
  token::Suite suite;
  token::SessionKeys session_keys = token::SessionKeys::token;
  std::string cipher_certificate;

  std::chrono::hours receipt_time{24};
  bool check_gaps = true;
  std::int64_t first_sequence = 1;

  /// Why nothing may be exchanged under this address, such as that it has no table in a strict
  /// home. It is empty if exchange is allowed.
  std::string barred;
  bool listed = false;     ///< A partner's table applies.
  bool suspended = false;  ///< Only the partner's receipts are accepted, and nothing is sent.
  /// For an address without a table: the certificates that other tables pin, which must not escape
  /// those tables' demands by sending under it.
  std::vector<std::string> pinned_elsewhere;
  std::vector<std::string> issuers;  ///< The CAs that may certify the partner; any if it is empty.
  std::vector<std::string> office;   ///< Subjects that may sign, and never count as a person.
  bool lists_required = false;     ///< An X.509 path needs a current revocation list at each step.
  std::vector<std::string> types;  ///< The message types that are accepted; any if it is empty.
  Tests tests = Tests::deliver;
  Repeats repeats = Repeats::deliver;
  std::optional<std::chrono::seconds> max_age;  ///< An older signature is held.
  bool bind = false;  ///< Signed headers also bind what UNA, UNB and UNH say.
  /// The decimal mark that the partner's UNA gives, even where its numbers have the other.
  std::optional<char> decimal_mark;
  std::string charset;  ///< The syntax identifier (0001) that the partner's text is written in.
  /// The message types that travel unsecured, and are delivered apart from verified ones.
  std::vector<std::string> unsigned_types;
  /// The keys that sign for us while they have a valid certificate, the most preferred first.
  std::vector<std::string> signing_keys;
  /// The signer whom the caller expects, if that is another party than the one at `address`.
  std::string other_signer;
  /// What security headers call the partner and us (0511), if that is an ID in some registry.
  std::string registry_id;
  std::string own_registry_id;
  bool complete_headers = false;  ///< A 94W header must have all that its table obliges.
  /// The partners whose structures the AUTACKs from this address may secure.
  std::vector<std::string> autacks_for;
  bool stated_autack_scope = false;  ///< The values in its AUTACKs may have the scopes 1 and 2.
  /// Under a MAC, a message with an amount of so many whole units or more needs a signature.
  std::optional<std::uint64_t> sign_from;
  bool two_header_receipts = false;  ///< Our receipts have the form of ISO 9735-6, A.4.
  bool english_receipts = false;     ///< Our 94W receipts are of the type AUTACK:1:4:UN.
  bool clock_numbers = false;        ///< `sign` takes sequence numbers from the clock.
  ClosingAutack closing = ClosingAutack::none;
  std::string key_name;          ///< The name under which a bank has registered our key.
  std::string accreditation;     ///< What the French tax administration has issued for our key.
  bool corrects_counts = false;  ///< A wrong count in one of its trailers is only a warning.
  bool result_may_lead = true;   ///< Its only signature may have USR before UST.
  bool packaged_certificates = false;  ///< Its certificate may follow its messages, in a package.
  bool first_sequence_agreed = false;  ///< `first_sequence` is a setting, and not the default.

  /// The level whose headers carry sequence numbers and ask for receipts.
  [[nodiscard]] edifact::Level innermost() const {
    return levels.empty() ? edifact::Level::message : levels.front();
  }
  [[nodiscard]] bool secures(edifact::Level level) const;
  /// Whether a wrong count in the partner's trailer with this tag is corrected. A closing AUTACK
  /// covers all trailers but UNZ, and signed bytes are never changed.
  [[nodiscard]] bool corrects_count_in(std::string_view tag) const {
    return corrects_counts && (closing == ClosingAutack::none || tag == "UNZ");
  }
  /// Throws Fault for settings that do not go together.
  void check() const;
  /// Throws Fault if nothing may be sent to this address.
  void check_may_send() const;
};

using AgreementPtr = std::shared_ptr<const Agreement>;

/// Formats settings as the store keeps them, with one line of name=value for each.
[[nodiscard]] std::string format_settings(const Settings& settings);
[[nodiscard]] Settings parse_settings(const std::string& text);

inline constexpr std::size_t max_94w_signatures = 9;

/// One setting that can be agreed with a partner.
struct Setting {
  enum class Type { text, number, flag };

  std::string_view name;
  Type type;
  std::string_view placeholder;
  std::string_view help;
  void (*apply)(Agreement& agreement, const std::string& value);
};

[[nodiscard]] std::vector<std::string_view> profile_names();
inline constexpr std::array<std::string_view, 4> suite_names{"aes256", "3des", "des-pkcs1", "des"};

/// All settings, in the order in which they are applied.
[[nodiscard]] std::span<const Setting> known_settings();
/// Throws Fault if there is no such setting.
[[nodiscard]] const Setting& setting_named(std::string_view name);

/// Without a `profile` setting, the syntax version chooses one. Throws Fault for an unknown setting
/// or value.
[[nodiscard]] Agreement make_agreement(const std::string& address, const Settings& settings,
                                       int syntax_version = 3);

/// The agreement that the table of `address` gives in this home, with a strict home's defaults.
[[nodiscard]] Agreement agreement_in(const Config& config, const std::string& address,
                                     Settings settings, int syntax_version = 3);

/// The settings whose defaults differ in a strict home, with those defaults.
[[nodiscard]] const Settings& strict_defaults();

/// The agreements in force for one run. It is for one thread.
class Agreements {
 public:
  /// `overrides` replace the same settings of every partner.
  Agreements(const Config& config, Settings overrides);

  /// The agreement with the recipient of `interchange`; with_sender() gives the one with its
  /// sender.
  [[nodiscard]] AgreementPtr with_recipient(const edifact::Interchange& interchange) {
    return with(interchange.recipient, interchange);
  }
  [[nodiscard]] AgreementPtr with_sender(const edifact::Interchange& interchange) {
    return with(interchange.sender, interchange);
  }

  /// Gives a setting to the partners that lack it. Call it before asking for an agreement.
  void set_default(const std::string& name, const std::string& value) { defaults_[name] = value; }

  /// Whether any partner secures by AUTACK.
  [[nodiscard]] bool any_detached() const;
  /// Whether any partner has this setting.
  [[nodiscard]] bool any_has(const std::string& setting) const;

 private:
  AgreementPtr with(const edifact::Address& party, const edifact::Interchange& interchange);
  [[nodiscard]] Agreement make(const edifact::Address& party,
                               const edifact::Interchange& interchange);

  const Config& config_;
  Settings overrides_;
  Settings defaults_;
  PartnerDirectory directory_;
  AgreementPtr last_;
  edifact::Address last_party_;
  std::string last_syntax_;
};

}  // namespace ediseal
