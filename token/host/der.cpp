#include "ediseal/token/host/der.h"

#include <openssl/objects.h>
#include <algorithm>
#include <array>

#include "ediseal/token/host/openssl.h"

namespace ediseal::der {
namespace {

namespace openssl = token::openssl;
using OidOwner = openssl::Owner<ASN1_OBJECT, ASN1_OBJECT_free>;

constexpr unsigned constructed = 0x20;
constexpr std::size_t most_parts = 65536;

Bytes big_endian(std::uint64_t number) {
  Bytes bytes;
  for (; number != 0; number >>= 8U) bytes.insert(bytes.begin(), static_cast<std::uint8_t>(number));
  return bytes;
}

Bytes header(std::uint8_t tag, std::size_t size) {
  if (size < 0x80) return {tag, static_cast<std::uint8_t>(size)};
  Bytes bytes = big_endian(size);
  bytes.insert(bytes.begin(), {tag, static_cast<std::uint8_t>(0x80U | bytes.size())});
  return bytes;
}

}  // namespace

Value Value::take(ByteView& bytes) {
  const unsigned char* content = bytes.data();
  long size = 0;
  int number = 0;
  int kind = 0;
  const int flags =
      bytes.empty() ? -1 : ASN1_get_object(&content, &size, &number, &kind, std::ssize(bytes));
  ERR_clear_error();
  if (flags != 0 && flags != constructed) throw Malformed("a value is cut short, or has no length");
  Value value;
  value.content_ = {content, static_cast<std::size_t>(size)};
  value.whole_ = {bytes.data(), content + size};
  bytes = bytes.subspan(value.whole_.size());
  return value;
}

Value::Value(ByteView bytes) {
  *this = take(bytes);
  if (!bytes.empty()) throw Malformed("bytes follow a value");
}

ByteView Value::content(std::uint8_t expected_tag) const {
  if (tag() != expected_tag) throw Malformed("a value is of another type");
  return content_;
}

std::vector<Value> Value::parts(std::size_t least, std::uint8_t expected_tag) const {
  std::vector<Value> values;
  for (ByteView rest = content(expected_tag); !rest.empty();) {
    if (values.size() == most_parts) throw Malformed("a value has too many parts");
    values.push_back(take(rest));
  }
  if (values.size() < least) throw Malformed("a part is missing");
  return values;
}

ByteView Value::number() const {
  if (content(integer_tag).empty() || content_.front() >= 0x80)
    throw Malformed("a number is empty or negative");
  return significant(content_);
}

std::int64_t Value::small() const {
  if (content(integer_tag).empty() || content_.size() > 8)
    throw Malformed("a number is empty or too large");
  std::uint64_t value = content_.front() >= 0x80 ? ~std::uint64_t{0} : 0;
  for (const std::uint8_t byte : content_) value = value << 8U | byte;
  return static_cast<std::int64_t>(value);
}

std::string Value::oid() const {
  const OidOwner object = openssl::from_der<ASN1_OBJECT, d2i_ASN1_OBJECT, ASN1_OBJECT_free>(whole_);
  std::array<char, 256> text{};
  if (!object || content_.size() > 60 ||
      OBJ_obj2txt(text.data(), text.size(), object.get(), 1) <= 0)
    throw Malformed("an object identifier is malformed");
  return text.data();
}

ByteView Value::bits() const {
  if (content(bits_tag).empty() || content_.front() != 0)
    throw Malformed("a bit string is not of whole bytes");
  return content_.subspan(1);
}

bool Value::is_distinguished(std::size_t most_depth) const {
  if (header(tag(), content_.size()).size() + content_.size() != whole_.size()) return false;
  if (tag() == boolean_tag)
    return content_.size() == 1 && (content_[0] == 0 || content_[0] == 0xFF);
  if (tag() == integer_tag && content_.size() > 1)
    return content_[0] != (content_[1] >= 0x80 ? 0xFF : 0x00);
  if ((tag() & constructed) == 0) return true;
  return most_depth != 0 && std::ranges::all_of(parts(0, tag()), [&](const Value& part) {
           return part.is_distinguished(most_depth - 1);
         });
}

Bytes tagged(std::uint8_t tag, ByteView content) {
  Bytes bytes = header(tag, content.size());
  bytes.insert(bytes.end(), content.begin(), content.end());
  return bytes;
}

Bytes sequence(const std::vector<Bytes>& parts, std::uint8_t tag) {
  Bytes content;
  for (const Bytes& part : parts) content.insert(content.end(), part.begin(), part.end());
  return tagged(tag, content);
}

Bytes integer(ByteView number) {
  number = significant(number);
  return tagged(
      integer_tag,
      left_padded(number, number.size() + (number.empty() || number.front() >= 0x80 ? 1 : 0)));
}

Bytes integer(std::uint64_t number) { return integer(big_endian(number)); }

Bytes oid(std::string_view dotted) {
  const OidOwner object(openssl::check(OBJ_txt2obj(std::string(dotted).c_str(), 1), "encoding"));
  return openssl::to_der(i2d_ASN1_OBJECT, object.get());
}

Bytes bits(ByteView content, std::uint8_t unused) {
  return sequence({{unused}, to_bytes(content)}, bits_tag);
}

Bytes extension(std::string_view identifier, bool critical, ByteView value) {
  return sequence(
      {oid(identifier), critical ? tagged(boolean_tag, Bytes{0xFF}) : Bytes{}, octets(value)});
}

}  // namespace ediseal::der
