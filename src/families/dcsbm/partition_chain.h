#ifndef LINKLIMIT_FAMILIES_DCSBM_PARTITION_CHAIN_H
#define LINKLIMIT_FAMILIES_DCSBM_PARTITION_CHAIN_H

#include <optional>
#include <utility>
#include <vector>

#include "core/chains.h"
#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit {

// Groups are numbered from 0 in order of first appearance.
using Partition = std::vector<Node>;

// The same groups, numbered in that way.
Partition renumbered(Partition partition);

struct PartitionSearch {
  // Whether most nodes move by sweep_given_rates(), which is faster where there are many groups.
  bool draw_rates;
  // The burn-in starts with no more groups, and splits none once there are this many.
  Count most_groups;
};

inline constexpr Schedule kPartitionSchedule{280, 130};

// What a chain saw at one number of groups.
struct Visits {
  Count count = 0;
  double best_log_posterior = -kInfinity;
  Partition best;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(count, best_log_posterior, best);
  }
};

struct PartitionFit {
  // A chain's summary has its visits by the number of groups.
  Posterior<Partition, std::vector<Visits>> posterior;
  // The best partition seen at the most probable number of groups, and that number's probability.
  Partition best;
  double groups_probability = 0;
};

// Needs an undirected graph with a link and three nodes or more, and uses the collapsed posterior
// of BlockState.
PartitionFit fit_partition(const Graph& graph, const PartitionSearch& search, const ChainPlan& plan,
                           Key key, const Runtime& runtime);

// Where the chains over groups and parameters start.
class StartingGroups {
 public:
  // The chains take these in turn. Their groups are numbered from 0 without gaps, each on one side.
  StartingGroups(std::vector<Partition> given, bool fixed)
      : given_(std::move(given)), fixed_(fixed) {}
  // Each chain first searches a graph that fit_partition() would take.
  StartingGroups(Graph graph, const PartitionSearch& search, double effort);

  // Whether the groups stay as they start. They must, below three nodes.
  bool are_fixed() const { return fixed_; }
  // A search counts for half of the progress.
  ChainPlan added_to(ChainPlan plan) const;
  Partition of_chain(Count index, const ChainPlan& plan, Key key, const Runtime& runtime) const;

 private:
  std::vector<Partition> given_;
  bool fixed_ = false;
  std::optional<Graph> graph_;
  PartitionSearch search_{};
  Count sweeps_ = 0;
};

}  // namespace linklimit

#endif
