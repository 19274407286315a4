#ifndef LINKLIMIT_FAMILIES_DCSBM_PARTITION_CHAIN_H
#define LINKLIMIT_FAMILIES_DCSBM_PARTITION_CHAIN_H

#include <vector>

#include "core/convergence.h"
#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit {

// Groups are numbered from 0 in order of first appearance.
using Partition = std::vector<Node>;

struct PartitionSearch {
  // Whether most nodes move by sweep_given_rates(), which is faster where there are many groups.
  bool draw_rates;
  // The burn-in splits no group once there are this many.
  Count most_groups;
};

// Both functions need an undirected graph with a link and three nodes or more. They use the
// collapsed posterior of BlockState.

// One partition from each of several independent chains, after `sweeps` of burn-in.
std::vector<Partition> search_partitions(const Graph& graph, const PartitionSearch& search,
                                         Count chains, Count sweeps, Key key,
                                         const Runtime& runtime);

struct PartitionFit {
  // The best partition seen at the most probable number of groups, and that number's probability.
  Partition best;
  double groups_probability = 0;
  // Chain after chain, for the chains that are kept.
  std::vector<Partition> draws;
  // Watches the mass.
  Convergence convergence;
};

// Each chain has `burn_in` sweeps before its rounds, and keeps `draws` partitions from the last.
PartitionFit fit_partition(const Graph& graph, const PartitionSearch& search, Count burn_in,
                           const Rounds& rounds, Count draws, Key key, const Runtime& runtime);

}  // namespace linklimit

#endif
