#include "families/s1/prior.h"

#include <cmath>

#include "families/directed/role_weights.h"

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

void TiltPrior::update(Map& map, Random& random) {
  double mean = 0;
  for (const Place& place : map.places)
    mean += place.reach / static_cast<double>(map.places.size());
  std::vector<double> offsets;
  std::vector<double> rest;
  for (const Place& place : map.places) {
    offsets.push_back(place.reach - mean);
    rest.push_back(place.tilt - line(place.reach));
  }
  anchor = mean;
  trade_slope(slope, offsets, rest, residues, random, 0);
  residues.draw_shift(rest, random, [](double) { return 0.0; });
  residues.update(rest, random);
  for (Node node = 0; node < length(rest); ++node)
    map.places[node].tilt = static_cast<float>(rest[node] + slope * offsets[node]);
}

double Priors::joint_cost(const Map& map) const {
  double sum = 0;
  for (const ReachPrior& prior : reach) sum += prior.joint_cost(map);
  return sum;
}

void Priors::shift(double amount) {
  for (ReachPrior& prior : reach) prior.mode += amount;
  if (tilt) tilt->anchor += amount;
}

}  // namespace linklimit::s1
