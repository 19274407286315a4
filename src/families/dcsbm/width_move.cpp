// Where the nodes are nearly alike, the graph says a little about each weight and much about their
// width. Then the weights pin the width whether they stay or are stretched with it. This move takes
// each weight to the same quantile of its approximate posterior under the new width.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "families/dcsbm/moves.h"

namespace linklimit::dcsbm {
namespace {

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

// The log-likelihood's slope in each log weight, less their mean, and its mean curvature.
struct Expansion {
  std::vector<double> slope;
  double information = 0;
};

// For the nodes of one side, in their order, at the state in which every node has the mean log
// weight of its side. A pair's two sum to `levels`. The move leaves those odds alone.
Expansion expand(const Parameters& parameters, int side, double levels, const Observation& seen) {
  const Lists members = parameters.members();
  Expansion result;
  std::vector<double> slope(parameters.nodes());
  std::vector<double> gain_of_link(parameters.groups());
  for (Node r = 0; r < parameters.groups(); ++r) {
    if (parameters.side[r] != side) continue;
    double without_links = 0;
    for (Node s = 0; s < parameters.groups(); ++s) {
      const double odds = std::exp(parameters.log_omega[r][s] + levels);
      const auto partners = static_cast<double>(members[s].size() - (s == r ? 1 : 0));
      gain_of_link[s] = 1 / (1 + seen.q0 * odds);
      const double loss = partners * (1 - seen.q0) * odds / (1 + odds) * gain_of_link[s];
      without_links -= loss;
      result.information += static_cast<double>(members[r].size()) * loss / (1 + odds);
    }
    for (const Node node : members[r]) {
      slope[node] = without_links;
      for (const Node other : seen.graph.neighbours(node)) {
        slope[node] += gain_of_link[parameters.group[other]];
      }
    }
  }
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (parameters.side_of(node) == side) result.slope.push_back(slope[node]);
  }
  result.information /= static_cast<double>(result.slope.size());
  const double mean = mean_of(result.slope);
  for (double& value : result.slope) value -= mean;
  return result;
}

}  // namespace

double rescale_width(Parameters& parameters, int side, double log_factor, const Observation& seen) {
  const double level = mean_of(parameters.log_weights_on(side));
  const double of_partners =
      mean_of(parameters.log_weights_on(seen.graph.space().partner_side(side)));
  const Expansion expansion = expand(parameters, side, level + of_partners, seen);
  WeightPrior& prior = parameters.weight_priors[side];
  const auto posterior_variance = [&] {
    return 1 / (1 / prior.variance() + expansion.information);
  };
  const double factor = std::exp(log_factor);
  const double before = posterior_variance();
  for (double& spread : prior.spread) spread *= factor;
  const double after = posterior_variance();
  const double ratio = std::sqrt(after / before);
  Count moved = 0;
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (parameters.side_of(node) != side) continue;
    const double slope = expansion.slope[moved++];
    double& log_weight = parameters.log_weight[node];
    log_weight = factor * level + after * slope + ratio * (log_weight - level - before * slope);
  }
  parameters.shift_omegas(parameters.ends_on_side() * (1 - factor) * level);
  return log_factor + static_cast<double>(moved - 1) * std::log(ratio);
}

}  // namespace linklimit::dcsbm
