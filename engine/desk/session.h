#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "ediseal/engine/office/office.h"
#include "ediseal/token/administration.h"
#include "ediseal/token/open.h"

namespace ediseal::desk {

using payments::Phrase;
using ReviewPtr = std::shared_ptr<const office::Review>;

/// What is in the reader, as far as it shows without a PIN.
struct CardState {
  bool present = false;
  token::TokenInfo info;
  office::CardCertificates certificates;
  std::string trouble;  ///< Why the reader or the card cannot be read.
  Time now;

  /// The person on the first of its certificates, or else the card's label.
  [[nodiscard]] std::string holder() const;
};

/// All that the desk does with the home, the card and the office. It has no widgets, and runs on
/// the worker's thread alone. Each action opens the card anew, so no PIN and no login outlives it.
class Session {
 public:
  /// Throws Fault if `home` is no home.
  explicit Session(const std::filesystem::path& home) : home_(home) {}

  void open_office(const std::filesystem::path& folder);

  [[nodiscard]] CardState look_at_card();
  /// The list is empty without an office.
  [[nodiscard]] office::Listing list();
  [[nodiscard]] ReviewPtr review(const office::OfficeFile& file);
  [[nodiscard]] ReviewPtr review(const std::filesystem::path& path);

  office::OfficeFile sign(const office::OfficeFile& file, const office::Review& shown,
                          const std::shared_ptr<token::PinSource>& pins);
  /// Signs a file that is not in the office, and writes the result to `target`.
  void sign_into(const std::filesystem::path& target, const office::Review& shown,
                 const std::shared_ptr<token::PinSource>& pins);
  office::OfficeFile send(const office::OfficeFile& file, const office::Review& shown);
  office::OfficeFile refuse(const office::OfficeFile& file, const office::Review& shown,
                            const std::string& reason);
  office::OfficeFile add(const std::string& name, const office::Review& shown);
  void change_pin(const std::shared_ptr<token::PinSource>& pins, const token::NewPin& new_pin);

 private:
  [[nodiscard]] const office::OfficeSettings* settings() const;
  [[nodiscard]] std::string card_uri() const {
    return home_.complete_uri(home_.config().token.uri);
  }

  Home home_;
  std::unique_ptr<office::Office> office_;
  std::optional<token::TokenWatch> watch_;
  CardState card_;
  Time certificates_read_;
};

}  // namespace ediseal::desk
