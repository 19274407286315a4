#include "core/log_product.h"
#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

constexpr int kSteps = 2;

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
  for (int step = 0; step < kSteps; ++step) {
    const double proposal = log_rate + stride * state.random.normal();
    const double proposed = log_posterior(proposal);
    if (!state.random.accept(proposed - present)) continue;
    log_rate = proposal;
    present = proposed;
    state.cover.set_rate(id, std::exp(log_rate));
  }
}

struct GroupedPair {
  double background;
  double rate;
  bool linked;
};

// Each pair that shares a group, once.
std::vector<GroupedPair> grouped_pairs(State& state) {
  std::vector<GroupedPair> pairs;
  for (Node node = 0; node < state.graph.nodes(); ++node) {
    if (state.cover.groups_of(node).empty()) continue;
    state.load_row(node);
    for (const Node other : state.row_rate.touched()) {
      if (other >= node) continue;
      pairs.push_back({state.background[node] * state.background[other], state.row_rate[other],
                       state.row_linked[other] != 0});
    }
    state.clear_row(node);
  }
  return pairs;
}

// Small groups say little of their own rates, so the mean of the prior could only creep alone.
void shift_rates(State& state) {
  const std::vector<GroupedPair> pairs = grouped_pairs(state);
  const auto log_likelihood = [&](double factor) {
    LogProduct product;
    double unlinked_rates = 0;
    for (const GroupedPair& pair : pairs) {
      const double rate = pair.background + factor * pair.rate;
      if (!pair.linked && state.q0 == 0) {
        unlinked_rates += rate;
      } else {
        const double p = link_chance(rate);
        product.multiply(pair.linked ? p : 1 - (1 - state.q0) * p);
      }
    }
    return product.log() - unlinked_rates;
  };
  const double stride =
      2 * std::pow(static_cast<double>(pairs.size() + 1), -0.5 * state.random.uniform());
  const double shift = stride * state.random.normal();
  const std::vector<Group>& groups = state.cover.groups();
  for (const Group& group : groups) {
    if (!RatePrior::allows(std::log(group.rate) + shift)) return;
  }
  double& mean = state.rate_prior.mean;
  const double factor = std::exp(shift);
  if (!state.random.accept(log_likelihood(factor) - log_likelihood(1) + RatePrior::mean_cost(mean) -
                           RatePrior::mean_cost(mean + shift))) {
    return;
  }
  mean += shift;
  for (Node id = 0; id < length(groups); ++id) state.cover.set_rate(id, groups[id].rate * factor);
}

}  // namespace

void update_rates(State& state) {
  for (Node id = 0; id < length(state.cover.groups()); ++id) {
    if (id % kRowsAtATime == 0) state.runtime.check();
    update_rate(state, id);
  }
  shift_rates(state);
  state.rate_prior.update(state.cover, state.random);
}

}  // namespace linklimit::overlap
