#ifndef LINKLIMIT_CORE_CONVERGENCE_H
#define LINKLIMIT_CORE_CONVERGENCE_H

#include <vector>

#include "core/graph.h"
#include "core/runtime.h"

namespace linklimit {

// What one Markov chain recorded in one round. All traces of a round are equally long.
struct Traces {
  // Estimates the log of the posterior weight of the region that the chain is in, up to a constant.
  std::vector<double> mass;
  // One trace for each watched quantity.
  std::vector<std::vector<double>> watched;
};

// For each watched quantity, a difference between chains that is too small to change a result. A
// large graph's posterior is so narrow that R-hat alone would see such differences.
struct Tolerance {
  double absolute = 0;
  double relative = 0;
  // At this R-hat the error of a pooled mean is about a third of a posterior standard deviation.
  double rhat = 1.2;
};

struct Convergence {
  bool converged = false;
  // The chains whose draws may be pooled, in rising order; never empty. The others are stuck in
  // regions of clearly lower mass.
  std::vector<Count> kept;
  // The split R-hat of each watched quantity, over the chains on which the verdict rests.
  std::vector<double> rhat;
  // The sweeps of each chain in the last round.
  Count sweeps = 0;
};

// Chains have converged if all of them agree in every watched quantity, or else if those of the
// highest mass are at least two and agree. A single chain is compared with itself, half by half.
Convergence assess(const std::vector<Traces>& chains, const std::vector<Tolerance>& tolerances);

struct Rounds {
  Count chains;
  Count first_sweeps;
  // How many further rounds may follow, each twice as long as the one before.
  int extensions;
};

// From 1 to 3, by the graph's size. An `effort` below 1 marks one of many short runs, which gets
// one.
int affordable_extensions(const Graph& graph, double effort);
// The errors of such runs average out, so they may be twice as large.
Tolerance tolerance_at(Tolerance full, double effort);

// Multiplies a schedule that is written for 1,000 nodes. Small graphs can afford more sweeps, and
// their wider posteriors need them.
double sweep_scale(Node nodes);

// Whether a round of `sweeps` that keeps `draws` evenly spaced states takes one more, when it has
// done `done` sweeps and holds `held`.
inline bool draw_is_due(Count done, Count sweeps, Count held, Count draws) {
  return held < done * draws / sweeps;
}

// Calls take(chain, position) for `count` draws in all, shared equally between the kept chains and
// evenly spaced among the `held` of each. A draw repeats only if they hold too few.
template <typename Take>
void pool_draws(const Convergence& convergence, Count held, Count count, const Take& take) {
  const Count chains = length(convergence.kept);
  for (Count slot = 0; slot < chains; ++slot) {
    const Count share = (count + chains - 1 - slot) / chains;
    for (Count i = 1; i <= share; ++i) take(convergence.kept[slot], (i * held - 1) / share);
  }
}

}  // namespace linklimit

#endif
