#include "families/dcsbm/posterior.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "families/dcsbm/block_likelihood.h"
#include "families/dcsbm/moves.h"

namespace linklimit::dcsbm {
namespace {

constexpr Schedule kSchedule{40, 70};
// The groups wait this long, while the weights and omegas adapt to them.
constexpr Count kSettlingSweeps = 3;

// A sweep tries a split or a merge for every third group, which takes about as long as the rest.
constexpr Node kGroupsForEachAttempt = 3;
constexpr Node kFewestAttempts = 2;
constexpr Node kMostAttempts = 12;
// The weights start at least this varied, also where the degrees show no more than chance.
constexpr double kLeastStartingVariance = 0.02;

// Weights as in a sparse graph, shrunk as far as the degrees vary by chance alone.
void start_weights(Parameters& parameters, int side, const Graph& graph, Random& random) {
  const Lists members = parameters.members();
  std::vector<double> mean_degree(parameters.groups(), 0);
  for (Node r = 0; r < parameters.groups(); ++r) {
    for (const Node node : members[r]) mean_degree[r] += graph.degree(node);
    mean_degree[r] /= static_cast<double>(members[r].size());
  }
  double excess = 0;
  double squares = 1;
  for (Node node = 0; node < graph.nodes(); ++node) {
    if (parameters.side_of(node) != side) continue;
    const double expected = mean_degree[parameters.group[node]];
    excess += std::pow(graph.degree(node) - expected, 2) - expected;
    squares += expected * expected;
  }
  const double variance = std::log1p(std::max(excess / squares, kLeastStartingVariance));
  // The weights' prior has a variance of 2.7 s^2.
  parameters.weight_priors[side].spread.fill(std::sqrt(variance / 2.7));

  parameters.log_weight.resize(graph.nodes());
  for (Node r = 0; r < parameters.groups(); ++r) {
    if (parameters.side[r] != side) continue;
    double mean = 0;
    for (const Node node : members[r]) {
      parameters.log_weight[node] = std::log(random.gamma(graph.degree(node) + 0.5 + 1 / variance));
      mean += parameters.log_weight[node] / static_cast<double>(members[r].size());
    }
    for (const Node node : members[r]) parameters.log_weight[node] -= mean;
  }
}

Parameters first_parameters(const std::vector<Node>& group, const MoveContext& context) {
  const Node groups = *std::max_element(group.begin(), group.end()) + 1;
  Parameters parameters;
  parameters.group = group;
  parameters.log_omega.assign(groups, std::vector<double>(groups, 0));
  const Graph& graph = context.seen.graph;
  parameters.two_mode = graph.space().is_two_mode();
  parameters.side.resize(groups);
  for (Node node = 0; node < graph.nodes(); ++node)
    parameters.side[group[node]] = graph.space().side(node);
  const double density =
      static_cast<double>(graph.link_count()) / static_cast<double>(graph.space().size());
  parameters.omega_priors.fill(OmegaPrior::vague(std::log(density / (1 - context.seen.q0))));
  for (int side = 0; side < parameters.side_count(); ++side)
    start_weights(parameters, side, graph, context.random);
  const BlockLikelihoods likelihoods(context.seen, parameters);
  for (Node r = 0; r < groups; ++r) {
    context.runtime.check();
    const std::vector<BlockLikelihood> blocks = likelihoods.row(r, r + 1);
    for (Node s = 0; s <= r; ++s) {
      parameters.set_log_omega(r, s, blocks[s].proposal(parameters.omega_prior(r, s)).centre);
    }
  }
  return parameters;
}

double mean_link_probability(const Parameters& parameters, const std::vector<Pair>& links) {
  double sum = 0;
  for (const auto [a, b] : links) {
    sum += 1 / (1 + std::exp(-parameters.log_weight[a] - parameters.log_weight[b] -
                             parameters.log_omega[parameters.group[a]][parameters.group[b]]));
  }
  return sum / static_cast<double>(links.size());
}

class Chain {
 public:
  // `logs` is null if the groups are fixed.
  Chain(const Observation& seen, const Partition& group, const LogTables* logs, Key key,
        const Runtime& runtime)
      : random_(key),
        context_{seen, random_, runtime},
        logs_(logs),
        links_(seen.graph.links()),
        parameters_(first_parameters(group, context_)) {}
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;

  void warm_up(Count /*done*/, Count /*sweeps*/) {
    // The number of attempts adapts only in the burn-in, as later that would bias the chain.
    attempts_ =
        std::clamp(parameters_.groups() / kGroupsForEachAttempt, kFewestAttempts, kMostAttempts);
    sweep();
  }

  // The mass is the log posterior with the omegas integrated out, plus the entropy of a sweep.
  Reading sweep() {
    double mass = 0;
    if (logs_ != nullptr && sweeps_ >= kSettlingSweeps) {
      for (int attempt = 0; attempt < attempts_; ++attempt) {
        split_or_merge(parameters_, *logs_, context_);
      }
      mass = reassign_nodes(parameters_, context_);
      mass += partition_log_prior(parameters_, *logs_);
    }
    move_weights(parameters_, context_);
    shift_levels(parameters_, random_);
    parameters_.update_priors(random_);
    const OmegaSweep omegas = move_omegas(parameters_, context_);
    mass += omegas.log_evidence;
    stretch(parameters_, sweeps_++, omegas.cost, context_);
    return {mean_link_probability(parameters_, links_), mass};
  }

  Parameters draw() const { return parameters_; }
  static NoSummary finish() { return {}; }

 private:
  Random random_;
  MoveContext context_;
  const LogTables* logs_;
  std::vector<Pair> links_;
  Parameters parameters_;
  Count sweeps_ = 0;
  int attempts_ = 1;
};

}  // namespace

Posterior<Parameters> sample_posterior(const Graph& graph, const StartingGroups& starts,
                                       const Sampling& sampling, Key key, const Runtime& runtime) {
  const ChainPlan plan = starts.added_to(plan_chains(kSchedule, graph.nodes(), sampling));
  const auto logs = starts.are_fixed() ? nullptr : std::make_unique<const LogTables>(graph);
  const auto start = [&](Count index, Key own) {
    return std::make_unique<Chain>(Observation{graph, sampling.q0},
                                   starts.of_chain(index, plan, derive(own, 0), runtime),
                                   logs.get(), own, runtime);
  };
  return run_chains(plan, start, key, runtime);
}

}  // namespace linklimit::dcsbm
