#pragma once

#include <array>
#include <functional>
#include <map>

#include "ediseal/engine/signature/detached.h"

namespace ediseal {

/// The detached signatures that one run knows of. On the verifying side, this class alone asks
/// whether a partner has the setting `detached`; for other partners it finds nothing.
class DetachedIndex {
 public:
  /// The most references, and the most headers for others, in one file's AUTACKs.
  static constexpr std::size_t most_references = 100'000;
  static constexpr std::size_t most_headers = 15'000;

  /// Gives the AUTACKs of earlier files.
  class Archive {
   public:
    virtual ~Archive() = default;
    /// Calls `visit` for each stored AUTACK that names this key, unless this run knows it already.
    virtual void recall(const std::string& key, const Agreement& agreement,
                        const std::function<void(const Structure&)>& visit) = 0;
    /// Is told of each partner whose AUTACK is found in the file.
    virtual void expect(const Agreement& agreement) = 0;
    /// Whether a structure with this key has been accepted before.
    [[nodiscard]] virtual bool is_spent(const std::string& key) = 0;
  };

  /// `archive` may be null.
  DetachedIndex(const VerifyContext& context, Archive* archive)
      : context_(context), archive_(archive) {}

  /// Whether a file must be scanned before it is verified, since its AUTACKs come last.
  [[nodiscard]] static bool needs_scan(const Agreements& agreements) {
    return agreements.any_detached();
  }
  /// The agreement with the structure's sender. For an AUTACK that a partner has authorised that
  /// sender to send (`autacks-for`), it is the agreement with that partner.
  [[nodiscard]] static AgreementPtr agreement_for(const Structure& structure,
                                                  Agreements& agreements);
  /// Whether this message is an AUTACK that secures others, and so nothing to deliver.
  [[nodiscard]] static bool is_carrier(const Structure& message, const Agreement& agreement);
  /// Whether the agreement has an AUTACK secure the structures of this level.
  [[nodiscard]] static bool is_agreed_for(edifact::Level level, const Agreement& agreement);

  /// Takes in the AUTACKs of a file.
  void scan(edifact::Source& input, Agreements& agreements, const ValidationTime& when);
  /// Takes in one AUTACK. Throws edifact::SyntaxError past the limits.
  void add(const Structure& autack, const Agreement& agreement, const ValidationTime& when);

  /// Whether an AUTACK secures, or is agreed to secure, the envelope at which `reader` stands.
  [[nodiscard]] bool covers(const edifact::Reader& reader, const Agreement& agreement,
                            const ValidationTime& when);
  /// What AUTACKs say of this structure, if they are agreed.
  [[nodiscard]] OuterSecurity find(const Structure& structure, const Agreement& agreement,
                                   const ValidationTime& when);
  /// The same without asking the agreement or the archive.
  [[nodiscard]] std::vector<DetachedSignaturePtr> take(const Structure& structure);

  void for_each_key(const std::function<void(const std::string& key)>& visit) const;
  /// Names, in words, each structure that an AUTACK secures and that has neither been asked for nor
  /// come before.
  void for_each_missing(const std::function<void(const std::string& title)>& visit) const;

 private:
  using Key = std::array<std::uint8_t, 32>;

  /// One USY. Its value, and then its subject in words, are in `texts_`, which can spill to disk.
  struct Record {
    std::shared_ptr<const HeaderForOthers> header;
    std::uint64_t offset = 0;
    std::uint16_t value_size = 0;
    std::uint16_t title_size = 0;
    bool stored = false;
    bool taken = false;
  };

  using Records = std::multimap<Key, Record>;

  [[nodiscard]] static Key packed(const std::string& key);
  /// `asked` is the key for which the AUTACK was recalled, and null for one of the present file.
  void take_in(const Structure& autack, const Agreement& agreement, const ValidationTime& when,
               const Key* asked);
  void share(CertificatePtr& certificate);
  void recall(const std::string& key, const Agreement& agreement, const ValidationTime& when);

  const VerifyContext& context_;
  Archive* archive_;
  Records records_;
  std::shared_ptr<DetachedTexts> texts_ = std::make_shared<DetachedTexts>();
  std::map<std::string, CertificatePtr> certificates_;  ///< By fingerprint.
  /// The headers that are held. Further signers and certificates count by the room that they take.
  std::size_t headers_ = 0;
  std::size_t recalled_ = 0;  ///< How many of the records are from the archive.
  /// The recalled records that found no room, and stay only until another key is asked for.
  std::vector<Records::iterator> passing_;
};

}  // namespace ediseal
