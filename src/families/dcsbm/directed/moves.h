#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_MOVES_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_MOVES_H

#include "families/dcsbm/directed/likelihood.h"

// Each of these moves leaves the joint posterior as it is.
namespace linklimit::directed_blocks {

struct MoveContext {
  const Observation& seen;
  Random& random;
  const Runtime& runtime;

  double cost(const Parameters& parameters) const {
    return Likelihood(seen, parameters).cost(runtime);
  }
};

// Metropolis steps on each node's two weights.
void move_weights(Parameters& parameters, const MoveContext& context);

// Redraws each node's group, for three nodes or more. Groups may vanish or arise.
void reassign_nodes(Parameters& parameters, const MoveContext& context);

// Metropolis steps on each omega. Returns the cost of all dyads.
double move_omegas(Parameters& parameters, const MoveContext& context);

// Moves parameters of the priors along with all the values that they govern. Takes and returns the
// cost of all dyads.
double stretch(Parameters& parameters, Count turn, double cost, const MoveContext& context);

}  // namespace linklimit::directed_blocks

#endif
