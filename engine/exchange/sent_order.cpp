#include "ediseal/engine/exchange/sent_order.h"

#include <fmt/format.h>

#include "ediseal/engine/exchange/order.h"

namespace ediseal {

std::string outgoing_identity(const Structure& structure, const std::string& party,
                              std::int64_t occurrence) {
  constexpr std::size_t size = 20;
  const std::string text =
      fmt::format("to\n{}\n{}\n{}\n{}\n{}\n{}", party, structure.interchange().recipient.id,
                  name(structure.level()), structure.id().type, occurrence, body_digest(structure));
  return std::string(as_text(token::digest(token::Hash::sha256, text).value).substr(0, size));
}

SendingStep decide_sending(const SendingHistory& history, SendOptions::Repeat asked,
                           Repeats setting) {
  using enum SendOptions::Repeat;
  if (history.earlier.empty()) {
    if (!history.suspect || asked == again) return {};
    throw Fault(Fault::Kind::security, "it may have been sent before the store was restored",
                "ask the partner; if it has not come, send it with --again");
  }
  const std::string before = "the same was sent before (" + history.earlier + ")";
  // With one of the first signatures still on it, the partner knows it for the same.
  if (history.has_new_signer && history.has_old_signer && asked != again)
    return {false,
            before + ", and goes out again with the signatures that people have added since"};

  if (asked == resend && history.archived)
    throw Fault(Fault::Kind::usage, before + ", and its signature has gone to an archive",
                "take the signed message from there with `ediseal journal show ENTRY --archive "
                "FILE`, or send a further payment with --again");
  if (asked == resend || (asked == by_output && history.has_old_signer)) {
    if (history.can_be_repeated && history.has_new_signer)
      return {
          true,
          before + ", and goes out as it did then, without the new signatures; those need --again"};
    if (history.can_be_repeated)
      return {true, asked == resend ? ""
                                    : before +
                                          ", and goes out with its first signatures; to pay it "
                                          "once more, have it signed anew"};
    throw Fault(Fault::Kind::usage,
                before + ", and its signature is not at hand or does not fit this envelope",
                "send it exactly as it was, or as a further payment with --again");
  }
  if (history.same_bytes_under_autack)
    throw Fault(Fault::Kind::usage,
                before + ", and under an AUTACK the partner would take this for a replay",
                "give it another message reference, or repeat the first with --resend");
  if (history.has_old_signer && !history.in_question)
    throw Fault(
        Fault::Kind::usage,
        before + " with the same person's signature, so the partner would take this for a repeat",
        "have the order signed anew, from the file without signatures");
  if (asked == again) return {};
  if (setting == Repeats::hold)
    throw Fault(Fault::Kind::usage, before + ", and a new signature would have it paid twice",
                "repeat the first with --resend, or send a further payment with --again");
  return {false, before +
                     ", and this goes out as a further message; to repeat the first one instead, "
                     "discard this file and use --resend"};
}

Structure under_new_references(const Structure& earlier, const Structure& fresh) {
  std::size_t header_segments = 0;
  for (const Structure::Group& header : earlier.headers())
    header_segments += header.segments.size();
  TempBuffer text;
  text.write(fresh.opening_with(header_segments));
  earlier.copy(earlier.inside(), Layout::kept, text);
  text.write(fresh.closing_with(static_cast<std::int64_t>(earlier.segments()) -
                                static_cast<std::int64_t>(fresh.segments())));
  TempBufferSource source(text);
  return Structure::parse(source, fresh.shared_interchange());
}

}  // namespace ediseal
