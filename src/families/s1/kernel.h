#ifndef LINKLIMIT_FAMILIES_S1_KERNEL_H
#define LINKLIMIT_FAMILIES_S1_KERNEL_H

#include <array>
#include <vector>

#include "families/s1/map.h"

namespace linklimit::s1 {

inline constexpr int kLanes = 16;
// Stands in a lane that holds no node: its odds round to zero.
inline constexpr Place kVacant{0, -1e4F};

// Sixteen places, laid out for vector instructions.
struct alignas(64) Pack {
  Pack() {
    angle.fill(kVacant.angle);
    reach.fill(kVacant.reach);
  }
  void set(Count lane, Place place) {
    angle[lane] = place.angle;
    reach[lane] = place.reach;
  }
  std::array<Angle, kLanes> angle;
  std::array<float, kLanes> reach;
};

inline Count packs_for(Count places) { return (places + kLanes - 1) / kLanes; }

inline void set_place(std::vector<Pack>& packs, Count index, Place place) {
  packs[index / kLanes].set(index % kLanes, place);
}

// One node, to be paired with every place of some packs.
struct Probe {
  Place place;
  float beta;
  float q0;
};

// Costs are negative log-likelihoods, summed over pairs of link probability p.
struct LinkCosts {
  double linked;    // -log(p)
  double unlinked;  // -log(1 - (1 - q0) p)
  // The sum of r (r + 1/2) / (r + d)^2, for pairs d turns apart that have even odds at r turns, or
  // at 1/2 if that is less. Jumps land in proportion to it.
  double nearness;
};

// The sums over pairs, in single precision, for one instruction set.
struct Kernel {
  double (*unlinked_cost)(Span<Pack> packs, const Probe& probe);
  // The same at the probe's reach, and at one that is `step` more, for little more than the time of
  // one. Beta times the step is within kLongestOddsStep.
  std::array<double, 2> (*unlinked_costs)(Span<Pack> packs, const Probe& probe, float step);
  LinkCosts (*link_costs)(Span<Pack> packs, const Probe& probe);
};

inline constexpr double kLongestOddsStep = 25;

// Those that this processor can run, from the portable one to the fastest.
const std::vector<Kernel>& kernels();

}  // namespace linklimit::s1

#endif
