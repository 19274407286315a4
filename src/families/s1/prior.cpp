#include "families/s1/prior.h"

#include <cmath>

namespace linklimit::s1 {
namespace {

double normal_cost(double value, double mean, double deviation) {
  const double z = (value - mean) / deviation;
  return z * z / 2;
}

}  // namespace

double ReachPrior::joint_cost(const Map& map) const {
  double excess = 0;
  double shortfall = 0;
  for (Node node = 0; node < space.nodes(); ++node) {
    if (space.side(node) != side) continue;
    const Place& place = map.places[node];
    if (!(place.reach >= kMinReach && place.reach <= kMaxReach)) return kInfinity;
    const double offset = place.reach - mode;
    const double positive = (offset + std::abs(offset)) / 2;
    excess += positive;
    shortfall += (offset - positive) * (offset - positive);
  }
  const double normaliser = below * std::sqrt(kPi / 2) + above;
  return excess / above + shortfall / (2 * below * below) +
         space.nodes_on(side) * std::log(normaliser) + normal_cost(mode, centre, 3) +
         normal_cost(std::log(below), -kLn2, 1) + normal_cost(std::log(above), -kLn2, 1);
}

void ReachPrior::update(const Map& map, Random& random) {
  const double step = 2 / std::sqrt(space.nodes_on(side));
  double current = joint_cost(map);
  for (int attempt = 0; attempt < 6; ++attempt) {
    ReachPrior proposal = *this;
    proposal.mode += 0.3 * step * random.normal();
    proposal.below *= std::exp(step * random.normal());
    proposal.above *= std::exp(0.5 * step * random.normal());
    const double proposed = proposal.joint_cost(map);
    if (std::log(random.uniform()) < current - proposed) {
      *this = proposal;
      current = proposed;
    }
  }
}

double joint_cost(const ReachPriors& priors, const Map& map) {
  double sum = 0;
  for (const ReachPrior& prior : priors) sum += prior.joint_cost(map);
  return sum;
}

void shift_modes(ReachPriors& priors, double shift) {
  for (ReachPrior& prior : priors) prior.mode += shift;
}

}  // namespace linklimit::s1
