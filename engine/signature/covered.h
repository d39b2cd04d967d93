#pragma once

#include <optional>
#include <string>

#include "ediseal/engine/message/protection.h"
#include "ediseal/engine/signature/statements.h"

namespace ediseal {

/// What a security header says, where that header is covered by its own signature. An AUTACK's
/// header for others is covered by none, and so never becomes one of these.
class SignedHeader {
 public:
  /// Nothing for a detached protection.
  [[nodiscard]] static std::optional<SignedHeader> of(const Protection& protection,
                                                      const edifact::Separators& separators);

  edifact::Stamp stamp;
  std::string link;
  std::string sequence;
  edifact::ProviderRole role{};
  std::string sender;  ///< The identification of each party; empty if the header names none.
  std::string receiver;
  Statements statements;
  /// The separators that the header itself proves, since it would not parse under any others.
  std::optional<char> component;
  std::optional<char> repetition;

 private:
  SignedHeader() = default;
};

/// The bytes that one protection covers, for the guards to look into.
class Covered {
 public:
  /// `header` is the signed header that speaks for these bytes. It is null if there is none.
  /// `header_text` is that header if it is among the bytes, and `whole` says that they take in the
  /// structure's first and last segment.
  Covered(const Structure& structure, const SignedHeader* header, std::string header_text,
          bool whole)
      : structure_(structure),
        header_(header),
        header_text_(std::move(header_text)),
        whole_(whole) {}
  /// What an existing protection covers.
  Covered(const Structure& structure, const SignedHeader* header, const Protection& protection);

  [[nodiscard]] const SignedHeader* header() const { return header_; }
  [[nodiscard]] const std::string& header_text() const { return header_text_; }

  /// The separators under which the signer wrote these bytes, as far as signed bytes and our
  /// settings show; for the rest, the usual ones.
  [[nodiscard]] edifact::Separators separators(const Agreement& agreement) const;

  /// Whether any of `characters` occurs in the segments, apart from the header.
  [[nodiscard]] bool has_any_of(std::string_view characters) const;
  [[nodiscard]] bool has_text_beyond_ascii() const;
  /// Whether an amount, a quantity, a price or a rate has this character in it.
  [[nodiscard]] bool has_number_with(char mark) const;

  /// A signature within a package covers neither UNO nor the place where the object begins. So this
  /// asks whether the body could also be read as a message's, or as a part of the header.
  [[nodiscard]] bool could_be_segments() const;
  [[nodiscard]] bool covers_opening() const { return whole_; }
  [[nodiscard]] std::uint64_t body_size() const {
    return structure_.body().end.dropped - structure_.body().begin.dropped;
  }

 private:
  /// Calls `look` for pieces of the covered segments until it returns true.
  template <class Look>
  bool any_piece(Look look) const;
  [[nodiscard]] bool has_ends_of_segments() const;

  const Structure& structure_;
  const SignedHeader* header_;
  std::string header_text_;
  bool whole_;
};

}  // namespace ediseal
