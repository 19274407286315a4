#ifndef LINKLIMIT_FAMILIES_S1_ARC_TREE_H
#define LINKLIMIT_FAMILIES_S1_ARC_TREE_H

#include <array>
#include <vector>

#include "core/pair_space.h"
#include "families/s1/kernel.h"
#include "families/s1/map.h"

namespace linklimit::s1 {

// Cuts the circle into arcs, each arc into 16 smaller ones, and so on. Where odds are small, the
// cost of unlinked pairs is linear in each node's weight 2^(beta * reach), so a distant arc acts
// as one node of its total weight at its centre of weight. In a directed graph each role has its
// own.
class ArcTree {
 public:
  // Of the nodes on one side of the space.
  ArcTree(const Map& map, const PairSpace& space, int side);

  // A removed node stays in the merged arcs until it is inserted again, which must be next. It sees
  // those only where its odds with itself would be small.
  void remove(Node node);
  void insert(Node node, Place place);

  // Places that stand for all nodes, as seen with up to this place's reach from within `leeway` of
  // its angle: O(degree + log N) packs on average.
  Span<Pack> gather(Place place, Angle leeway);

 private:
  // Sixteen neighbouring arcs of one level, in one role.
  struct Arcs {
    Pack merged;
    std::array<float, kLanes> range{};  // in Angle units, per unit of 2^reach of the viewer
    std::array<double, kLanes> weight{};
  };
  struct Member {
    Node node;
    Place place;
    std::array<double, 2> weight;  // in each role
  };
  struct Leaf {
    std::vector<Member> members;
    std::vector<Pack> packs;
  };
  struct Slot {
    Count leaf;
    Count index;
  };

  int shift(Count level) const { return 32 - leaf_bits_ + 4 * static_cast<int>(level); }
  void add_member(Node node, Place place);
  Arcs& arcs_of(Count level, Count group, int role) {
    return levels_[level][group * packing_.roles + role];
  }
  void merge(Count level, Count arc);
  void merge_role(Count level, Count arc, int role);
  // `sizes` has 2^reach of the viewer towards each role.
  void gather_arcs(Count level, Count group, Angle angle, std::array<float, 2> sizes, float leeway);

  Packing packing_;
  double beta_;
  // Added to two reaches, it gives the log2 of the Angle beyond which their odds are small.
  float merged_range_;
  int leaf_bits_;
  std::vector<Leaf> leaves_;
  std::vector<std::vector<Arcs>> levels_;  // from the smallest arcs to the largest
  std::vector<Slot> slots_;
  std::vector<Pack> gathered_;
};

}  // namespace linklimit::s1

#endif
