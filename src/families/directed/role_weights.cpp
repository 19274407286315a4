#include "families/directed/role_weights.h"

#include <numeric>

namespace linklimit {
namespace {

// The residues start at least this varied, also where the degrees show no more than chance.
constexpr double kLeastStartingVariance = 0.005;

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

RoleWeights starting_role_weights(const std::vector<double>& out, const std::vector<double>& in,
                                  std::array<WeightPrior, 2>& priors) {
  RoleWeights start{starting_log_weights(out, priors[0]), starting_log_weights(in, priors[1]), 0};
  // The last term is the prior's, and serves senders that are all alike.
  start.slope = (dot(start.sending, start.residue) + 0.5) / (dot(start.sending, start.sending) + 1);
  for (Node node = 0; node < length(out); ++node)
    start.residue[node] -= start.slope * start.sending[node];
  const double variance = dot(start.residue, start.residue) / static_cast<double>(out.size());
  priors[1].stretch(std::sqrt(std::max(variance, kLeastStartingVariance) / priors[1].variance()));
  return start;
}

void trade_slope(double& slope, const std::vector<double>& sending, std::vector<double>& residue,
                 const WeightPrior& prior, Random& random, double mean) {
  const double amount =
      2 * random.normal() / std::sqrt(dot(sending, sending) / prior.variance() + 1);
  double change = slope_cost(slope + amount, mean) - slope_cost(slope, mean);
  for (Count node = 0; node < length(residue); ++node)
    change += prior.cost(residue[node] - amount * sending[node]) - prior.cost(residue[node]);
  if (!random.accept(-change)) return;
  slope += amount;
  for (Count node = 0; node < length(residue); ++node) residue[node] -= amount * sending[node];
}

}  // namespace linklimit
