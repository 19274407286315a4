#ifndef LINKLIMIT_FITTING_S1_GLOBAL_MOVES_H
#define LINKLIMIT_FITTING_S1_GLOBAL_MOVES_H

#include "core/random.h"
#include "core/runtime.h"
#include "fitting/s1/likelihood.h"
#include "fitting/s1/node_moves.h"
#include "fitting/s1/prior.h"

namespace linklimit::s1 {

// The shape of the likelihood in beta and in the common level of the reaches, which stands for mu.
struct Curvature {
  // Changing beta about these log-odds leaves the expected number of links as it is.
  double pivot = 0;
  // Conditional standard deviations.
  double temperature_sd = 0.1;  // of 1 / beta
  double level_sd = 0.1;
};

// Estimates the Fisher information from the links, in O(E).
Curvature measure_curvature(const Graph& graph, const Map& map);

// Metropolis steps on 1 / beta, whose prior is uniform, and on the level. Returns the cost of the
// map that it leaves.
double move_globals(Likelihood& likelihood, ReachPrior& prior, const Curvature& curvature,
                    const Target& target, Random& random, const Runtime& runtime);

}  // namespace linklimit::s1

#endif
