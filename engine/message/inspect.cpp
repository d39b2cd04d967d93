#include "ediseal/engine/message/inspect.h"

#include <fmt/format.h>

#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/message/cipher_message.h"
#include "ediseal/engine/message/describe.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/store/files.h"

namespace ediseal {
namespace {

using Explain = std::function<void(const Description&)>;

/// A source whose first bytes have been looked at already.
class Peeked final : public edifact::Source {
 public:
  explicit Peeked(edifact::Source& source) : source_(source), start_(4096, '\0') {
    std::size_t size = 0;
    while (size < start_.size()) {
      const std::size_t got = source.read(std::span(start_).subspan(size));
      if (got == 0) break;
      size += got;
    }
    start_.resize(size);
    unread_ = edifact::StringSource(start_);
  }

  [[nodiscard]] std::string_view start() const { return start_; }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = unread_.read(buffer);
    return size != 0 ? size : source_.read(buffer);
  }

 private:
  edifact::Source& source_;
  std::string start_;
  edifact::StringSource unread_{{}};
};

/// Explains a structure in one description. Only the references of a very large AUTACK take more.
void explain_structure(const Structure& message, const Explain& explain) {
  Description description{"Security of " + message.title()};
  if (message.level() == edifact::Level::package) {
    description.title = "Package " + message.show(message.id().reference);
    description.add("object", fmt::format("{} bytes", message.body().end.dropped -
                                                          message.body().begin.dropped));
  } else if (!message.is_envelope()) {
    description.title = fmt::format("Message {} ({})", message.show(message.id().reference),
                                    message.show(message.id().type));
    description.add("segments", std::to_string(message.segments()));
  }
  try {
    for (const Protection& protection : read_protections(message)) {
      description.parts.push_back(describe(message, protection));
    }
    if (is_cipher(message)) description.parts.push_back(describe(message, read_cipher(message)));
    bool begun = false;
    if (is_autack(message))
      describe_autack(message, [&](Description&& references) {
        if (std::exchange(begun, true)) explain(std::exchange(description, {description.title}));
        description.parts.push_back(std::move(references));
      });
    if (description.parts.empty()) description.add("security", "none");
  } catch (const edifact::SyntaxError& error) {
    description.add("security", std::string("malformed: ") + error.what());
  }
  explain(description);
}

class InspectPass final : public Pass {
 public:
  InspectPass(const Explain& explain, Observer& observer)
      : Pass(nullptr, observer, {}), explain_(explain) {}

 private:
  std::unique_ptr<Task> plan(Structure message) override {
    return make_task(
        std::move(message), [](const Structure& /*held*/) { return true; },
        [this](const Structure& held, bool /*nothing*/) { explain_structure(held, explain_); });
  }

  void leave(const Structure& envelope) override { explain_structure(envelope, explain_); }

  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) override {
    const auto show = [&](const std::string& bytes) {
      return edifact::display(bytes, interchange.charset);
    };
    if (role == edifact::Role::group_header) {
      explain_({"Group " + show(edifact::Fields(text, interchange.separators).at(5))});
    } else if (role == edifact::Role::interchange_header) {
      explain_(
          Description{"Interchange " + show(interchange.reference)}
              .add("from", show(interchange.sender.id))
              .add("to", show(interchange.recipient.id))
              .add("test indicator", show(edifact::Fields(text, interchange.separators).at(11)))
              .add("syntax",
                   fmt::format("{}, version {}", show(interchange.charset), interchange.version)));
    }
  }

  const Explain& explain_;
};

}  // namespace

void inspect(edifact::Source& input, const Explain& explain, Observer& observer) {
  Peeked source(input);
  if (!looks_like_bundle(source.start())) {
    InspectPass(explain, observer).run(source);
    return;
  }
  const Bundle bundle = read_bundle(read_all(source));
  for (const CertificatePtr& certificate : bundle.certificates) explain(certificate->describe());
  for (const RevocationListPtr& list : bundle.lists) explain(list->describe());
  for (const Request& request : bundle.requests) explain(describe(request));
}

}  // namespace ediseal
