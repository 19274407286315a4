#ifndef LINKLIMIT_CORE_TOP_K_H
#define LINKLIMIT_CORE_TOP_K_H

#include <vector>

#include "core/random.h"
#include "core/score_sink.h"

namespace linklimit {

// Marks the block of all pairs that a predictor does not list.
inline constexpr Node kRestBlock = -1;
// Marks tied pairs that were counted but not kept.
inline constexpr Node kSurplusBlock = -2;

// The best k pairs: those above the k-th score, and the whole tie group at it.
struct Ranking {
  std::vector<Block> above;
  std::vector<Block> tied;
  double cut = 0;
  Count above_count = 0;
  Count tied_count = 0;
};

// A pair's place in the random order that breaks ties.
inline std::uint64_t tie_order(Key key, Node from, Node to) {
  return scramble(key ^ pair_code(from, to));
}

// Keeps the best k pairs in O(k) memory, however large the tie group at the cut. Of that group it
// keeps the pairs that come first in tie order, so the result does not depend on who saw which.
class TopK : public ScoreSink {
 public:
  TopK(Count k, const Scale& scale, Key key) : ScoreSink(scale), k_(k), key_(key) {}
  Count wanted() const override { return k_; }

  // Joins the threads' sinks; `candidates` (at least k) counts listed and unlisted pairs.
  static Ranking finish(std::vector<TopK>& sinks, Count candidates);

 private:
  void accept(const Block& block) override;
  void compact();
  void flush_surplus();

  Count k_;
  Key key_;
  std::vector<Block> blocks_;
  Count held_ = 0;
  Count fresh_ = 0;
  Count above_blocks_ = 0;
  double cut_ = -kInfinity;
  double highest_tied_ = -kInfinity;
  std::uint64_t last_kept_order_ = ~0ULL;
  Count surplus_ = 0;
};

}  // namespace linklimit

#endif
