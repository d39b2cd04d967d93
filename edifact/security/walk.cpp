#include "ediseal/edifact/security/walk.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"

namespace ediseal::edifact {

bool Walk::present() const {
  return std::ranges::any_of(fields_.values(), [this](const Fields::Value& value) {
    return value.position.element == at_.element && value.position.occurrence == at_.occurrence;
  });
}

void Walk::transfer(std::initializer_list<Slot> slots, bool required) {
  required = direction_ == Direction::read && (required || present());
  for (const Slot& slot : slots) {
    if (direction_ == Direction::read) {
      read(slot, required);
    } else if (slot.text_ != nullptr) {
      fields_.set(at_, *slot.text_);
    } else if (slot.code_ != nullptr) {
      fields_.set(at_, slot.get_(slot.code_));
    }
    ++at_.component;
  }
  at_ = {at_.element + 1, 0, 0};
}

void Walk::read(const Slot& slot, bool required) {
  const std::string& value = fields_.at(at_);
  if (value.empty()) {
    if (required && slot.mandatory_)
      fail(std::string("lacks the mandatory element ") + slot.number_);
    return;
  }
  ++taken_;
  if (slot.text_ != nullptr) *slot.text_ = value;
  if (slot.code_ == nullptr) return;
  if (value.size() > 3 || value.find('\0') != std::string::npos) {
    fail("has " + excerpt(value) + " as element " + slot.number_ + ", which is no code");
  }
  slot.set_(slot.code_, pack(value));
}

void Walk::ignored() {
  for (const Fields::Value& value : fields_.values()) {
    if (value.position.element == at_.element) ++taken_;
  }
  ++at_.element;
}

void Walk::finish() const {
  if (taken_ != fields_.values().size()) fail("has a value for which its layout has no place");
}

void Walk::fail(const std::string& cause) const { throw SyntaxError(fields_.tag() + " " + cause); }

}  // namespace ediseal::edifact
