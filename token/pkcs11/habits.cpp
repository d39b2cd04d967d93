#include "ediseal/token/pkcs11/habits.h"

#include <exception>

namespace ediseal::token::pkcs11 {

bool is_refusal(const TokenError& error) {
  return error.kind() == TokenError::Kind::unsupported || error.kind() == TokenError::Kind::failed;
}

std::optional<std::size_t> Habits::known(const std::string& question) {
  const std::scoped_lock lock(mutex_);
  const auto found = ways_.find(question);
  return found != ways_.end() ? std::optional(found->second) : std::nullopt;
}

std::size_t Habits::learn(const std::string& question, std::size_t count,
                          const std::function<void(std::size_t)>& test) {
  const std::optional<std::size_t> way = known(question);
  return way ? *way : try_each(question, count, test);
}

std::size_t Habits::try_each(const std::string& question, std::size_t count,
                             const std::function<void(std::size_t)>& attempt) {
  const std::size_t first = known(question).value_or(0);
  std::exception_ptr refusal;
  for (std::size_t step = 0; step < count; ++step) {
    const std::size_t way = (first + step) % count;
    try {
      attempt(way);
    } catch (const TokenError& error) {
      if (!is_refusal(error)) throw;
      if (!refusal) refusal = std::current_exception();
      continue;
    }
    const std::scoped_lock lock(mutex_);
    return ways_[question] = way;
  }
  std::rethrow_exception(refusal);
}

std::vector<Attributes> either_visibility(const Attributes& attributes) {
  return {Attributes(attributes).flag(CKA_PRIVATE, false),
          Attributes(attributes).flag(CKA_PRIVATE, true)};
}

std::vector<Attributes> either_length(const Attributes& attributes, std::size_t size) {
  return {attributes, Attributes(attributes).number(CKA_VALUE_LEN, size)};
}

std::vector<PairTemplates> pair_variants(PairTemplates wanted, bool plain) {
  if (plain) {
    wanted.public_key.flag(CKA_WRAP, false);
    wanted.private_key.flag(CKA_UNWRAP, false);
  }
  std::vector<PairTemplates> variants;
  for (const bool terse : {false, true}) {
    if (terse) wanted.private_key.erase(CKA_SIGN_RECOVER);
    if (terse && plain) {
      wanted.public_key.erase(CKA_WRAP);
      wanted.private_key.erase(CKA_UNWRAP);
    }
    for (Attributes& public_key : either_visibility(wanted.public_key))
      variants.push_back({std::move(public_key), wanted.private_key});
  }
  return variants;
}

}  // namespace ediseal::token::pkcs11
