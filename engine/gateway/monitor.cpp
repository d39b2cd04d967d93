#include "ediseal/engine/gateway/monitor.h"

#include "ediseal/engine/base/json_file.h"

namespace ediseal {

void Monitor::log(const char* level, const char* event, const Fields& fields) {
  Json line{{"time", format_time(system_time())}, {"level", level}, {"event", event}};
  for (const auto& field : fields)
    std::visit([&](const auto& value) { line[field.first] = value; }, field.second);
  const std::scoped_lock lock(mutex_);
  sink_(line.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void Monitor::log(const Problem& problem) {
  Fields fields{{"direction", problem.direction()}};
  for (const auto& [key, value] :
       {std::pair("partner", &problem.partner), std::pair("file", &problem.file),
        std::pair("interchange", &problem.interchange),
        std::pair("reference", &problem.reference)}) {
    if (!value->empty()) fields.emplace_back(key, *value);
  }
  if (problem.alike > 1) fields.emplace_back("messages", static_cast<std::uint64_t>(problem.alike));
  fields.emplace_back("code", static_cast<std::uint64_t>(problem.code));
  fields.emplace_back("reason", problem.public_reason());
  if (problem.entry != 0) fields.emplace_back("entry", static_cast<std::uint64_t>(problem.entry));
  fields.emplace_back("advice", problem.advice());
  log("warning", problem.kind_name(), fields);
}

void Monitor::count_set_aside() {
  const std::scoped_lock lock(mutex_);
  ++vitals_.files_set_aside;
}

void Monitor::count_file(const std::string& partner, const Vitals::Counts& messages,
                         std::chrono::duration<double> latency) {
  constexpr std::size_t most_partners = 5000;
  const Time minute = std::chrono::floor<std::chrono::minutes>(system_time());
  const std::scoped_lock lock(mutex_);
  ++vitals_.files;
  vitals_.latency_sum += latency.count();
  for (std::size_t at = 0; at < vitals_.latencies.size(); ++at)
    vitals_.latencies.at(at) += latency.count() <= Vitals::latency_bounds.at(at) ? 1U : 0U;
  const bool by_partner = vitals_.by_partner.contains(partner) ||
                          (!partner.empty() && vitals_.by_partner.size() < most_partners);
  for (std::size_t outcome = 0; outcome < messages.size(); ++outcome) {
    vitals_.messages.at(outcome) += messages.at(outcome);
    vitals_.by_minute[minute].at(outcome) += messages.at(outcome);
    if (by_partner) vitals_.by_partner[partner].at(outcome) += messages.at(outcome);
  }
  vitals_.by_minute.erase(vitals_.by_minute.begin(),
                          vitals_.by_minute.lower_bound(minute - std::chrono::hours(1)));
}

void Monitor::note(const std::string& part, const std::string& trouble) {
  const std::scoped_lock lock(mutex_);
  if (trouble.empty()) {
    if (vitals_.troubles.erase(part) != 0) log("info", "recovered", {{"part", part}});
  } else if (std::exchange(vitals_.troubles[part], trouble) != trouble) {
    log("error", "waiting", {{"part", part}, {"reason", trouble}});
  }
}

Vitals Monitor::vitals() const {
  const std::scoped_lock lock(mutex_);
  return vitals_;
}

}  // namespace ediseal
