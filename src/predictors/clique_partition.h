#ifndef LINKLIMIT_PREDICTORS_CLIQUE_PARTITION_H
#define LINKLIMIT_PREDICTORS_CLIQUE_PARTITION_H

#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit {

// Blocks 0 and 1 are what is left of the two halves; the others are cliques.
struct CliquePartition {
  static constexpr Node kLeftovers = 2;
  std::vector<Node> block_of;
  Node blocks = kLeftovers;
};

// Splits the nodes into random halves, and removes cliques from each while it has a link: grown
// greedily or, with `largest`, the largest there is. Ties are broken by `order`, a permutation
// of the nodes.
CliquePartition clique_partition(const Graph& graph, const std::vector<Node>& order, bool largest,
                                 Key key, const Runtime& runtime);

}  // namespace linklimit

#endif
