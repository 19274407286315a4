#ifndef LINKLIMIT_FAMILIES_LOWRANK_PARAMETERS_H
#define LINKLIMIT_FAMILIES_LOWRANK_PARAMETERS_H

#include <vector>

#include "core/random.h"
#include "families/weight_prior.h"

namespace linklimit::lowrank {

// Each further dimension is this much less probable. Its sign is 1 or -1 with equal chance.
inline constexpr double kOddsOfDimension = 0.5;

inline constexpr double kMeanDamping = 0.2;

struct Dimension {
  double sign = 1;
  // Positions are normal about zero with this variance, which is exponential with a mean of 2.
  double variance = 1;
  // A node at u loses the activity damping u^2 + tilt u. With a damping of 1/2, a positive
  // dimension is a distance. Both are normal with deviation 0.4, about kMeanDamping and about zero.
  double damping = 0;
  double tilt = 0;
  std::vector<double> position;

  double lost_activity(Node node) const {
    return (damping * position[node] + tilt) * position[node];
  }
  // With its sign, damping, tilt and positions from the prior.
  static Dimension draw(Node nodes, double variance, Random& random);
  static double log_variance_density(double variance);
  double sum_of_squares() const;
  // Multiplies the variance by `factor`, and scales the positions to match.
  void rescale(double factor);
};

// One state of the chain. A node's activity is level + own, less what it loses in each dimension.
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
  // A Metropolis step on a damping or a tilt, whose prior has this `mean`. The level and the own
  // activities make up for it, so that each node still loses `factor[node]` times the old value.
  // `own_cost` is the prior cost of the own activities, and is kept up to date.
  void trade(double& coefficient, double mean, const std::vector<double>& factor, double& own_cost,
             Random& random);
};

}  // namespace linklimit::lowrank

#endif
