#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_POSTERIOR_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_POSTERIOR_H

#include "core/chains.h"
#include "families/dcsbm/directed/parameters.h"
#include "families/dcsbm/partition_chain.h"

namespace linklimit::directed_blocks {

// Draws of the model of the complete network, for a directed graph with a link.
Posterior<Parameters> sample_posterior(const Graph& graph, const StartingGroups& starts,
                                       const Sampling& sampling, Key key, const Runtime& runtime);

}  // namespace linklimit::directed_blocks

#endif
