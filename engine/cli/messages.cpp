#include "ediseal/engine/cli/messages.h"

#include <fmt/format.h>

#include "ediseal/engine/cli/progress.h"

namespace ediseal::cli {
namespace {

Json message_json(const MessageReport& report) {
  Json json{
      {"interchange", report.interchange}, {"reference", report.reference}, {"type", report.type}};
  json.update(outcome_json(report.rejection));
  json["sender"] = report.sender;
  json["recipient"] = report.recipient;
  json["signers"] = Json::array();
  for (const SignerReport& signer : report.signers) {
    Json entry{{"id", signer.id},
               {"name", signer.name},
               {"key", signer.key_name},
               {"certificate", signer.certificate},
               {"link", signer.link},
               {"hash", signer.hash},
               {"sequence", signer.sequence},
               {"time", signer.signed_at}};
    entry.update(outcome_json(signer.rejection));
    json["signers"].push_back(std::move(entry));
  }
  return json;
}

std::string message_title(const MessageReport& report) {
  std::string title = fmt::format("message {} ({})", report.reference, report.type);
  return report.interchange.empty() ? title : title + " of interchange " + report.interchange;
}

std::string signer_text(const SignerReport& signer) {
  const std::string name = signer.name.empty() ? "" : " (" + signer.name + ")";
  return fmt::format("{}{} with certificate {}", signer.id, name, signer.certificate);
}

}  // namespace

Json outcome_json(const std::optional<Rejection>& rejection) {
  return {{"ok", !rejection},
          {"code", static_cast<int>(rejection ? rejection->code : SecurityError::none)},
          {"reason", rejection ? rejection->reason : ""}};
}

MessagePrinter::MessagePrinter(Call& call, std::string success)
    : WarningPrinter(call), success_(std::move(success)) {
  call_.list("messages");
}

void MessagePrinter::message(const MessageReport& report) {
  if (call_.wants_json()) call_.append("messages", message_json(report));
  if (report.rejection) {
    call_.reject(fmt::format("{}: REJECTED, code {}: {}", message_title(report),
                             static_cast<int>(report.rejection->code), report.rejection->reason));
  } else if (call_.wants_text() && !success_.empty()) {
    std::string line = message_title(report) + ": " + success_;
    for (const SignerReport& signer : report.signers) {
      line +=
          (&signer == &report.signers.front() ? ", signed by " : " and by ") + signer_text(signer);
    }
    call_.say(line);
  }
}

Summary process_input(Call& call, const std::string& success,
                      const std::function<Summary(edifact::Source&, Observer&)>& operation) {
  MessagePrinter printer(call, success);
  WatchedFile input(call.value("IN"), !call.has("--quiet"));
  Summary summary;
  call.reading(call.value("IN"), [&] { summary = operation(input, printer); });
  return summary;
}

}  // namespace ediseal::cli
