#include "ediseal/engine/message/keyman_message.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/pki/edifact_certificate.h"

namespace ediseal {
namespace {

constexpr auto keyman_dialect = edifact::Dialect::iso_2002;

class KeymanReader {
 public:
  explicit KeymanReader(const edifact::Separators& separators)
      : notation_{keyman_dialect, separators} {}

  void take(const edifact::Segment& segment) {
    const std::string_view tag = segment.tag();
    const bool in_lists = !keyman.lists.empty();
    if (tag == "USL") {
      keyman.lists.push_back({read_segment<edifact::Usl>(segment.text, notation_).status});
    } else if (tag == "USE" && !in_lists) {
      related_ =
          read_segment<edifact::Use>(segment.text, notation_).relation != edifact::Relation::absent;
    } else if (tag == "USX" && related_ && !in_lists) {
      keyman.answers = read_segment<edifact::Usx>(segment.text, notation_);
    } else if (tag == "USF" && related_ && !in_lists) {
      if (keyman.items.size() == std::size_t{999} * 9)
        throw edifact::SyntaxError("there are more USF than KEYMAN allows");
      keyman.items.push_back({read_segment<edifact::Usf>(segment.text, notation_).function});
    } else if ((tag == "USC" || tag == "USA" || tag == "USR") &&
               (in_lists || !keyman.items.empty())) {
      add_to_certificate(segment);
    } else {
      throw edifact::SyntaxError(std::string(tag) + " is out of place in KEYMAN");
    }
  }

  Keyman keyman;

 private:
  void add_to_certificate(const edifact::Segment& segment) {
    const bool starts = segment.tag() == "USC";
    std::string* text = keyman.lists.empty() ? &keyman.items.back().certificate : nullptr;
    if (text == nullptr) {
      std::vector<std::string>& list = keyman.lists.back().certificates;
      text = starts || list.empty() ? &list.emplace_back() : &list.back();
    } else if (text->empty() && !starts) {
      return;  // This USA describes a symmetric key, and no supported function uses one.
    }
    *text +=
        translate(segment.text, notation_.separators, file_notation(keyman_dialect).separators);
  }

  edifact::Notation notation_;
  bool related_ = false;
};

}  // namespace

Structure compose_keyman(const Keyman& keyman,
                         std::shared_ptr<const edifact::Interchange> interchange) {
  constexpr std::size_t most_in_list = 9999;
  const edifact::Notation notation = file_notation(keyman_dialect);
  std::string text = edifact::Fields("UNH")
                         .set(1, "1")
                         .set_all(2, {"KEYMAN", "4", "1", "UN"})
                         .write(notation.separators);
  for (const Keyman::Item& item : keyman.items) {
    text += write_segment(edifact::Use{keyman.answers ? edifact::Relation::response
                                                      : edifact::Relation::response_requested},
                          notation);
    if (keyman.answers) text += write_segment(*keyman.answers, notation);
    text += write_segment(edifact::Usf{item.function}, notation) + item.certificate;
  }
  for (const Keyman::List& list : keyman.lists) {
    for (std::size_t at = 0; at < list.certificates.size(); ++at) {
      text += (at % most_in_list == 0 ? write_segment(edifact::Usl{list.status}, notation) : "") +
              list.certificates[at];
    }
  }
  const std::size_t segments = split_segments(text, notation.separators).size() + 1;
  text += edifact::Fields("UNT")
              .set(1, std::to_string(segments))
              .set(2, "1")
              .write(notation.separators);
  text = translate(text, notation.separators, interchange->separators);
  edifact::StringSource source(text);
  return Structure::parse(source, std::move(interchange));
}

Keyman read_keyman(const Structure& message) {
  if (message.id().type != "KEYMAN") throw edifact::SyntaxError("the message is no KEYMAN");
  KeymanReader reader(message.separators());
  for_each_body_segment(message, [&](const edifact::Segment& segment) { reader.take(segment); });
  return std::move(reader.keyman);
}

edifact::CertificateGroup read_item(const Keyman::Item& item) {
  const edifact::Notation notation = file_notation(keyman_dialect);
  return read_certificate_group(split_segments(item.certificate, notation.separators), notation);
}

std::string function_name(edifact::KeyFunction function) {
  switch (function) {
    using enum edifact::KeyFunction;
    case certification_request:
      return "certification request";
    case renewal_request:
      return "renewal request";
    case retrieval_request:
      return "request for a certificate";
    case list_request:
      return "request for the list of certificates";
    case revocation_request:
      return "revocation request";
    case revocation_list_request:
      return "request for the revocation list";
    case certificate_delivery:
      return "certificate delivery";
    case revocation_confirmation:
      return "revocation confirmation";
    default:
      return "function " + edifact::display(code_text(function));
  }
}

}  // namespace ediseal
