#include "ediseal/engine/payments/details.h"

#include <map>

#include "ediseal/engine/payments/terms.h"

namespace ediseal::payments {
namespace {

using CodeMeanings = std::map<std::string_view, Phrase>;

/// Returns an empty phrase for a code that is not listed.
Phrase meaning_among(const CodeMeanings& meanings, std::string_view code) {
  const auto found = meanings.find(code);
  return found != meanings.end() ? found->second : Phrase();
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
    doubt(words("there is a second conversion: %1", segment.take_all()));
  } else if (tag == "FCA") {
    tell_charges(segment);
  } else if (tag == "RFF") {
    detail(words("reference"), segment.take_joined(1, 1, 5) + labelled(" (", segment.take(1), ")"));
  } else if (tag == "FTX") {
    const std::string codes = joined(
        {segment.take(1), segment.take(2), segment.take_joined(3, 0, 3, ":"), segment.take(5)},
        " ");
    detail(words("text"),
           segment.take_joined(4, 0, 5, " ", longest_text) + labelled(" (", codes, ")"));
  } else {
    tell_as_it_stands(segment);
  }
}

void DetailTeller::tell_document(const Document& document) {
  const std::string title = joined({document.number, document.name}, ", ");
  if (!title.empty()) detail(words("document"), title);
  if (!document.date.place.empty()) tell_date(document.date);
  if (!document.response.empty()) detail(words("response asked for:"), document.response);
}

void DetailTeller::tell_money(const Money& money) {
  if (place_ == transfer_.amount.place) return;
  if (in_details_) {
    detail(words("amount in these details, not a transfer:"),
           words("%1 (type %2)", money.text(), money.qualifier));
  } else {
    const std::string figure = joined({money.stated, money.currency}, " ");
    doubt(words("there is a second amount, which is not counted: %1",
                money.qualifier == "9" ? figure : words("%1 (type %2)", figure, money.qualifier)));
  }
}

void DetailTeller::tell_date(const Date& date) {
  if (place_ == transfer_.due.place) return;
  if (is_due_date(date) && !in_details_ && !transfer_.due.place.empty()) {
    doubt(words("there is a second due date: %1", date.text));
  } else if (date.qualifier == "137") {
    detail(words("dated"), date.text);
  } else {
    detail(words("date"), words("%1 (type %2)", date.text, date.qualifier));
  }
}

void DetailTeller::tell_account(const Account& account) {
  if (place_ == transfer_.payer.account.place || place_ == transfer_.payee.account.place) return;
  static const CodeMeanings banks{{"BQ", words("cheque drawn on")},
                                  {"I1", words("intermediary")},
                                  {"I2", words("second intermediary")},
                                  {"MS", words("sending bank")},
                                  {"MR", words("receiving bank")}};
  const Phrase text = Phrase::of_list({account.text(), account.particulars()}, "; ");
  const auto side = side_of(account, transfer_.direction);
  if (const Phrase label = meaning_among(banks, account.role); !label.empty()) {
    detail(label, text);
  } else if (side != nullptr) {
    doubt(side == &Transfer::payer ? words("there is a second account to debit: %1", text)
                                   : words("there is a second account to credit: %1", text));
  } else {
    doubt(words("there is an account whose role, %1, is not understood here: %2", account.role,
                text));
  }
}

void DetailTeller::tell_party(const Party& party) {
  const Party& paid = transfer_.payee.party;
  if (place_ == transfer_.payer.party.place || place_ == paid.place) return;
  if (in_details_ || paid.place.empty() ||
      side_of(party, transfer_.direction) != &Transfer::payee) {
    detail(party.role_name(), party.text());
  } else if (party.role == paid.role) {
    doubt(words("there is a second %1: %2", party.role_name(), party.text()));
  } else {
    doubt(words("beside the %1 %2, there is a %3: %4", paid.role_name(), transfer_.payee.name(),
                party.role_name(), party.text()));
  }
}

void DetailTeller::tell_charges(Values& fca) {
  static const CodeMeanings bearers{{"13", words("are borne by the payee")},
                                    {"14", words("are borne by each side for itself")},
                                    {"15", words("are borne by the payer")}};
  const std::string code = fca.take(1);
  const Phrase bearer = meaning_among(bearers, code);
  detail(
      words("charges"),
      Phrase::of_list({bearer.empty() ? words_unless_empty("are settled by code %1", code) : bearer,
                       words_unless_empty("from account %1", fca.take_joined(2, 0, 5))},
                      ", "));
}

void DetailTeller::tell_as_it_stands(Values& segment) {
  static const CodeMeanings subjects{{"AJT", words("adjustment")},
                                     {"ALC", words("allowance or charge")},
                                     {"AUT", words("authentication")},
                                     {"BUS", words("kind of business")},
                                     {"COM", words("contact's number")},
                                     {"CTA", words("contact")},
                                     {"CUX", words("currencies")},
                                     {"DLI", words("document line")},
                                     {"DOC", words("related document")},
                                     {"GEI", words("processing")},
                                     {"GIS", words("processing")},
                                     {"INP", words("instruction")},
                                     {"LOC", words("place")},
                                     {"PAI", words("means of payment")},
                                     {"PCD", words("percentage")},
                                     {"PIA", words("product")},
                                     {"PRC", words("details follow")},
                                     {"RCS", words("requirement")},
                                     {"TAX", words("tax")}};
  const Phrase subject = meaning_among(subjects, segment.tag());
  const std::string text = std::string(segment.tag()) + labelled("+", segment.take_all());
  if (subject.empty()) {
    doubt(words("this segment is not understood: %1", text));
  } else {
    detail(Phrase::of_words("%1:", {subject}), text);
  }
}

void DetailTeller::detail(const Phrase& label, const Phrase& value) {
  listener_.detail({scope_, label, value, place_});
}

void DetailTeller::doubt(const Phrase& text) { listener_.doubt({scope_, text, place_}); }

}  // namespace ediseal::payments
