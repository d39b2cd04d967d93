#pragma once

#include "ediseal/engine/payments/segments.h"

namespace ediseal::payments {

/// Tells of each segment that a transfer's terms do not already show, as a detail or as a doubt.
class DetailTeller {
 public:
  /// `transfer` has the terms that were read from the same segments, and `document` is the place of
  /// the message's first BGM.
  DetailTeller(const Transfer& transfer, Place document, Scope scope, Listener& listener)
      : transfer_(transfer), document_(document), scope_(scope), listener_(listener) {}

  /// Tells what the segment says, and marks any value in it that is not understood.
  void tell(Values& segment);

 private:
  void tell_known(Values& segment);
  void tell_document(const Document& document);
  void tell_money(const Money& money);
  void tell_date(const Date& date);
  void tell_account(const Account& account);
  void tell_party(const Party& party);
  void tell_charges(Values& fca);
  void tell_as_it_stands(Values& segment);

  void detail(const Phrase& label, const Phrase& value);
  void doubt(const Phrase& text);

  const Transfer& transfer_;
  Place document_;
  Scope scope_;
  Listener& listener_;
  Place place_;  ///< Of the present segment.
  bool in_details_ = false;
};

}  // namespace ediseal::payments
