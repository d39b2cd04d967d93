#include "ediseal/engine/pki/x509/outline.h"

#include <algorithm>

#include "ediseal/engine/pki/x509/asn1.h"

namespace ediseal::x509 {

Outline::Outline(ByteView certificate) : whole(certificate), fields_(whole.parts(3)[0].parts(6)) {
  if (fields_.front().tag() == der::wrapper_tag(0)) {
    version = std::clamp<std::int64_t>(der::Value(fields_.front().content()).small(), -1, 98) + 1;
    fields_.erase(fields_.begin());
  }
  if (fields_.size() < 6) throw der::Malformed("a field is missing");
  if (fields_.back().tag() != der::wrapper_tag(3)) return;
  for (const der::Value& each : der::Value(fields_.back().content()).parts()) {
    const auto parts = each.parts(2);
    const bool critical =
        parts.size() == 3 && !significant(parts[1].content(der::boolean_tag)).empty();
    extensions.push_back({parts[0].oid(), critical, parts.size() == 3 && !critical,
                          parts.back().content(der::octets_tag)});
  }
}

const Extension* Outline::extension(std::string_view oid) const {
  const auto found = std::ranges::find(extensions, oid, &Extension::oid);
  return found != extensions.end() ? &*found : nullptr;
}

std::vector<NamePart> parts_of_name(const der::Value& name) {
  std::vector<NamePart> parts;
  for (const der::Value& set : name.parts()) {
    for (const der::Value& pair : set.parts(1, der::set_tag))
      parts.push_back({pair.parts(2)[0].oid(), pair.parts(2)[1]});
  }
  return parts;
}

std::string text_of(const der::Value& value) {
  const auto text =
      openssl::from_der<ASN1_STRING, d2i_ASN1_PRINTABLE, ASN1_STRING_free>(value.whole());
  return text && value.tag() >= der::utf8_tag && value.tag() <= der::bmp_tag
             ? string_text(text.get())
             : to_hex(value.whole());
}

std::vector<std::pair<std::string, std::optional<der::Value>>> items_of(ByteView list) {
  std::vector<std::pair<std::string, std::optional<der::Value>>> items;
  for (const der::Value& item : der::Value(list).parts()) {
    const auto parts = item.tag() == der::oid_tag ? std::vector{item} : item.parts(1);
    items.emplace_back(parts[0].oid(), parts.size() > 1 ? std::optional(parts[1]) : std::nullopt);
  }
  return items;
}

}  // namespace ediseal::x509
