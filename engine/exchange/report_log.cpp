#include "ediseal/engine/exchange/report_log.h"

namespace ediseal {

template <class Archive>
void packed_members(Archive& archive, Rejection& each) {
  archive(each.code, each.reason);
}

template <class Archive>
void packed_members(Archive& archive, SignerReport& each) {
  archive(each.link, each.id, each.name, each.key_name, each.certificate, each.hash, each.sequence,
          each.signed_at, each.rejection, each.level, each.service, each.role, each.detached);
}

template <class Archive>
void packed_members(Archive& archive, CipherReport& each) {
  archive(each.suite, each.session_keys, each.certificate);
}

template <class Archive>
void packed_members(Archive& archive, ReceiptReport& each) {
  archive(each.interchange, each.reference, each.entry, each.answer, each.hash, each.rejection,
          each.level);
}

template <class Archive>
void packed_members(Archive& archive, MessageReport& each) {
  archive(each.interchange, each.reference, each.type, each.sender, each.recipient, each.rejection,
          each.signers, each.cipher, each.receipts, each.entry, each.duplicate, each.delivered,
          each.held, each.level, each.group, each.for_a_person, each.apart);
}

namespace {

enum class Reported { message, structure, warning, disorder };

}  // namespace

void ReportLog::message(const MessageReport& report) {
  log_.add(Packer()(Reported::message, report));
}
void ReportLog::structure(const MessageReport& report) {
  log_.add(Packer()(Reported::structure, report));
}
void ReportLog::warning(const std::string& text) { log_.add(Packer()(Reported::warning, text)); }

void ReportLog::disorder(const std::string& text) { log_.add(Packer()(Reported::disorder, text)); }

void ReportLog::replay(Observer& observer, const EntryNumbers& numbers) const {
  log_.for_each([&](Unpacker& record, RecordLog::Attachment /*none*/) {
    const auto kind = record.next<Reported>();
    if (kind == Reported::warning || kind == Reported::disorder) {
      const auto text = record.next<std::string>();
      kind == Reported::warning ? observer.warning(text) : observer.disorder(text);
      return;
    }
    auto report = record.next<MessageReport>();
    report.entry = numbers(report.entry);
    kind == Reported::message ? observer.message(report) : observer.structure(report);
  });
}

}  // namespace ediseal
