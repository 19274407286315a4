#ifndef LINKLIMIT_FAMILIES_WEIGHT_PRIOR_H
#define LINKLIMIT_FAMILIES_WEIGHT_PRIOR_H

#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include "core/random.h"

namespace linklimit {

// Keeps all odds far from overflow. The prior has next to no weight beyond it.
inline constexpr double kLargestLogWeight = 30;

// The law of the log weights u: a density proportional to exp(-sqrt(1 + u^2 / s^2)), with one
// spread s below zero and another above. Its tails are those of a power law; a normal or a
// symmetric law would shrink the hubs, and understate their probabilities.
//
// The sum of the spreads is log-uniform from 0.001 to 5, and the logarithm of their ratio is normal
// with deviation 1.5. The limit rises in proportion to any spread that the graph cannot rule out,
// so the prior must allow for nodes that are all alike.
struct WeightPrior {
  std::array<double, 2> spread{};

  static int tail(double log_weight) { return log_weight > 0 ? 1 : 0; }
  // Minus the log density of one log weight, up to terms that do not depend on it.
  double cost(double log_weight) const {
    if (!(std::abs(log_weight) < kLargestLogWeight)) return kInfinity;
    const double scaled = log_weight / spread[tail(log_weight)];
    return std::sqrt(1 + scaled * scaled);
  }
  // The derivative of cost().
  double slope(double log_weight) const {
    const double own = spread[tail(log_weight)];
    return log_weight / (own * std::sqrt(own * own + log_weight * log_weight));
  }
  double variance() const;
  // Multiplies both spreads, and says whether they are still within their bounds.
  bool stretch(double factor);
  // Minus the log density of all log weights and the logarithms of the spreads.
  double joint_cost(const std::vector<double>& log_weights) const;
  // Metropolis steps on the spreads.
  void update(const std::vector<double>& log_weights, Random& random);
  // A Metropolis step that takes one amount from all log weights, for the caller to add to their
  // common level. That has the prior cost level_cost(amount). Returns the amount, or 0.
  double draw_shift(std::vector<double>& log_weights, Random& random,
                    const std::function<double(double)>& level_cost) const;
};

// Log weights that a chain can start from: the logarithms of the degrees, shrunk by the share of
// their variance that is chance, and centred. `prior` is set to match.
std::vector<double> starting_log_weights(const std::vector<double>& degrees, WeightPrior& prior);

}  // namespace linklimit

#endif
