#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_POSTERIOR_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_POSTERIOR_H

#include "core/chains.h"
#include "families/dcsbm/directed/parameters.h"

namespace linklimit::directed_blocks {

// Draws of the model of the complete network, for a directed graph with a link. The chains start
// from the partitions of `starts` in turn, whose groups are numbered from 0 without gaps. Below
// three nodes the groups must be fixed.
Posterior<Parameters> sample_posterior(const Graph& graph,
                                       const std::vector<std::vector<Node>>& starts,
                                       bool fixed_groups, const Sampling& sampling, Key key,
                                       const Runtime& runtime);

}  // namespace linklimit::directed_blocks

#endif
