#ifndef LINKLIMIT_PREDICTORS_STACK_EXAMPLES_H
#define LINKLIMIT_PREDICTORS_STACK_EXAMPLES_H

#include <vector>

#include "predictors/stack/describer.h"

namespace linklimit::stack {

// How candidates are sampled.
struct SamplingPlan {
  explicit SamplingPlan(const Record& fields);

  // Proposals down to place `sure` are all taken, and those down to `depth` with the chance
  // sure / place.
  double sure;
  Count depth;
  // This many other pairs are drawn uniformly.
  double uniform;
  // The chance that a pair which was taken so far, or a removed link, is kept.
  double kept;
};

// The pairs of one training graph that are learned from. The removed links come first.
struct Examples {
  std::vector<Pair> pairs;
  Count removed = 0;
  // The chance that each would be taken if it were no removed link, over that if it were one.
  std::vector<double> rates;
};

// Among the pairs that the `describer` admits. `proposals` are its own, of the plan's depth.
Examples draw_examples(const Graph& graph, const Describer& describer,
                       const std::vector<Proposal>& proposals, const std::vector<Pair>& removed,
                       const SamplingPlan& plan, Key key, const Runtime& runtime);

}  // namespace linklimit::stack

#endif
