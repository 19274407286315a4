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
};

// The sums over pairs, in single precision, for one instruction set.
struct Kernel {
  double (*unlinked_cost)(const Pack* packs, Count count, const Probe& probe);
  LinkCosts (*link_costs)(const Pack* packs, Count count, const Probe& probe);
};

// Those that this processor can run, from the portable one to the fastest.
const std::vector<Kernel>& kernels();

}  // namespace linklimit::s1

#endif
