#ifndef LINKLIMIT_FAMILIES_DIRECTED_ROLE_WEIGHTS_H
#define LINKLIMIT_FAMILIES_DIRECTED_ROLE_WEIGHTS_H

#include <array>
#include <vector>

#include "families/weight_prior.h"

namespace linklimit {

// How a node's weight as a receiver follows its weight as a sender: in logarithms, `slope` times
// that plus a residue. The slope is normal about 1/2 with deviation 1.
inline constexpr double kMeanSlope = 0.5;
inline double slope_cost(double slope, double mean = kMeanSlope) {
  return square(slope - mean) / 2;
}

// For a chain's first state, from the nodes' degrees.
struct RoleWeights {
  std::vector<double> sending;
  std::vector<double> residue;
  double slope;
};

// `priors` are set to match: those of the senders and of the residues.
RoleWeights starting_role_weights(const std::vector<double>& out, const std::vector<double>& in,
                                  std::array<WeightPrior, 2>& priors);

// A Metropolis step on the slope that changes the residues so that no weight changes.
void trade_slope(double& slope, const std::vector<double>& sending, std::vector<double>& residue,
                 const WeightPrior& prior, Random& random, double mean = kMeanSlope);

}  // namespace linklimit

#endif
