#pragma once

#include <fmt/format.h>

#include "ediseal/engine/pki/x509/ukraine/profile.h"

namespace ediseal::x509 {

/// One run of the lint over a certificate.
struct Lint {
  const Certificate& certificate;
  Outline outline;
  std::vector<Deviation> found;

  void require(bool met, std::string_view clause, std::string text) {
    if (!met) found.push_back({std::string(clause), std::move(text)});
  }

  /// Reports a use of DSTU 7564, which the order does not know.
  void note_later_rules(std::string_view clause, const std::string& text) {
    found.push_back({std::string(clause), text + ", which came after the order", true});
  }

  /// Runs one check. A malformed value is reported as a deviation, and ends only this check.
  template <class Check>
  void attempt(std::string_view clause, std::string_view what, Check check) {
    try {
      check();
    } catch (const der::Malformed& error) {
      require(false, clause, fmt::format("{} is malformed: {}", what, error.what()));
    }
  }

  [[nodiscard]] const token::UkrainianKey* key() const {
    return certificate.facts().key ? certificate.facts().key->ukrainian() : nullptr;
  }
};

/// Checks the requirements of chapters II and III of Order 1236/5/453.
void lint_fields(Lint& lint);
/// Checks the requirements of chapter IV of the order.
void lint_extensions(Lint& lint);

[[nodiscard]] bool is_digits(std::string_view text, std::size_t least, std::size_t most);

}  // namespace ediseal::x509
