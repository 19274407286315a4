#include "families/lowrank/scale_moves.h"

#include <utility>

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
  Parameters proposal = state.parameters;
  const double factor = std::exp(draw_log_factor(likelihood, random));
  if (!proposal.own_prior.stretch(factor)) return;
  for (double& value : proposal.own) {
    value *= factor;
    if (std::abs(value) >= kLargestLogWeight) return;
  }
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
    proposal.dimensions.push_back(Dimension::draw(proposal.nodes(), variance, random));
    log_ratio = log_ratio_of_birth(variance);
  } else {
    const auto dropped = proposal.dimensions.begin() + random.below(rank);
    log_ratio = -log_ratio_of_birth(dropped->variance);
    proposal.dimensions.erase(dropped);
  }
  consider(std::move(proposal), log_ratio, state, likelihood, random);
}

}  // namespace linklimit::lowrank
