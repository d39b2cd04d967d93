#include "ediseal/engine/error.h"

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
    return {usage ? Kind::usage : Kind::token, error.what(), token->hint()};
  }
  return {Kind::storage, error.what()};  // The file system, or memory.
}

Fault Fault::from_errno(Kind kind, const std::string& action) {
  const int error = errno;
  return {kind, action + ": " + std::generic_category().message(error),
          error == ENOSPC ? "free some space, then run the command again" : ""};
}

}  // namespace ediseal
