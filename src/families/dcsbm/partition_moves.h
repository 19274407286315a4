#ifndef LINKLIMIT_FAMILIES_DCSBM_PARTITION_MOVES_H
#define LINKLIMIT_FAMILIES_DCSBM_PARTITION_MOVES_H

#include <vector>

#include "core/random.h"
#include "core/runtime.h"
#include "families/dcsbm/block_state.h"

namespace linklimit {

// Monte Carlo moves on a partition.
class PartitionMoves {
 public:
  // `power` multiplies the log odds with which divide() proposes.
  PartitionMoves(BlockState& state, Random& random, const Runtime& runtime, double power = 1)
      : state_(state), random_(random), runtime_(runtime), power_(power) {}

  // These three leave the posterior as it is.

  // Redraws a node's group, a new one included. Returns the entropy of that draw.
  double gibbs_step(Node node);
  // The same for each node, summed.
  double gibbs_sweep();
  // One split or merge of Jain and Neal (2004), for a random pair of nodes.
  void split_or_merge();

  // These two only speed up the burn-in.
  void try_all_splits(Count most_groups);
  void try_all_merges();

  // Divides the other nodes of the anchors' two groups between them: by a guess, then by `scans`
  // Gibbs scans (with 0, as they are), and then by one more. With `forced`, that last scan puts
  // them back where they were. Returns its log probability.
  double divide(Pair anchors, int scans, bool forced);

 private:
  void merge(Node r, Node s);
  std::vector<Node> members(Node r, Node s, Node except_a, Node except_b);
  double restricted_scan(const std::vector<Node>& nodes, Node r, Node s,
                         const std::vector<Node>* targets);
  void launch(const std::vector<Node>& nodes, Pair anchors, int scans);
  void try_split(Node a, Node b, int scans);
  void try_merge(Node a, Node b, bool relaunch);

  BlockState& state_;
  Random& random_;
  const Runtime& runtime_;
  double power_;
  // Working space for one node.
  std::vector<Node> slots_;
  std::vector<double> weights_;
};

}  // namespace linklimit

#endif
