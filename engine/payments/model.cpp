#include "ediseal/engine/payments/model.h"

#include <map>

#include "ediseal/engine/payments/values.h"

namespace ediseal::payments {

void for_each_segment_at(const Structure& message, Place place,
                         const std::function<void(const std::string&)>& visit) {
  TempBuffer part;
  message.bytes(Layout::dropped).copy_to(part, place.begin, place.end);
  TempBufferSource source(part);
  edifact::Scanner scanner(source, message.separators());
  for (edifact::Segment segment; scanner.next(segment);) visit(message.show(segment.text));
}

std::string Money::text() const { return joined({value ? value->text() : stated, currency}, " "); }

Phrase Account::text() const {
  return Phrase::of_list({number, words_unless_empty("at %1", bank())}, " ");
}

Phrase Account::bank() const {
  const Phrase code = bic.empty() ? bank_code : words_unless_empty("bank code %1", bank_code);
  return Phrase::of_list({bic, code, bank_name, country}, ", ");
}

Phrase Account::particulars(const std::string& known_name) const {
  return Phrase::of_list(
      {holder == known_name ? Phrase() : words_unless_empty("the account's holder is %1", holder),
       words_unless_empty("the account is in %1", currency),
       words_unless_empty("the bank is in %1", bank_place),
       words_unless_empty("the bank's code is from list %1", code_lists)},
      "; ");
}

Phrase Party::role_name() const {
  static const std::map<std::string_view, Phrase> names{
      {"BE", words("beneficiary")},       {"PE", words("payee")},
      {"CQ", words("cheque's payee")},    {"RV", words("cheque's receiver")},
      {"OY", words("ordering customer")}, {"PL", words("payer")},
      {"MS", words("message's sender")},  {"MR", words("message's recipient")}};
  const auto found = names.find(role);
  return found != names.end() ? found->second : words("party in the role %1", role);
}

Phrase Party::text(const std::string& known_name) const {
  return Phrase::of_list(
      {name == known_name ? Phrase() : name, words_unless_empty("code %1", code), address}, ", ");
}

const std::string& Side::name() const {
  if (!party.name.empty()) return party.name;
  return account.holder.empty() ? party.code : account.holder;
}

}  // namespace ediseal::payments
