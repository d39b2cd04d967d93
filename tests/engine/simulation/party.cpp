#include "engine/simulation/party.h"

#include <fmt/format.h>

#include "engine/simulation/adapter.h"
#include "engine/simulation/crash.h"
#include "engine/simulation/oracle.h"

namespace ediseal::simulation {
namespace {

namespace fs = std::filesystem;

struct Reporter final : Observer {
  void message(const MessageReport& report) override {
    std::string line =
        fmt::format("    {} {}/{}{}{}{}", report.type, report.interchange, report.reference,
                    report.duplicate ? ", a repeat" : "", report.held ? ", held" : "",
                    report.rejection ? ": " + report.rejection->reason : "");
    for (const ReceiptReport& receipt : report.receipts)
      line += fmt::format("; code {} for {}/{}", static_cast<int>(receipt.answer),
                          receipt.interchange, receipt.reference);
    lines.push_back(line);
  }
  Trace lines;
};

}  // namespace

Party::Party(fs::path folder, const Credentials& credentials, const KeyHolder& holder, Clock clock,
             Trace& trace)
    : folder_(std::move(folder)),
      credentials_(credentials),
      holder_(holder),
      clock_(std::move(clock)),
      trace_(trace) {}

bool Party::create(bool strict, const std::string& partner, const Settings& settings) {
  Config config{.id = holder_.id};
  const bool is_strict = adapter::set_strict(config, strict);
  Home::create(folder_ / "home", config, *credentials_.pins);
  for (const char* folder : {"out", "delivered"}) create_directories(folder_ / folder);
  Home home = open();
  home.add_partner(partner, settings);
  home.trust().add_anchor(*credentials_.root, {}, home.now());
  for (const KeyHolder* each : {&credentials_.payer, &credentials_.bank, &credentials_.teller})
    learnt_.certificates.push_back(each->keys.front().certificate);
  home.trust().import(learnt_, home.now());
  return is_strict;
}

void Party::attempt(const Call& call) {
  Home home = open();
  Keyring keyring(holder_.token, home.trust());
  Reporter reporter;
  call.work(home, keyring, reporter);
  trace_.insert(trace_.end(), reporter.lines.begin(), reporter.lines.end());
}

bool Party::run(const Call& call, std::optional<std::size_t> crash_point) {
  trace_.push_back(fmt::format("  {} {}{}", holder_.id, call.title, call.queued ? ", queued" : ""));
  const std::size_t lines = trace_.size();
  try {
    if (!crash_point) {
      attempt(call);
    } else if (crash_within(folder_, *crash_point, [&] { attempt(call); })) {
      trace_.resize(lines);
      trace_.push_back(fmt::format("    crashes at point {}", *crash_point));
      interrupted_.push_back(call);
      return false;
    }
  } catch (const std::exception& error) {
    const Fault fault = Fault::from(error);
    trace_.push_back(std::string("    fails: ") + fault.what());
    if (fault.kind() == Fault::Kind::storage && recover_if_needed()) return run(call, crash_point);
    if (fault.kind() == Fault::Kind::security || fault.kind() == Fault::Kind::usage) return false;
    throw Violation(std::string("fault: ") + fault.what());
  }
  if (call.on_success) call.on_success();
  return true;
}

void Party::repeat_interrupted(const std::function<bool(const Call&)>& chosen) {
  for (const Call& call : std::exchange(interrupted_, {})) {
    if (chosen(call)) {
      run(call);
    } else {
      interrupted_.push_back(call);
    }
  }
}

void Party::learn(const CertificatePtr& certificate) {
  trace_.push_back(fmt::format("  {} imports {}{}", holder_.id, certificate->title(),
                               certificate->facts().revoked_at ? ", revoked" : ""));
  learnt_.certificates.push_back(certificate);
  Home home = open();
  home.trust().import(learnt_, home.now());
}

void Party::take_next_key() {
  ++key_;
  trace_.push_back(fmt::format("  {} takes the key {}", holder_.id, key().name));
  learn(key().certificate);
}

void Party::back_up() {
  trace_.push_back(fmt::format("  {} makes backup {}", holder_.id, backups_));
  Home home = open();
  adapter::back_up(home, backup_file(backups_++));
}

void Party::restore(std::size_t backup, bool by_copying) {
  trace_.push_back(fmt::format("  {} {} backup {}", holder_.id,
                               by_copying ? "copies back" : "restores", backup));
  // A decision names a journal entry, and that number may now come to mean another.
  std::erase_if(interrupted_, [](const Call& call) { return call.kind == Call::Kind::decide; });
  if (!by_copying) {
    adapter::restore(folder_ / "home", backup_file(backup));
    return;
  }
  for (const char* name : {"store.sqlite", "store.sqlite-wal", "store.sqlite-shm"})
    fs::remove(folder_ / "home" / name);
  fs::copy_file(backup_file(backup), folder_ / "home" / "store.sqlite");
}

bool Party::recover_if_needed() {
  Home home = open();
  if (!adapter::needs_recovery(home)) return false;
  trace_.push_back(fmt::format("  {} recovers its store", holder_.id));
  home.trust().import(learnt_, home.now());
  adapter::recover(home);
  if (adapter::needs_recovery(home)) throw Violation("fault: a recovery has not helped");
  return true;
}

fs::path Party::new_file(const char* folder) {
  return folder_ / folder / fmt::format("{}.edi", ++files_);
}

std::map<std::string, std::string> Party::collect(const char* folder) const {
  std::map<std::string, std::string> files;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / folder, absent)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with('.')) files[name] = read_file(entry.path());
  }
  for (const auto& [name, text] : files) fs::remove(folder_ / folder / name);
  return files;
}

}  // namespace ediseal::simulation
