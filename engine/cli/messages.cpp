#include "ediseal/engine/cli/messages.h"

#include <fmt/format.h>

#include "ediseal/engine/cli/progress.h"
#include "ediseal/engine/cli/render.h"

namespace ediseal::cli {
namespace {

Json message_json(const MessageReport& report) {
  Json json{
      {"interchange", report.interchange}, {"reference", report.reference}, {"type", report.type}};
  json.update(outcome_json(report.rejection));
  json["sender"] = report.sender;
  json["recipient"] = report.recipient;
  json["level"] = report.level;
  if (!report.group.empty()) json["group"] = report.group;
  if (report.held) json["held"] = true;
  if (report.for_a_person) json["for_a_person"] = true;
  if (!report.apart.empty()) json["apart"] = report.apart;
  json["signers"] = Json::array();
  for (const SignerReport& signer : report.signers) {
    Json entry{{"id", signer.id},
               {"name", signer.name},
               {"key", signer.key_name},
               {"certificate", signer.certificate},
               {"link", signer.link},
               {"hash", signer.hash},
               {"sequence", signer.sequence},
               {"time", signer.signed_at},
               {"level", signer.level},
               {"service", signer.service},
               {"role", signer.role},
               {"detached", signer.detached}};
    entry.update(outcome_json(signer.rejection));
    json["signers"].push_back(std::move(entry));
  }
  if (report.cipher) {
    json["cipher"] = {{"suite", report.cipher->suite},
                      {"session_keys", report.cipher->session_keys},
                      {"certificate", report.cipher->certificate}};
  }
  for (const ReceiptReport& receipt : report.receipts) {
    Json entry{{"interchange", receipt.interchange},
               {"reference", receipt.reference},
               {"entry", receipt.entry},
               {"answer", static_cast<int>(receipt.answer)},
               {"hash", receipt.hash},
               {"level", receipt.level}};
    entry.update(outcome_json(receipt.rejection));
    json["receipts"].push_back(std::move(entry));
  }
  if (report.entry != 0)
    json.update({{"entry", report.entry},
                 {"duplicate", report.duplicate},
                 {"delivered", report.delivered}});
  return json;
}

std::string receipt_text(const ReceiptReport& receipt) {
  const std::string subject =
      structure_title(receipt.level, receipt.reference, receipt.interchange);
  if (receipt.rejection)
    return fmt::format("{}: code {}: {}", subject, static_cast<int>(receipt.rejection->code),
                       receipt.rejection->reason);
  if (receipt.answer == SecurityError::none)
    return fmt::format("{} was accepted; its {} fingerprint matches", subject, receipt.hash);
  return fmt::format("{} was REJECTED by its recipient, code {}: {}", subject,
                     static_cast<int>(receipt.answer), meaning(receipt.answer));
}

std::string message_title(const MessageReport& report) {
  if (report.level.empty()) return "an AUTACK";
  if (report.level != "message")
    return structure_title(report.level, report.reference, report.interchange);
  std::string title = fmt::format("message {} ({})", report.reference, report.type);
  return report.interchange.empty() ? title : title + " of interchange " + report.interchange;
}

std::string signer_text(const SignerReport& signer) {
  const std::string name = signer.name.empty() ? "" : " (" + signer.name + ")";
  std::string text = signer.service == "mac" ? signer.id + " with a MAC"
                                             : fmt::format("{}{} with certificate {}", signer.id,
                                                           name, signer.certificate);
  if (signer.role != "issuer") text += " as " + signer.role;
  if (signer.level == "group" || signer.level == "interchange") text += " over the " + signer.level;
  return signer.detached ? text + " in an AUTACK" : text;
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
  if (report.for_a_person) {
    call_.insist(fmt::format(
        "{}: HELD as journal entry {}, until a person decides with `ediseal held`: {}",
        message_title(report), report.entry, report.rejection ? report.rejection->reason : ""));

  } else if (report.held) {
    call_.say(message_title(report) + ": held, until an AUTACK secures it");
  } else if (report.rejection) {
    call_.reject(fmt::format("{}: REJECTED, code {}: {}", message_title(report),
                             static_cast<int>(report.rejection->code), report.rejection->reason));
  } else if (call_.wants_text() && !success_.empty()) {
    std::string line =
        message_title(report) + ": " +
        (report.apart == "unsigned" ? "NOT SECURED, as agreed for its type" : success_);
    const char* joint = ", signed by ";
    for (const SignerReport& signer : report.signers) {
      if (signer.service != "integrity")
        line += std::exchange(joint, " and by ") + signer_text(signer);
    }
    if (report.cipher) line += "; " + report.cipher->describe();
    if (report.duplicate) line += fmt::format("; a repeat of journal entry {}", report.entry);
    call_.say(line);
  }
  for (const ReceiptReport& receipt : report.receipts) {
    if (!receipt.rejection && receipt.answer != SecurityError::none) {
      call_.warn(receipt_text(receipt));
    } else {
      call_.say("  " + receipt_text(receipt));
    }
  }
}

void MessagePrinter::structure(const MessageReport& report) {
  if (call_.wants_json()) call_.append("structures", message_json(report));
}

void conclude(Call& call, const Summary& summary, const std::string& verb, OutputFile* file) {
  const std::string messages = counted(summary.messages, "message");
  if (!summary.ok()) {
    call.say(fmt::format("rejected {} of {}{}", summary.rejected, messages,
                         file != nullptr ? ", so nothing was written" : ""));
    return;
  }
  if (file != nullptr) file->commit();
  call.say(verb + " " + messages + (file != nullptr ? " into " + call.value("--output") : ""));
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
