// Moves that change the omegas, alone or along with the weights and the priors.

#include <numeric>
#include <utility>

#include "families/dcsbm/directed/moves.h"

namespace linklimit::directed_blocks {
namespace {

// Links of a full block say little, so a step is up to this many times what their count suggests.
constexpr double kStrideRange = 3;

// How a step changes the log omegas of a block and of its mirror image. Where most links are
// answered, the graph fixes their sum far better than their difference.
constexpr std::array<std::array<double, 2>, 4> kDirections{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}};

std::vector<std::vector<double>> block_links(const Parameters& parameters,
                                             const Observation& seen) {
  std::vector<std::vector<double>> links(parameters.groups(),
                                         std::vector<double>(parameters.groups(), 0));
  for (Node node = 0; node < parameters.nodes(); ++node) {
    for (const Observation::Partner& partner : seen.partners[node])
      links[parameters.group[node]][parameters.group[partner.node]] += partner.out ? 1 : 0;
  }
  return links;
}

double log_mass(const Parameters& parameters) {
  double senders = 0;
  double receivers = 0;
  for (Node node = 0; node < parameters.nodes(); ++node) {
    senders += std::exp(parameters.sending[node]);
    receivers += std::exp(parameters.receiving(node));
  }
  return std::log(senders * receivers);
}

// Each of these returns the log Jacobian of its change.

double stretch_weights(Parameters& parameters, int which, double log_factor) {
  const double factor = std::exp(log_factor);
  for (double& spread : parameters.weight_priors[which].spread) spread *= factor;
  for (double& value : which == 0 ? parameters.sending : parameters.residue) value *= factor;
  return parameters.nodes() * log_factor;
}

double stretch_omegas(Parameters& parameters, int kind, double shift, double log_factor) {
  dcsbm::OmegaPrior& prior = parameters.omega_priors[kind];
  double blocks = 0;
  for (Node r = 0; r < parameters.groups(); ++r) {
    for (Node s = 0; s < parameters.groups(); ++s) {
      if (dcsbm::Parameters::kind(r, s) != kind) continue;
      double& value = parameters.log_omega[r][s];
      value = prior.mean + shift + std::exp(log_factor) * (value - prior.mean);
      ++blocks;
    }
  }
  prior.mean += shift;
  prior.deviation *= std::exp(log_factor);
  return blocks * log_factor;
}

}  // namespace

// Given all else, the blocks are independent, so one pass judges a step in each.
double move_omegas(Parameters& parameters, const MoveContext& context) {
  const std::vector<std::vector<double>> links = block_links(parameters, context.seen);
  std::vector<double> costs = Likelihood(context.seen, parameters).block_costs(context.runtime);
  const Node groups = parameters.groups();
  for (const auto [own, mirrored] : kDirections) {
    Parameters proposal = parameters;
    for (Node r = 0; r < groups; ++r) {
      for (Node s = 0; s <= r; ++s) {
        const double deviation = parameters.omega_priors[dcsbm::Parameters::kind(r, s)].deviation;
        const double count =
            s == r ? links[r][r] : own * links[r][s] + square(mirrored) * links[s][r];
        const double range = std::pow(kStrideRange, 2 * context.random.uniform());
        const double step =
            1.5 * context.random.normal() / std::sqrt(count / range + 1 / square(deviation) + 0.3);
        proposal.log_omega[r][s] += s == r ? step : own * step;
        if (s != r) proposal.log_omega[s][r] += mirrored * step;
      }
    }
    const std::vector<double> proposed =
        Likelihood(context.seen, proposal).block_costs(context.runtime);
    for (Node r = 0; r < groups; ++r) {
      for (Node s = 0; s <= r; ++s) {
        const Count block = Count{r} * groups + s;
        const auto prior_cost = [r, s](const Parameters& state) {
          return state.omega_cost(r, s, state.log_omega[r][s]) +
                 (s == r ? 0 : state.omega_cost(s, r, state.log_omega[s][r]));
        };
        if (!context.random.accept(costs[block] + prior_cost(parameters) - proposed[block] -
                                   prior_cost(proposal)))
          continue;
        costs[block] = proposed[block];
        parameters.log_omega[r][s] = proposal.log_omega[r][s];
        parameters.log_omega[s][r] = proposal.log_omega[s][r];
      }
    }
  }
  return std::accumulate(costs.begin(), costs.end(), 0.0);
}

double stretch(Parameters& parameters, Count turn, double cost, const MoveContext& context) {
  const auto attempt = [&](const auto& change) {
    // The right step is near 1 where such a move is needed, but can be far smaller.
    const double step = std::exp2(1 - 5 * context.random.uniform()) * context.random.normal();
    Parameters proposal = parameters;
    double gain = change(proposal, step);
    // This keeps the number of links about the same.
    proposal.shift_omegas(log_mass(parameters) - log_mass(proposal));
    gain += parameters.prior_cost() - proposal.prior_cost();
    if (!std::isfinite(gain)) return;
    const double proposed = context.cost(proposal);
    if (!context.random.accept(gain + cost - proposed)) return;
    parameters = std::move(proposal);
    cost = proposed;
  };
  for (const int which : {0, 1})
    attempt([which](Parameters& proposal, double step) {
      return stretch_weights(proposal, which, step);
    });
  attempt([](Parameters& proposal, double step) {
    proposal.slope += step / 2;
    return 0.0;
  });
  attempt([turn](Parameters& proposal, double step) {
    const auto kind = static_cast<int>(turn % 2);
    return turn % 4 < 2 ? stretch_omegas(proposal, kind, step, 0)
                        : stretch_omegas(proposal, kind, 0, step / 2);
  });
  return cost;
}

}  // namespace linklimit::directed_blocks
