#pragma once

#include "ediseal/engine/payments/values.h"

/// Readers for the segments of a payment. Each takes only the values that its result shows.
namespace ediseal::payments {

/// What BGM says.
struct Document {
  std::string code;
  std::string name;
  std::string number;
  Date date;  ///< Only directory 91.2 has a date in BGM.
  std::string function;
  std::string response;
  Place place;
};

[[nodiscard]] Document read_document(Values& bgm);
[[nodiscard]] Money read_money(Values& moa);
[[nodiscard]] Conversion read_conversion(Values& cux);
/// `element` holds the qualifier, the date and its format.
[[nodiscard]] Date read_date(Values& dtm, std::size_t element = 1);
[[nodiscard]] Account read_account(Values& fii);
[[nodiscard]] Party read_party(Values& nad);

}  // namespace ediseal::payments
