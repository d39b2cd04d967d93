#include "ediseal/engine/gateway/http.h"

#include <httplib.h>
#include <atomic>
#include <thread>

#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/base/json_file.h"

namespace ediseal {
namespace {

bool is_loopback_name(const std::string& host) {
  in_addr address{};
  return host == "localhost" || host == "::1" ||
         (inet_pton(AF_INET, host.c_str(), &address) == 1 && ntohl(address.s_addr) >> 24U == 127);
}

std::string host_in(const std::string& authority) {
  return authority.starts_with('[') ? authority.substr(1, authority.find(']') - 1)
                                    : authority.substr(0, authority.find(':'));
}

/// Refuses methods other than GET and HEAD and, on loopback, requests for a foreign host name. The
/// latter stops DNS rebinding, by which another site's page could read ours.
httplib::Server::HandlerResponse screen(const httplib::Request& request,
                                        httplib::Response& response, bool on_loopback) {
  if (request.method != "GET" && request.method != "HEAD") {
    response.status = 405;
    response.set_header("Allow", "GET, HEAD");
  } else if (on_loopback && !is_loopback_name(host_in(request.get_header_value("Host")))) {
    response.status = 421;
  } else {
    return httplib::Server::HandlerResponse::Unhandled;
  }
  return httplib::Server::HandlerResponse::Handled;
}

}  // namespace

struct HttpServer::Running {
  httplib::Server server;
  std::thread thread;
  std::atomic<bool> ended = false;
};

HttpServer::HttpServer(const std::string& listen, const Monitor& monitor,
                       std::function<Snapshot(const std::optional<std::string>& focus)> snapshot)
    : running_(std::make_unique<Running>()) {
  using httplib::Request;
  using httplib::Response;
  const std::size_t colon = listen.rfind(':');
  const std::string host = host_in(listen);
  const auto wanted =
      colon == std::string::npos ? std::nullopt : edifact::parse_number(listen.substr(colon + 1));
  if (host.empty() || !wanted || *wanted > 65535)
    throw Fault(Fault::Kind::usage, "listen takes HOST:PORT, or off");

  httplib::Server& server = running_->server;
  server.new_task_queue = [] { return new httplib::ThreadPool(4); };
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  server.set_payload_max_length(0);
  // Replace httplib's default options, which would let a second gateway share the port.
  server.set_socket_options([](int socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  });
  server.set_default_headers(
      {{"Content-Security-Policy",
        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler(
      [on_loopback = is_loopback_name(host)](const Request& request, Response& response) {
        return screen(request, response, on_loopback);
      });
  server.Get("/health", [&monitor](const Request& /*request*/, Response& response) {
    const auto troubles = monitor.vitals().troubles;
    response.status = troubles.empty() ? 200 : 503;
    response.set_content(Json{{"ok", troubles.empty()}, {"troubles", troubles}}.dump(
                             -1, ' ', false, Json::error_handler_t::replace) +
                             "\n",
                         "application/json");
  });
  server.Get("/metrics", [snapshot](const Request& /*request*/, Response& response) {
    response.set_content(metrics_page(snapshot(std::nullopt)), "text/plain; version=0.0.4");
  });
  server.Get("/partner", [snapshot](const Request& request, Response& response) {
    const std::string address = request.get_param_value("address");
    const Snapshot taken = snapshot(address);
    if (taken.status && !taken.partners.contains(address)) {
      response.status = 404;
      response.set_content("there is no such partner\n", "text/plain");
    } else {
      response.set_content(status_page(taken), "text/html; charset=utf-8");
    }
  });
  server.Get("/", [snapshot = std::move(snapshot)](const Request& /*request*/, Response& response) {
    response.set_content(status_page(snapshot(std::nullopt)), "text/html; charset=utf-8");
  });

  int port = static_cast<int>(*wanted);
  if (port == 0 ? (port = server.bind_to_any_port(host)) < 0 : !server.bind_to_port(host, port)) {
    throw Fault(Fault::Kind::usage, "cannot listen on " + listen,
                "another program may have the port; change `listen`");
  }
  address_ = listen.substr(0, colon + 1) + std::to_string(port);
  running_->thread = std::thread([&running = *running_] {
    running.server.listen_after_bind();
    running.ended = true;
  });
  while (!server.is_running() && !running_->ended)
    std::this_thread::yield();  // stop() has no effect until the server is running.
}

HttpServer::~HttpServer() {
  running_->server.stop();
  running_->thread.join();
}

}  // namespace ediseal
