#include "ediseal/engine/message/pass.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/error.h"

namespace ediseal {

using edifact::Role;

Pass::Pass(edifact::Sink* output, Observer& observer, const Options& options)
    : writes_(output != nullptr),
      observer_(observer),
      options_(options),
      writer_(writes_ ? *output : discard_, options.writer),
      tasks_(options.threads, options.gate) {}

Summary Pass::run(edifact::Source& input) {
  try {
    read(input);
  } catch (...) {
    tasks_.drain();  // The messages before the fault are reported first.
    throw;
  }
  return finish();
}

void Pass::read(edifact::Source& input) {
  edifact::Reader::RepairHandler on_repair;
  if (options_.fix_counts)
    on_repair = [this](const std::string& fault) {
      in_turn([this, fault] { warn(fault + "; corrected"); });
    };
  edifact::Reader reader(input, on_repair);
  reader.on_wrong_count([this](const edifact::Interchange& interchange, std::string_view tag,
                               const std::string& fault) {
    if (!corrects_count(interchange, tag)) return false;
    in_turn([this, fault] { warn(fault + "; corrected"); });
    return true;
  });
  read(reader, nullptr);
}

Summary Pass::finish() {
  tasks_.drain();
  if (!any_message_) throw edifact::SyntaxError("the input holds no message");
  return summary_;
}

void Pass::read(edifact::Reader& reader, const Structure* opened) {
  const Role last = opened != nullptr && opened->level() == edifact::Level::group
                        ? Role::group_trailer
                        : Role::interchange_trailer;
  bool in_streamed_group = false;
  for (Role role = reader.next(); role != Role::end && (opened == nullptr || role != last);
       role = reader.next()) {
    if (role == Role::message_header) {
      any_message_ = true;
      tasks_.submit(plan(Structure(reader)), outer_headers_ * security_group_footprint);
    } else if (role == Role::group_header || role == Role::interchange_header) {
      in_streamed_group = take_envelope(reader, role) == Treatment::stream;
    } else if (role == Role::outside) {
      in_turn(
          [this, text = std::string(reader.segment().text), offset = reader.segment().offset] {
            outside_text({text, text, {}, offset});
          },
          reader.segment().text.size());
    } else if (role != Role::security) {
      in_streamed_group = false;
      envelope_in_turn(role, reader.segment().text,
                       role == Role::advice ? nullptr : reader.interchange());
    } else if (opened == nullptr || in_streamed_group) {
      throw edifact::SyntaxError(reader.segment().offset,
                                 std::string(reader.segment().tag()) +
                                     " stands outside any message, and no USH follows UNB or UNG");
    }
  }
}

Pass::Treatment Pass::take_envelope(edifact::Reader& reader, Role role) {
  const Treatment treatment = treat(reader);
  if (treatment == Treatment::stream) {
    envelope_in_turn(role, reader.segment().text, reader.interchange());
    return treatment;
  }
  Structure whole(reader);
  any_message_ = any_message_ || whole.members() != 0;
  if (treatment == Treatment::whole) {
    tasks_.submit(plan(std::move(whole)));
    return treatment;
  }
  tasks_.drain();
  naming_errors(whole, [&] { enter(whole); });
  envelope(role, whole.opening(), whole.interchange());
  TempBufferSource source(whole.bytes(Layout::kept));
  edifact::Reader inside(source, whole.shared_interchange());
  outer_headers_ += whole.headers().size();
  read(inside, &whole);
  outer_headers_ -= whole.headers().size();
  tasks_.drain();
  leave(whole);
  envelope(role == Role::group_header ? Role::group_trailer : Role::interchange_trailer,
           whole.closing(), whole.interchange());
  return treatment;
}

void Pass::in_turn(std::function<void()> action, std::uint64_t bytes) {
  class Action final : public Task {
   public:
    explicit Action(std::function<void()> held) : action_(std::move(held)) {}

    void finish() override { action_(); }

   private:
    std::function<void()> action_;
  };
  tasks_.submit(std::make_unique<Action>(std::move(action)), bytes);
}

void Pass::envelope_in_turn(Role role, std::string_view text,
                            std::shared_ptr<const edifact::Interchange> interchange) {
  in_turn([this, role, held = std::string(text), around = std::move(interchange)] {
    around ? envelope(role, held, *around) : envelope(role, held, {});
  });
}

void Pass::envelope(Role role, std::string_view text, const edifact::Interchange& interchange) {
  writer_.envelope(role, text, interchange);
}

void Pass::outside_text(const edifact::Segment& text) {
  const std::string what =
      text.text == "\xEF\xBB\xBF" ? "a byte-order mark" : "the text " + edifact::excerpt(text.text);
  if (options_.warn_of_outside_text)
    warn(fmt::format("byte {}: {} lies outside any interchange, and no signature covers it{}",
                     text.offset, what,
                     options_.drops_outside_text || (writes_ && !options_.carry_outside_text)
                         ? "; it is left out"
                         : ""));
  if (options_.carry_outside_text) writer_.envelope(Role::outside, text.text, {});
}

void Pass::warn(const Structure& message, const std::string& text) {
  warn(message.title() + ": " + text);
}

std::unique_ptr<Task> Pass::pass_over(Structure structure, std::string warning) {
  return make_task(
      std::move(structure), [](const Structure& /*held*/) { return true; },
      [this, text = std::move(warning)](const Structure& held, bool /*nothing*/) {
        if (!text.empty()) warn(held, text);
      });
}

void rethrow_naming(const Structure& message) {
  const std::string place = message.title() + ": ";
  try {
    throw;
  } catch (const edifact::SyntaxError& error) {
    throw edifact::SyntaxError(place + error.what(), error.hint());
  } catch (const Fault& fault) {
    throw fault.at(place);
  }
}

}  // namespace ediseal
