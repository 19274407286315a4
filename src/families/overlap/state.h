#ifndef LINKLIMIT_FAMILIES_OVERLAP_STATE_H
#define LINKLIMIT_FAMILIES_OVERLAP_STATE_H

#include <vector>

#include "core/accumulator.h"
#include "core/graph.h"
#include "core/runtime.h"
#include "families/overlap/background.h"
#include "families/overlap/prior.h"
#include "families/weight_prior.h"

namespace linklimit::overlap {

// What a group of some rate does to the likelihood of a pair, in a graph that lacks a share q0 of
// its links.
class GroupEffect {
 public:
  GroupEffect(double rate, double q0)
      : fires_(link_chance(rate)), rests_(std::exp(-rate)), q0_(q0) {}

  // The ratio of the likelihoods with and without the group, where all else gives the chance p.
  double ratio(double p, bool linked) const {
    if (linked) return 1 + (1 - p) * fires_ / p;
    if (q0_ == 0) return rests_;
    const double absent = (1 - q0_) * (1 - p);
    return (q0_ + absent * rests_) / (q0_ + absent);
  }

 private:
  double fires_;
  double rests_;
  double q0_;
};

// Keeps the sums over all pairs exact enough that those over the links can be taken from them.
inline constexpr double kLargestLogBackground = 8;

// A pair, with its chance apart from the group that is being weighed.
struct PairChance {
  double p;
  bool linked;
};

// One chain's parameters, and its room for work.
struct State {
  State(const Graph& seen, double missing_share, Key key, const Runtime& threads);

  // The sum of the rates of the groups that hold both nodes, but for the one `skipped`.
  double shared_rate(Node a, Node b, Node skipped = -1) const;
  // Fills `row_rate` with a node's shared rates, and marks its neighbours in `row_linked`.
  void load_row(Node node);
  void clear_row(Node node);
  // The pairs of some nodes, in `pairs`, with their chances apart from the group `skipped`.
  void list_pairs(const std::vector<Node>& members, Node skipped = -1);
  // The log ratio of the likelihoods with and without a group of this rate on the listed pairs.
  double log_gain_on_pairs(double rate) const;
  // The log ratio of the posteriors with and without a further group, less the density of its rate.
  double log_gain_of(const Group& group);

  const Graph& graph;
  const std::vector<Pair> links;
  const double q0;
  Random random;
  const Runtime runtime;

  // The logarithm of a node's `background` is level + own, and at most 8. The level is normal about
  // `centre` with deviation 2.
  double centre = 0;
  double level = 0;
  std::vector<double> own;
  std::vector<double> background;
  WeightPrior own_prior;
  Cover cover;
  CoverPrior cover_prior;
  RatePrior rate_prior;

  Accumulator row_rate;
  std::vector<char> row_linked;
  std::vector<PairChance> pairs;

 private:
  // Zero between calls.
  std::vector<double> rate_of_group_;
};

}  // namespace linklimit::overlap

#endif
