#include "families/dcsbm/partition_chain.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "families/dcsbm/divisions.h"
#include "families/dcsbm/partition_moves.h"
#include "families/dcsbm/rate_sweep.h"

namespace linklimit {
namespace {

// A sweep takes time in proportion to the groups, so a chain starts with no more than this many.
constexpr Count kMostStartingGroups = 256;
// Small groups dissolve before they have found what sets them apart, unless the moves are sharper
// at first. So the posterior starts at this power, and is back at 1 by this share of the burn-in.
constexpr double kFirstPower = 2;
constexpr double kSharpUntil = 0.6;
// The sweeps that find a start for a chain over groups and parameters, which searches on by itself.
constexpr double kSearchForStart = 100;
// A search tries to split and to merge every group, which takes as long as several sweeps.
constexpr Count kSearchesInBurnIn = 16;
constexpr Count kLeastSearchInterval = 4;
// Every other sweep tries a split or a merge for every fourth group.
constexpr Count kGroupsForEachAttempt = 4;
constexpr Count kMostAttempts = 16;
// Rates that are drawn pin a hub to its group, and let no group arise or vanish. So beside such a
// sweep, one in this many nodes gets a plain Gibbs step in turn, and as many hubs get one each
// time.
constexpr Count kNodesForEachPlainStep = 64;

// Groups vanish easily but are slow to arise, so a chain starts with as many as the posterior could
// tell apart, which is about the root of the links. They grow outwards from random nodes.
Partition starting_partition(const Graph& graph, Count most_groups, Random& random) {
  const auto wanted = static_cast<Count>(std::sqrt(static_cast<double>(graph.link_count())));
  const Count groups = std::min({wanted, kMostStartingGroups, most_groups, Count{graph.nodes()}});
  Partition partition(graph.nodes(), kNoGroup);
  std::vector<Node> seeds;
  for (const Count seed : random.distinct(groups, graph.nodes())) {
    partition[seed] = static_cast<Node>(seeds.size());
    seeds.push_back(static_cast<Node>(seed));
  }
  grow_groups(graph, seeds, partition);
  for (Node& group : partition) {
    if (group == kNoGroup) group = static_cast<Node>(random.below(groups));
  }
  if (!graph.space().is_two_mode()) return partition;
  for (Node node = 0; node < graph.nodes(); ++node)
    partition[node] = 2 * partition[node] + graph.space().side(node);
  return renumbered(partition);
}

// With the shares and block counts of the paper's fit.
double mean_link_probability(const BlockState& state, const std::vector<Pair>& links) {
  const Graph& graph = state.graph();
  double sum = 0;
  for (const auto [a, b] : links) {
    const Node r = state.group()[a];
    const Node s = state.group()[b];
    const double expected = static_cast<double>(state.links(r, s) * (r == s ? 2 : 1)) *
                            graph.degree(a) * graph.degree(b);
    sum += expected / (expected + static_cast<double>(state.degrees(r) * state.degrees(s)));
  }
  return sum / static_cast<double>(links.size());
}

class PartitionChain {
 public:
  PartitionChain(const Graph& graph, const LogTables& logs, Key key, const PartitionSearch& search,
                 const Runtime& runtime)
      : search_(search),
        by_degree_(falling_order(graph.degrees())),
        links_(graph.links()),
        random_(key),
        state_(graph, logs, starting_partition(graph, search.most_groups, random_)),
        moves_(state_, random_, runtime),
        runtime_(runtime) {}
  PartitionChain(const PartitionChain&) = delete;
  PartitionChain& operator=(const PartitionChain&) = delete;

  void warm_up(Count done, Count sweeps) {
    const Count interval = std::max<Count>(sweeps / kSearchesInBurnIn, kLeastSearchInterval);
    const Count sweep = done + 1;
    const double time = static_cast<double>(sweep) / static_cast<double>(sweeps);
    move_nodes(std::pow(kFirstPower, std::max(1 - time / kSharpUntil, 0.0)));
    // The search waits until the first groups have formed, and ends early enough for the chain to
    // forget it.
    if (sweep % interval == 0 && 8 * sweep >= sweeps && 8 * sweep <= 7 * sweeps) {
      moves_.try_all_splits(search_.most_groups);
      moves_.try_all_merges();
    }
    // The number of attempts adapts only in the burn-in, as later that would bias the chain.
    attempts_ =
        std::clamp<Count>(length(state_.occupied()) / kGroupsForEachAttempt, 1, kMostAttempts);
  }

  // The mass is the log posterior plus the entropy of a sweep.
  Reading sweep() {
    ++sweeps_;
    for (Count attempt = 0; attempt < attempts_ && sweeps_ % 2 == 0; ++attempt)
      moves_.split_or_merge();
    const double entropy = move_nodes(1);
    const double log_posterior = state_.log_posterior();
    const std::size_t groups = state_.occupied().size();
    if (groups >= visits_.size()) visits_.resize(groups + 1);
    Visits& visits = visits_[groups];
    ++visits.count;
    if (log_posterior > visits.best_log_posterior) visits = {visits.count, log_posterior, draw()};
    return {mean_link_probability(state_, links_), log_posterior + entropy};
  }

  Partition draw() const { return renumbered(state_.group()); }
  std::vector<Visits> finish() { return std::move(visits_); }

 private:
  // Returns the summed entropy of the nodes' draws. Only drawn rates take the `power`: the smaller
  // graphs that do without them have few groups to lose.
  double move_nodes(double power) {
    if (!search_.draw_rates) return moves_.gibbs_sweep();
    const Count nodes = length(by_degree_);
    for (Count step = 0; step * kNodesForEachPlainStep < nodes; ++step) {
      if (step % 256 == 0) runtime_.check();
      moves_.gibbs_step(by_degree_[step]);
      moves_.gibbs_step(by_degree_[in_turn_++ % nodes]);
    }
    return sweep_given_rates(state_, power, random_, runtime_);
  }

  PartitionSearch search_;
  std::vector<Node> by_degree_;
  std::vector<Pair> links_;
  Count in_turn_ = 0;
  Random random_;
  BlockState state_;
  PartitionMoves moves_;
  const Runtime& runtime_;
  Count attempts_ = 1;
  Count sweeps_ = 0;
  std::vector<Visits> visits_;
};

}  // namespace

Partition renumbered(Partition partition) {
  std::vector<Node> number(*std::max_element(partition.begin(), partition.end()) + 1, -1);
  Node count = 0;
  for (Node& group : partition) {
    if (number[group] < 0) number[group] = count++;
    group = number[group];
  }
  return partition;
}

StartingGroups::StartingGroups(Graph graph, const PartitionSearch& search, double effort)
    : graph_(std::move(graph)),
      search_(search),
      sweeps_(scaled_sweeps(kSearchForStart, graph_->nodes(), effort)) {}

ChainPlan StartingGroups::added_to(ChainPlan plan) const {
  if (graph_) plan.own_sweeps += plan.own_sweeps + plan.burn_in + plan.sweeps;
  return plan;
}

Partition StartingGroups::of_chain(Count index, const ChainPlan& plan, Key key,
                                   const Runtime& runtime) const {
  if (!graph_) return given_[index % length(given_)];
  const LogTables logs(*graph_);
  PartitionChain chain(*graph_, logs, key, search_, runtime);
  for (Count done = 0; done < sweeps_; ++done) {
    chain.warm_up(done, sweeps_);
    runtime.advance(0.5 / static_cast<double>(plan.chains * sweeps_));
  }
  return chain.draw();
}

PartitionFit fit_partition(const Graph& graph, const PartitionSearch& search, const ChainPlan& plan,
                           Key key, const Runtime& runtime) {
  const LogTables logs(graph);
  const auto start = [&](Count, Key own) {
    return std::make_unique<PartitionChain>(graph, logs, own, search, runtime);
  };
  PartitionFit fit{run_chains(plan, start, key, runtime), {}};
  std::map<Count, Visits> pooled;
  for (const Count chain : fit.posterior.kept) {
    for (Count groups = 0; groups < length(fit.posterior.summaries[chain]); ++groups) {
      const Visits& visits = fit.posterior.summaries[chain][groups];
      Visits& all = pooled[groups];
      const Count count = all.count + visits.count;
      if (visits.best_log_posterior > all.best_log_posterior) all = visits;
      all.count = count;
    }
  }
  const Visits& most =
      std::max_element(pooled.begin(), pooled.end(), [](const auto& a, const auto& b) {
        return a.second.count < b.second.count;
      })->second;
  fit.best = most.best;
  fit.groups_probability = static_cast<double>(most.count) /
                           static_cast<double>(length(fit.posterior.kept) * plan.sweeps);
  return fit;
}

}  // namespace linklimit
