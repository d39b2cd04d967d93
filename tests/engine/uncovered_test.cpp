// After a change to bytes that no signature covers, a file or an evidence bundle is rejected, or it
// has the same signed header, the same values, the same teller's screen and the same signers.
//
// This file uses only the API of the first release, so that it can be run against that too. The
// cases whose names end in "plain" also use only its settings.

#include <gtest/gtest.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/proof.h"
#include "ediseal/engine/payments/preview.h"
#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/provisioning/keys/mac_keys.h"
#include "support/open_file.h"

namespace ediseal::uncovered {
namespace {

using plain::OpenFile;

/// One way to secure a file.
struct Form {
  Settings settings;
  std::string level = "message";
  bool apart = false;  ///< Its AUTACK is in an interchange of its own.

  [[nodiscard]] bool has(const std::string& name, const std::string& value) const {
    return settings.contains(name) && settings.at(name) == value;
  }
  [[nodiscard]] bool is_iso() const { return settings.at("profile").starts_with("iso"); }
  [[nodiscard]] bool is_detached() const { return settings.contains("detached"); }
  [[nodiscard]] bool names_receiver() const { return is_iso() && !has("detached", "signature"); }
  [[nodiscard]] std::string name() const {
    std::string text = level + (apart ? ", apart" : "");
    for (const auto& [setting, value] : settings)
      text.append(", ").append(setting).append(" = ").append(value);
    return text;
  }
};

std::vector<Form> all_forms(const Settings& further) {
  const Settings mac{{"service", "mac"}, {"mac-key", "SHARED"}};
  const auto with_mac = [&](Settings settings) {
    settings.insert(mac.begin(), mac.end());
    return settings;
  };
  const std::vector<Settings> ways{{},
                                   {{"scope", "2"}},
                                   mac,
                                   {{"detached", "hash"}},
                                   {{"detached", "signature"}},
                                   with_mac({{"detached", "hash"}}),
                                   with_mac({{"detached", "signature"}})};
  std::vector<Form> forms{{{{"profile", "94w"}}}, {{{"profile", "cnb-1996"}}}};
  for (const char* profile : {"iso-2002", "iso-1996"}) {
    for (const char* level : {"message", "package", "group", "interchange"}) {
      for (Settings settings : ways) {
        settings.insert({{"profile", profile}, {"level", level}});
        forms.push_back({settings, level});
        if (forms.back().is_detached() && !settings.contains("service"))
          forms.push_back({settings, level, true});
      }
    }
  }
  for (Form& form : forms) form.settings.insert(further.begin(), further.end());
  std::erase_if(forms, [](const Form& form) {
    return form.has("detached", "signature") && form.settings.contains("bind");
  });
  return forms;
}

/// How the application has written its file.
struct Style {
  std::string advice;
  std::string amount;
  std::string name;
  bool syntax_4 = true;       ///< Under an ISO profile.
  bool needs_header = false;  ///< Only a signed header can say that it is meant so.
};

const std::vector<Style>& styles() {
  static const std::vector<Style> all{{"", "3250.50", "Steel-Works 1/2"},
                                      {":+,?*'", "3250,50", "A+B: it's *?"},
                                      {"|^.#~!", "3250.50", "A^B #1 ~ ?+:", true, true},
                                      {":+.? '", "3250", "Steel * Works", false, true},
                                      {":+,?*'", "3.250", "Steel-Works", true, true},
                                      {":+.  '", "3250.50", "Who? ~Works", true, true}};
  return all;
}

/// An order from PAYER to BANK. Every other package has an object that looks like a message's body.
std::string order(const Form& form, const Style& style, std::size_t number) {
  const std::string version = form.is_iso() && style.syntax_4 ? "4" : "3";
  const plain::Characters characters = plain::characters_of(style.advice, version);
  const auto spelled = [&](const std::vector<std::string>& segments) {
    std::string text;
    for (const std::string& each : segments) {
      plain::Segment segment = plain::read_segment(each, {});
      // Where the character set is agreed, the name has a letter that depends on it.
      const bool beyond_ascii = form.settings.contains("charset") || form.settings.contains("bind");
      if (segment.is("NAD")) segment.at(4) = style.name + (beyond_ascii ? "\xE8" : "");
      text += plain::spell(segment, characters);
    }
    return text;
  };
  const std::string reference = "N" + std::to_string(number);
  std::string text = spelled({"BGM+452+" + reference + "+9", "LIN+1", "FII+OR+111", "SEQ++1",
                              "MOA+9:" + style.amount + ":EUR", "FII+BF+222", "NAD+BE"});
  if (form.level == "package") {
    if (number % 2 == 0) text = "\x01 " + text + "\xFF";
    const std::string size = std::to_string(text.size());
    text = spelled({"UNO+1+1:7+1+" + size}) + text + spelled({"UNP+" + size + "+1"});
  } else {
    text = spelled({"UNH+1+PAYMUL:D:96A:UN"}) + text + spelled({"UNT+9+1"});
  }
  if (form.level == "group")
    text = spelled({"UNG+PAYMUL+PAYER+BANK+20261218:0930+G"}) + text + spelled({"UNE+1+G"});
  return (style.advice.empty() ? "" : "UNA" + style.advice) +
         spelled({"UNB+UNOC:" + version + "+PAYER+BANK+20261218:0930+" + reference}) + text +
         spelled({"UNZ+1+" + reference});
}

/// What an application reads in a released file, apart from what is only claimed under this form.
std::string values_in(const std::string& clean, const Form& form) {
  const bool bound = form.settings.contains("bind");
  const bool covers_type =
      bound || form.is_detached() || form.level == "group" || form.level == "interchange";
  std::string text;
  for (const plain::Interchange& interchange : plain::read_file(clean)) {
    const plain::Segment& unb = interchange.segments.front();
    if (form.names_receiver()) text += "for " + unb.value(3, unb.value(3).empty() ? 2 : 0) + "\n";
    if (form.settings.contains("charset") && form.level != "package")
      text += "in " + unb.value(1) + "\n";
    if (bound)
      text += plain::meaning_of({{}, {unb.elements.begin(), unb.elements.begin() + 4}}, {}) +
              "test " + unb.value(11) + "\n";
    for (const plain::Segment& segment : interchange.segments) {
      if (covers_type && segment.is("UNH UNO"))
        text += plain::meaning_of({{}, {segment.elements.at(0), segment.elements.at(2)}}, {});
      // What is left of the security segments belongs to hashes, which anyone may add.
      if (!segment.is("UNB UNZ UNG UNE UNH UNT UNO UNP USH USA UST USR"))
        text += plain::meaning_of(segment, interchange.characters().decimal_mark);
    }
  }
  return text;
}

std::string signers_in(const MessageReport& report) {
  std::string text;
  for (const SignerReport& signer : report.signers) {
    if (signer.service == "integrity") continue;
    for (const std::string& part : {signer.service, signer.id, signer.certificate, signer.role,
                                    signer.signed_at, signer.sequence})
      text += "<" + part + ">";
  }
  return text + "\n";
}

bool shows_a_claim(const std::string& line) {
  static constexpr std::array starts{"To ",
                                     "  Message ",
                                     "  Package ",
                                     "  The group as a whole",
                                     "  The interchange as a whole",
                                     "  ! the envelope claims a TEST",
                                     "  ! it has a bare hash",
                                     "  ATTENTION"};
  return std::ranges::any_of(starts, [&](const char* start) { return line.starts_with(start); });
}

/// All that must stay the same if a file is accepted.
struct Outcome {
  std::string header;
  std::string values;
  std::string signers;
  std::optional<std::string> screen;  ///< Nothing if the file would not be shown for signing.
};

/// Counts what is accepted, and reports the first difference for each genuine file.
class Tally {
 public:
  void begin(const Form& form, const std::optional<Outcome>& genuine, const std::string& text) {
    EXPECT_TRUE(genuine && genuine->screen) << form.name() << ": it refuses the genuine " << text;
    name_ = form.name();
    genuine_ = genuine;
  }

  void add(const std::optional<Outcome>& outcome, const std::string& text) {
    ++tried;
    if (!outcome || !genuine_) return;
    ++accepted;
    const auto differs = [&](const char* what, const std::string& was, const std::string& is) {
      if (was != is)
        ADD_FAILURE() << name_ << ": accepted with other " << what << "\n"
                      << is << "in place of\n"
                      << was << "from " << text;
      return was != is;
    };
    if (differs("values", genuine_->values, outcome->values) ||
        differs("headers", genuine_->header, outcome->header) ||
        differs("signers", genuine_->signers, outcome->signers) ||
        (outcome->screen && differs("lines", genuine_->screen.value_or(""), *outcome->screen)))
      genuine_.reset();
  }

  int tried = 0;
  int accepted = 0;

 private:
  std::string name_;
  std::optional<Outcome> genuine_;
};

/// A home whose keys are on the token that all parties here share.
struct Party {
  Party(const std::filesystem::path& folder, const std::shared_ptr<token::Token>& token)
      : home(folder), keyring(token, home.trust()) {}

  Home home;
  Keyring keyring;
};

struct Variant {
  std::string name;
  Settings settings;

  friend std::ostream& operator<<(std::ostream& out, const Variant& each) {
    return out << each.name;
  }
};

class UncoveredBytes : public testing::TestWithParam<Variant> {
 protected:
  void SetUp() override {
    create_directories(folder_);
    write_file(folder_ / "pin", "correct-horse", Replace::yes);
    const auto pins = std::make_shared<token::PinFile>(folder_ / "pin");
    Home::create(folder_ / "CA", {.id = "CA", .soft = true}, *pins);
    const auto token = Home(folder_ / "CA").open_token(pins);
    Party ca(folder_ / "CA", token);
    provisioning::Authority authority(ca.home, ca.keyring);
    root_ = authority.initialise({"ROOT"});
    Bundle issued;
    for (const char* id : {"PAYER", "BANK"}) {
      authority.enrol({id, id});
      issued.certificates.push_back(
          authority.issue({id, id, {}, {true, true}, ca.keyring.generate({id})->public_key()}, {}));
      Home::create(folder_ / id, {.id = id}, *pins);
    }
    static_cast<void>(provisioning::generate_mac_key(ca.home, ca.keyring, "SHARED",
                                                     token::Mac::hmac_sha256, "BANK"));
    payer_ = std::make_unique<Party>(folder_ / "PAYER", token);
    bank_ = std::make_unique<Party>(folder_ / "BANK", token);
    for (Home* home : {&payer_->home, &bank_->home}) {
      home->trust().add_anchor(*root_, {{"profile", "94w"}}, home->now());
      home->trust().import(issued, home->now());
    }
  }

  void TearDown() override {
    payer_.reset();
    bank_.reset();
    remove_all(folder_);
  }

  std::string sign(const std::string& text, const Settings& settings, bool apart = false) {
    edifact::StringSource source(text);
    edifact::StringSink sink;
    edifact::StringSink autacks;
    sign_all(payer_->home, payer_->keyring, source, sink,
             {.settings = settings, .key_name = "PAYER", .autacks = apart ? &autacks : nullptr},
             silent_);
    return sink.take() + autacks.take();
  }

  /// Adds a header with a bare hash, which takes no key, and which vouches for all that is claimed.
  std::string with_hash(const std::string& text, const Form& form) {
    Settings settings = GetParam().settings;
    settings.insert(
        {{"profile", form.settings.at("profile")},
         {"service", "integrity"},
         {"level", form.is_detached() || changes_.below(3) == 0 ? "interchange" : form.level}});
    return unless_refused([&] { return std::optional(sign(text, settings)); }).value_or(text);
  }

  std::optional<std::string> screen_of(const std::string& text, const Form& form) {
    return unless_refused([&] {
      std::string screen;
      edifact::StringSource source(text);
      preview_signing(payer_->home, source, {form.settings}, [&](const std::string& line) {
        if (!shows_a_claim(line)) screen += line + "\n";
      });
      return std::optional(screen);
    });
  }

  /// The verifier is not BANK, so only UNB can make a message one for BANK.
  std::optional<Outcome> verified(const OpenFile& file, const std::string& text, const Form& form) {
    struct Signers final : Observer {
      void message(const MessageReport& report) override { text += signers_in(report); }
      std::string text;
    } signers;
    return unless_refused([&]() -> std::optional<Outcome> {
      edifact::StringSource source(text);
      edifact::StringSink sink;
      const VerifyOptions options{.settings = form.settings,
                                  .keyring = [this]() -> Keyring& { return payer_->keyring; }};
      if (!verify_all(payer_->home, source, &sink, options, signers).ok()) return std::nullopt;
      const std::string clean = sink.take();
      // The screen lists an AUTACK as a message, with its headers for others.
      return Outcome{file.signed_headers(), values_in(clean, form), signers.text,
                     screen_of(form.is_detached() ? clean : text, form)};
    });
  }

  /// The bundle that the payer exports after the bank has answered.
  nlohmann::json exchanged(const std::string& text, const Form& form) {
    Settings settings = form.settings;
    settings["ack"] = "true";
    payer_->home.add_partner("BANK", settings, Replace::yes);
    bank_->home.add_partner("PAYER", settings, Replace::yes);
    const std::filesystem::path files = folder_ / std::to_string(++exchanges_);
    create_directories(files);
    edifact::StringSource source(text);
    send(payer_->home, payer_->keyring, source, {.output = files / "sent", .key_name = "PAYER"},
         silent_);
    const Entry entry =
        Journal(payer_->home.database()).select("kind = 'sent' ORDER BY id", {}).back();
    const auto deliver = [&](Party& party, const char* name, const ReceiveOptions& options) {
      const std::string bytes = read_file(files / name);
      edifact::StringSource arrived(bytes);
      EXPECT_TRUE(receive(party.home, party.keyring, arrived, options, silent_).summary.ok())
          << form.name() << ": " << bytes;
    };
    deliver(*bank_, "sent", {.output = files / "clean", .receipts = files / "receipt"});
    deliver(*payer_, "receipt", {.output = files / "nothing"});
    return nlohmann::json::parse(export_proof(payer_->home, entry).bundle);
  }

  std::optional<Outcome> checked(const OpenFile& file, const nlohmann::json& bundle,
                                 const Form& form) {
    ProofOptions options{{root_->fingerprint()}};
    if (form.has("profile", "cnb-1996")) options.settings = {{"profile", "cnb-1996"}};
    return unless_refused([&]() -> std::optional<Outcome> {
      const ProofCheck check = check_proof(bundle.dump(), options, payer_->home.now());
      if (!check.ok()) return std::nullopt;
      return Outcome{file.signed_headers(), values_in(check.clean, form), signers_in(check.message),
                     screen_of(check.clean, {{{"profile", form.settings.at("profile")}}})};
    });
  }

  plain::Changes changes_;

 private:
  template <class Work>
  static std::invoke_result_t<Work> unless_refused(Work work) {
    try {
      return work();
    } catch (const edifact::SyntaxError&) {
      return std::nullopt;
    } catch (const Fault&) {
      return std::nullopt;
    }
  }

  std::filesystem::path folder_ =
      testing::TempDir() + "ediseal-uncovered-" + std::to_string(getpid());
  CertificatePtr root_;
  std::unique_ptr<Party> payer_;
  std::unique_ptr<Party> bank_;
  int exchanges_ = 0;
  Observer silent_;
};

/// The styles take turns. Where there is no signed header, those that need one are left out, and a
/// MAC's header needs a repetition separator.
const Style& style_for(const Form& form, std::size_t turn) {
  const Style& style = styles().at(1 + turn % (styles().size() - 1));
  const bool repeats = style.syntax_4 && style.advice[4] != ' ';
  const bool fits = !(style.needs_header && form.has("detached", "signature")) &&
                    (repeats || !form.has("service", "mac"));
  return fits ? style : styles().at(1);
}

TEST_P(UncoveredBytes, ChangeNothingInAnAcceptedFile) {
  Tally tally;
  std::size_t number = 0;
  std::size_t turn = 0;
  for (const Form& form : all_forms(GetParam().settings)) {
    ++turn;
    std::vector<Style> tried{style_for(form, turn)};
    if (GetParam().settings.empty()) tried.push_back(styles().front());
    for (const Style& style : tried) {
      const std::string text =
          sign(order(form, style, ++number + turn / 2), form.settings, form.apart);
      const OpenFile genuine(text, form.level, form.is_detached());
      ASSERT_EQ(genuine.text(), text);
      tally.begin(form, verified(genuine, text, form), text);

      std::vector<OpenFile> files = plain::Changes::of_advice(genuine);
      while (files.size() < 50) files.push_back(changes_.at_random(genuine));
      for (const OpenFile& file : files) {
        const bool adds_hash = form.is_iso() && changes_.below(8) == 0;
        const std::string changed = adds_hash ? with_hash(file.text(), form) : file.text();
        if (changed != text) tally.add(verified(file, changed, form), changed);
      }
    }
  }
  RecordProperty("accepted", tally.accepted);
  EXPECT_GT(tally.accepted, tally.tried / 20) << "of " << tally.tried;
}

std::string from_member(const nlohmann::json& member) {
  return std::string(as_text(decode(edifact::Filter::base64, member.get<std::string>()).value()));
}

/// Puts the changed message and AUTACK into the bundle, with settings that vouch for its UNA.
nlohmann::json holding(nlohmann::json bundle, const OpenFile& file) {
  const auto member = [&](std::size_t interchange) {
    return encode(edifact::Filter::base64, as_bytes(file.text(interchange)));
  };
  bundle["message"] = member(0);
  for (std::size_t at = 0; at < bundle["autacks"].size(); ++at)
    bundle["autacks"][at] = member(at + 1);
  bundle["settings"]["service-characters"] = file.advice().substr(3, 2);
  if (file.advice()[2] != '.') bundle["settings"]["decimal-mark"] = file.advice().substr(2, 1);
  return bundle;
}

void change_members(nlohmann::json& bundle, plain::Changes& changes) {
  static const std::vector<std::pair<std::string, std::vector<std::string>>> members{
      {"/settings/profile", {"94w", "cnb-1996", "iso-2002", "iso-1996"}},
      {"/settings/hash", {"sha256", "sha512", "md5"}},
      {"/settings/time-zone", {"Pacific/Kiritimati", "America/Adak"}},
      {"/settings/line-breaks", {"data"}},
      {"/settings/service", {"integrity"}},
      {"/settings/role", {"witness"}},
      {"/settings/detached", {"hash", "signature"}},
      {"/settings/id", {"OTHER"}},
      {"/roots/0/settings/time-zone", {"Pacific/Kiritimati"}},
      {"/level", {"message", "package", "group", "interchange"}},
      {"/receiver", {"", "OTHER"}},
      {"/receipt", {""}},
      {"/receipt", {""}},
  };
  const std::size_t kind = changes.below(members.size() + 2);
  if (kind < members.size()) {
    bundle[nlohmann::json::json_pointer(members[kind].first)] =
        changes.one_of(members[kind].second);
  } else if (kind == members.size()) {
    bundle["autacks"].push_back(bundle["receipt"]);
  } else {
    std::reverse(bundle["certificates"].begin(), bundle["certificates"].end());
  }
}

/// A MAC proves nothing to a third party. The two ISO profiles take turns.
bool is_tried_in_bundles(const Form& form, std::size_t turn) {
  return !form.has("service", "mac") && !form.apart &&
         (!form.is_iso() || form.has("profile", turn % 2 == 0 ? "iso-2002" : "iso-1996"));
}

class UncoveredMembers : public UncoveredBytes {};

TEST_P(UncoveredMembers, ChangeNothingInAnAcceptedBundle) {
  Tally tally;
  std::size_t turn = 0;
  for (const Form& form : all_forms(GetParam().settings)) {
    if (!is_tried_in_bundles(form, ++turn)) continue;
    const Style& style = form.has("profile", "94w") ? styles().front() : style_for(form, turn);
    const nlohmann::json bundle = exchanged(order(form, style, turn), form);
    std::string text = from_member(bundle["message"]);
    for (const nlohmann::json& autack : bundle["autacks"]) text += from_member(autack);
    const OpenFile genuine(text, form.level, form.is_detached());
    tally.begin(form, checked(genuine, bundle, form), text);

    std::vector<OpenFile> files = plain::Changes::of_advice(genuine);
    const std::size_t with_own_members = files.size();
    while (files.size() < 40) files.push_back(changes_.at_random(genuine));
    for (std::size_t at = 0; at < files.size(); ++at) {
      nlohmann::json changed = holding(bundle, files[at]);
      if (at >= with_own_members) change_members(changed, changes_);
      tally.add(checked(files[at], changed, form),
                files[at].text() + "\nwith " + changed["settings"].dump());
    }
  }
  RecordProperty("accepted", tally.accepted);
  EXPECT_GT(tally.accepted, tally.tried / 20) << "of " << tally.tried;
}

std::string variant_name(const testing::TestParamInfo<Variant>& each) { return each.param.name; }

INSTANTIATE_TEST_SUITE_P(Agreements, UncoveredBytes,
                         testing::Values(Variant{"plain", {}}, Variant{"bind", {{"bind", "true"}}},
                                         Variant{"charset", {{"charset", "UNOC"}}}),
                         variant_name);
INSTANTIATE_TEST_SUITE_P(Agreements, UncoveredMembers,
                         testing::Values(Variant{"plain", {}}, Variant{"bind", {{"bind", "true"}}}),
                         variant_name);

}  // namespace
}  // namespace ediseal::uncovered
