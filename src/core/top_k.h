#ifndef LINKLIMIT_CORE_TOP_K_H
#define LINKLIMIT_CORE_TOP_K_H

#include <vector>

#include "core/pair_sampler.h"
#include "core/score_sink.h"

namespace linklimit {

// In place of a node: marks the entry of all pairs that a predictor does not list.
inline constexpr Node kUnlisted = -1;
// Marks tied pairs that were counted but not kept.
inline constexpr Node kSurplus = -2;

// The best k pairs: those above the k-th score, and the whole tie group at it.
struct Ranking {
  std::vector<TiedPairs> above;
  std::vector<TiedPairs> tied;
  double cut = 0;
  Count above_count = 0;
  Count tied_count = 0;
};

// The random order that breaks ties, among the pairs of a space.
class TieOrder {
 public:
  TieOrder(const PairSpace& space, Key key) : ordered_(space.is_ordered()), key_(key) {}
  std::uint64_t operator()(Node from, Node to) const {
    return random_place(key_, ordered_ ? ordered_code(from, to) : unordered_code(from, to));
  }

 private:
  // A copy, since this runs for every tied pair.
  bool ordered_;
  Key key_;
};

// Keeps the best k pairs in O(k) memory, however large the tie group at the cut. Of that group it
// keeps the pairs that come first in tie order, so the result does not depend on who saw which.
class TopK : public ScoreSink {
 public:
  TopK(Count k, const Scale& scale, TieOrder order) : ScoreSink(scale), k_(k), order_(order) {}
  Count wanted() const override { return k_; }

  // Joins the threads' sinks; `candidates` (at least k) counts listed and unlisted pairs.
  static Ranking finish(std::vector<TopK>& sinks, Count candidates);

 private:
  void accept(const TiedPairs& entry) override;
  void compact();
  void flush_surplus();

  Count k_;
  TieOrder order_;
  std::vector<TiedPairs> entries_;
  Count held_ = 0;
  Count fresh_ = 0;
  Count above_entries_ = 0;
  double cut_ = -kInfinity;
  double highest_tied_ = -kInfinity;
  std::uint64_t last_kept_order_ = ~0ULL;
  Count surplus_ = 0;
};

}  // namespace linklimit

#endif
