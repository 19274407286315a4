#ifndef LINKLIMIT_FAMILIES_DCSBM_MOVES_H
#define LINKLIMIT_FAMILIES_DCSBM_MOVES_H

#include "core/runtime.h"
#include "families/dcsbm/block_state.h"
#include "families/dcsbm/parameters.h"

// The moves of the posterior chain. Each leaves the joint posterior of the groups, the weights, the
// omegas and their priors as it is. The prior on groups is that of BlockState, and the moves that
// change groups need three nodes or more.
namespace linklimit::dcsbm {

// What a move works with, besides the parameters that it changes.
struct MoveContext {
  Observation seen;
  Random& random;
  const Runtime& runtime;
};

// Metropolis steps on each node's weight.
void move_weights(Parameters& parameters, const MoveContext& context);

struct OmegaSweep {
  // Of all pairs after the sweep, as BlockLikelihood counts it.
  double cost = 0;
  // Estimates the log-likelihood with the omegas integrated out.
  double log_evidence = 0;
};
// Proposes each block's omega afresh.
OmegaSweep move_omegas(Parameters& parameters, const MoveContext& context);

// Trades weight against omega, which leaves all odds as they are, and which no move of a single
// parameter can do.
void shift_levels(Parameters& parameters, Random& random);

// Moves parameters of the priors, chosen by `turn`, along with all the values that they govern.
// Where the graph says little about those, they would else hold them in place. Takes and returns
// the cost of all pairs.
double stretch(Parameters& parameters, Count turn, double cost, const MoveContext& context);

// A proposal for stretch(): multiplies both spreads of one side's weights, and moves the weights
// and the omegas to suit. Returns the log Jacobian. The opposite `log_factor` undoes it.
double rescale_width(Parameters& parameters, int side, double log_factor, const Observation& seen);

// How many empty slots stand beside the `groups` of three `nodes` or more, under that prior.
Count draw_empty_groups(Node nodes, Node groups, Random& random);

// Redraws each node's group; groups may vanish or arise. Returns the summed entropy of the draws.
double reassign_nodes(Parameters& parameters, const MoveContext& context);

// Tries to split one group or to merge two, with new omegas for them.
void split_or_merge(Parameters& parameters, const LogTables& logs, const MoveContext& context);

// The log prior probability of the groups, up to a constant.
double partition_log_prior(const Parameters& parameters, const LogTables& logs);

}  // namespace linklimit::dcsbm

#endif
