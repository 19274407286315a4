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
// as one node of its total weight at its centre of weight.
class ArcTree {
 public:
  // Of the nodes on one side of the space.
  ArcTree(const Map& map, const PairSpace& space, int side);

  void insert(Node node, Place place);
  void remove(Node node);

  // Places that stand for all nodes as seen from `place`: O(degree + log N) packs on average.
  Span<Pack> gather(Place place);

 private:
  // Sixteen neighbouring arcs of one level.
  struct Arcs {
    Pack merged;
    std::array<float, kLanes> range{};  // in Angle units, per unit of 2^reach of the viewer
    std::array<double, kLanes> weight{};
  };
  struct Member {
    Node node;
    Place place;
    double weight;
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
  void merge(Count level, Count arc);
  void merge_above(Count leaf);
  void gather_arcs(Count level, Count group, Angle angle, float size);

  double beta_;
  int leaf_bits_;
  std::vector<Leaf> leaves_;
  std::vector<std::vector<Arcs>> levels_;  // from the smallest arcs to the largest
  std::vector<Slot> slots_;
  std::vector<Pack> gathered_;
};

}  // namespace linklimit::s1

#endif
