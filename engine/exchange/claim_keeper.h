#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "ediseal/engine/store/database.h"
#include "ediseal/token/token.h"

namespace ediseal {

/// Takes claims, and renews them from a thread of its own for as long as the token answers. So the
/// claims of a process that is frozen, or whose token hangs, lapse, and others carry on.
class ClaimKeeper {
 public:
  /// After so long without an answer, a token counts as hanging.
  static constexpr std::chrono::seconds token_patience{8};

  /// `token` may be null. Both must outlive this and its claims.
  ClaimKeeper(Database& database, const token::Token* token) : database_(database), token_(token) {}
  ClaimKeeper(const ClaimKeeper&) = delete;
  ClaimKeeper& operator=(const ClaimKeeper&) = delete;
  ~ClaimKeeper();

  /// Null if another holder keeps the claim for all of `patience`.
  [[nodiscard]] std::shared_ptr<Claim> take(const std::string& name,
                                            std::chrono::milliseconds patience = {});

 private:
  void renew_until_stopped();

  Database& database_;
  const token::Token* token_;
  std::mutex mutex_;
  std::condition_variable stop_;
  bool stopping_ = false;
  std::vector<std::weak_ptr<Claim>> held_;
  std::thread thread_;
};

}  // namespace ediseal
