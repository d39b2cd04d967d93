#pragma once

#include <functional>
#include <memory>
#include <string>

#include "ediseal/engine/gateway/pages.h"

namespace ediseal {

/// Serves /, /health and /metrics while it lives. It changes nothing, and asks for no password.
class HttpServer {
 public:
  /// `listen` is HOST:PORT; with port 0, any free one. Throws Fault if it cannot listen there.
  HttpServer(const std::string& listen, const Monitor& monitor,
             std::function<Snapshot(const std::optional<std::string>& focus)> snapshot);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  ~HttpServer();

  [[nodiscard]] const std::string& address() const { return address_; }

 private:
  struct Running;

  std::unique_ptr<Running> running_;
  std::string address_;
};

}  // namespace ediseal
