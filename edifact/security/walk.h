#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <type_traits>
#include <vector>

#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/security/layout.h"

namespace ediseal::edifact {

/// Binds one data element of a layout table to a member of the model.
class Slot {
 public:
  Slot(const char* number, std::string& text) : number_(number), text_(&text) {}

  template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
  Slot(const char* number, Enum& code)
      : number_(number),
        code_(&code),
        get_([](const void* at) { return code_text(*static_cast<const Enum*>(at)); }),
        set_([](void* at, Code value) { *static_cast<Enum*>(at) = static_cast<Enum>(value); }) {}

  /// An element that the layout has and the model does not keep.
  explicit Slot(const char* number) : number_(number) {}

  /// Status M: the value must be there if its composite is.
  [[nodiscard]] Slot mandatory() const {
    Slot slot = *this;
    slot.mandatory_ = true;
    return slot;
  }

 private:
  friend class Walk;
  const char* number_;
  bool mandatory_ = false;
  std::string* text_ = nullptr;
  void* code_ = nullptr;
  std::string (*get_)(const void*) = nullptr;
  void (*set_)(void*, Code) = nullptr;
};

/// Steps through a segment element by element, moving values to the model or from it. Each layout
/// is thus stated once, and reading and writing cannot disagree.
class Walk {
 public:
  enum class Direction { read, write };

  Walk(Fields& fields, Dialect dialect, Direction direction)
      : fields_(fields), dialect_(dialect), direction_(direction) {}

  [[nodiscard]] bool is_94w() const { return dialect_ == Dialect::w94; }

  [[nodiscard]] bool is_2002() const { return dialect_ == Dialect::iso_2002; }

  /// A simple element, or a composite that must be there if one of its parts is mandatory.
  void element(std::initializer_list<Slot> slots) { transfer(slots, true); }
  /// A composite that may be absent.
  void optional(std::initializer_list<Slot> slots) { transfer(slots, false); }
  /// An element of any shape that the model does not keep.
  void ignored();

  /// Up to `most` composites, each of which `layout` describes with one call of optional(). 94W
  /// has no repetition separator, and gives each repeat an element of its own.
  template <class Item, class Layout>
  void repeated(std::vector<Item>& items, std::size_t most, Layout layout) {
    if (direction_ == Direction::write && items.size() > most) fail("has too many repeats");
    const std::size_t first = at_.element;
    for (std::size_t repeat = 0; repeat < most; ++repeat) {
      at_ = is_94w() ? Position{first + repeat, 0, 0} : Position{first, repeat, 0};
      if (direction_ == Direction::write) {
        if (repeat < items.size()) layout(*this, items[repeat]);
      } else if (present()) {
        layout(*this, items.emplace_back());
      }
    }
    at_ = {first + (is_94w() ? most : 1), 0, 0};
  }

  /// Refuses values that no step has taken.
  void finish() const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[nodiscard]] bool present() const;
  void transfer(std::initializer_list<Slot> slots, bool required);
  void read(const Slot& slot, bool required);

  Fields& fields_;
  Dialect dialect_;
  Direction direction_;
  Position at_;
  std::size_t taken_ = 0;
};

}  // namespace ediseal::edifact
