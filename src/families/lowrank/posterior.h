#ifndef LINKLIMIT_FAMILIES_LOWRANK_POSTERIOR_H
#define LINKLIMIT_FAMILIES_LOWRANK_POSTERIOR_H

#include "core/chains.h"
#include "families/lowrank/parameters.h"

namespace linklimit::lowrank {

// Draws of the model of the complete network, for a graph with a link. For a directed graph they
// are models of its roles.
Posterior<Draw> sample_posterior(const Graph& graph, const Sampling& sampling, Key key,
                                 const Runtime& runtime);

}  // namespace linklimit::lowrank

#endif
