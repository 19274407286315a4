#ifndef LINKLIMIT_FAMILIES_LOWRANK_PARAMETERS_H
#define LINKLIMIT_FAMILIES_LOWRANK_PARAMETERS_H

#include <vector>

#include "core/random.h"
#include "core/tune.h"
#include "families/weight_prior.h"

namespace linklimit::lowrank {

// Each further dimension is this much less probable. Its sign is 1 or -1 with equal chance.
inline constexpr double kOddsOfDimension = 0.5;

struct Dimension {
  double sign = 1;
  // Positions are normal about zero with this variance, which is exponential with a mean of 2.
  double variance = 1;
  // A node's activity falls by this times its squared position. With 0 the two are independent, and
  // with 1/2 a positive dimension is a distance. It is normal about 0.2 with deviation 0.4.
  double damping = 0;
  std::vector<double> position;

  // With its sign, damping and positions from the prior.
  static Dimension draw(Node nodes, double variance, Random& random);
  static double log_variance_density(double variance);
  double sum_of_squares() const;
  // Multiplies the variance by `factor`, and scales the positions to match.
  void rescale(double factor);
};

// One state of the chain. A node's activity is level + own - sum_d damping_d position_d^2.
struct Parameters {
  // The level is normal about `centre`, with deviation 2.
  double centre = 0;
  double level = 0;
  std::vector<double> own;
  WeightPrior own_prior;
  std::vector<Dimension> dimensions;

  Node nodes() const { return static_cast<Node>(own.size()); }
  Count rank() const { return length(dimensions); }
  void find_activities(std::vector<double>& activity) const;

  // Minus the log prior density of the level, the own activities and the positions, given the rest.
  double prior_cost() const;
  double level_cost(double value) const;
  double level_slope() const;

  // Redraws the parameters of the priors. No pair's probability changes.
  void update_priors(Random& random);

 private:
  // Moves `weight[i]` times a random amount from each node's own activity to the level, in the mean,
  // and to the caller's parameter, whose prior has the cost cost(amount). Returns that amount.
  template <typename Cost>
  double trade(const std::vector<double>& weight, const Cost& cost, Random& random);
};

}  // namespace linklimit::lowrank

#endif
