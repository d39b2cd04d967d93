#include "ediseal/engine/base/error.h"

#include <cerrno>
#include <system_error>

#include "ediseal/edifact/error.h"
#include "ediseal/token/error.h"

namespace ediseal {

Fault Fault::from(const std::exception& error) {
  if (const auto* fault = dynamic_cast<const Fault*>(&error)) return *fault;
  if (const auto* syntax = dynamic_cast<const edifact::SyntaxError*>(&error)) {
    return {Kind::input, error.what(), syntax->hint()};
  }
  if (const auto* token = dynamic_cast<const token::TokenError*>(&error)) {
    const bool usage = token->kind() == token::TokenError::Kind::usage;
    return Fault(usage ? Kind::usage : Kind::token, error.what(), token->hint()).as_local_failure();
  }
  // Any other exception comes from the file system or from a lack of memory.
  return {Kind::storage, error.what()};
}

Fault Fault::from_errno(Kind kind, const std::string& action) {
  const int error = errno;
  const Fault fault(kind, action + ": " + std::generic_category().message(error),
                    error == ENOSPC ? "free some space, then run the command again" : "");
  const bool of_the_host =
      error == EIO || error == EMFILE || error == ENFILE || error == ENOMEM || error == ESTALE;
  return of_the_host ? fault.as_local_failure() : fault;
}

Fault Fault::at(const std::string& place) const {
  Fault placed(kind_, place + what(), hint_);
  placed.ours_ = ours_;
  placed.lacks_certificate_ = lacks_certificate_;
  return placed;
}

Fault Fault::as_lack_of_certificate() const {
  Fault marked = *this;
  marked.lacks_certificate_ = true;
  return marked;
}

Fault Fault::as_local_failure() const {
  Fault marked = *this;
  marked.ours_ = true;
  return marked;
}

}  // namespace ediseal
