#include "fitting/dcsbm/partition_chain.h"

#include <algorithm>
#include <cmath>

#include "fitting/dcsbm/partition_moves.h"

namespace linklimit {
namespace {

Partition renumbered(Partition partition) {
  std::vector<Node> number(*std::max_element(partition.begin(), partition.end()) + 1, -1);
  Node count = 0;
  for (Node& group : partition) {
    if (number[group] < 0) number[group] = count++;
    group = number[group];
  }
  return partition;
}

// Groups vanish easily but are slow to arise, so a chain starts with many: at random, or grown
// outwards from random nodes. Splits can take it past that number.
Partition starting_partition(const Graph& graph, bool grown, Random& random) {
  const auto wanted = static_cast<Count>(std::sqrt(static_cast<double>(graph.link_count())) / 3);
  const Count groups = std::min<Count>(std::clamp<Count>(wanted, 2, 64), graph.nodes());
  Partition partition(graph.nodes(), -1);
  std::vector<Node> reached;
  for (const Count seed : random.distinct(grown ? groups : 0, graph.nodes())) {
    partition[seed] = static_cast<Node>(reached.size());
    reached.push_back(static_cast<Node>(seed));
  }
  for (Count next = 0; next < length(reached); ++next) {
    for (const Node other : graph.neighbours(reached[next])) {
      if (partition[other] >= 0) continue;
      partition[other] = partition[reached[next]];
      reached.push_back(other);
    }
  }
  for (Node& group : partition) {
    if (group < 0) group = static_cast<Node>(random.below(groups));
  }
  return partition;
}

}  // namespace

std::vector<PartitionChain> sample_partitions(const Graph& graph, Count chains, Count sweeps,
                                              Count draws, Key key, const Runtime& runtime) {
  const LogTables logs(graph);
  const double one_group = BlockState(graph, logs, Partition(graph.nodes(), 0)).log_posterior();
  const Count kept = (sweeps + 1) / 2;
  const Count burn_in = sweeps - kept;
  const Count search_interval = std::max<Count>(burn_in / 16, 4);
  const double sweep_share = 1 / static_cast<double>(chains * sweeps);

  std::vector<PartitionChain> result(chains);
  runtime.for_each(chains, [&](Count index, int) {
    Random random(derive(key, index));
    BlockState state(graph, logs, starting_partition(graph, index % 2 == 0, random));
    PartitionMoves moves(state, random, runtime);
    for (Count sweep = 1; sweep <= burn_in; ++sweep) {
      moves.gibbs_sweep();
      if (sweep % search_interval == 0 && 8 * sweep >= burn_in && 8 * sweep <= 7 * burn_in) {
        moves.try_all_splits();
        moves.try_all_merges();
      }
      runtime.advance(sweep_share);
    }

    // Fixed from here on: a count that followed the state would bias the chain.
    const Count attempts = std::clamp<Count>(length(state.occupied()) / 4, 1, 16);
    PartitionChain& chain = result[index];
    for (Count sweep = 1; sweep <= kept; ++sweep) {
      for (Count attempt = 0; attempt < attempts && sweep % 2 == 0; ++attempt)
        moves.split_or_merge();
      const double entropy = moves.gibbs_sweep();
      const double log_posterior = state.log_posterior();
      chain.groups.push_back(static_cast<Node>(state.occupied().size()));
      chain.mass.push_back(log_posterior - one_group + entropy);
      PartitionChain::Best& best = chain.best[chain.groups.back()];
      if (log_posterior > best.log_posterior) best = {log_posterior, renumbered(state.group())};
      while (length(chain.draws) < sweep * draws / kept)
        chain.draws.push_back(renumbered(state.group()));
      runtime.advance(sweep_share);
    }
  });
  return result;
}

}  // namespace linklimit
