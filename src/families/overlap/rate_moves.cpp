#include "core/log_product.h"
#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

constexpr int kRateSteps = 2;

void update_rate(State& state, Node id) {
  const Group& group = state.cover.groups()[id];
  state.list_pairs(group.members, id);
  const RatePrior& prior = state.rate_prior;
  const auto log_posterior = [&](double log_rate) {
    if (!RatePrior::allows(log_rate)) return -kInfinity;
    return state.log_gain_on_pairs(std::exp(log_rate)) - prior.cost(log_rate);
  };
  // A pair says little of a high rate, and at best has the information 1/2 of its logarithm.
  const double stride =
      2 / std::sqrt(1 / square(prior.deviation) + 0.1 * static_cast<double>(state.pairs.size()));
  double log_rate = std::log(group.rate);
  double present = log_posterior(log_rate);
  for (int step = 0; step < kRateSteps; ++step) {
    const double proposal = log_rate + stride * state.random.normal();
    const double proposed = log_posterior(proposal);
    if (!state.random.accept(proposed - present)) continue;
    log_rate = proposal;
    present = proposed;
    state.cover.set_rate(id, std::exp(log_rate));
  }
}

// Of the pairs that share a group.
double grouped_log_likelihood(State& state) {
  LogProduct product;
  double unlinked_rates = 0;
  for (Node node = 0; node < state.graph.nodes(); ++node) {
    if (state.cover.groups_of(node).empty()) continue;
    state.load_row(node);
    for (const Node other : state.row_rate.touched()) {
      if (other >= node) continue;
      const double rate = state.background[node] * state.background[other] + state.row_rate[other];
      if (state.row_linked[other] != 0) {
        product.multiply(link_chance(rate));
      } else if (state.q0 > 0) {
        product.multiply(state.q0 + (1 - state.q0) * std::exp(-rate));
      } else {
        unlinked_rates += rate;
      }
    }
    state.clear_row(node);
  }
  return product.log() - unlinked_rates;
}

// Tries another prior, with each rate at the same quantile of it as before. Small groups say little
// of their own rates, so the prior could only creep alone. `present` is grouped_log_likelihood().
void move_with_prior(State& state, const RatePrior& proposal, double& present) {
  const RatePrior& prior = state.rate_prior;
  std::vector<double> before;
  std::vector<double> after;
  for (const Group& group : state.cover.groups()) {
    const double deviations = (std::log(group.rate) - prior.mean) / prior.deviation;
    const double log_rate = proposal.mean + deviations * proposal.deviation;
    if (!RatePrior::allows(log_rate)) return;
    before.push_back(group.rate);
    after.push_back(std::exp(log_rate));
  }
  const auto set_rates = [&state](const std::vector<double>& rates) {
    for (Node id = 0; id < length(rates); ++id) state.cover.set_rate(id, rates[id]);
  };
  set_rates(after);
  const double proposed = grouped_log_likelihood(state);
  if (!state.random.accept(proposed - present + prior.own_cost() - proposal.own_cost()))
    return set_rates(before);
  present = proposed;
  state.rate_prior = proposal;
}

void move_all_rates(State& state) {
  Random& random = state.random;
  double present = grouped_log_likelihood(state);
  const auto memberships = static_cast<double>(state.cover.memberships() + 1);
  RatePrior proposal = state.rate_prior;
  proposal.mean += 2 * std::pow(memberships, -0.5 * random.uniform()) * random.normal();
  move_with_prior(state, proposal, present);
  proposal = state.rate_prior;
  proposal.deviation *= std::exp(1.5 * random.uniform() * random.normal());
  if (std::isfinite(proposal.own_cost())) move_with_prior(state, proposal, present);
}

}  // namespace

void update_rates(State& state) {
  for (Node id = 0; id < length(state.cover.groups()); ++id) {
    if (id % kRowsAtATime == 0) state.runtime.check();
    update_rate(state, id);
  }
  move_all_rates(state);
  state.rate_prior.update(state.cover, state.random);
}

}  // namespace linklimit::overlap
