#ifndef LINKLIMIT_FITTING_DCSBM_PARTITION_CHAIN_H
#define LINKLIMIT_FITTING_DCSBM_PARTITION_CHAIN_H

#include <map>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit {

// Groups are numbered from 0 in order of first appearance.
using Partition = std::vector<Node>;

struct PartitionChain {
  struct Best {
    double log_posterior = -kInfinity;
    Partition partition;
  };
  // For each number of groups.
  std::map<Node, Best> best;
  std::vector<Partition> draws;
  // For each kept sweep. `mass` is the log posterior over that of one group, plus the entropy of
  // the sweep: an estimate of the log weight of the region that the chain is in.
  std::vector<Node> groups;
  std::vector<double> mass;
};

// Independent chains on a graph with a link and three nodes or more. Each discards the first half
// of its sweeps and keeps `draws` partitions from the rest.
std::vector<PartitionChain> sample_partitions(const Graph& graph, Count chains, Count sweeps,
                                              Count draws, Key key, const Runtime& runtime);

}  // namespace linklimit

#endif
