#include "ediseal/engine/store/database.h"

namespace ediseal {

void Database::transaction(const std::function<void()>& work) {
  if (in_transaction_) {
    work();
    return;
  }
  begin();
  in_transaction_ = true;
  try {
    work();
    commit();
  } catch (...) {
    roll_back();
    in_transaction_ = false;
    throw;
  }
  in_transaction_ = false;
}

}  // namespace ediseal
