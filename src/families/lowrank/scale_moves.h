#ifndef LINKLIMIT_FAMILIES_LOWRANK_SCALE_MOVES_H
#define LINKLIMIT_FAMILIES_LOWRANK_SCALE_MOVES_H

#include "families/lowrank/hamiltonian.h"

// Metropolis-Hastings moves that change a prior's scale together with all that it governs. Where
// the graph says little of those values, the scale alone could only creep.
namespace linklimit::lowrank {

void stretch_activities(State& state, Likelihood& likelihood, Random& random);
void stretch_dimension(State& state, Likelihood& likelihood, Random& random);
// In a directed graph: the reciprocity, and how far the receivers follow the senders.
void move_directions(State& state, Likelihood& likelihood, Random& random);
// Adds a narrow dimension from the prior, or drops one.
void change_rank(State& state, Likelihood& likelihood, Random& random);

}  // namespace linklimit::lowrank

#endif
