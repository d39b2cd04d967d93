#include "ediseal/engine/store/database.h"

#include <utility>

namespace ediseal {

void Database::transaction(const std::function<void()>& work) {
  Transaction scope(*this);
  work();
  scope.commit();
}

Transaction::Transaction(Database& database)
    : own_(database.in_transaction_ ? nullptr : &database) {
  if (own_ == nullptr) return;
  own_->begin();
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
  std::exchange(own_, nullptr)->in_transaction_ = false;
}

}  // namespace ediseal
