#ifndef LINKLIMIT_FAMILIES_S1_PRIOR_H
#define LINKLIMIT_FAMILIES_S1_PRIOR_H

#include "core/pair_space.h"
#include "core/random.h"
#include "families/s1/map.h"

namespace linklimit::s1 {

// The law of the reaches on one side of the space, learned with the map: half a normal below its
// mode and an exponential above, which is a power law in kappa with a soft lower end.
//
// The mode is normal about `centre` with deviation 3, and the logarithms of both spreads are
// normal about log(1/2) with deviation 1.
struct ReachPrior {
  PairSpace space;
  int side = 0;
  double centre = 0;
  double mode = 0;
  double below = 0.5;
  double above = 0.5;

  // Minus the log-density of one reach, up to terms that do not depend on it.
  double cost(double reach) const {
    if (!(reach >= kMinReach && reach <= kMaxReach)) return kInfinity;
    const double excess = reach - mode;
    return excess > 0 ? excess / above : excess * excess / (2 * below * below);
  }

  // Minus the log-density of all reaches, the mode and the logarithms of the spreads.
  double joint_cost(const Map& map) const;

  // Metropolis steps on the mode and the spreads.
  void update(const Map& map, Random& random);
};

// One for each side.
using ReachPriors = std::vector<ReachPrior>;

double joint_cost(const ReachPriors& priors, const Map& map);
void shift_modes(ReachPriors& priors, double shift);

}  // namespace linklimit::s1

#endif
