#pragma once

#include <exception>

#include "ediseal/engine/desk/session.h"
#include "ediseal/engine/desk/widgets.h"

/// What the desk says of the card, of a file's state and of a failure.
namespace ediseal::desk {

/// A few sentences for the teller, and how they are marked.
struct News {
  Tone tone = Tone::plain;
  Phrase text;
};

/// Whose card is in the reader, and what its holder should know.
[[nodiscard]] News news_of(const CardState& card);
/// Why this card cannot sign the file now; empty if it can.
[[nodiscard]] Phrase card_objection(const CardState& card, const office::Overview& overview);
[[nodiscard]] Tone tone_of(const office::ListedFile& listed);
/// Why an action has failed, in a teller's words. It is empty if the teller cancelled it.
[[nodiscard]] Phrase explain_failure(const std::exception_ptr& error);

}  // namespace ediseal::desk
