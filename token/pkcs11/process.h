#pragma once

#include <pthread.h>
#include <unistd.h>

namespace ediseal::token::pkcs11 {

/// getpid(), without a system call: each call to a token asks whether the process has forked.
inline pid_t process_id() {
  static pid_t id = [] {
    pthread_atfork(nullptr, nullptr, [] { id = getpid(); });
    return getpid();
  }();
  return id;
}

}  // namespace ediseal::token::pkcs11
