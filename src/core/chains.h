#ifndef LINKLIMIT_CORE_CHAINS_H
#define LINKLIMIT_CORE_CHAINS_H

#include <cmath>
#include <memory>
#include <vector>

#include "core/chain_rounds.h"
#include "core/random.h"

namespace linklimit {

// Keeps the number of sweeps, and the memory for their traces, within bounds.
inline constexpr double kGreatestEffort = 1e4;
// The mean probability of the links is on the scale of the limit, and moves with it. Chains within
// this range leave their pooled mean uncertain by about a fifth as much.
inline constexpr Tolerance kLinkProbabilityTolerance{0.04, 0.1};

struct Sampling {
  // The share of the complete network's links that the graph lacks.
  double q0;
  Count chains;
  Count draws;
  // Multiplies the length of the chains.
  double effort;
};

// Sweeps for 1,000 nodes at an effort of 1.
struct Schedule {
  double burn_in;
  double first_round;
};

inline Count scaled_sweeps(double planned, const Graph& graph, double effort) {
  constexpr Count kFewest = 8;
  return std::max<Count>(std::llround(planned * effort * sweep_scale(graph.nodes())), kFewest);
}

template <typename Draw>
struct Posterior {
  std::vector<Draw> draws;
  Convergence convergence;
};

template <typename Draw>
Posterior<Draw> pooled(const ChainResults<std::vector<Draw>>& chains, Count draws) {
  Posterior<Draw> result{{}, chains.convergence};
  pool_draws(result.convergence, length(chains.outcomes.front()), draws,
             [&](Count chain, Count position) {
               result.draws.push_back(chains.outcomes[chain][position]);
             });
  return result;
}

// Runs chains whose states differ in dimension, so that their masses cannot be compared and none is
// left out as stuck.
//
// `start(chain, key)` returns a pointer to a new chain. That has sweep(), mean_link_probability(),
// and parameters(), which gives a Draw.
template <typename Draw, typename Start>
Posterior<Draw> run_chains(const Graph& graph, const Sampling& sampling, Schedule schedule,
                           const Start& start, Key key, const Runtime& runtime) {
  const Rounds rounds{sampling.chains, scaled_sweeps(schedule.first_round, graph, sampling.effort),
                      affordable_extensions(graph, sampling.effort)};
  const double half_of_chain = 0.5 / static_cast<double>(rounds.chains);
  struct Running {
    decltype(start(0, key)) chain;
    std::vector<Draw> held;
  };
  const auto burn_in = [&](Count index) {
    auto running = std::make_unique<Running>(Running{start(index, derive(key, index)), {}});
    for (Count left = scaled_sweeps(schedule.burn_in, graph, sampling.effort); left > 0; --left) {
      running->chain->sweep();
    }
    runtime.advance(half_of_chain);
    return running;
  };
  const Count share = (sampling.draws + rounds.chains - 1) / rounds.chains;
  const auto sample = [&](Running& running, Count sweeps) {
    Traces traces{std::vector<double>(sweeps, 0), {std::vector<double>()}};
    running.held.clear();
    for (Count done = 1; done <= sweeps; ++done) {
      running.chain->sweep();
      traces.watched.front().push_back(running.chain->mean_link_probability());
      if (draw_is_due(done, sweeps, length(running.held), std::min(share, sweeps)))
        running.held.push_back(running.chain->parameters());
      if (sweeps == rounds.first_sweeps)
        runtime.advance(half_of_chain / static_cast<double>(sweeps));
    }
    return traces;
  };
  return pooled(run_until_converged<std::vector<Draw>>(
                    rounds, {tolerance_at(kLinkProbabilityTolerance, sampling.effort)}, burn_in,
                    sample, [](Running& running) { return std::move(running.held); }, runtime),
                sampling.draws);
}

}  // namespace linklimit

#endif
