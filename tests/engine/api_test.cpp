// The promises of <ediseal/ediseal.h>.

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "ediseal/ediseal.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal::api {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

constexpr Pins right_pins{"correct-horse"};

/// The one party of these tests writes to itself.
std::string two_orders(const std::string& reference) {
  return "UNB+UNOC:3+SELF+SELF+261218:0930+" + reference + "'UNH+1+PAYORD:D:96A:UN'BGM+450+" +
         reference + "'MOA+9:111:EUR'UNT+4+1'UNH+2+PAYORD:D:96A:UN'BGM+450+" + reference +
         "'MOA+9:222:EUR'UNT+4+2'UNZ+2+" + reference + "'";
}

std::string with_second_forged(std::string text) {
  return text.replace(text.find(":222:"), 5, ":999:");
}

template <class T>
T value_of(Result<T> result) {
  if (!result) throw std::runtime_error(result.error().message);
  return std::move(*result);
}

/// The error's kind as a number, and its message.
template <class T>
std::string error_of(const Result<T>& result) {
  if (result) return "no error";
  return std::to_string(static_cast<int>(result.error().kind)) + " " + result.error().message;
}

class FrontDoor : public testing::Test {
 protected:
  void SetUp() override {
    create_directories(folder_);
    write_file(folder_ / "pin", right_pins.user, Replace::yes);
    const auto pins = std::make_shared<token::PinFile>(folder_ / "pin");
    Home::create(home_, {.id = "SELF", .soft = true}, *pins);
    Home home(home_);
    Keyring keyring(home.open_token(pins), home.trust());
    provisioning::Authority authority(home, keyring);
    const CertificatePtr root = authority.initialise({"ROOT"});
    authority.enrol({"SELF", "SELF"});
    const CertificatePtr own = authority.issue(
        {"SELF", "KEY", {}, {true, true}, keyring.generate({"KEY"})->public_key()}, {});
    home.add_partner("SELF", {{"ack", "true"}, {"signing-key", "KEY"}});
    setup_ = {
        "SELF", home.complete_uri(home.config().token.uri), {root->encoded()}, {own->encoded()}};
  }

  void TearDown() override { remove_all(folder_); }

  Party open() { return value_of(Party::open(home_, right_pins)); }

  fs::path folder_ = fs::temp_directory_path() / ("front-door-" + std::to_string(getpid()));
  fs::path home_ = folder_ / "home";
  api::Setup setup_;
};

TEST_F(FrontDoor, SignsAndVerifiesWithoutAHome) {
  std::string pin(right_pins.user);
  Party signer = value_of(Party::in_memory(setup_, {pin}));
  pin.assign(pin.size(), 'x');
  Party verifier =
      value_of(Party::in_memory({.anchors = setup_.anchors, .certificates = setup_.certificates}));
  const Terms terms{Profile::iso_2002, Hash::sha512, Padding::pss, Level::message, true};
  const std::string secured = value_of(signer.sign(two_orders("A"), {terms})).bytes;

  const Output verified = value_of(verifier.verify(secured, {terms}));
  EXPECT_EQ(verified.bytes, two_orders("A"));
  EXPECT_EQ(verified.report.messages.at(1).signers.at(0).id, "SELF");
  EXPECT_EQ(value_of(open().verify(secured, {terms})).bytes, two_orders("A"));
  EXPECT_THAT(error_of(verifier.verify(secured)), HasSubstr("1 a message is rejected"));
  EXPECT_THAT(error_of(verifier.verify(secured, {.terms = terms, .signers = 2})),
              HasSubstr("1 a message is rejected"));
  EXPECT_THAT(error_of(verifier.verify(secured, {.terms = terms, .min_rights = 9})),
              HasSubstr("1 a message is rejected"));
  EXPECT_EQ(error_of(verifier.sign(secured)), "2 this party has no token");
  EXPECT_EQ(error_of(signer.send(secured)),
            "2 a party in memory has no journal, and cannot send or receive");
}

TEST_F(FrontDoor, GivesNoByteUnlessAllIsAccepted) {
  Party party = open();
  std::istringstream plain(two_orders("A"));
  plain.exceptions(std::ios::failbit);
  std::ostringstream secured;
  value_of(party.sign(plain, secured));

  std::istringstream forged(with_second_forged(secured.str()));
  std::ostringstream clean;
  const Result<Report> refused = party.verify(forged, clean);
  ASSERT_FALSE(refused);
  const std::vector<Message>& messages = refused.error().report.messages;
  EXPECT_EQ(messages.at(0).status, Status::good);
  EXPECT_EQ(messages.at(1).status, Status::rejected);
  EXPECT_EQ(messages.at(1).code, 1);
  EXPECT_TRUE(messages.at(1).signers.empty());

  std::istringstream cut(secured.str().substr(0, secured.str().find("UNZ")));
  EXPECT_EQ(party.verify(cut, clean).error().kind, Error::Kind::input);
  EXPECT_EQ(clean.str(), "");
  EXPECT_THAT(error_of(party.verify(two_orders("A"))), HasSubstr("1 a message is rejected"));
  EXPECT_EQ(error_of(party.verify("UNB+UNOC:3+SELF+SELF+261218:0930+A'UNZ+0+A'")),
            "3 the input holds no message");
}

TEST_F(FrontDoor, KeepsParcelsUntilTheyAreConfirmed) {
  const Parcel sent = value_of(open().send(two_orders("A"))).parcels.at(0);
  Party party = open();
  EXPECT_EQ(value_of(party.unconfirmed()).at(0).id, sent.id);
  const std::string secured = value_of(party.read(sent));
  value_of(party.confirm(sent));
  value_of(party.confirm(sent));
  EXPECT_EQ(error_of(party.read(sent)), "2 there is no parcel " + sent.id);
  EXPECT_EQ(error_of(party.confirm({"../ediseal.toml"})),
            "2 \"../ediseal.toml\" is not the ID of a parcel");

  // A second delivery from the same interchange leaves the first one's parcel alone.
  const Exchange first = value_of(party.receive(with_second_forged(secured)));
  EXPECT_THAT(read_file(first.set_aside), HasSubstr(":999:"));
  EXPECT_EQ(value_of(party.receive(secured)).report.messages.at(0).status, Status::repeat);
  value_of(party.receive(secured));
  std::vector<std::string> delivered;
  for (const Parcel& parcel : value_of(party.unconfirmed())) {
    if (parcel.kind == Parcel::Kind::delivered) delivered.push_back(value_of(party.read(parcel)));
  }
  using testing::AllOf, testing::Not;
  EXPECT_THAT(delivered, testing::ElementsAre(AllOf(HasSubstr(":111:"), Not(HasSubstr(":999:"))),
                                              AllOf(HasSubstr(":222:"), Not(HasSubstr(":111:")))));

  const auto send = [&](Repeat repeat) {
    return value_of(party.read(value_of(party.send(two_orders("A"), {repeat})).parcels.at(0)));
  };
  EXPECT_EQ(send(Repeat::resend), secured);
  EXPECT_NE(send(Repeat::again), secured);
}

TEST_F(FrontDoor, ListsAParcelWhoseCallWasCutOffAfterItsCommit) {
  Party party = open();
  const Parcel sent = value_of(party.send(two_orders("A"))).parcels.at(0);
  Home home(home_);
  const Row row = home.database().run("SELECT target, staged FROM job_files").at(0);
  fs::rename(row.text(0), row.text(1));
  home.database().run("UPDATE job_files SET pending = 1");
  EXPECT_EQ(value_of(party.unconfirmed()).at(0).id, sent.id);
}

TEST_F(FrontDoor, FollowsChangesInItsHome) {
  Party party = open();
  const std::string secured = value_of(party.sign(two_orders("A"))).bytes;
  value_of(party.verify(secured));
  Home home(home_);
  home.trust().remove_anchor(*read_certificate(setup_.anchors.at(0)), home.now());
  EXPECT_THAT(error_of(party.verify(secured)), HasSubstr("1 a message is rejected"));

  write_file(home_ / "ediseal.toml", "[", Replace::yes);
  EXPECT_THAT(error_of(party.verify(secured)), HasSubstr("ediseal.toml"));
  EXPECT_EQ(error_of(party.verify(secured)), "2 the home's ediseal.toml still does not load");
}

TEST_F(FrontDoor, ReturnsEachFailureAsAValue) {
  EXPECT_THAT(error_of(Party::open(folder_)), HasSubstr("2 there is no home in"));
  EXPECT_EQ(error_of(value_of(Party::open(home_)).sign(two_orders("A"))),
            "2 the token wants a PIN, and Pins::user is empty");
  EXPECT_EQ(value_of(Party::open(home_, {"wrong"})).sign(two_orders("A")).error().kind,
            Error::Kind::token);
  EXPECT_THAT(error_of(Party::in_memory({.anchors = {"junk"}})), HasSubstr("3 anchors[0]: "));
  EXPECT_THAT(error_of(Party::in_memory({.certificates = setup_.certificates})),
              testing::MatchesRegex("1 certificate .* of SELF is refused: .+"));
  const Request request{
      "SELF", "KEY", {}, {true, true}, read_certificate(setup_.anchors.at(0))->facts().key};
  EXPECT_EQ(error_of(Party::in_memory({.certificates = {write_request(request)}})),
            "3 certificates[0] is a request, not a certificate");

  Party party = open();
  std::ifstream missing(folder_ / "missing");
  EXPECT_EQ(error_of(party.receive(missing)), "2 the input stream cannot be read");
  std::istringstream input(two_orders("A"));
  std::ofstream full("/dev/full");
  EXPECT_EQ(error_of(party.sign(input, full)), "5 the output stream cannot be written");

  struct Throwing final : std::streambuf {
    int_type underflow() override { throw 1; }
  } throwing;
  std::istream odd(&throwing);
  EXPECT_EQ(error_of(party.send(odd)), "5 a stream has thrown an exception of an unknown type");

  const Party other = std::move(party);
  // NOLINTNEXTLINE(bugprone-use-after-move): that use is what is tested.
  EXPECT_EQ(error_of(party.unconfirmed()), "2 this party has been moved to another");
}

}  // namespace
}  // namespace ediseal::api
