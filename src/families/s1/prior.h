#ifndef LINKLIMIT_FAMILIES_S1_PRIOR_H
#define LINKLIMIT_FAMILIES_S1_PRIOR_H

#include <optional>
#include <vector>

#include "core/pair_space.h"
#include "core/random.h"
#include "families/s1/map.h"
#include "families/weight_prior.h"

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

// A tilt is a slope times the node's reach, plus a residue with the law of a log weight. The slope
// is normal about 0 with deviation 1. Adding to all tilts changes no odds, so it does not matter at
// which reach, the `anchor`, the line passes through 0.
struct TiltPrior {
  WeightPrior residues{{0.25, 0.25}};
  double slope = 0;
  double anchor = 0;

  double line(double reach) const { return slope * (reach - anchor); }
  double cost(Place place) const { return residues.cost(place.tilt - line(place.reach)); }
  // Metropolis steps that leave all odds as they are, but may add to all tilts.
  void update(Map& map, Random& random);
};

struct Priors {
  // For each side.
  std::vector<ReachPrior> reach;
  // For a directed graph.
  std::optional<TiltPrior> tilt;

  double cost(int side, Place place) const {
    return reach[side].cost(place.reach) + (tilt ? tilt->cost(place) : 0);
  }
  // Of the reaches and their priors.
  double joint_cost(const Map& map) const;
  // To go with the same shift of all reaches.
  void shift(double amount);
};

}  // namespace linklimit::s1

#endif
