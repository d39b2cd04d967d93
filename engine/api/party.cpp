#include "ediseal/engine/api/parcels.h"
#include "ediseal/engine/api/state.h"

namespace ediseal::api {
namespace {

/// Every public function runs in here, so that no exception reaches the caller.
template <class T, class Action>
Result<T> guarded(Action action) {
  try {
    return action();
  } catch (...) {
    return current_error();
  }
}

/// Runs `operation` from one buffer to another, which is given out only if it succeeds.
template <class Operation>
Result<Output> between_buffers(std::string_view input, Operation operation) {
  return guarded<Output>([&]() -> Result<Output> {
    edifact::StringSource source(input);
    edifact::StringSink sink;
    Result<Report> report = operation(source, sink);
    if (!report) return report.error();
    return Output{sink.take(), std::move(*report)};
  });
}

/// Runs `operation` from one stream to another, which gets nothing unless it succeeds.
template <class Operation>
Result<Report> between_streams(std::istream& input, std::ostream& output, Operation operation) {
  return guarded<Report>([&] {
    StreamSource source(input);
    TempBuffer withheld;
    Result<Report> report = operation(source, withheld);
    if (StreamSink sink(output); report) withheld.copy_to(sink);
    return report;
  });
}

}  // namespace

Party::Party(std::unique_ptr<State> state) : state_(std::move(state)) {}
Party::Party(Party&& other) noexcept = default;
Party& Party::operator=(Party&& other) noexcept = default;
Party::~Party() = default;

Result<Party> Party::open(const std::filesystem::path& home, const Pins& pins) {
  return guarded<Party>([&] { return Party(std::make_unique<State>(Home(home), pins)); });
}

Result<Party> Party::in_memory(const Setup& setup, const Pins& pins) {
  return guarded<Party>([&] {
    if (!setup.token_uri.empty()) {
      check_party_id(setup.id);
      token::check_uri(setup.token_uri);
    }
    auto state = std::make_unique<State>(Home::in_memory({.id = setup.id,
                                                          .token = {.uri = setup.token_uri},
                                                          .strict = setup.strict,
                                                          .strangers = Strangers::serve}),
                                         pins);
    state->learn(setup);
    return Party(std::move(state));
  });
}

Party::State& Party::current() {
  if (!state_) throw Fault(Fault::Kind::usage, "this party has been moved to another");
  state_->refresh();
  return *state_;
}

Result<Output> Party::sign(std::string_view input, const SignOptions& options) {
  return between_buffers(input,
                         [&](auto& in, auto& out) { return current().sign(in, out, options); });
}

Result<Report> Party::sign(std::istream& input, std::ostream& output, const SignOptions& options) {
  return between_streams(input, output,
                         [&](auto& in, auto& out) { return current().sign(in, out, options); });
}

Result<Output> Party::verify(std::string_view input, const VerifyOptions& options) {
  return between_buffers(input,
                         [&](auto& in, auto& out) { return current().verify(in, out, options); });
}

Result<Report> Party::verify(std::istream& input, std::ostream& output,
                             const VerifyOptions& options) {
  return between_streams(input, output,
                         [&](auto& in, auto& out) { return current().verify(in, out, options); });
}

Result<Exchange> Party::send(std::string_view input, const SendOptions& options) {
  return guarded<Exchange>([&] {
    edifact::StringSource source(input);
    return current().send(source, options);
  });
}

Result<Exchange> Party::send(std::istream& input, const SendOptions& options) {
  return guarded<Exchange>([&] {
    StreamSource source(input);
    return current().send(source, options);
  });
}

Result<Exchange> Party::receive(std::string_view input) {
  return guarded<Exchange>([&] {
    edifact::StringSource source(input);
    return current().receive(source);
  });
}

Result<Exchange> Party::receive(std::istream& input) {
  return guarded<Exchange>([&] {
    StreamSource source(input);
    return current().receive(source);
  });
}

Result<std::vector<Parcel>> Party::unconfirmed() {
  return guarded<std::vector<Parcel>>([&] { return current().unconfirmed(); });
}

Result<std::string> Party::read(const Parcel& parcel) {
  return guarded<std::string>([&] {
    edifact::StringSink sink;
    ParcelFolder(current().home()).copy(parcel, sink);
    return sink.take();
  });
}

Result<> Party::read(const Parcel& parcel, std::ostream& output) {
  return guarded<std::monostate>([&] {
    StreamSink sink(output);
    ParcelFolder(current().home()).copy(parcel, sink);
    return std::monostate();
  });
}

Result<> Party::confirm(const Parcel& parcel) {
  return guarded<std::monostate>([&] {
    ParcelFolder(current().home()).remove(parcel);
    return std::monostate();
  });
}

}  // namespace ediseal::api
