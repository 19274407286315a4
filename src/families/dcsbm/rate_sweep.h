#ifndef LINKLIMIT_FAMILIES_DCSBM_RATE_SWEEP_H
#define LINKLIMIT_FAMILIES_DCSBM_RATE_SWEEP_H

#include "core/random.h"
#include "core/runtime.h"
#include "families/dcsbm/block_state.h"

namespace linklimit {

// Draws the rates of the blocks, which the posterior of BlockState has integrated out, and then
// each node's group given those. That keeps the posterior, and needs no logarithms for a node that
// moves. No group arises or vanishes. Returns the summed entropy of the nodes' draws.
// It keeps the posterior at a `power` of 1.
double sweep_given_rates(BlockState& state, double power, Random& random, const Runtime& runtime);

}  // namespace linklimit

#endif
