#include "families/lowrank/scale_moves.h"

#include <utility>

#include "families/directed/role_weights.h"

namespace linklimit::lowrank {
namespace {

double root_of_links(const Likelihood& likelihood) {
  return std::sqrt(static_cast<double>(likelihood.graph().link_count()));
}

// The links fix a wide scale to one part in the root of their number, and a narrow one hardly at
// all, so the strides range between the two.
double draw_log_factor(const Likelihood& likelihood, Random& random) {
  return 2 * std::pow(root_of_links(likelihood), -random.uniform()) * random.normal();
}

// `log_ratio` holds all but the likelihood.
void consider(Parameters proposal, double log_ratio, State& state, Likelihood& likelihood,
              Random& random) {
  const double cost = likelihood.cost(proposal);
  if (random.accept(log_ratio + state.cost - cost)) state = {std::move(proposal), cost};
}

}  // namespace

void stretch_activities(State& state, Likelihood& likelihood, Random& random) {
  const Layout layout = state.parameters.layout;
  for (int part = 0; part < layout.parts(); ++part) {
    Parameters proposal = state.parameters;
    const double factor = std::exp(draw_log_factor(likelihood, random));
    bool allowed = proposal.own_priors[part].stretch(factor);
    for (Node node = layout.first(part); node < layout.end(part); ++node) {
      proposal.own[node] *= factor;
      allowed = allowed && std::abs(proposal.own[node]) < kLargestLogWeight;
    }
    if (allowed) consider(std::move(proposal), 0, state, likelihood, random);
  }
}

void move_directions(State& state, Likelihood& likelihood, Random& random) {
  const Layout layout = state.parameters.layout;
  if (!layout.directed) return;
  Parameters proposal = state.parameters;
  const Draw present(proposal);
  state.cost = likelihood.seen().reciprocity->move(
      state.parameters.reciprocity, state.cost,
      [&](Node from, Node to) { return std::exp(present.logit(from, layout.boundary + to)); },
      [&](const Reciprocity& reciprocity) {
        proposal.reciprocity = reciprocity;
        return likelihood.cost(proposal);
      },
      random);

  proposal = state.parameters;
  const LevelTrade trade =
      likelihood.seen().reciprocity->propose_trade(proposal.reciprocity, random);
  proposal.reciprocity = trade.reciprocity;
  proposal.level += trade.step / 2;
  consider(proposal,
           trade.log_ratio + proposal.level_cost(state.parameters.level) -
               proposal.level_cost(proposal.level),
           state, likelihood, random);

  proposal = state.parameters;
  proposal.slope += draw_log_factor(likelihood, random) / 2;
  consider(proposal, slope_cost(state.parameters.slope) - slope_cost(proposal.slope), state,
           likelihood, random);

  if (state.parameters.rank() == 0) return;
  proposal = state.parameters;
  double& angle = proposal.dimensions[random.below(proposal.rank())].angle;
  angle += draw_log_factor(likelihood, random) / 2;
  if (angle > kLeastAngle && angle < kPi - kLeastAngle)
    consider(std::move(proposal), 0, state, likelihood, random);
}

void stretch_dimension(State& state, Likelihood& likelihood, Random& random) {
  if (state.parameters.rank() == 0) return;
  Parameters proposal = state.parameters;
  Dimension& dimension = proposal.dimensions[random.below(proposal.rank())];
  const double log_factor = draw_log_factor(likelihood, random);
  const double before = Dimension::log_variance_density(dimension.variance);
  dimension.rescale(std::exp(log_factor));
  const double log_ratio =
      Dimension::log_variance_density(dimension.variance) - before + log_factor;
  consider(std::move(proposal), log_ratio, state, likelihood, random);
}

void change_rank(State& state, Likelihood& likelihood, Random& random) {
  // Random positions of this variance change the log-likelihood by about 1.
  const double typical = 1.5 / root_of_links(likelihood);
  const auto log_ratio_of_birth = [typical](double variance) {
    return std::log(kOddsOfDimension) + Dimension::log_variance_density(variance) +
           variance / typical + std::log(typical);
  };
  const Count rank = state.parameters.rank();
  const bool birth = random.uniform() < 0.5;
  if (rank == (birth ? kLargestRank : 0)) return;
  Parameters proposal = state.parameters;
  double log_ratio = 0;
  if (birth) {
    const double variance = -typical * std::log(random.uniform());
    proposal.dimensions.push_back(Dimension::draw(proposal.layout, variance, random));
    log_ratio = log_ratio_of_birth(variance);
  } else {
    const auto dropped = proposal.dimensions.begin() + random.below(rank);
    log_ratio = -log_ratio_of_birth(dropped->variance);
    proposal.dimensions.erase(dropped);
  }
  consider(std::move(proposal), log_ratio, state, likelihood, random);
}

}  // namespace linklimit::lowrank
