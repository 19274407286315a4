#ifndef LINKLIMIT_FAMILIES_LOWRANK_SEARCH_H
#define LINKLIMIT_FAMILIES_LOWRANK_SEARCH_H

#include "families/lowrank/hamiltonian.h"

namespace linklimit::lowrank {

// A chain's first state: many dimensions are tried, and those that the graph resolves are kept.
//
// The exact moves on the rank can only add or drop a narrow dimension, and a variance takes some N
// sweeps to wander that far. Until then a spare dimension would raise the limit and predict
// nothing. `window` is the number of sweeps over which a dimension must last.
State search_dimensions(Likelihood& likelihood, Hamiltonian& hamiltonian, double q0, Count window,
                        Random& random, const Runtime& runtime);

}  // namespace linklimit::lowrank

#endif
