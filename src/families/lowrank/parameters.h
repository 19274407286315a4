#ifndef LINKLIMIT_FAMILIES_LOWRANK_PARAMETERS_H
#define LINKLIMIT_FAMILIES_LOWRANK_PARAMETERS_H

#include <vector>

#include "core/random.h"
#include "families/directed/dyad.h"
#include "families/weight_prior.h"

namespace linklimit::lowrank {

// Each further dimension is this much less probable. Its sign is 1 or -1 with equal chance.
inline constexpr double kOddsOfDimension = 0.5;

inline constexpr double kMeanDamping = 0.2;

// The sampler's nodes fall into one or two parts, each with priors of its own: the sides of a
// two-mode graph, or the senders and then the receivers of a directed one.
struct Layout {
  Node nodes;
  // Where the first part ends.
  Node boundary;
  bool directed;

  int parts() const { return boundary < nodes ? 2 : 1; }
  Node first(int part) const { return part == 0 ? 0 : boundary; }
  Node end(int part) const { return part == 0 ? boundary : nodes; }
  std::vector<double> slice(const std::vector<double>& values, int part) const {
    return {values.begin() + first(part), values.begin() + end(part)};
  }
  void put(const std::vector<double>& slice, int part, std::vector<double>& values) const {
    std::copy(slice.begin(), slice.end(), values.begin() + first(part));
  }
};

// How near a dimension's angle may come to 0 or pi.
inline constexpr double kLeastAngle = 0.02;

struct Dimension {
  // With two parts it is always 1, since one of them could be mirrored.
  double sign = 1;
  // Coordinates are normal about zero with this variance, which is exponential with a mean of 2.
  double variance = 1;
  // For each part: a node at u loses the activity damping u^2 + tilt u. With a damping of 1/2, a
  // positive dimension is a distance. Both are normal with deviation 0.4, about kMeanDamping and
  // about zero.
  std::array<double, 2> damping{};
  std::array<double, 2> tilt{};
  // A node's position is its coordinate. But that of a receiver is its coordinate times the sine of
  // this angle, plus the sender's times the cosine. The angle is uniform.
  double angle = kPi / 2;
  std::vector<double> coordinate;

  double lost_activity(int part, double position) const {
    return (damping[part] * position + tilt[part]) * position;
  }
  // They may be held in `buffer`.
  const std::vector<double>& positions(const Layout& layout, std::vector<double>& buffer) const;
  // Changes the angle and the receivers' coordinates, so that no position changes.
  void turn_in_place(const Layout& layout, double to);

  // With all but its variance from the prior.
  static Dimension draw(const Layout& layout, double variance, Random& random);
  static double log_variance_density(double variance);
  double sum_of_squares() const;
  // Multiplies the variance by `factor`, and scales the coordinates to match.
  void rescale(double factor);
};

// One state of the chain. A node's activity is level + own, less what it loses in each dimension.
// A receiver adds `slope` times the sender's own; see families/directed/role_weights.h.
struct Parameters {
  Layout layout{};
  // The level is normal about `centre`, with deviation 2.
  double centre = 0;
  double level = 0;
  std::vector<double> own;
  std::array<WeightPrior, 2> own_priors;
  std::vector<Dimension> dimensions;
  double slope = 0;
  Reciprocity reciprocity;

  Node nodes() const { return layout.nodes; }
  Count rank() const { return length(dimensions); }
  void find_activities(std::vector<double>& activity) const;

  // Minus the log prior density of the level, the own activities and the coordinates, given the
  // rest.
  double prior_cost() const;
  double level_cost(double value) const;
  double level_slope() const;

  // Redraws the parameters of the priors. No pair's probability changes.
  void update_priors(Random& random);

 private:
  // Adds the prior cost of each of these own activities to `sum`.
  double own_cost(const std::vector<double>& values, double sum = 0) const;
  // Adds to the own activities of one part, and keeps those of the other part's nodes as they are.
  void add_to_own(std::vector<double>& values, int part, Node node, double amount) const;
  // A Metropolis step on a damping or a tilt of one part, whose prior has this `mean`. The level
  // and the own activities make up for it, so that each node still loses `factor[node]` times the
  // old value. `present` is own_cost(), and is kept up to date.
  void trade(double& coefficient, double mean, int part, const std::vector<double>& factor,
             double& present, Random& random);
  void update_own_prior(int part, Random& random);
};

// A state as a model: the logit of a pair is the sum of its two activities and of the products of
// its positions, each with its sign.
struct Draw {
  Draw() = default;
  explicit Draw(const Parameters& parameters);

  double logit(Node a, Node b) const;

  std::vector<double> activity;
  std::vector<std::vector<double>> position;
  std::vector<double> sign;
  Reciprocity reciprocity;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(activity, position, sign, reciprocity);
  }
};

}  // namespace linklimit::lowrank

#endif
