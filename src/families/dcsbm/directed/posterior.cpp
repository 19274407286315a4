#include "families/dcsbm/directed/posterior.h"

#include "families/dcsbm/directed/moves.h"
#include "families/directed/role_weights.h"

namespace linklimit::directed_blocks {
namespace {

constexpr Schedule kSchedule{50, 50};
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
    const double cost =
        stretch(parameters_, sweeps_++, move_omegas(parameters_, context_), context_);
    Parameters proposal = parameters_;
    reciprocity_.move(
        parameters_.reciprocity, cost, [&](Node a, Node b) { return proposal.odds(a, b); },
        [&](const Reciprocity& reciprocity) {
          proposal.reciprocity = reciprocity;
          return context_.cost(proposal);
        },
        random_);
    parameters_.update_priors(random_);
    return {reciprocity_.mean_link_probability(
        parameters_.reciprocity, [this](Node a, Node b) { return parameters_.odds(a, b); })};
  }

  Parameters draw() const { return parameters_; }
  static NoSummary finish() { return {}; }

 private:
  Random random_;
  MoveContext context_;
  const ReciprocityMoves& reciprocity_;
  bool fixed_groups_;
  Parameters parameters_;
  Count sweeps_ = 0;
};

}  // namespace

Posterior<Parameters> sample_posterior(const Graph& graph, const StartingGroups& starts,
                                       const Sampling& sampling, Key key, const Runtime& runtime) {
  const Observation seen(graph, sampling.q0);
  const ReciprocityMoves reciprocity(graph, sampling.q0);
  const ChainPlan plan = starts.added_to(plan_chains(kSchedule, graph.nodes(), sampling));
  const auto start = [&](Count index, Key own) {
    const Partition group = starts.of_chain(index, plan, derive(own, 0), runtime);
    return std::make_unique<Chain>(seen, reciprocity,
                                   first_parameters(graph, group, sampling.q0, reciprocity),
                                   starts.are_fixed(), own, runtime);
  };
  return run_chains(plan, start, key, runtime);
}

}  // namespace linklimit::directed_blocks
