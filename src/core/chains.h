#ifndef LINKLIMIT_CORE_CHAINS_H
#define LINKLIMIT_CORE_CHAINS_H

#include <memory>
#include <vector>

#include "core/convergence.h"
#include "core/random.h"

namespace linklimit {

// Keeps the number of sweeps, and the memory for their traces, within bounds.
inline constexpr double kGreatestEffort = 1e4;

struct Sampling {
  // The share of the complete network's links that the graph lacks.
  double q0;
  Count chains;
  Count draws;
  // Multiplies the length of the chains.
  double effort;
};

template <typename Draw>
struct Posterior {
  std::vector<Draw> draws;
  Convergence convergence;
};

// Runs chains whose states differ in dimension, so that their masses cannot be compared and none is
// left out as stuck.
//
// `start(key)` returns a pointer to a chain after its burn-in. A chain has sweep(); watched(), with a
// value for each tolerance; and parameters(), which is a Draw.
template <typename Draw, typename Start>
Posterior<Draw> run_chains(const Rounds& rounds, const std::vector<Tolerance>& tolerances,
                           Count draws, const Start& start, Key key, const Runtime& runtime) {
  std::vector<decltype(start(key))> chains(rounds.chains);
  runtime.for_each(rounds.chains, [&](Count chain, int) {
    chains[chain] = start(derive(key, chain));
    runtime.advance(0.5 / static_cast<double>(rounds.chains));
  });
  const Count share = (draws + rounds.chains - 1) / rounds.chains;
  std::vector<std::vector<Draw>> held(rounds.chains);
  const auto sample = [&](Count chain, Count sweeps) {
    Traces traces{std::vector<double>(sweeps, 0), std::vector<std::vector<double>>(tolerances.size())};
    held[chain].clear();
    for (Count done = 1; done <= sweeps; ++done) {
      chains[chain]->sweep();
      const std::vector<double> values = chains[chain]->watched();
      for (Count i = 0; i < length(values); ++i) traces.watched[i].push_back(values[i]);
      if (draw_is_due(done, sweeps, length(held[chain]), std::min(share, sweeps)))
        held[chain].push_back(chains[chain]->parameters());
      if (sweeps == rounds.first_sweeps)
        runtime.advance(0.5 / static_cast<double>(rounds.chains * sweeps));
    }
    return traces;
  };
  Posterior<Draw> result{{}, run_until_converged(rounds, tolerances, sample, runtime)};
  pool_draws(result.convergence, length(held.front()), draws,
             [&](Count chain, Count position) { result.draws.push_back(held[chain][position]); });
  return result;
}

}  // namespace linklimit

#endif
