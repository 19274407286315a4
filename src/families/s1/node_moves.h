#ifndef LINKLIMIT_FAMILIES_S1_NODE_MOVES_H
#define LINKLIMIT_FAMILIES_S1_NODE_MOVES_H

#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/likelihood.h"
#include "families/s1/prior.h"

namespace linklimit::s1 {

// What a sweep leaves invariant: the prior times the likelihood to the power of `power`, with no
// reach below `least_reach`.
struct Target {
  double power = 1;
  double least_reach = kMinReach;
  bool fixed_reach = false;
};

// Metropolis-Hastings moves on each node in turn: a step in reach, a step in angle, jumps to
// near a neighbour, and in a directed graph steps in tilt.
void sweep_nodes(Likelihood& likelihood, const Priors& priors, const Target& target, Random& random,
                 const Runtime& runtime);

}  // namespace linklimit::s1

#endif
