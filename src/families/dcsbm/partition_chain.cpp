#include "families/dcsbm/partition_chain.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "core/chain_rounds.h"
#include "families/dcsbm/divisions.h"
#include "families/dcsbm/partition_moves.h"
#include "families/dcsbm/rate_sweep.h"

namespace linklimit {
namespace {

// A difference in mass that leaves the limit of the fit about the same.
constexpr double kNegligibleForEachLink = 0.05;

// A sweep takes time in proportion to the groups, so a chain starts with no more than this many.
constexpr Count kMostStartingGroups = 64;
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
  // The posterior can tell apart up to about sqrt(E) groups, and most graphs have far fewer.
  const auto wanted = static_cast<Count>(std::sqrt(static_cast<double>(graph.link_count())) / 3);
  const Count groups =
      std::min<Count>(std::clamp<Count>(wanted, 2, kMostStartingGroups), graph.nodes());
  Partition partition(graph.nodes(), kNoGroup);
  std::vector<Node> seeds;
  for (const Count seed : random.distinct(grown ? groups : 0, graph.nodes())) {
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

struct Round {
  std::vector<Partition> draws;
  // By the number of groups.
  std::vector<Visits> visits;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(draws, visits);
  }
};

class PartitionChain {
 public:
  // Each sweep reports `progress`.
  PartitionChain(const Graph& graph, const LogTables& logs, Count index, Key key,
                 const PartitionSearch& search, const Runtime& runtime, double progress)
      : search_(search),
        by_degree_(falling_order(graph.degrees())),
        random_(derive(key, index)),
        state_(graph, logs, starting_partition(graph, index % 2 == 0, random_)),
        moves_(state_, random_, runtime),
        runtime_(runtime),
        progress_(progress) {}
  PartitionChain(const PartitionChain&) = delete;
  PartitionChain& operator=(const PartitionChain&) = delete;

  void burn_in(Count sweeps) {
    const Count search_interval = std::max<Count>(sweeps / kSearchesInBurnIn, kLeastSearchInterval);
    for (Count sweep = 1; sweep <= sweeps; ++sweep) {
      move_nodes();
      // The search waits until the first groups have formed, and ends early enough for the chain to
      // forget it.
      if (sweep % search_interval == 0 && 8 * sweep >= sweeps && 8 * sweep <= 7 * sweeps) {
        moves_.try_all_splits(search_.most_groups);
        moves_.try_all_merges();
      }
      runtime_.advance(progress_);
    }
  }

  // The mass is the log posterior plus the entropy of a sweep.
  Traces sample(Count sweeps, Count draws) {
    // Fixed for the round: a count that followed the state would bias the chain.
    const Count attempts =
        std::clamp<Count>(length(state_.occupied()) / kGroupsForEachAttempt, 1, kMostAttempts);
    Traces traces{{}, {{}}};
    round_ = {};
    for (Count sweep = 1; sweep <= sweeps; ++sweep) {
      for (Count attempt = 0; attempt < attempts && sweep % 2 == 0; ++attempt)
        moves_.split_or_merge();
      const double entropy = move_nodes();
      const double log_posterior = state_.log_posterior();
      traces.mass.push_back(log_posterior + entropy);
      traces.watched[0].push_back(traces.mass.back());
      const std::size_t groups = state_.occupied().size();
      if (groups >= round_.visits.size()) round_.visits.resize(groups + 1);
      Visits& visits = round_.visits[groups];
      ++visits.count;
      if (log_posterior > visits.best_log_posterior) {
        visits = {visits.count, log_posterior, partition()};
      }
      while (draw_is_due(sweep, sweeps, length(round_.draws), draws))
        round_.draws.push_back(partition());
      runtime_.advance(progress_);
    }
    return traces;
  }

  Partition partition() const { return renumbered(state_.group()); }
  const Round& last_round() const { return round_; }

 private:
  // Returns the summed entropy of the nodes' draws.
  double move_nodes() {
    if (!search_.draw_rates) return moves_.gibbs_sweep();
    const Count nodes = length(by_degree_);
    for (Count step = 0; step * kNodesForEachPlainStep < nodes; ++step) {
      if (step % 256 == 0) runtime_.check();
      moves_.gibbs_step(by_degree_[step]);
      moves_.gibbs_step(by_degree_[in_turn_++ % nodes]);
    }
    return sweep_given_rates(state_, random_, runtime_);
  }

  PartitionSearch search_;
  std::vector<Node> by_degree_;
  Count in_turn_ = 0;
  Random random_;
  BlockState state_;
  PartitionMoves moves_;
  const Runtime& runtime_;
  double progress_;
  Round round_;
};

}  // namespace

std::vector<Partition> search_partitions(const Graph& graph, const PartitionSearch& search,
                                         Count chains, Count sweeps, Key key,
                                         const Runtime& runtime) {
  const LogTables logs(graph);
  std::vector<Partition> found(chains);
  runtime.for_each(chains, [&](Count index, int) {
    PartitionChain chain(graph, logs, index, key, search, runtime,
                         1 / static_cast<double>(chains * sweeps));
    chain.burn_in(sweeps);
    found[index] = chain.partition();
  });
  return found;
}

PartitionFit fit_partition(const Graph& graph, const PartitionSearch& search, Count burn_in,
                           const Rounds& rounds, Count draws, Key key, const Runtime& runtime) {
  const LogTables logs(graph);
  const double progress = 1 / static_cast<double>(rounds.chains * (burn_in + rounds.first_sweeps));
  const auto start = [&](Count index) {
    auto chain =
        std::make_unique<PartitionChain>(graph, logs, index, key, search, runtime, progress);
    chain->burn_in(burn_in);
    return chain;
  };
  const ChainResults<Round> chains = run_until_converged<Round>(
      rounds, {{kNegligibleForEachLink * static_cast<double>(graph.link_count()), 0}}, start,
      [&](PartitionChain& chain, Count sweeps) { return chain.sample(sweeps, draws); },
      [](const PartitionChain& chain) { return chain.last_round(); }, runtime);

  PartitionFit fit;
  fit.convergence = chains.convergence;
  std::map<Count, Visits> pooled;
  for (const Count index : fit.convergence.kept) {
    const Round& round = chains.outcomes[index];
    fit.draws.insert(fit.draws.end(), round.draws.begin(), round.draws.end());
    for (Count groups = 0; groups < length(round.visits); ++groups) {
      const Visits& visits = round.visits[groups];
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
  fit.groups_probability =
      static_cast<double>(most.count) /
      static_cast<double>(length(fit.convergence.kept) * fit.convergence.sweeps);
  return fit;
}

}  // namespace linklimit
