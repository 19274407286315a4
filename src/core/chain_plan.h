#ifndef LINKLIMIT_CORE_CHAIN_PLAN_H
#define LINKLIMIT_CORE_CHAIN_PLAN_H

#include <algorithm>

#include "core/types.h"

namespace linklimit {

// Keeps the number of sweeps, and the memory for their traces, within bounds.
inline constexpr double kGreatestEffort = 1e4;

// What the user asks of a sampler.
struct Sampling {
  // The share of the complete network's links that the graph lacks.
  double q0;
  Count chains;
  // Of all chains together.
  Count draws;
  // Multiplies the length of the chains.
  double effort;
};

// A sampler's sweeps for 1,000 nodes at an effort of 1.
struct Schedule {
  double burn_in;
  double sampling;
};

struct ChainPlan {
  Count chains;
  Count draws;
  // Of each chain.
  Count burn_in;
  Count sweeps;
  // Those that a chain makes by itself as it starts or finishes, and reports as progress.
  Count own_sweeps = 0;

  // Twice a chain's share, as others may be stuck.
  Count held() const { return std::min({2 * ((draws + chains - 1) / chains), draws, sweeps}); }
  double share_of_sweep() const {
    return 1 / static_cast<double>(chains * (burn_in + sweeps + own_sweeps));
  }
};

// What `planned` sweeps for 1,000 nodes come to.
Count scaled_sweeps(double planned, Node nodes, double effort);
ChainPlan plan_chains(Schedule schedule, Node nodes, const Sampling& sampling);

}  // namespace linklimit

#endif
