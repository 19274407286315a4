#include "families/dcsbm/posterior.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "families/dcsbm/block_likelihood.h"
#include "families/dcsbm/moves.h"

namespace linklimit::dcsbm {
namespace {

// Sweeps for 1,000 nodes at an effort of 1.
constexpr double kBurnIn = 30;
constexpr double kSampling = 50;
constexpr Count kFewestSweeps = 8;
// The groups wait this long, while the weights and omegas adapt to them.
constexpr Count kSettlingSweeps = 3;

// The mean probability of the links is on the scale of the limit, and moves with it. Chains within
// this range leave their pooled mean uncertain by about a fifth as much.
constexpr Tolerance kProbabilityTolerance{0.02, 0.05};
constexpr Tolerance kLikelihoodTolerance{0, 0.05};

// In the smallest graphs, faint groups come and go over some hundreds of sweeps. Their schedule
// grows until it moves as many nodes as one of this size would, but at most by the second factor.
// Short runs do without that.
constexpr double kNodesOfSmallSchedule = 500;
constexpr double kGreatestSmallScale = 8;
// A sweep tries a split or a merge for every third group, which takes about as long as the rest.
constexpr Node kGroupsForEachAttempt = 3;
constexpr Node kFewestAttempts = 2;
constexpr Node kMostAttempts = 12;
// The weights start at least this varied, also where the degrees show no more than chance.
constexpr double kLeastStartingVariance = 0.02;

double schedule_scale(Node nodes, const Settings& settings) {
  const double small = std::min(kNodesOfSmallSchedule / nodes, kGreatestSmallScale);
  return std::max(sweep_scale(nodes), settings.fixed_groups || settings.effort < 1 ? 0 : small);
}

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
  // `logs` is null if the groups are fixed. Each sweep reports `progress`.
  Chain(const Observation& seen, const std::vector<Node>& group, const LogTables* logs, Key key,
        const Runtime& runtime, double progress)
      : random_(key),
        context_{seen, random_, runtime},
        logs_(logs),
        progress_(progress),
        parameters_(first_parameters(group, context_)) {}
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;

  void burn_in(Count sweeps) {
    for (Count done = 0; done < sweeps; ++done) {
      // Only here may this follow the state: later it would bias the chain.
      attempts_ =
          std::clamp(parameters_.groups() / kGroupsForEachAttempt, kFewestAttempts, kMostAttempts);
      sweep();
    }
  }

  Traces sample(Count sweeps, Count draws) {
    const std::vector<Pair> links = context_.seen.graph.links();
    Traces traces{{}, {{}, {}}};
    draws_.clear();
    for (Count done = 1; done <= sweeps; ++done) {
      sweep();
      traces.mass.push_back(mass_);
      traces.watched[0].push_back(-cost_);
      traces.watched[1].push_back(mean_link_probability(parameters_, links));
      if (draw_is_due(done, sweeps, length(draws_), draws)) draws_.push_back(parameters_);
    }
    return traces;
  }

  std::vector<Parameters>& draws() { return draws_; }

 private:
  void sweep() {
    mass_ = 0;
    if (logs_ != nullptr && sweeps_ >= kSettlingSweeps) {
      for (int attempt = 0; attempt < attempts_; ++attempt) {
        split_or_merge(parameters_, *logs_, context_);
      }
      mass_ = reassign_nodes(parameters_, context_);
      mass_ += partition_log_prior(parameters_, *logs_);
    }
    move_weights(parameters_, context_);
    shift_levels(parameters_, random_);
    parameters_.update_priors(random_);
    const OmegaSweep omegas = move_omegas(parameters_, context_);
    mass_ += omegas.log_evidence;
    cost_ = stretch(parameters_, sweeps_++, omegas.cost, context_);
    context_.runtime.advance(progress_);
  }

  Random random_;
  MoveContext context_;
  const LogTables* logs_;
  double progress_;
  Parameters parameters_;
  std::vector<Parameters> draws_;
  Count sweeps_ = 0;
  int attempts_ = 1;
  double mass_ = 0;
  double cost_ = 0;
};

}  // namespace

Posterior<Parameters> sample_posterior(const Observation& seen,
                                       const std::vector<std::vector<Node>>& starts,
                                       const Settings& settings, Key key, const Runtime& runtime) {
  const double scale = settings.effort * schedule_scale(seen.graph.nodes(), settings);
  const Count burn_in = std::max<Count>(std::llround(scale * kBurnIn), kFewestSweeps);
  const Count count = length(starts);
  const Count sweeps = std::max({static_cast<Count>(std::llround(scale * kSampling)), kFewestSweeps,
                                 (settings.draws + count - 1) / count});
  const double progress = 1 / static_cast<double>(count * (burn_in + sweeps));
  const auto logs = settings.fixed_groups ? nullptr : std::make_unique<const LogTables>(seen.graph);

  const auto start = [&](Count index) {
    auto chain = std::make_unique<Chain>(seen, starts[index], logs.get(), derive(key, index),
                                         runtime, progress);
    chain->burn_in(burn_in);
    return chain;
  };
  const auto sample = [&](Chain& chain, Count size) {
    return chain.sample(size, std::min(size, settings.draws));
  };
  return pooled(run_until_converged<std::vector<Parameters>>(
                    {count, sweeps, affordable_extensions(seen.graph, settings.effort)},
                    {tolerance_at(kLikelihoodTolerance, settings.effort),
                     tolerance_at(kProbabilityTolerance, settings.effort)},
                    start, sample, [](Chain& chain) { return std::move(chain.draws()); }, runtime),
                settings.draws);
}

}  // namespace linklimit::dcsbm
