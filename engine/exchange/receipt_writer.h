#pragma once

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/message/excess_watch.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {

/// Answers each received interchange with one of signed AUTACK messages, and journals them. The
/// answers are numbered as they are made, and signed later, many at once.
class ReceiptWriter {
 public:
  ReceiptWriter(Home& home, Keyring& keyring, JobLedger& ledger, edifact::Sink& sink,
                std::size_t threads, Observer& observer)
      : home_(home),
        keyring_(keyring),
        ledger_(ledger),
        writer_(sink),
        threads_(threads),
        observer_(observer) {}

  /// `repeats` is the entry of the message's delivery. If that is committed, this is a repeat.
  void add(const edifact::Interchange& received, AutackReference reference,
           const AgreementPtr& agreement, std::int64_t repeats = 0);
  /// Ends the answer to the current interchange, if it needs one.
  void close();
  /// Signs and writes what is left. It uses only the job's own draft, so it may run on any thread.
  void finish();

 private:
  struct Unsigned {
    Structure autack;
    AgreementPtr agreement;
    Signing signing;
    std::string detail;
    bool is_signed = false;  ///< It is an earlier receipt, which goes out again.
  };

  void open(const edifact::Interchange& received);
  void compose();
  void sign_and_write();
  void write(const Structure& autack, const Agreement& agreement, const Signing& signing,
             const std::string& detail);
  void end_written_interchange();

  Home& home_;
  Keyring& keyring_;
  JobLedger& ledger_;
  edifact::Writer writer_;
  std::size_t threads_;
  Observer& observer_;
  ExcessWatch excesses_;

  AgreementPtr agreement_;
  std::shared_ptr<const edifact::Interchange> envelope_;
  AutackReferences references_;
  std::int64_t repeats_ = 0;  ///< Not 0 while all of the interchange has been delivered before.
  std::vector<Unsigned> unsigned_;
  std::uint64_t unsigned_bytes_ = 0;
  std::shared_ptr<const edifact::Interchange> written_;  ///< Its UNZ is still to be written.
};

}  // namespace ediseal
