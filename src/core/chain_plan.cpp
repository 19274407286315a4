#include "core/chain_plan.h"

#include <cmath>

namespace linklimit {
namespace {

// A small graph has a wide posterior, which takes more sweeps to cross, and it can afford them.
constexpr double kReferenceNodes = 1000;
constexpr double kLeastScale = 0.75;
constexpr double kGreatestScale = 6;
// With fewer, some stage of an annealing would have no sweep.
constexpr Count kFewestSweeps = 12;

}  // namespace

Count scaled_sweeps(double planned, Node nodes, double effort) {
  const double scale = std::clamp(std::sqrt(kReferenceNodes / nodes), kLeastScale, kGreatestScale);
  return std::max<Count>(std::llround(planned * effort * scale), kFewestSweeps);
}

ChainPlan plan_chains(Schedule schedule, Node nodes, const Sampling& sampling) {
  const Count share = (sampling.draws + sampling.chains - 1) / sampling.chains;
  return {sampling.chains, sampling.draws, scaled_sweeps(schedule.burn_in, nodes, sampling.effort),
          std::max(scaled_sweeps(schedule.sampling, nodes, sampling.effort), share)};
}

}  // namespace linklimit
