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

std::string Account::text() const {
  const std::string code = bic.empty() ? bank_code : labelled("bank code ", bank_code);
  return joined({number, labelled("at ", joined({bic, code, bank_name, country}, ", "))}, " ");
}

std::string Account::particulars(const std::string& known_name) const {
  return joined({holder == known_name ? "" : labelled("the account's holder is ", holder),
                 labelled("the account is in ", currency), labelled("the bank is in ", bank_place),
                 labelled("the bank's code is from list ", code_lists)},
                "; ");
}

std::string Party::role_name() const {
  static const std::map<std::string_view, std::string_view> names{
      {"BE", "beneficiary"},       {"PE", "payee"},
      {"CQ", "cheque's payee"},    {"RV", "cheque's receiver"},
      {"OY", "ordering customer"}, {"PL", "payer"},
      {"MS", "message's sender"},  {"MR", "message's recipient"}};
  const auto found = names.find(role);
  return found != names.end() ? std::string(found->second) : "party in the role " + role;
}

std::string Party::text(const std::string& known_name) const {
  return joined({name == known_name ? "" : name, labelled("code ", code), address}, ", ");
}

const std::string& Side::name() const {
  if (!party.name.empty()) return party.name;
  return account.holder.empty() ? party.code : account.holder;
}

}  // namespace ediseal::payments
