#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/office/answers.h"
#include "ediseal/engine/office/folders.h"
#include "ediseal/engine/office/review.h"

namespace ediseal::office {

/// A file that was sent or refused stays in the list for this long.
inline constexpr std::chrono::days time_in_list{30};

/// One file in an office's list.
struct ListedFile {
  OfficeFile file;
  std::string version;  ///< It changes whenever the file, or what is known of its signatures, does.
  Time changed;
  std::shared_ptr<const Overview> overview;
  Answer answer;
  std::optional<Refusal> refusal;
  /// A warning if another file in the list has some of the same payments; else it is empty.
  Phrase twin_warning;
  /// It should have moved on by now: the gateway has not told of it, or it cannot leave `ready`.
  bool stalled = false;

  [[nodiscard]] bool is_open() const { return file.stage < Stage::sent; }
  /// A word for programs, such as "waiting" or "accepted".
  [[nodiscard]] const char* state() const;
  /// The same in a few words for a teller.
  [[nodiscard]] Phrase state_line() const;
  /// A sentence that says more of a file that is no longer waiting; it may be empty.
  [[nodiscard]] Phrase explanation() const;
};

/// A warning if one of `files`, other than `own`, has some of the same payments as `overview`.
[[nodiscard]] Phrase twin_warning(const Overview& overview, const std::vector<ListedFile>& files,
                                  const ListedFile* own = nullptr);

struct Listing {
  /// The open files come first, the earliest due first; then the others, the newest first.
  std::vector<ListedFile> files;
  std::vector<Phrase> troubles;
};

/// The fault with which an action ends because the file is no longer the one that was shown, or
/// because of one of its obstacles. Nothing was changed.
class Stopped : public Fault {
 public:
  explicit Stopped(Phrase why);
  [[nodiscard]] const Phrase& why() const { return *why_; }

 private:
  std::shared_ptr<const Phrase> why_;
};

/// Signs the bytes of `shown`, and returns the signed bytes. Throws Stopped if the file has an
/// obstacle, or if the signature would not count.
[[nodiscard]] std::string sign_reviewed(const Review& shown, Home& home, Keyring& keyring,
                                        const OfficeSettings* settings);

/// An office as one teller sees it, with the certificates and partners of that teller's home. It is
/// for one thread. Any number of tellers may work in the same office at once.
class Office {
 public:
  Office(Home& home, const std::filesystem::path& folder)
      : home_(home), folders_(folder), answers_(folders_) {}
  Office(const Office&) = delete;
  Office& operator=(const Office&) = delete;

  [[nodiscard]] const OfficeFolders& folders() const { return folders_; }

  /// Passes on what is ready, takes in the gateway's notices, and lists the files.
  [[nodiscard]] Listing list();
  [[nodiscard]] Review review(const OfficeFile& file);

  /// Adds the teller's signature to what `shown` shows, and passes the file on if that completes
  /// it. If a colleague has signed meanwhile, both signatures are kept. Throws Stopped if anything
  /// else has changed. The result is in `ready` only if the gateway's folder cannot be reached.
  OfficeFile sign(const OfficeFile& file, const Review& shown, Keyring& keyring);
  /// Passes on a file that came with all its signatures.
  OfficeFile send(const OfficeFile& file, const Review& shown);
  OfficeFile refuse(const OfficeFile& file, const Review& shown, const std::string& by,
                    const std::string& reason);

 private:
  void refresh();
  [[nodiscard]] ListedFile look_at(const OfficeFile& file);
  /// Finds the file of `shown` as it is now. A colleague's signature may have moved it.
  [[nodiscard]] std::pair<OfficeFile, Review> find_again(const OfficeFile& file,
                                                         const Review& shown);
  void hand_over();
  [[nodiscard]] OfficeFile pass_on(const OfficeFile& file);

  Home& home_;
  OfficeFolders folders_;
  AnswerBook answers_;
  /// Files are read again only when they have changed, or this has.
  std::uint64_t generation_ = 0;
  Time surveyed_at_;
  std::map<std::string, ListedFile> surveyed_;
};

}  // namespace ediseal::office
