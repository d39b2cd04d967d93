#pragma once

#include <set>

#include "ediseal/engine/gateway/home_link.h"

namespace ediseal {

/// Does what no file sets off: it journals overdue receipts, writes the notices, signs the
/// journal's head, and logs the problems that come with time.
class Housekeeper {
 public:
  Housekeeper(Workshop& workshop, bool notices)
      : workshop_(workshop), link_(workshop), notices_(notices) {}

  /// Returns whether there is more to do at once.
  bool make_round();

 private:
  bool note_overdue();
  bool tell_application();
  void look_after_journal();
  void log_lasting_problems();

  Workshop& workshop_;
  HomeLink link_;
  bool notices_;
  std::chrono::steady_clock::time_point next_survey_ =
      std::chrono::steady_clock::now() + std::chrono::seconds(5);
  std::chrono::steady_clock::time_point next_audit_ = next_survey_;
  std::set<std::string> logged_;
};

}  // namespace ediseal
