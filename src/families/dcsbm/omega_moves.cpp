// Moves that change the omegas, alone or along with the weights and the priors.

#include <cmath>
#include <utility>

#include "families/dcsbm/block_likelihood.h"
#include "families/dcsbm/moves.h"

namespace linklimit::dcsbm {
namespace {

// A step for the common level of `count` log weights.
double level_step(const WeightPrior& prior, Count count, Random& random) {
  const std::array<double, 2>& spread = prior.spread;
  return 3 * std::sqrt(spread[0] * spread[1] / static_cast<double>(count)) * random.normal();
}

void shift_group(Parameters& parameters, Node r, Span<Node> members, Random& random) {
  const double shift = level_step(parameters.weight_prior(r), members.size(), random);
  const auto shifted = [&](Node s) {
    return parameters.log_omega[r][s] - (s == r ? 2 : 1) * shift;
  };
  double gain = 0;
  for (const Node node : members) {
    gain += parameters.weight_prior(r).cost(parameters.log_weight[node]) -
            parameters.weight_prior(r).cost(parameters.log_weight[node] + shift);
  }
  for (Node s = 0; s < parameters.groups(); ++s) {
    if (!parameters.have_pairs(r, s)) continue;
    const OmegaPrior& prior = parameters.omega_prior(r, s);
    gain += prior.cost(parameters.log_omega[r][s]) - prior.cost(shifted(s));
  }
  if (!random.accept(gain)) return;
  for (const Node node : members) parameters.log_weight[node] += shift;
  for (Node s = 0; s < parameters.groups(); ++s) parameters.set_log_omega(r, s, shifted(s));
}

// Each of these returns the log Jacobian of its change.

double stretch_weights(Parameters& parameters, int side, int tail, double log_factor) {
  const double factor = std::exp(log_factor);
  parameters.weight_priors[side].spread[tail] *= factor;
  double before = 0;
  double after = 0;
  Count stretched = 0;
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (parameters.side_of(node) != side) continue;
    double& log_weight = parameters.log_weight[node];
    before += std::exp(log_weight);
    if (WeightPrior::tail(log_weight) == tail) {
      log_weight *= factor;
      ++stretched;
    }
    after += std::exp(log_weight);
  }
  // This keeps the number of links about the same.
  parameters.shift_omegas(parameters.ends_on_side() * std::log(before / after));
  return static_cast<double>(stretched) * log_factor;
}

double stretch_omegas(Parameters& parameters, int kind, double shift, double log_factor) {
  const double factor = std::exp(log_factor);
  OmegaPrior& prior = parameters.omega_priors[kind];
  Count blocks = 0;
  for (Node r = 0; r < parameters.groups(); ++r) {
    for (Node s = 0; s <= r; ++s) {
      if (Parameters::kind(r, s) != kind || !parameters.have_pairs(r, s)) continue;
      parameters.set_log_omega(
          r, s, prior.mean + shift + factor * (parameters.log_omega[r][s] - prior.mean));
      ++blocks;
    }
  }
  prior.mean += shift;
  prior.deviation *= factor;
  return static_cast<double>(blocks) * log_factor;
}

// `change(proposal, step)` returns its log Jacobian. Takes and returns the cost of all pairs.
template <typename Change>
double try_stretch(Parameters& parameters, double cost, const MoveContext& context,
                   const Change& change) {
  // The right step is near 1 where such a move is needed, but can be far smaller.
  const double size = std::exp2(1 - 4 * context.random.uniform());
  Parameters proposal = parameters;
  double gain = change(proposal, size * context.random.normal());
  gain += parameters.prior_cost() - proposal.prior_cost();
  if (!std::isfinite(gain)) return cost;
  const double proposed = BlockLikelihoods(context.seen, proposal).cost(context.runtime);
  if (!context.random.accept(gain + cost - proposed)) return cost;
  parameters = std::move(proposal);
  return proposed;
}

}  // namespace

OmegaSweep move_omegas(Parameters& parameters, const MoveContext& context) {
  const BlockLikelihoods likelihoods(context.seen, parameters);
  OmegaSweep sweep;
  for (Node r = 0; r < parameters.groups(); ++r) {
    context.runtime.check();
    const std::vector<BlockLikelihood> blocks = likelihoods.row(r, r + 1);
    for (Node s = 0; s <= r; ++s) {
      if (!parameters.have_pairs(r, s)) continue;
      const OmegaPrior& prior = parameters.omega_prior(r, s);
      const OmegaProposal proposal = blocks[s].proposal(prior);
      const auto judge = [&](double log_omega) -> OmegaSweep {
        const double cost = blocks[s].cost(log_omega);
        return {cost, proposal.cost(log_omega) - cost - prior.cost(log_omega)};
      };
      OmegaSweep block = judge(parameters.log_omega[r][s]);
      const double drawn = proposal.draw(context.random);
      const OmegaSweep proposed = judge(drawn);
      if (context.random.accept(proposed.log_evidence - block.log_evidence)) {
        parameters.set_log_omega(r, s, drawn);
        block = proposed;
      }
      sweep.cost += block.cost;
      sweep.log_evidence += block.log_evidence;
    }
  }
  return sweep;
}

void shift_levels(Parameters& parameters, Random& random) {
  const Lists members = parameters.members();
  for (Node r = 0; r < parameters.groups(); ++r) shift_group(parameters, r, members[r], random);

  for (int side = 0; side < parameters.side_count(); ++side) {
    Parameters proposal = parameters;
    const double shift =
        level_step(parameters.weight_priors[side], length(parameters.log_weights_on(side)), random);
    for (Node node = 0; node < parameters.nodes(); ++node) {
      if (parameters.side_of(node) == side) proposal.log_weight[node] += shift;
    }
    proposal.shift_omegas(-parameters.ends_on_side() * shift);
    if (random.accept(parameters.prior_cost() - proposal.prior_cost())) {
      parameters = std::move(proposal);
    }
  }
}

double stretch(Parameters& parameters, Count turn, double cost, const MoveContext& context) {
  for (int side = 0; side < parameters.side_count(); ++side) {
    cost = try_stretch(parameters, cost, context, [&](Parameters& proposal, double step) {
      return turn % 3 == 0 ? stretch_weights(proposal, side, static_cast<int>(turn % 2), step)
                           : rescale_width(proposal, side, 2 * step, context.seen);
    });
  }
  return try_stretch(parameters, cost, context, [turn](Parameters& proposal, double step) {
    const auto kind = static_cast<int>(proposal.two_mode ? 0 : turn % 2);
    return turn % 4 < 2 ? stretch_omegas(proposal, kind, step, 0)
                        : stretch_omegas(proposal, kind, 0, step / 2);
  });
}

}  // namespace linklimit::dcsbm
