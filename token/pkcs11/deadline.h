#pragma once

#include <chrono>
#include <functional>

namespace ediseal::token::pkcs11 {

/// Runs `task` on a helper thread and waits for it; its exception, if any, is thrown here.
///
/// A call into a module cannot be interrupted. If the task is not done within `limit`, it is left
/// behind with its thread, and TokenError is thrown. So a task must own all that it touches.
void run_within(std::chrono::seconds limit, std::function<void()> task);

}  // namespace ediseal::token::pkcs11
