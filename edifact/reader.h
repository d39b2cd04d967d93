#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "ediseal/edifact/envelope.h"
#include "ediseal/edifact/opening.h"
#include "ediseal/edifact/scanner.h"

namespace ediseal::edifact {

/// The longest segment that opens or closes a structure. What it says is copied, shown and stored
/// once for each message within. The longest UNB of ISO 9735-1 has about 350 characters.
inline constexpr std::size_t max_envelope_segment_size = std::size_t{4} << 10;
/// The longest UNO, which may repeat its description of the object 99 times.
inline constexpr std::size_t max_package_header_size = std::size_t{64} << 10;

/// The part that a segment plays in the envelope.
enum class Role {
  end,                  ///< The input is over.
  outside,              ///< Not a segment: text outside any interchange, such as a byte-order mark.
  advice,               ///< UNA
  interchange_header,   ///< UNB
  group_header,         ///< UNG
  security,             ///< A security segment of a group or of an interchange.
  message_header,       ///< UNH, or UNO of a package.
  body,                 ///< Any segment between UNH and UNT.
  object,               ///< Not a segment: a piece of a package's object.
  message_trailer,      ///< UNT, or UNP
  group_trailer,        ///< UNE
  interchange_trailer,  ///< UNZ
};

/// What the header of a structure says.
struct MessageId {
  std::string reference;  ///< Empty for an interchange, whose own is in Interchange.
  std::string type;       ///< UNH's; for the other levels, their name in brackets.
  Level level = Level::message;
  std::string group;  ///< The reference of the group that it is in.
};

/// Reads interchanges and bare messages of syntax 1 to 4, and checks their nesting, counts and
/// references. Its memory does not grow with the input.
class Reader {
 public:
  using RepairHandler = std::function<void(const std::string& description)>;

  /// With `on_repair`, a trailer's wrong count or reference is corrected and reported, not refused.
  explicit Reader(Source& source, RepairHandler on_repair = {});

  /// Is asked about a trailer whose count is wrong, with its tag and the fault in words. If it
  /// returns true, the count is corrected.
  using CountHandler =
      std::function<bool(const Interchange&, std::string_view tag, const std::string& fault)>;
  void on_wrong_count(CountHandler handler) { on_wrong_count_ = std::move(handler); }

  /// Reads one structure that was taken out of `interchange`, and stands at its header.
  Reader(Source& message, std::shared_ptr<const Interchange> interchange);
  /// Throws SyntaxError unless only layout follows that structure.
  void expect_end();

  /// Moves to the next segment. Throws SyntaxError, which names the byte, at the first fault.
  Role next() {
    if (!message_.open) return next_outside_message();
    scan();
    ++message_.count;
    return segment_.text.starts_with("UN") ? service_segment_in_message() : Role::body;
  }

  /// Within a message, skips body segments that need no closer look, and returns their bytes. Adds
  /// their number to `count`, and leaves segment() as it is.
  std::string_view take_plain(std::uint64_t& count) {
    if (!message_.open) return {};
    const std::uint64_t before = count;
    const std::string_view bytes = scanner_.take_plain(count);
    message_.count += count - before;
    return bytes;
  }

  /// The current segment. Its views are valid until the next one is read.
  [[nodiscard]] const Segment& segment() const { return segment_; }
  [[nodiscard]] const std::shared_ptr<const Interchange>& interchange() const {
    return interchange_;
  }
  /// What the last header that was read says of its structure.
  [[nodiscard]] const MessageId& message() const { return message_id_; }
  /// At UNB or UNG: whether a security header follows.
  [[nodiscard]] bool secured() const { return secured_; }

 private:
  /// An interchange, a group or a message that is being read.
  struct Nest {
    bool open = false;
    std::string reference;
    std::uint64_t count = 0;
  };

  void scan();
  Role next_outside_message();
  Role seek_opening();
  Role open();
  Role open_message();
  Role open_envelope(Level level);
  Role open_package();
  Role in_package();
  Role in_interchange();
  Role service_segment_in_message();
  void check_size(std::size_t most = max_envelope_segment_size) const;
  void count_member(std::string_view kind);
  void close(Nest& level, std::string_view header, std::string_view members);
  [[nodiscard]] std::string place() const;
  [[noreturn]] void fail(const std::string& cause, const std::string& hint = {}) const;

  Scanner scanner_;
  RepairHandler on_repair_;
  CountHandler on_wrong_count_;
  Segment segment_;
  std::string repaired_;
  std::optional<Opening> opening_;  ///< Found, but its UNB or UNH is not read yet.
  std::shared_ptr<const Interchange> interchange_;
  MessageId message_id_;
  Nest envelope_;
  Nest group_;
  Nest message_;
  Nest package_;  ///< The count of a package is its object's length.
  std::uint64_t segments_before_object_ = 0;
  std::uint64_t object_left_ = 0;
  std::optional<Level> fragment_;  ///< Set if only one structure is read: its level.
  bool secured_ = false;
  std::string held_;          ///< The bytes of `segment_` while the scanner looks ahead.
  std::string_view members_;  ///< What UNZ counts: "messages" or "groups".
};

}  // namespace ediseal::edifact
