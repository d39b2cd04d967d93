// After any change to a secured interchange, it is rejected, or all that is released is what the
// entitled party signed.

#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <random>
#include <set>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/signature/operations.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal {
namespace {

using Segments = std::vector<std::string>;

/// Its values have service characters, and ones that another UNA could make such.
std::string order(const std::string& reference, bool syntax_4,
                  const std::string& sender = "PAYER") {
  std::string text = std::string("UNA:+.?") + (syntax_4 ? "*" : " ") +
                     "'UNB+UNOC:" + (syntax_4 ? "4" : "3") + "+" + sender + "+BANK+261218:0930+" +
                     reference + "'";
  for (const std::string group : {"A", "B"}) {
    text.append("UNG+PAYORD+")
        .append(sender)
        .append("+BANK+261218:0930+")
        .append(group)
        .append("+UN+D:96A'");
    for (const std::string number : {"1", "2"}) {
      text.append("UNH+")
          .append(group + number)
          .append("+PAYORD:D:96A:UN'BGM+450+")
          .append(reference)
          .append(group + number);
      text.append(number == "1" ? "'MOA+9:3250.50:EUR'NAD+BE+++A?+B-+C'"
                                : "'MOA+9:7:EUR'FTX+PMD+++1/2'")
          .append("UNT+5+" + (group + number) + "'");
    }
    text += "UNE+2+" + group + "'";
  }
  return text + "UNZ+2+" + reference + "'";
}

/// Each message as its recipient would read it: the sender, and each value with its place.
std::vector<std::string> readings(const std::string& text, bool with_headers) {
  std::vector<std::string> messages;
  edifact::StringSource source(text);
  edifact::Reader reader(source);
  for (edifact::Role role{}; (role = reader.next()) != edifact::Role::end;) {
    if (role == edifact::Role::message_header) messages.push_back(reader.interchange()->sender.id);
    if (role != edifact::Role::body && !(with_headers && role == edifact::Role::message_header))
      continue;
    const edifact::Fields fields(reader.segment().text, reader.interchange()->separators);
    messages.back() += "\n" + fields.tag();
    for (const auto& [at, value] : fields.values())
      messages.back() += " " +
                         std::to_string(at.element * 10000 + at.occurrence * 100 + at.component) +
                         "=" + value;
  }
  return messages;
}

class Tamperer {
 public:
  explicit Tamperer(std::vector<std::string> files) : files_(std::move(files)) {}

  std::string next() {
    std::string text = files_[below(files_.size())];
    for (std::size_t changes = 1 + below(3); changes-- != 0;)
      text = below(3) == 0 ? change_bytes(text) : change_parts(text);
    if (below(8) == 0) text = with_stranger(text);
    return below(2) == 0 ? recounted(text) : text;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  char one_of(std::string_view characters) { return characters[below(characters.size())]; }

  /// Behind a message that will be rejected, and whose UNA must go with it.
  std::string with_stranger(const std::string& text) {
    const std::size_t header = std::min(text.find("UNB"), text.size());
    return std::string("UNA:+,") + one_of(".-/#") + " 'UNH+1+X'UNT+2+1'" +
           text.substr(below(2) * header);
  }

  std::string change_bytes(std::string text) {
    const std::size_t at = below(text.size());
    switch (below(7)) {
      case 0:
        text[at] = static_cast<char>(text[at] ^ (1 << below(8)));
        break;
      case 1:
        text.insert(at, 1, one_of("?+:'*\r\n 0"));
        break;
      case 2:
        text.erase(at, 1);
        break;
      case 3:
        std::ranges::replace(text, one_of("+:'?*"), one_of("|^~#"));
        break;
      case 4:
        text[std::min(text.size() - 1, std::size_t{18})] = one_of("234");
        break;  // The syntax version.
      default:
        text[std::min(text.size() - 1, 3 + below(6))] = one_of("?+:'*.,-/ #");
    }
    return text;
  }

  static Segments split(const std::string& text) {
    Segments segments(1);
    for (std::size_t at = 0; at < text.size(); ++at) {
      segments.back() += text[at];
      if (text[at] == '\'' && at + 1 < text.size()) segments.emplace_back();
    }
    return segments;
  }

  /// A segment, a security group, a message or a group.
  std::pair<Segments::iterator, Segments::iterator> any_part(Segments& segments) {
    static constexpr std::array<std::array<std::string_view, 2>, 6> bounds{
        {{"", ""}, {"USH", "USC"}, {"UST", "USR"}, {"UNH", "UNT"}, {"UNG", "UNE"}, {"BGM", "MOA"}}};
    const auto& kind = bounds.at(below(bounds.size()));
    const auto find = [&](Segments::iterator from, std::string_view tag) {
      return std::find_if(from, segments.end() - 1,
                          [&](const std::string& each) { return each.starts_with(tag); });
    };
    const auto first = find(segments.begin() + static_cast<long>(below(segments.size())), kind[0]);
    return {first, find(first, kind[1]) + 1};
  }

  std::string change_parts(const std::string& text) {
    Segments segments = split(text);
    Segments other = split(files_[below(files_.size())]);
    const std::size_t kind = below(5);
    const auto [first, last] = any_part(kind < 2 ? other : segments);
    const Segments part(first, last);
    if (kind >= 3 && part.size() < segments.size()) segments.erase(first, last);
    auto [place, end] = any_part(segments);
    if (kind == 0) place = segments.erase(place, end);
    if (kind != 4) segments.insert(place, part.begin(), part.end());
    std::string joined;
    for (const std::string& each : segments) joined += each;
    return joined;
  }

  /// With the counts and references that anyone can put right.
  static std::string recounted(const std::string& text) {
    try {
      std::string out;
      edifact::StringSource source(text);
      edifact::Reader reader(source, [](const std::string& /*fault*/) {});
      while (reader.next() != edifact::Role::end) out += reader.segment().text;
      return out;
    } catch (const edifact::SyntaxError&) {
      return text;
    }
  }

  std::vector<std::string> files_;
  std::mt19937 random_{9735};  // NOLINT(cert-msc32-c,cert-msc51-cpp): each run tries the same.
};

class CentralPromise : public testing::TestWithParam<Settings> {
 protected:
  void SetUp() override {
    create_directories(folder_);
    write_file(folder_ / "pin", "correct-horse", Replace::yes);
    const auto pins = std::make_shared<token::PinFile>(folder_ / "pin");
    Home::create(folder_ / "home", {.id = "CA", .soft = true}, *pins);
    home_.emplace(folder_ / "home");
    keyring_.emplace(home_->open_token(pins), home_->trust());
    provisioning::Authority authority(*home_, *keyring_);
    authority.initialise({"ROOT"});
    for (const char* id : {"PAYER", "OTHER"}) {
      authority.enrol({id, id});
      authority.issue({id, id, {}, {true, true}, keyring_->generate({id})->public_key()}, {});
    }
  }

  void TearDown() override {
    keyring_.reset();
    home_.reset();
    remove_all(folder_);
  }

  std::string sign(const std::string& text, const std::string& key) {
    edifact::StringSource source(text);
    edifact::StringSink sink;
    sign_all(*home_, *keyring_, source, sink, {GetParam(), key}, silent_);
    return sink.take();
  }

  /// Empty if nothing is accepted.
  std::string release(const std::string& text) {
    struct Counter final : Observer {
      void message(const MessageReport& report) override {
        accepted = accepted || !report.rejection;
      }
      bool accepted = false;
    } counter;
    edifact::StringSource source(text);
    edifact::StringSink sink;
    try {
      verify_all(*home_, source, &sink, {GetParam()}, counter);
    } catch (const edifact::SyntaxError&) {
      return {};
    } catch (const Fault&) {
      return {};
    }
    return counter.accepted ? sink.take() : "";
  }

 private:
  std::filesystem::path folder_ =
      testing::TempDir() + "ediseal-promise-" + std::to_string(getpid());
  std::optional<Home> home_;
  std::optional<Keyring> keyring_;
  Observer silent_;
};

TEST_P(CentralPromise, ReleasesOnlyWhatTheEntitledPartySigned) {
  const bool syntax_4 = GetParam().at("profile") != "94w";
  const bool covers_headers = GetParam().contains("level") || GetParam().contains("detached");
  std::vector<std::string> files{order("PLAIN", syntax_4),
                                 sign(order("FORGED", syntax_4), "OTHER")};
  std::set<std::string> signed_readings;
  for (const std::string reference : {"X", "Y", "Z"}) {
    std::string text = order(reference, syntax_4);
    if (reference == "Z" && !GetParam().contains("detached")) std::ranges::replace(text, '?', '#');
    for (const std::string& each : readings(text, covers_headers)) signed_readings.insert(each);
    files.insert(files.end(), 2, sign(text, "PAYER"));
    ASSERT_EQ(release(files.back()), text);
  }

  Tamperer tamperer(files);
  int released = 0;
  for (int round = 0; round < 3000; ++round) {
    const std::string changed = tamperer.next();
    const std::string clean = release(changed);
    if (clean.empty()) continue;
    ++released;
    for (const std::string& each : readings(clean, covers_headers)) {
      // What another party signed is its own, once UNB names it as the sender.
      ASSERT_TRUE(signed_readings.contains(each) ||
                  (each.starts_with("OTHER") && each.find("FORGED") != std::string::npos))
          << each << "\nfrom " << changed;
    }
  }
  EXPECT_GT(released, 30);
}

INSTANTIATE_TEST_SUITE_P(
    Agreements, CentralPromise,
    testing::Values(Settings{{"profile", "94w"}}, Settings{{"profile", "iso-1996"}, {"scope", "2"}},
                    Settings{{"profile", "iso-2002"}, {"level", "group"}},
                    Settings{{"profile", "iso-2002"}, {"level", "message,interchange"}},
                    Settings{{"profile", "iso-2002"}, {"detached", "hash"}}),
    [](const auto& each) { return std::to_string(each.index); });

}  // namespace
}  // namespace ediseal
