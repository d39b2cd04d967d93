#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/stored_message.h"

namespace ediseal {

/// The structures that we sent under one pair of references, which an application may use again and
/// again. Each is loaded at most once, the latest first, and only until a receipt's reference has
/// found its own.
class Namesakes {
 public:
  struct Sent {
    std::int64_t id = 0;
    std::string party;
    std::string type;
    std::string sequence;
    Fingerprints fingerprints;
    bool acknowledged = false;
    bool refused = false;
    bool resent = false;
    bool test = false;
  };
  struct Match {
    std::size_t place = 0;
    Answer answer;
  };

  /// `receipt` is the journal entry of the AUTACK that asks.
  Namesakes(Batch& batch, const Entry& receipt, const std::string& interchange,
            const std::string& reference, edifact::Level level, bool test);

  /// The structure that `reference` most likely means; nothing if we sent none.
  [[nodiscard]] std::optional<Match> best_for(const AutackReference& reference,
                                              const Autack& autack, StoredMessages& stored);
  [[nodiscard]] const Sent& at(std::size_t place) const { return loaded_.at(place); }
  /// Notes that the batch now has an acceptance or a refusal of this structure.
  void note_answer(std::size_t place, bool accepted);
  /// About how many bytes are held in memory.
  [[nodiscard]] std::size_t footprint() const;

 private:
  enum class Filed { any, time, value };
  /// A key, and then the order of preference: our partner's first, then those without a receipt.
  using Card = std::tuple<Filed, std::size_t, bool, int, std::size_t>;

  /// Returns false if there is none left.
  bool load_next(StoredMessages& stored);
  [[nodiscard]] std::vector<Card> cards_of(std::size_t place) const;

  Journal journal_;
  ScratchMap& changes_;
  std::string party_;
  edifact::Level level_;
  bool test_;
  std::vector<std::int64_t> unloaded_;  ///< The next is at the back.
  std::vector<Sent> loaded_;
  std::set<std::int64_t> entries_;  ///< Of `loaded_`.
  std::set<Card> cards_;
};

}  // namespace ediseal
