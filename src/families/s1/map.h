#ifndef LINKLIMIT_FAMILIES_S1_MAP_H
#define LINKLIMIT_FAMILIES_S1_MAP_H

#include <cmath>
#include <cstdint>
#include <vector>

#include "core/types.h"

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
struct Place {
  Angle angle;
  float reach;
};

struct Map {
  std::vector<Place> places;
  double beta = 2;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(places, beta);
  }
};

inline Angle angle_from_turns(double turns) {
  return static_cast<Angle>(static_cast<std::int64_t>(turns * kTurn));
}

inline Angle separation(Angle a, Angle b) { return std::min<Angle>(a - b, b - a); }

// Never zero, so that its logarithm is finite.
inline double turns_between(Angle a, Angle b) { return (separation(a, b) | 1U) / kTurn; }

inline double log_odds(Place a, Place b, double beta) {
  return beta * (kLn2 * (a.reach + b.reach) - std::log(turns_between(a.angle, b.angle)));
}

// The reach that gives this expected degree in a large network with beta = 2.
inline double reach_for_degree(double degree, double degree_sum) {
  return std::log2(degree / std::sqrt(kPi * degree_sum));
}

}  // namespace linklimit::s1

#endif
