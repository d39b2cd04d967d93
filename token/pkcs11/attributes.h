#pragma once

#include <cstring>
#include <utility>
#include <vector>

#include "ediseal/token/bytes.h"
#include "ediseal/token/pkcs11/api.h"

namespace ediseal::token::pkcs11 {

/// A template, which owns its values.
class Attributes {
 public:
  Attributes& bytes(CK_ATTRIBUTE_TYPE type, ByteView value) {
    erase(type);
    values_.emplace_back(type, to_bytes(value));
    return *this;
  }
  Attributes& text(CK_ATTRIBUTE_TYPE type, std::string_view value) {
    return bytes(type, as_bytes(value));
  }
  Attributes& flag(CK_ATTRIBUTE_TYPE type, bool value) {
    return bytes(type, Bytes{value ? CK_BBOOL{CK_TRUE} : CK_BBOOL{CK_FALSE}});
  }
  Attributes& number(CK_ATTRIBUTE_TYPE type, CK_ULONG value) {
    return bytes(type, {reinterpret_cast<const std::uint8_t*>(&value), sizeof value});
  }

  void erase(CK_ATTRIBUTE_TYPE type) {
    std::erase_if(values_, [type](const auto& entry) { return entry.first == type; });
  }

  /// The template as PKCS#11 takes it, pointing into this object.
  [[nodiscard]] std::vector<CK_ATTRIBUTE> raw() const {
    std::vector<CK_ATTRIBUTE> attributes;
    attributes.reserve(values_.size());
    for (const auto& [type, value] : values_) {
      attributes.push_back({type, const_cast<std::uint8_t*>(value.data()), value.size()});
    }
    return attributes;
  }

 private:
  std::vector<std::pair<CK_ATTRIBUTE_TYPE, Bytes>> values_;
};

inline Attributes of_class(CK_OBJECT_CLASS object_class) {
  return Attributes().number(CKA_CLASS, object_class);
}

/// PKCS#11 declares its inputs without const.
inline CK_BYTE* input(ByteView bytes) { return const_cast<CK_BYTE*>(bytes.data()); }

}  // namespace ediseal::token::pkcs11
