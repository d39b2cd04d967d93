#pragma once

#include <set>
#include <string>

#include "ediseal/engine/office/folders.h"
#include "ediseal/engine/office/signatures.h"

namespace ediseal::office {

/// What has become of a file that went to the gateway.
struct Answer {
  enum class Kind {
    none,      ///< The gateway has not told of it yet.
    delayed,   ///< The gateway cannot send it yet, and tries again.
    not_sent,  ///< The gateway has set it aside.
    secured,   ///< It has gone out, and not all its receipts have come.
    repeat,    ///< The same order went out before, and is delivered once.
    overdue,
    refused,
    accepted,
  };
  Kind kind = Kind::none;
  SecurityError code = SecurityError::none;
  std::string reason;  ///< In the gateway's words.
  /// How many of its messages the bank has accepted. It can be more than 0 although others are
  /// refused.
  std::uint64_t accepted = 0;
  std::uint64_t repeats = 0;  ///< How many of them had gone out before, in another file.
};

/// Follows the gateway's notices. It copies those about the office's files to its folder `answers`,
/// because the application may remove a notice once it has read it.
class AnswerBook {
 public:
  explicit AnswerBook(const OfficeFolders& folders) : folders_(folders) {}

  /// Takes in the notices that have appeared since the last call.
  void collect();
  /// `receipts` is how many the file is due.
  [[nodiscard]] Answer answer_to(const OfficeFile& file, std::uint64_t receipts);

 private:
  struct Known {
    std::size_t notices = 0;
    Answer answer;
  };

  const OfficeFolders& folders_;
  std::set<std::string> seen_;
  std::map<std::string, Known> known_;
};

}  // namespace ediseal::office
