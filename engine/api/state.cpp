#include "ediseal/engine/api/state.h"

#include "ediseal/engine/api/parcels.h"
#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/signature/operations.h"

namespace ediseal::api {

Party::State::~State() {
  keyring_.reset();
  try {
    if (!home_.is_in_memory()) Home::leave_to_owner(home_.folder());
  } catch (const std::exception&) {
    // A destructor has nobody to tell, and the next command under root does it again.
  }
}

void Party::State::learn(const Setup& setup) {
  const Settings how_cas_sign = settings_of(Terms{.profile = setup.ca_profile});
  for (std::size_t index = 0; index < setup.anchors.size(); ++index) {
    const CertificatePtr root = reading("anchors[" + std::to_string(index) + "]",
                                        [&] { return read_certificate(setup.anchors[index]); });
    home_.trust().add_anchor(*root, how_cas_sign, home_.now());
  }
  Bundle all;
  for (std::size_t index = 0; index < setup.certificates.size(); ++index) {
    const std::string place = "certificates[" + std::to_string(index) + "]";
    all.add(reading(place, [&] { return read_bundle(setup.certificates[index]); }));
    if (!all.requests.empty())
      throw Fault(Fault::Kind::input, place + " is a request, not a certificate");
  }
  // To pass over a refused item might be to pass over a revocation.
  for (const Imported& item : home_.trust().import(all, home_.now())) {
    if (item.outcome == Imported::Outcome::refused) {
      throw Fault(Fault::Kind::security,
                  item.title() + " is refused: " + item.rejection.value_or(Rejection{}).reason);
    }
  }
}

void Party::State::refresh() {
  if (home_.refresh() && keyring_) keyring_->forget();
  if (!home_.config_is_current()) {
    throw Fault(Fault::Kind::usage, "the home's ediseal.toml still does not load",
                "`ediseal check` names the line to correct");
  }
}

Keyring& Party::State::keyring() {
  // Verification may ask for the keyring from any thread.
  const std::scoped_lock lock(keyring_mutex_);
  if (home_.is_in_memory() && home_.config().token.uri.empty())
    throw Fault(Fault::Kind::usage, "this party has no token", "name one in Setup::token_uri");
  if (!keyring_) keyring_.emplace(home_.open_token(pins_), home_.trust());
  return *keyring_;
}

Report Party::State::sign(edifact::Source& input, edifact::Sink& output,
                          const SignOptions& options) {
  ReportCollector collector;
  sign_all(home_, keyring(), input, output, {settings_of(options), options.key, options.fix_counts},
           collector);
  return std::move(collector.report);
}

Result<Report> Party::State::verify(edifact::Source& input, edifact::Sink& output,
                                    const VerifyOptions& options) {
  ReportCollector collector;
  verify_all(home_, input, &output,
             {settings_of(options), options.at, [this]() -> Keyring& { return keyring(); }},
             collector);
  Report& report = collector.report;
  for (const Message& message : report.messages) {
    if (message.status == Status::good) continue;
    return Error{Error::Kind::security, "a message is rejected: " + message.reason, {}, report};
  }
  return std::move(report);
}

Exchange Party::State::send(edifact::Source& input, const SendOptions& options) {
  using JobRepeat = ediseal::SendOptions::Repeat;
  const ParcelFolder parcels(home_);
  const std::string call = ParcelFolder::new_call();
  ReportCollector collector;
  ediseal::send(home_, keyring(), input,
                {.output = parcels.path_for(call, Parcel::Kind::outgoing),
                 .repeat = options.repeat == Repeat::again ? JobRepeat::again : JobRepeat::resend,
                 .key_name = options.key,
                 .fix_counts = options.fix_counts},
                collector);
  index_in_passing(home_.database());
  return {parcels.made_by(call), std::move(collector.report)};
}

Exchange Party::State::receive(edifact::Source& input) {
  const ParcelFolder parcels(home_);
  const std::string call = ParcelFolder::new_call();
  ReportCollector collector;
  const ExchangeResult result =
      ediseal::receive(home_, keyring(), input,
                       {.output = parcels.path_for(call, Parcel::Kind::delivered),
                        .receipts = parcels.path_for(call, Parcel::Kind::receipts),
                        .tests = parcels.path_for(call, Parcel::Kind::tests),
                        .unverified = parcels.path_for(call, Parcel::Kind::unverified)},
                       collector);
  index_in_passing(home_.database());
  return {parcels.made_by(call), std::move(collector.report), result.set_aside};
}

std::vector<Parcel> Party::State::unconfirmed() {
  const ParcelFolder parcels(home_);
  Observer silent;  // A parcel that cannot be handed over yet is tried again by the next call.
  finish_interrupted_jobs(home_, silent);
  return parcels.all();
}

}  // namespace ediseal::api
