#include "ediseal/engine/pass.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/error.h"

namespace ediseal {

using edifact::Role;

Pass::Pass(edifact::Sink* output, Observer& observer, const Options& options)
    : writes_(output != nullptr),
      observer_(observer),
      options_(options),
      writer_(writes_ ? *output : discard_, options.writer) {}

Summary Pass::run(edifact::Source& input) {
  edifact::Reader::RepairHandler on_repair;
  if (options_.fix_counts)
    on_repair = [this](const std::string& fault) { warn(fault + "; corrected"); };
  edifact::Reader reader(input, on_repair);
  bool any_message = false;
  for (Role role = reader.next(); role != Role::end; role = reader.next()) {
    if (role == Role::message_header) {
      any_message = true;
      const std::unique_ptr<Task> task = plan(Structure(reader));
      task->work();
      task->finish();
    } else if (role == Role::outside) {
      outside_text(reader.segment());
    } else {
      envelope(role, reader.segment().text,
               role == Role::advice ? edifact::Interchange{} : *reader.interchange());
    }
  }
  if (!any_message) throw edifact::SyntaxError("the input holds no message");
  return summary_;
}

void Pass::envelope(Role role, std::string_view text, const edifact::Interchange& interchange) {
  writer_.envelope(role, text, interchange.separators);
}

void Pass::outside_text(const edifact::Segment& text) {
  const std::string what =
      text.text == "\xEF\xBB\xBF" ? "a byte-order mark" : "the text " + edifact::excerpt(text.text);
  warn(fmt::format("byte {}: {} lies outside any interchange, and no signature covers it{}",
                   text.offset, what,
                   writes_ && !options_.carry_outside_text ? "; it is left out" : ""));
  if (options_.carry_outside_text) writer_.envelope(Role::outside, text.text, {});
}

void Pass::warn(const Structure& message, const std::string& text) {
  warn("message " + message.show(message.id().reference) + ": " + text);
}

void rethrow_naming(const Structure& message) {
  const std::string place = "message " + message.show(message.id().reference) + ": ";
  try {
    throw;
  } catch (const edifact::SyntaxError& error) {
    throw edifact::SyntaxError(place + error.what(), error.hint());
  } catch (const Fault& fault) {
    throw Fault(fault.kind(), place + fault.what(), fault.hint());
  }
}

}  // namespace ediseal
