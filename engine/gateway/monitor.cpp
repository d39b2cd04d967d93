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

void Monitor::count_file(const Vitals::Counts& messages, bool set_aside) {
  const Time minute = std::chrono::floor<std::chrono::minutes>(system_time());
  const std::scoped_lock lock(mutex_);
  ++(set_aside ? vitals_.files_set_aside : vitals_.files);
  for (std::size_t outcome = 0; outcome < messages.size(); ++outcome) {
    vitals_.messages.at(outcome) += messages.at(outcome);
    vitals_.by_minute[minute].at(outcome) += messages.at(outcome);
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
