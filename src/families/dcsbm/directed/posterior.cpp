#include "families/dcsbm/directed/posterior.h"

#include "core/moments.h"
#include "families/dcsbm/directed/moves.h"
#include "families/dcsbm/directed/seeds.h"
#include "families/directed/role_weights.h"

namespace linklimit::directed_blocks {
namespace {

// The burn-in follows a pilot run of each start.
constexpr double kPilotSweeps = 20;
constexpr Schedule kSchedule{30, 50};
constexpr double kClearDeviations = 2;
// The groups wait this long, while the weights and omegas adapt to them.
constexpr Count kSettlingSweeps = 8;

// Each omega gives its block about the links that it has.
Parameters first_parameters(const Graph& graph, const std::vector<Node>& group, double q0,
                            const ReciprocityMoves& reciprocity) {
  Parameters first;
  first.group = group;
  first.reciprocity = reciprocity.start();
  std::vector<double> out(graph.nodes(), 0);
  std::vector<double> in(graph.nodes(), 0);
  for (const Pair& link : graph.links()) {
    ++out[link.from];
    ++in[link.to];
  }
  RoleWeights weights = starting_role_weights(out, in, first.weight_priors);
  first.sending = std::move(weights.sending);
  first.residue = std::move(weights.residue);
  first.slope = weights.slope;
  const double density =
      static_cast<double>(graph.link_count()) / static_cast<double>(graph.space().size());
  first.omega_priors.fill(dcsbm::OmegaPrior::vague(std::log(density / (1 - q0))));

  const Node groups = *std::max_element(group.begin(), group.end()) + 1;
  std::vector<double> senders(groups, 0);
  std::vector<double> receivers(groups, 0);
  for (Node node = 0; node < graph.nodes(); ++node) {
    senders[group[node]] += std::exp(first.sending[node]);
    receivers[group[node]] += std::exp(first.receiving(node));
  }
  first.log_omega.assign(groups, std::vector<double>(groups, 0.5));
  for (const auto [from, to] : graph.links()) ++first.log_omega[group[from]][group[to]];
  for (Node r = 0; r < groups; ++r) {
    for (Node s = 0; s < groups; ++s) {
      double& value = first.log_omega[r][s];
      value =
          reciprocity.log_odds() + std::log(value / (density * senders[r] * receivers[s] + 0.5));
    }
  }
  return first;
}

class Chain {
 public:
  Chain(const Observation& seen, const ReciprocityMoves& reciprocity, Parameters first,
        bool fixed_groups, Key key, const Runtime& runtime)
      : random_(key),
        context_{seen, random_, runtime},
        reciprocity_(reciprocity),
        fixed_groups_(fixed_groups),
        parameters_(std::move(first)) {}
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;

  void warm_up(Count /*done*/, Count /*sweeps*/) { sweep(); }

  Reading sweep() {
    if (!fixed_groups_ && sweeps_ >= kSettlingSweeps) reassign_nodes(parameters_, context_);
    move_weights(parameters_, context_);
    cost_ = move_reciprocity(
        stretch(parameters_, sweeps_++, move_omegas(parameters_, context_), context_));
    parameters_.update_priors(random_);
    return {reciprocity_.mean_link_probability(
        parameters_.reciprocity, [this](Node a, Node b) { return parameters_.odds(a, b); })};
  }

  // Minus the log-likelihood, after the last sweep.
  double cost() const { return cost_; }
  Parameters draw() const { return parameters_; }
  static NoSummary finish() { return {}; }

 private:
  // Takes and returns the cost of all dyads.
  double move_reciprocity(double cost) {
    Parameters proposal = parameters_;
    cost = reciprocity_.move(
        parameters_.reciprocity, cost, [&](Node a, Node b) { return proposal.odds(a, b); },
        [&](const Reciprocity& reciprocity) {
          proposal.reciprocity = reciprocity;
          return context_.cost(proposal);
        },
        random_);
    const LevelTrade trade = reciprocity_.propose_trade(parameters_.reciprocity, random_);
    proposal.reciprocity = trade.reciprocity;
    proposal.shift_omegas(trade.step);
    const double gain = trade.log_ratio + parameters_.prior_cost() - proposal.prior_cost();
    if (!std::isfinite(gain)) return cost;
    const double proposed = context_.cost(proposal);
    if (!random_.accept(gain + cost - proposed)) return cost;
    parameters_ = std::move(proposal);
    return proposed;
  }

  Random random_;
  MoveContext context_;
  const ReciprocityMoves& reciprocity_;
  bool fixed_groups_;
  Parameters parameters_;
  Count sweeps_ = 0;
  double cost_ = 0;
};

// Over the last third of a pilot run.
struct Pilot {
  Moments cost;
  // Minus the log chance of each node's group, given their sizes.
  double naming = 0;
};

Pilot run_pilot(Chain& chain, Count sweeps, const ChainPlan& plan, const Runtime& runtime) {
  std::vector<double> costs;
  for (Count left = sweeps; left > 0; --left) {
    chain.sweep();
    if (left <= sweeps / 3) costs.push_back(chain.cost());
    runtime.advance(plan.share_of_sweep());
  }
  Pilot pilot{moments_of(costs)};
  const Parameters last = chain.draw();
  const Lists members = Lists::by_label(last.group, last.groups());
  for (Node r = 0; r < last.groups(); ++r) {
    const auto size = static_cast<double>(members[r].size());
    pilot.naming += size * std::log(last.nodes() / size);
  }
  return pilot;
}

// Its gain must be beyond chance, and pay for its further groups.
bool is_clearly_better(const Pilot& pilot, const Pilot& other) {
  const double chance = kClearDeviations * std::sqrt(pilot.cost.variance + other.cost.variance);
  return other.cost.mean - pilot.cost.mean > std::max(chance, pilot.naming - other.naming);
}

}  // namespace

Posterior<Parameters> sample_posterior(const Graph& graph, const StartingGroups& starts,
                                       const Sampling& sampling, Key key, const Runtime& runtime) {
  const Observation seen(graph, sampling.q0);
  const ReciprocityMoves reciprocity(graph, sampling.q0);
  const Count pilot = scaled_sweeps(kPilotSweeps, graph.nodes(), sampling.effort);
  ChainPlan plan = plan_chains(kSchedule, graph.nodes(), sampling);
  plan.own_sweeps = starts.are_fixed() ? pilot : 2 * pilot;
  plan = starts.added_to(plan);
  const auto chain_from = [&](const Partition& group, Key own) {
    return std::make_unique<Chain>(seen, reciprocity,
                                   first_parameters(graph, group, sampling.q0, reciprocity),
                                   starts.are_fixed(), own, runtime);
  };
  // Needless groups are slow to vanish, so the seeds are kept only where they help.
  const auto start = [&](Count index, Key own) {
    const Partition group = starts.of_chain(index, plan, derive(own, 0), runtime);
    std::unique_ptr<Chain> plain = chain_from(group, own);
    const Pilot without = run_pilot(*plain, pilot, plan, runtime);
    if (starts.are_fixed()) return plain;
    Random random(derive(own, 1));
    std::unique_ptr<Chain> seeded =
        chain_from(with_seed_groups(group, graph, random), derive(own, 2));
    const Pilot with_seeds = run_pilot(*seeded, pilot, plan, runtime);
    return is_clearly_better(with_seeds, without) ? std::move(seeded) : std::move(plain);
  };
  return run_chains(plan, start, key, runtime);
}

}  // namespace linklimit::directed_blocks
