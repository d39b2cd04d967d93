#include "ediseal/engine/message/report.h"

#include "ediseal/engine/message/structure.h"

namespace ediseal {

MessageReport::MessageReport(const Structure& message)
    : interchange(message.show(message.interchange().reference)),
      reference(message.show(message.id().reference)),
      type(message.show(message.id().type)),
      sender(message.show(message.interchange().sender.id)),
      recipient(message.show(message.interchange().recipient.id)),
      level(name(message.level())),
      group(message.show(message.id().group)) {}

std::string structure_title(const std::string& level, const std::string& reference,
                            const std::string& interchange) {
  return (level == "interchange" ? "" : level + " " + reference + " of ") + "interchange " +
         interchange;
}

}  // namespace ediseal
