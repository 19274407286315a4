#ifndef LINKLIMIT_FAMILIES_OVERLAP_PRIOR_H
#define LINKLIMIT_FAMILIES_OVERLAP_PRIOR_H

#include "core/random.h"
#include "families/overlap/cover.h"

namespace linklimit::overlap {

// The law of the groups.
//
// * There are K of them with probability 1 / ((K + 1) (K + 2)), so none as often as not.
// * A group has at least 3 + k members with probability (1 + k / size_scale)^-3.
// * Members come from a Polya urn: a node that is in m groups is drawn in proportion to
//   evenness + m. A cover with a node twice in one group is ruled out.
//
// The logarithms of `size_scale` and `evenness` are uniform, from 0.3 and from 0.1 to 100.
class CoverPrior {
 public:
  // The log ratio of the priors with and without a further membership. The node is in `own` other
  // groups, the group has `size` other members, and there are `all` other memberships.
  double log_gain_of_member(Count own, Count size, Count all, Node nodes) const;
  // The same for a further group of these members, less the density of its rate.
  double log_gain_of_group(const Cover& cover, const std::vector<Node>& members) const;
  void update(const Cover& cover, Random& random);

 private:
  double size_scale_ = 5;
  double evenness_ = 2;
};

// The logarithms of the rates are normal, and at most 4. Their mean is normal about zero with
// deviation 1.5, and the logarithm of their deviation is uniform, from 0.005 to 2. The limit rises
// with any difference between the rates that the prior insists on.
//
// A group links at least half of its pairs. A large sparse one would explain away the small cliques
// inside it, and those are what predicts links.
struct RatePrior {
  double mean = 0;
  double deviation = 1;

  static bool allows(double log_rate);
  // Minus the log densities, up to constants.
  double cost(double log_rate) const;
  // Of the mean and the log deviation.
  double own_cost() const;
  // It may be one that is not allowed.
  double draw_log_rate(Random& random) const { return mean + deviation * random.normal(); }
  void update(const Cover& cover, Random& random);
};

}  // namespace linklimit::overlap

#endif
