#ifndef LINKLIMIT_FAMILIES_S1_MAP_H
#define LINKLIMIT_FAMILIES_S1_MAP_H

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "core/types.h"
#include "families/directed/dyad.h"

namespace linklimit::s1 {

// A position on the circle in units of 2^-32 turns, so that differences wrap by themselves.
using Angle = std::uint32_t;

inline constexpr double kTurn = 0x1.0p32;
inline constexpr double kLn2 = 0.69314718055994530942;

// The support of the priors. Within it, 2^(beta * reach) neither overflows nor vanishes.
inline constexpr double kMinBeta = 1.001;
inline constexpr double kMaxBeta = 20;
inline constexpr double kMinReach = -30;
inline constexpr double kMaxReach = 10;

// A node's hidden variables. `reach` is log2(kappa * sqrt(mu / N)), all that the likelihood knows
// of kappa and mu. Two nodes d turns apart are linked with odds (2^(reach + reach') / d)^beta.
//
// In a directed graph those are the odds of a link alone. A node then sends with its reach plus its
// `tilt`, and receives with its reach less that.
struct Place {
  Angle angle;
  float reach;
  float tilt = 0;

  Place at(Angle other) const { return {other, reach, tilt}; }
  Place with_reach(float other) const { return {angle, other, tilt}; }
  // As a sender for 0, and as a receiver for 1.
  Place role(int which) const { return {angle, which == 0 ? reach + tilt : reach - tilt}; }
};

struct Map {
  std::vector<Place> places;
  double beta = 2;
  Reciprocity reciprocity = {};

  template <typename Visit>
  void fields(Visit& visit) {
    visit(places, beta, reciprocity);
  }
};

inline Angle angle_from_turns(double turns) {
  return static_cast<Angle>(static_cast<std::int64_t>(turns * kTurn));
}

inline Angle separation(Angle a, Angle b) { return std::min<Angle>(a - b, b - a); }

// Never zero, so that its logarithm is finite.
inline double turns_between(Angle a, Angle b) { return (separation(a, b) | 1U) / kTurn; }

inline double log_odds(Place from, Place to, double beta) {
  const double reaches = from.role(0).reach + to.role(1).reach;
  return beta * (kLn2 * reaches - std::log(turns_between(from.angle, to.angle)));
}

// The bound keeps the product of two odds and a reciprocity within what a double holds.
inline double bounded_odds(Place from, Place to, double beta) {
  constexpr double kBound = 300;
  return std::exp(std::clamp(log_odds(from, to, beta), -kBound, kBound));
}

// The reach that gives this expected degree in a large network with beta = 2.
inline double reach_for_degree(double degree, double degree_sum) {
  return std::log2(degree / std::sqrt(kPi * degree_sum));
}

}  // namespace linklimit::s1

#endif
