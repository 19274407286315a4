#ifndef LINKLIMIT_FAMILIES_DCSBM_POSTERIOR_H
#define LINKLIMIT_FAMILIES_DCSBM_POSTERIOR_H

#include "core/chains.h"
#include "families/dcsbm/parameters.h"
#include "families/dcsbm/partition_chain.h"

namespace linklimit::dcsbm {

// Draws from the posterior of the complete network's parameters, for an undirected graph with a
// link. The priors on log omega are centred on the log density of the complete network.
Posterior<Parameters> sample_posterior(const Graph& graph, const StartingGroups& starts,
                                       const Sampling& sampling, Key key, const Runtime& runtime);

}  // namespace linklimit::dcsbm

#endif
