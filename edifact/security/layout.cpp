#include "ediseal/edifact/security/layout.h"

#include "ediseal/edifact/security/walk.h"

// The tables of the 94W specification and of ISO 9735-10, element by element.
namespace ediseal::edifact {
namespace {

/// No layout has a place for so many values, so a segment is split no further.
constexpr std::size_t most_segment_values = 256;

void party_layout(Walk& walk, Party& party) {
  walk.optional({Slot("0577", party.role).mandatory(), Slot("0538", party.key_name),
                 Slot("0511", party.id), Slot("0513", party.list), Slot("0515", party.agency),
                 Slot("0586", party.names[0]), Slot("0586", party.names[1]),
                 Slot("0586", party.names[2])});
}

void stamp_layout(Walk& walk, Stamp& stamp) {
  walk.optional({Slot("0517", stamp.kind).mandatory(), Slot("0338", stamp.date),
                 Slot("0314", stamp.time), Slot("0336", stamp.offset)});
}

void address_layout(Walk& walk, Address& address) {
  walk.optional({Slot("0004", address.id).mandatory(), Slot("0007", address.qualifier),
                 Slot("0008"), Slot("0042")});
}

void parameter_layout(Walk& walk, Parameter& parameter) {
  if (walk.is_94w()) {
    walk.optional({Slot("0532", parameter.value), Slot("0531", parameter.kind)});
  } else {
    walk.optional(
        {Slot("0531", parameter.kind).mandatory(), Slot("0554", parameter.value).mandatory()});
  }
}

void separator_layout(Walk& walk, SeparatorUse& use) {
  if (walk.is_94w()) {
    walk.optional({Slot("0550", use.value), Slot("0551", use.kind)});
    return;
  }
  const auto renumbered = [](SeparatorKind kind) {
    if (kind == SeparatorKind::element) return SeparatorKind::component;
    return kind == SeparatorKind::component ? SeparatorKind::element : kind;
  };
  SeparatorKind kind = renumbered(use.kind);
  walk.optional({Slot("0551", kind).mandatory(), Slot("0548", use.value).mandatory()});
  use.kind = renumbered(kind);
}

void values_layout(Walk& walk, std::vector<ValidationValue>& values) {
  walk.repeated(values, walk.is_94w() ? 1 : 2, [](Walk& each, ValidationValue& value) {
    if (each.is_94w()) {
      each.optional({Slot("0560", value.value).mandatory(), Slot("0560", value.second_value)});
    } else {
      each.optional({Slot("0563", value.kind).mandatory(), Slot("0560", value.value)});
    }
  });
}

void layout(Walk& walk, Ush& ush) {
  if (walk.is_94w()) {
    std::string version = "94W";
    walk.element({Slot("0552", version).mandatory()});
    if (version != "94W") walk.fail("is not of version 94W");
  }
  walk.element({Slot("0501", ush.service).mandatory()});
  walk.element({Slot("0534", ush.link).mandatory()});
  walk.element({Slot("0541", ush.scope)});
  walk.element({Slot("0503", ush.response)});
  walk.element({Slot("0505", ush.filter)});
  walk.element({Slot("0507", ush.encoding)});
  walk.element({Slot("0509", ush.role)});
  walk.repeated(ush.parties, 2, party_layout);
  walk.element({Slot("0520", ush.sequence)});
  stamp_layout(walk, ush.stamp);
  if (!walk.is_2002()) walk.element({Slot("0519", ush.compression)});
}

void layout(Walk& walk, Usa& usa) {
  const Slot use = Slot("0523", usa.use).mandatory();
  const Slot mode("0525", usa.mode);
  const Slot mode_list("0533", usa.mode_list);
  const Slot algorithm("0527", usa.algorithm);
  const Slot algorithm_list("0529", usa.algorithm_list);
  if (!walk.is_2002()) {
    walk.element({use, mode, mode_list, algorithm, algorithm_list});
  } else {
    walk.element({use, mode, mode_list, algorithm, algorithm_list, Slot("0591", usa.padding),
                  Slot("0601", usa.padding_list)});
  }
  walk.repeated(usa.parameters, walk.is_94w() ? 5 : 9, parameter_layout);
}

void layout(Walk& walk, Usc& usc) {
  walk.element({Slot("0536", usc.reference)});
  walk.repeated(usc.parties, 2, party_layout);
  walk.element({Slot(walk.is_94w() ? "0544" : "0545", usc.syntax)});
  walk.element({Slot("0505", usc.filter)});
  walk.element({Slot("0507", usc.encoding)});
  walk.element({Slot("0543", usc.repertoire)});
  walk.element({Slot("0546", usc.rights)});
  walk.repeated(usc.separators, walk.is_94w() ? 4 : 5, separator_layout);
  walk.repeated(usc.stamps, walk.is_94w() ? 3 : 4, stamp_layout);
  walk.element({Slot("0567", usc.status)});
  if (!walk.is_94w()) walk.element({Slot("0569", usc.revocation_reason)});
}

void layout(Walk& walk, Usr& usr) {
  values_layout(walk, usr.values);
  if (usr.values.empty()) walk.fail("lacks the mandatory element S508");
}

void layout(Walk& walk, Ust& ust) {
  walk.element({Slot("0534", ust.link).mandatory()});
  if (walk.is_2002()) walk.element({Slot("0588", ust.segment_count).mandatory()});
}

void layout(Walk& walk, Usb& usb) {
  walk.element({Slot("0503", usb.response).mandatory()});
  stamp_layout(walk, usb.stamp);
  address_layout(walk, usb.sender);
  address_layout(walk, usb.recipient);
}

void layout(Walk& walk, Usx& usx) {
  walk.element({Slot("0020", usx.interchange).mandatory()});
  address_layout(walk, usx.sender);
  if (!walk.is_94w()) address_layout(walk, usx.recipient);
  walk.element({Slot("0048", usx.group)});
  walk.ignored();  // S006
  walk.ignored();  // S007
  walk.element({Slot("0062", usx.message)});
  if (!walk.is_94w()) walk.ignored();  // S009
  walk.element({Slot("0800", usx.package)});
  stamp_layout(walk, usx.stamp);
  if (walk.is_94w()) walk.ignored();  // S509
}

void layout(Walk& walk, Use& use) { walk.element({Slot("0565", use.relation).mandatory()}); }

void layout(Walk& walk, Usf& usf) {
  walk.element({Slot("0579", usf.function)});
  for (int element = 0; element < 4; ++element) walk.ignored();  // S504, 0567, 0572 and 0505
}

void layout(Walk& walk, Usl& usl) {
  walk.element({Slot("0567", usl.status).mandatory()});
  walk.ignored();  // S504
}

void layout(Walk& walk, Usy& usy) {
  walk.element({Slot("0534", usy.link).mandatory()});
  values_layout(walk, usy.values);
  walk.element({Slot("0571", usy.error)});
}

}  // namespace

Dialect dialect_of(std::string_view header, std::string_view trailer,
                   const Separators& separators) {
  if (Fields(header, separators, 1).at(1) == "94W") return Dialect::w94;
  return trailer.empty() || !Fields(trailer, separators, most_segment_values).at(2).empty()
             ? Dialect::iso_2002
             : Dialect::iso_1996;
}

template <class SecuritySegment>
SecuritySegment read_segment(std::string_view text, const Notation& notation) {
  Fields fields(text, notation.separators, most_segment_values);
  Walk walk(fields, notation.dialect, Walk::Direction::read);
  if (fields.tag() != SecuritySegment::tag) {
    walk.fail(std::string("stands where ") + SecuritySegment::tag + " belongs");
  }
  if (fields.values().size() == most_segment_values)
    walk.fail("has more values than its layout has places");
  SecuritySegment segment;
  layout(walk, segment);
  walk.finish();
  return segment;
}

template <class SecuritySegment>
std::string write_segment(SecuritySegment segment, const Notation& notation) {
  Fields fields(SecuritySegment::tag);
  Walk walk(fields, notation.dialect, Walk::Direction::write);
  layout(walk, segment);
  return fields.write(notation.separators);
}

#define EDISEAL_LAYOUT(Type)                                           \
  template Type read_segment<Type>(std::string_view, const Notation&); \
  template std::string write_segment(Type, const Notation&)
EDISEAL_LAYOUT(Ush);
EDISEAL_LAYOUT(Usa);
EDISEAL_LAYOUT(Usc);
EDISEAL_LAYOUT(Usr);
EDISEAL_LAYOUT(Ust);
EDISEAL_LAYOUT(Usb);
EDISEAL_LAYOUT(Usx);
EDISEAL_LAYOUT(Usy);
EDISEAL_LAYOUT(Use);
EDISEAL_LAYOUT(Usf);
EDISEAL_LAYOUT(Usl);
#undef EDISEAL_LAYOUT

}  // namespace ediseal::edifact
