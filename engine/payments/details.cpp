#include "ediseal/engine/payments/details.h"

#include <fmt/format.h>
#include <map>

#include "ediseal/engine/payments/terms.h"

namespace ediseal::payments {
namespace {

using CodeMeanings = std::map<std::string_view, std::string_view>;

/// Returns an empty string for a code that is not listed.
std::string meaning_among(const CodeMeanings& meanings, std::string_view code) {
  const auto found = meanings.find(code);
  return std::string(found != meanings.end() ? found->second : "");
}

}  // namespace

void DetailTeller::tell(Values& segment) {
  place_ = segment.place();
  in_details_ = in_details_ || begins_details(segment.tag());
  tell_known(segment);
  if (const auto remainder = segment.remainder()) doubt(*remainder);
}

void DetailTeller::tell_known(Values& segment) {
  const std::string_view tag = segment.tag();
  if (place_ == document_) {
    tell_document(read_document(segment));
  } else if (tag == "MOA") {
    tell_money(read_money(segment));
  } else if (tag == "DTM") {
    tell_date(read_date(segment));
  } else if (tag == "FII") {
    tell_account(read_account(segment));
  } else if (tag == "NAD") {
    tell_party(read_party(segment));
  } else if (place_ == transfer_.conversion.place) {
    static_cast<void>(read_conversion(segment));  // The terms show what this takes.
  } else if (tag == "CUX" && !in_details_) {
    doubt("there is a second conversion: " + segment.take_all());
  } else if (tag == "FCA") {
    tell_charges(segment);
  } else if (tag == "RFF") {
    detail("reference", segment.take_joined(1, 1, 5) + labelled(" (", segment.take(1), ")"));
  } else if (tag == "FTX") {
    const std::string codes = joined(
        {segment.take(1), segment.take(2), segment.take_joined(3, 0, 3, ":"), segment.take(5)},
        " ");
    detail("text", segment.take_joined(4, 0, 5, " ", longest_text) + labelled(" (", codes, ")"));
  } else {
    tell_as_it_stands(segment);
  }
}

void DetailTeller::tell_document(const Document& document) {
  const std::string title = joined({document.number, document.name}, ", ");
  if (!title.empty()) detail("document", title);
  if (!document.date.place.empty()) tell_date(document.date);
  if (!document.response.empty()) detail("response asked for:", document.response);
}

void DetailTeller::tell_money(const Money& money) {
  if (place_ == transfer_.amount.place) return;
  const std::string type = " (type " + money.qualifier + ")";
  if (in_details_) {
    detail("amount in these details, not a transfer:", money.text() + type);
  } else {
    doubt("there is a second amount, which is not counted: " +
          joined({money.stated, money.currency}, " ") + (money.qualifier == "9" ? "" : type));
  }
}

void DetailTeller::tell_date(const Date& date) {
  if (place_ == transfer_.due.place) return;
  if (is_due_date(date) && !in_details_ && !transfer_.due.place.empty()) {
    doubt("there is a second due date: " + date.text);
  } else if (date.qualifier == "137") {
    detail("dated", date.text);
  } else {
    detail("date", date.text + " (type " + date.qualifier + ")");
  }
}

void DetailTeller::tell_account(const Account& account) {
  if (place_ == transfer_.payer.account.place || place_ == transfer_.payee.account.place) return;
  static const CodeMeanings banks{{"BQ", "cheque drawn on"},
                                  {"I1", "intermediary"},
                                  {"I2", "second intermediary"},
                                  {"MS", "sending bank"},
                                  {"MR", "receiving bank"}};
  const std::string text = joined({account.text(), account.particulars()}, "; ");
  const auto side = side_of(account, transfer_.direction);
  if (const std::string label = meaning_among(banks, account.role); !label.empty()) {
    detail(label, text);
  } else if (side != nullptr) {
    doubt(fmt::format("there is a second account to {}: {}",
                      side == &Transfer::payer ? "debit" : "credit", text));
  } else {
    doubt(fmt::format("there is an account whose role, {}, is not understood here: {}",
                      account.role, text));
  }
}

void DetailTeller::tell_party(const Party& party) {
  const Party& paid = transfer_.payee.party;
  if (place_ == transfer_.payer.party.place || place_ == paid.place) return;
  if (in_details_ || paid.place.empty() ||
      side_of(party, transfer_.direction) != &Transfer::payee) {
    detail(party.role_name(), party.text());
  } else if (party.role == paid.role) {
    doubt(fmt::format("there is a second {}: {}", party.role_name(), party.text()));
  } else {
    doubt(fmt::format("beside the {} {}, there is a {}: {}", paid.role_name(),
                      transfer_.payee.name(), party.role_name(), party.text()));
  }
}

void DetailTeller::tell_charges(Values& fca) {
  static const CodeMeanings bearers{{"13", "are borne by the payee"},
                                    {"14", "are borne by each side for itself"},
                                    {"15", "are borne by the payer"}};
  const std::string code = fca.take(1);
  const std::string bearer = meaning_among(bearers, code);
  detail("charges", joined({bearer.empty() ? labelled("are settled by code ", code) : bearer,
                            labelled("from account ", fca.take_joined(2, 0, 5))},
                           ", "));
}

void DetailTeller::tell_as_it_stands(Values& segment) {
  static const CodeMeanings subjects{{"AJT", "adjustment"},
                                     {"ALC", "allowance or charge"},
                                     {"AUT", "authentication"},
                                     {"BUS", "kind of business"},
                                     {"COM", "contact's number"},
                                     {"CTA", "contact"},
                                     {"CUX", "currencies"},
                                     {"DLI", "document line"},
                                     {"DOC", "related document"},
                                     {"GEI", "processing"},
                                     {"GIS", "processing"},
                                     {"INP", "instruction"},
                                     {"LOC", "place"},
                                     {"PAI", "means of payment"},
                                     {"PCD", "percentage"},
                                     {"PIA", "product"},
                                     {"PRC", "details follow"},
                                     {"RCS", "requirement"},
                                     {"TAX", "tax"}};
  const std::string subject = meaning_among(subjects, segment.tag());
  const std::string text = std::string(segment.tag()) + labelled("+", segment.take_all());
  if (subject.empty()) {
    doubt("this segment is not understood: " + text);
  } else {
    detail(subject + ":", text);
  }
}

void DetailTeller::detail(const std::string& label, const std::string& value) {
  listener_.detail({scope_, label, value, place_});
}

void DetailTeller::doubt(const std::string& text) { listener_.doubt({scope_, text, place_}); }

}  // namespace ediseal::payments
