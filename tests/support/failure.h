#pragma once

#include <exception>
#include <functional>
#include <string>

namespace ediseal::test {

/// The message of the exception that `action` throws.
inline std::string failure_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "no failure";
}

}  // namespace ediseal::test
