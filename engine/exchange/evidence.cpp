#include "ediseal/engine/exchange/evidence.h"

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"

namespace ediseal {

std::string single_trailer(const edifact::Interchange& interchange) {
  return edifact::Fields("UNZ")
      .set(1, "1")
      .set(2, interchange.reference)
      .write(interchange.separators);
}

Spool as_evidence(const Structure& message, Layout layout) {
  const edifact::Interchange& interchange = message.interchange();
  Spool evidence;
  evidence.write(interchange.advice + interchange.header);
  message.bytes(layout).copy_to(evidence);
  if (!interchange.bare()) evidence.write(single_trailer(interchange));
  return evidence;
}

Structure read_evidence(edifact::Source& evidence) {
  edifact::Reader reader(evidence);
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role == edifact::Role::message_header) return Structure(reader);
  }
  throw edifact::SyntaxError("the evidence holds no message");
}

Structure load_evidence(const Journal& journal, std::int64_t entry) {
  Spool bytes;
  journal.copy_evidence(entry, bytes);
  SpoolSource source(bytes);
  return read_evidence(source);
}

Entry entry_for(EntryKind kind, const Structure& message, const Agreement& agreement, Time time) {
  return {.kind = kind,
          .time = time,
          .partner = agreement.address,
          .party = agreement.id,
          .interchange = message.show(message.interchange().reference),
          .reference = message.show(message.id().reference),
          .type = message.show(message.id().type),
          .terms = agreement.terms};
}

}  // namespace ediseal
