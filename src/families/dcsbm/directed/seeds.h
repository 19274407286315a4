#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_SEEDS_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_SEEDS_H

#include "families/dcsbm/partition_chain.h"

namespace linklimit::directed_blocks {

// Adds some small groups of nodes that send and receive alike. A partition of the undirected graph
// misses groups that differ in direction, and nearly all those of a dense graph. Moves of single
// nodes can seldom found a group, but they soon grow a real one.
Partition with_seed_groups(Partition group, const Graph& graph, Random& random);

}  // namespace linklimit::directed_blocks

#endif
