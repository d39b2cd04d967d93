#include "ediseal/engine/api/adapters.h"

#include <array>
#include <istream>
#include <ostream>

#include "ediseal/engine/base/error.h"
#include "ediseal/token/error.h"

namespace ediseal::api {
namespace {

/// `words` are the setting's values, in the order of the enumeration or as false and true.
template <class Choice, class... Words>
void set_word(Settings& settings, const char* name, std::optional<Choice> choice, Words... words) {
  if (choice) settings[name] = std::array{words...}.at(static_cast<std::size_t>(*choice));
}

Status status_of_message(const MessageReport& told) {
  if (told.held) return Status::held;
  if (told.rejection) return Status::rejected;
  return told.duplicate ? Status::repeat : Status::good;
}

Receipt receipt_of(const ReceiptReport& told) {
  Receipt receipt{told.interchange, told.reference};
  if (told.rejection) {
    receipt.reason = told.rejection->reason;
  } else if (told.answer != SecurityError::none) {
    receipt.reason = "its recipient has rejected it: " + std::string(meaning(told.answer));
  } else {
    receipt.accepted = true;
  }
  return receipt;
}

}  // namespace

Settings settings_of(const Terms& terms) {
  Settings settings;
  set_word(settings, "profile", terms.profile, "94w", "cnb-1996", "iso-2002", "iso-1996",
           "bank-autack", "dgfip");
  set_word(settings, "hash", terms.hash, "sha256", "sha384", "sha512");
  set_word(settings, "padding", terms.padding, "pkcs1", "pss");
  set_word(settings, "level", terms.level, "message", "group", "interchange");
  set_word(settings, "bind", terms.bind, "false", "true");
  return settings;
}

Settings settings_of(const SignOptions& options) {
  Settings settings = settings_of(options.terms);
  set_word(settings, "embed-certificate", options.embed_certificate, "false", "true");
  return settings;
}

Settings settings_of(const VerifyOptions& options) {
  Settings settings = settings_of(options.terms);
  if (!options.signer.empty()) settings["id"] = options.signer;
  if (options.signers) settings["signers"] = std::to_string(*options.signers);
  if (options.min_rights) settings["min-rights"] = std::to_string(*options.min_rights);
  return settings;
}

Error current_error() {
  try {
    throw;
  } catch (const std::exception& error) {
    const Fault fault = Fault::from(error);
    return {static_cast<Error::Kind>(fault.kind()), fault.what(), fault.hint()};
  } catch (...) {
    return {Error::Kind::storage, "a stream has thrown an exception of an unknown type"};
  }
}

void ReportCollector::message(const MessageReport& told) {
  Message made{told.interchange, told.reference, told.type,
               told.sender,      told.recipient, status_of_message(told)};
  made.entry = told.entry;
  if (told.rejection) {
    made.code = static_cast<int>(told.rejection->code);
    made.reason = told.rejection->reason;
  }
  for (const SignerReport& signer : told.signers) {
    // Anyone can compute a bare hash, so it names no signer.
    if (made.status != Status::rejected && !signer.rejection && signer.service != "integrity")
      made.signers.push_back({signer.id, signer.name, signer.certificate, signer.signed_at});
  }
  for (const ReceiptReport& receipt : told.receipts) made.receipts.push_back(receipt_of(receipt));
  report.messages.push_back(std::move(made));
}

token::Secret MemoryPins::pin(const token::PinRequest& request) {
  if (has_file(request.role)) return of(request.role).clone();
  throw token::TokenError(token::TokenError::Kind::usage,
                          request.role == token::PinRole::key
                              ? "the key wants a signature PIN, and Pins::key is empty"
                              : "the token wants a PIN, and Pins::user is empty");
}

StreamSource::StreamSource(std::istream& stream) : stream_(stream) {
  if (stream.fail()) throw Fault(Fault::Kind::usage, "the input stream cannot be read");
}

std::size_t StreamSource::read(std::span<char> buffer) {
  // istream::read() would count the end as a failure, and throw if the caller has asked for that.
  return static_cast<std::size_t>(
      stream_.rdbuf()->sgetn(buffer.data(), static_cast<std::streamsize>(buffer.size())));
}

void StreamSink::write(std::string_view bytes) {
  if (!stream_.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush())
    throw Fault(Fault::Kind::storage, "the output stream cannot be written");
}

}  // namespace ediseal::api
