#pragma once

#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

/// Signs, verifies, sends and receives UN/EDIFACT messages. Include it as <ediseal/ediseal.h>, link
/// ediseal::engine, and begin with Party.
///
/// Each failure comes back as an Error, and never as an exception. The library prints nothing and
/// asks nobody. All text in reports and errors is UTF-8.
namespace ediseal::api {

/// One signature or MAC of a message, or of an envelope around it.
struct Signer {
  std::string id;           ///< The party, as its certificate names it.
  std::string name;         ///< The person who holds the key, if the certificate names one.
  std::string certificate;  ///< The certificate's reference; empty for a MAC.
  std::string signed_at;    ///< The time that the signer states.
};

/// What became of a message.
enum class Status {
  rejected,  ///< It is not accepted, and none of its bytes is given out.
  good,      ///< It was signed, sent or accepted.
  repeat,    ///< It was sent or delivered before, and counts once.
  held,      ///< It waits in the home, for a person or for a signature that comes apart from it.
};

/// What a partner's receipt says of one message that we have sent.
struct Receipt {
  std::string interchange;  ///< The reference of our interchange.
  std::string reference;    ///< The reference of our message.
  bool accepted = false;    ///< True only if the receipt is sound and confirms that very message.
  std::string reason;       ///< Why `accepted` is false.
};

/// The report on one message. No signature need cover the first five members, which repeat what
/// its envelope and header claim. Only `signers` says whom it is from.
struct Message {
  std::string interchange;           ///< The reference in UNB.
  std::string reference;             ///< The reference in UNH.
  std::string type;                  ///< Such as "PAYMUL".
  std::string sender;                ///< The sender's address in UNB.
  std::string recipient;             ///< The recipient's address in UNB.
  Status status = Status::rejected;  ///< The verdict.
  int code = 0;                      ///< If it is rejected or held, the code in docs/errors.md.
  std::string reason;                ///< If it is rejected or held, why.
  std::vector<Signer> signers;       ///< Has no failed signature, and none for a rejected message.
  std::vector<Receipt> receipts;     ///< If the message is a receipt, what it says.
  std::int64_t entry = 0;            ///< Its number in the journal, or 0 if it has none.
};

/// What one call has to tell.
struct Report {
  std::vector<Message> messages;      ///< One for each message, in the order of the input.
  std::vector<std::string> warnings;  ///< What deserves attention, but rejects no message.
};

/// Why a call failed.
struct Error {
  /// The values are the exit statuses of the program `ediseal`.
  enum class Kind {
    security = 1,  ///< A message or a certificate is not accepted.
    usage = 2,     ///< The call or the settings are wrong.
    input = 3,     ///< The input is malformed.
    token = 4,     ///< The token is absent or has failed, or has refused the PIN.
    storage = 5,   ///< The store, a file or a stream has failed, or memory has run out.
  };

  Kind kind = Kind::usage;  ///< Says who must act.
  std::string message;      ///< Names the cause, and the place if there is one.
  std::string hint;         ///< What to do about it; may be empty.
  Report report;            ///< If verify() has rejected messages, the verdict on each message.
};

/// Holds either a value or an Error. Asking for the one that it does not hold ends the program, so
/// an unchecked failure never passes for a success.
template <class T = std::monostate>
class [[nodiscard]] Result {
 public:
  /// A success.
  Result(T value) : held_(std::move(value)) {}
  /// A failure.
  Result(Error error) : held_(std::move(error)) {}

  /// True if it holds a value.
  explicit operator bool() const { return held_.index() == 0; }
  /// The value. It lives as long as this result, and may be moved out.
  T& operator*() { return *present(std::get_if<0>(&held_)); }
  const T& operator*() const { return *present(std::get_if<0>(&held_)); }
  T* operator->() { return &**this; }
  const T* operator->() const { return &**this; }
  /// The error. It lives as long as this result.
  [[nodiscard]] const Error& error() const { return *present(std::get_if<1>(&held_)); }

 private:
  template <class Part>
  static Part* present(Part* part) {
    if (part == nullptr) std::abort();
    return part;
  }

  std::variant<T, Error> held_;
};

/// The form of the security segments, with its default algorithms.
enum class Profile { w94, cnb_1996, iso_2002, iso_1996, bank_autack, dgfip };
/// The hash function of a signature. An older one comes with its profile or a partner's settings.
enum class Hash { sha256, sha384, sha512 };
/// The padding of an RSA signature.
enum class Padding { pkcs1, pss };
/// The structure that one signature covers.
enum class Level { message, group, interchange };

/// How the parties sign. A member that is set replaces the partner's setting for one call. One that
/// is not set keeps that setting, or else the default.
struct Terms {
  std::optional<Profile> profile;  ///< By default, the syntax version in UNB decides.
  std::optional<Hash> hash;        ///< By default, the profile decides.
  std::optional<Padding> padding;  ///< By default, the profile decides.
  std::optional<Level> level;      ///< By default, we sign messages and accept any level.
  std::optional<bool> bind;        ///< Signatures also cover type, parties and test indicator.
};

/// The choices of sign(). The defaults are those of `ediseal sign`.
struct SignOptions {
  Terms terms;                            ///< Replaces what is agreed with the recipient.
  std::string key;                        ///< The key's name. If it is empty, the party chooses.
  std::optional<bool> embed_certificate;  ///< Each message carries our whole certificate.
  bool fix_counts = false;                ///< Wrong counts in UNT, UNE and UNZ are corrected.
};

/// The choices of verify(). The defaults are those of `ediseal verify`.
struct VerifyOptions {
  Terms terms;                    ///< Replaces what is agreed with the sender.
  std::string signer;             ///< The party that must have signed; by default, UNB's sender.
  std::optional<int> signers;     ///< So many different people must have signed each message.
  std::optional<int> min_rights;  ///< Only a signer with this level of rights, 0 to 9, counts.
  std::optional<std::chrono::sys_seconds> at;  ///< Judges archived messages as of this time.
};

/// What send() does with an order that it has sent before.
enum class Repeat {
  resend,  ///< It goes out with its earlier signature, so that the partner delivers it once.
  again,   ///< It is signed anew, as a further payment.
};

/// The choices of send(). All else follows the recipient's settings in the home.
struct SendOptions {
  Repeat repeat = Repeat::resend;  ///< The default makes it safe to repeat a call.
  std::string key;                 ///< The key's name. If it is empty, the party chooses.
  bool fix_counts = false;         ///< Wrong counts in UNT, UNE and UNZ are corrected.
};

/// The whole result of signing or verifying a buffer.
struct Output {
  std::string bytes;  ///< The signed input, or the verified input without its security segments.
  Report report;      ///< Each message in it is good.
};

/// Names bytes that send() or receive() has written durably into the home. They stay there, through
/// any crash, until Party::confirm() is called.
struct Parcel {
  /// What the bytes are, and so where they must go.
  enum class Kind {
    delivered,   ///< Verified messages that are new, for your application.
    tests,       ///< Verified test messages, if the partner's tests are kept apart.
    unverified,  ///< Messages that are agreed to travel unsigned. Anyone may have written them.
    receipts,    ///< Our receipts, for your transport to take to the partner.
    outgoing,    ///< Our secured messages, for your transport to take to the partner.
  };

  std::string id;              ///< Never changes, is never used again, and can be a file's name.
  Kind kind = Kind::outgoing;  ///< No parcel mixes kinds.
};

/// What send() or receive() has done and recorded.
struct Exchange {
  std::vector<Parcel> parcels;  ///< Those that this call has made, with a delivery before receipts.
  Report report;                ///< After receive(), it may have rejected and held messages.
  std::filesystem::path set_aside;  ///< The file with the rejected messages, if there are any.
};

/// A token's PINs. The party copies them into memory that it wipes at its end, so yours may be
/// wiped at once. A party never tries a refused PIN a second time.
struct Pins {
  std::string_view user;  ///< Opens the token. Verifying signatures needs none.
  std::string_view key;   ///< Only for a key that demands a PIN of its own for each signature.
};

/// All that a party without a home knows.
struct Setup {
  std::string id;         ///< Our identity in certificates. It may be empty for verifying.
  std::string token_uri;  ///< The token's PKCS#11 URI. It may be empty for verifying.
  /// The root certificates of the CAs to trust, one in each string. They are trusted as given, so
  /// take them only from a place that you control.
  std::vector<std::string> anchors;
  /// The content of files with certificates and revocation lists, in any order. For signing, our
  /// own certificate must be among them. The party knows of no other revocation.
  std::vector<std::string> certificates;
  std::optional<Profile> ca_profile;  ///< Only for CAs that sign with a profile's old algorithms.
  bool strict = false;  ///< Applies a strict home's defaults, but needs no list of partners.
};

/// One party to an exchange, with its keys and the certificates that it trusts. Use it on one
/// thread at a time. It does not touch the token before a call needs a key.
class Party {
 public:
  /// Opens a home, which is the folder that `ediseal init` makes. Each later call sees the
  /// partners, certificates and revocations that the home has at that time.
  static Result<Party> open(const std::filesystem::path& home, const Pins& pins = {});
  /// Makes a party that keeps nothing on disk, and so can only sign and verify. It fails if any
  /// anchor, certificate or revocation list is malformed or is not from a trusted CA.
  static Result<Party> in_memory(const Setup& setup, const Pins& pins = {});

  /// Takes over from `other`, whose calls fail from then on.
  Party(Party&& other) noexcept;
  Party& operator=(Party&& other) noexcept;
  /// Closes the token and the store. Unconfirmed parcels stay in the home.
  ~Party();

  /// Signs every message of `input`, or fails and gives no byte. It records nothing.
  Result<Output> sign(std::string_view input, const SignOptions& options = {});
  /// Does the same for streams. It writes to `output` only once all is signed, and flushes it.
  Result<Report> sign(std::istream& input, std::ostream& output, const SignOptions& options = {});

  /// Succeeds only if `input` has messages and all are accepted; otherwise it gives no byte. Act on
  /// the bytes that it returns, and not on `input`. It records nothing, so it accepts a replayed
  /// message: use receive() for orders that must count once.
  Result<Output> verify(std::string_view input, const VerifyOptions& options = {});
  /// Does the same for streams. It writes to `output` only once all is accepted, and flushes it.
  Result<Report> verify(std::istream& input, std::ostream& output,
                        const VerifyOptions& options = {});

  /// Signs, numbers, enciphers and journals all messages as agreed with their recipient, or none of
  /// them. The result is an outgoing parcel. After a failure or a crash, repeat the call: with
  /// Repeat::resend, an order that was recorded keeps its signature and is paid once.
  Result<Exchange> send(std::string_view input, const SendOptions& options = {});
  /// Does the same for a stream, which it reads to its end.
  Result<Exchange> send(std::istream& input, const SendOptions& options = {});

  /// Deciphers, verifies and journals a partner's messages and receipts. Each good order is put
  /// into one parcel, however often it comes. A rejected message does not fail the call, so read
  /// the report. After a failure or a crash, repeat the call, and then ask unconfirmed().
  Result<Exchange> receive(std::string_view input);
  /// Does the same for a stream, which it reads to its end.
  Result<Exchange> receive(std::istream& input);

  /// Lists all parcels in the home, oldest first, whichever program has made them. They include
  /// those of a call that a crash cut off after its work was recorded.
  Result<std::vector<Parcel>> unconfirmed();
  /// Returns a parcel's bytes, which are the same each time. It fails once the parcel is confirmed.
  Result<std::string> read(const Parcel& parcel);
  /// Writes the same bytes to a stream, and flushes it.
  Result<> read(const Parcel& parcel, std::ostream& output);
  /// Removes a parcel for good. Call it only when its bytes are durable elsewhere. Confirming it a
  /// second time does no harm.
  Result<> confirm(const Parcel& parcel);

 private:
  class State;
  explicit Party(std::unique_ptr<State> state);
  State& current();

  std::unique_ptr<State> state_;
};

}  // namespace ediseal::api
