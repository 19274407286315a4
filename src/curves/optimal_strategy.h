#ifndef LINKLIMIT_CURVES_OPTIMAL_STRATEGY_H
#define LINKLIMIT_CURVES_OPTIMAL_STRATEGY_H

#include <vector>

#include "families/model.h"

namespace linklimit {

// A model's most probable pairs, in groups of equal probability, and where a graph's links fall
// among them. Every curve of the optimal strategy is a walk down these levels.
class Levels {
 public:
  // Covers at least `pairs` pairs. Each adds at least q to the guesses, so as many pairs as there
  // are links in the complete network serve every q.
  // `links` are pairs of the space.
  Levels(const ModelPtr& model, const PairSpace& space, double pairs,
         const std::vector<Pair>& links, const Runtime& runtime);

  // The T/H recursion for the model's own networks, on levels that were made without links.
  double theoretical_precision(double q, double expected_links) const;
  // The T/H recursion for the complete network, when the links lack a share q0 of its own.
  double observed_precision(double q, double q0, double complete_links) const;

  // The precision after the links at `rows` are removed.
  double precision_after(const std::vector<Node>& rows) const;

 private:
  struct Level {
    double highest;
    double lowest;
    Count pairs;
    Count links;
  };
  // `link_chance(p)` is the chance that a pair which is not among the links is one after all.
  template <typename Chance>
  double recursion(double q, double complete_links, const Chance& link_chance) const;

  std::vector<Level> levels_;
  std::vector<Node> level_of_link_;
};

// The mean of the `guesses` largest posterior probabilities among the graph's unlinked pairs.
double mean_top_posterior(const ModelPtr& model, const Graph& graph, double q0, Count guesses,
                          const Runtime& runtime);

}  // namespace linklimit

#endif
