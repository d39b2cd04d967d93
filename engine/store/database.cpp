#include "ediseal/engine/store/database.h"

#include <utility>

namespace ediseal {

void Database::transaction(const std::function<void()>& work) {
  Transaction scope(*this);
  work();
  scope.commit();
}

Transaction::Transaction(Database& database, Durable durable)
    : own_(database.in_transaction_ ? nullptr : &database) {
  if (own_ == nullptr) return;
  for (std::chrono::seconds waited = StoreBusy::after;; waited += StoreBusy::after) {
    try {
      durable == Durable::now ? own_->begin() : own_->begin_lazily();
      break;
    } catch (const StoreBusy&) {
      if (own_->on_wait ? !own_->on_wait(waited) : waited >= std::chrono::minutes(1)) throw;
    }
  }
  own_->in_transaction_ = true;
}

Transaction::~Transaction() {
  if (own_ == nullptr) return;
  own_->roll_back();
  own_->in_transaction_ = false;
}

void Transaction::commit() {
  if (own_ == nullptr) return;
  own_->commit();
  ++own_->commits_;
  std::exchange(own_, nullptr)->in_transaction_ = false;
}

}  // namespace ediseal
