#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_CROWD_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_CROWD_H

#include <array>
#include <vector>

#include "core/types.h"

namespace linklimit::directed_blocks {

// A node's weight as a sender, its weight as a receiver, and their product.
using Weights = std::array<double, 3>;

inline Weights weights_of(double sending, double receiving) {
  return {sending, receiving, sending * receiving};
}

inline double dot(const Weights& a, const Weights& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// One node, as the members of a group see it. Their dyad's odds of any link are the dot product of
// a member's weights with `linked`, and its odds of missing links alone that with `hidden`.
struct Visitor {
  Weights linked;
  Weights hidden;
};

// Some nodes of one group. It sums the cost of seeing no link between them and a visitor: by a
// series if all those odds are small, and else one by one.
class Crowd {
 public:
  // Returns the slot.
  Count add(Node node, const Weights& weights);
  // Returns the node that now has the slot, or the one that left.
  Node remove(Count slot);

  double unlinked_cost(const Visitor& visitor) const;

 private:
  void count(const Weights& weights, double sign);

  std::vector<Node> nodes_;
  std::vector<Weights> members_;
  Weights sums_{};
  std::array<Weights, 3> products_{};
  // Bounds, which do not fall when a member leaves.
  Weights largest_{};
};

}  // namespace linklimit::directed_blocks

#endif
