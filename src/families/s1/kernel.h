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

// Lays out a list of nodes as packs. In a directed graph a node has two roles, and each pack of
// senders is followed by the same nodes as receivers.
struct Packing {
  int roles = 1;

  Count packs_for(Count nodes) const { return (nodes + kLanes - 1) / kLanes * roles; }
  void set(std::vector<Pack>& packs, Count index, Place place) const {
    for (int role = 0; role < roles; ++role)
      packs[index / kLanes * roles + role].set(index % kLanes, place.role(role));
  }
};

// For sixteen neighbours in a directed graph: the weight of each state of their dyads in what is
// seen, as in Dyad::seen_odds(). A vacant lane has none.
struct alignas(64) SeenStates {
  std::array<float, kLanes> forward{};
  std::array<float, kLanes> backward{};
  std::array<float, kLanes> mutual{};
};

// One node, to be paired with every node of some packs.
struct Probe {
  Place place;
  float beta;
  float q0;
  // For a directed graph, and else null. The states are those of the node's neighbours.
  const Reciprocity* reciprocity;
  const SeenStates* states;
};

// Costs are negative log-likelihoods, summed over pairs of link probability p, or over dyads.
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
