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
  read(reader, nullptr);
  if (!any_message_) throw edifact::SyntaxError("the input holds no message");
  return summary_;
}

void Pass::read(edifact::Reader& reader, const Structure* opened) {
  const Role last = opened != nullptr && opened->level() == edifact::Level::group
                        ? Role::group_trailer
                        : Role::interchange_trailer;
  for (Role role = reader.next(); role != Role::end && (opened == nullptr || role != last);
       role = reader.next()) {
    if (role == Role::message_header) {
      any_message_ = true;
      submit(plan(Structure(reader)));
    } else if (role == Role::group_header || role == Role::interchange_header) {
      take_envelope(reader, role);
    } else if (role == Role::outside) {
      outside_text(reader.segment());
    } else if (role != Role::security) {
      envelope(role, reader.segment().text,
               role == Role::advice ? edifact::Interchange{} : *reader.interchange());
    } else if (opened == nullptr) {
      throw edifact::SyntaxError(reader.segment().offset,
                                 std::string(reader.segment().tag()) +
                                     " stands outside any message, and no USH follows UNB or UNG");
    }
  }
}

void Pass::take_envelope(edifact::Reader& reader, Role role) {
  const Treatment treatment = treat(reader);
  if (treatment == Treatment::stream) {
    envelope(role, reader.segment().text, *reader.interchange());
    return;
  }
  Structure whole(reader);
  any_message_ = any_message_ || whole.members() != 0;
  if (treatment == Treatment::whole) {
    submit(plan(std::move(whole)));
    return;
  }
  about(whole, [&] { enter(whole); });
  envelope(role, whole.opening(), whole.interchange());
  SpoolSource source(whole.bytes(Layout::kept));
  edifact::Reader inside(source, whole.shared_interchange());
  read(inside, &whole);
  leave(whole);
  envelope(role == Role::group_header ? Role::group_trailer : Role::interchange_trailer,
           whole.closing(), whole.interchange());
}

void Pass::submit(std::unique_ptr<Task> task) {
  task->work();
  task->finish();
}

void Pass::envelope(Role role, std::string_view text, const edifact::Interchange& interchange) {
  writer_.envelope(role, text, interchange.separators);
}

void Pass::outside_text(const edifact::Segment& text) {
  const std::string what =
      text.text == "\xEF\xBB\xBF" ? "a byte-order mark" : "the text " + edifact::excerpt(text.text);
  if (options_.warn_of_outside_text)
    warn(fmt::format("byte {}: {} lies outside any interchange, and no signature covers it{}",
                     text.offset, what,
                     writes_ && !options_.carry_outside_text ? "; it is left out" : ""));
  if (options_.carry_outside_text) writer_.envelope(Role::outside, text.text, {});
}

void Pass::warn(const Structure& message, const std::string& text) {
  warn(message.title() + ": " + text);
}

void rethrow_naming(const Structure& message) {
  const std::string place = message.title() + ": ";
  try {
    throw;
  } catch (const edifact::SyntaxError& error) {
    throw edifact::SyntaxError(place + error.what(), error.hint());
  } catch (const Fault& fault) {
    throw Fault(fault.kind(), place + fault.what(), fault.hint());
  }
}

}  // namespace ediseal
