#include "families/s1/arc_tree.h"

#include <algorithm>
#include <cmath>

namespace linklimit::s1 {
namespace {

// An arc is merged only if its total odds are below kMergedOdds and it is kMergedWidths of its
// own widths away. The relative errors are about odds / 2 and beta (beta + 1) / (24 widths^2).
constexpr double kMergedOdds = 0.04;
constexpr double kMergedWidths = 2;

// Keeps sums of weights finite.
constexpr double kLargestLog2Weight = 900;

// A directed arc is merged only where the links that its odds stand for are as few, and where the
// product of the two directions, which it overstates, adds as little.
double merged_odds(const Map& map, const PairSpace& space) {
  const double single = 1 + map.reciprocity.echo;
  return kMergedOdds /
         (space.is_ordered() ? 2 * std::max(single, map.reciprocity.factor / single) : 1);
}

int leaf_bits_for(Count nodes) {
  int bits = 4;
  while ((Count{kLanes} << bits) < nodes) ++bits;
  return bits;
}

}  // namespace

ArcTree::ArcTree(const Map& map, const PairSpace& space, int side)
    : packing_{space.is_ordered() ? 2 : 1},
      beta_(map.beta),
      merged_range_(static_cast<float>(32 - std::log2(merged_odds(map, space)) / beta_)),
      leaf_bits_(leaf_bits_for(space.nodes_on(side))),
      leaves_(Count{1} << leaf_bits_),
      slots_(map.places.size()) {
  for (Node node = 0; node < length(map.places); ++node) {
    if (space.side(node) == side) add_member(node, map.places[node]);
  }
  for (Count arcs = length(leaves_); arcs >= kLanes; arcs /= kLanes) {
    levels_.emplace_back(packing_.packs_for(arcs));
    for (Count arc = 0; arc < arcs; ++arc) merge(length(levels_) - 1, arc);
  }
}

void ArcTree::add_member(Node node, Place place) {
  const Count arc = place.angle >> shift(0);
  Leaf& leaf = leaves_[arc];
  slots_[node] = {arc, length(leaf.members)};
  Member& member = leaf.members.emplace_back(Member{node, place, {}});
  for (int role = 0; role < packing_.roles; ++role)
    member.weight[role] = std::exp2(std::min(beta_ * place.role(role).reach, kLargestLog2Weight));
  leaf.packs.resize(packing_.packs_for(length(leaf.members)));
  packing_.set(leaf.packs, slots_[node].index, place);
}

void ArcTree::insert(Node node, Place place) {
  const Count left = slots_[node].leaf;
  add_member(node, place);
  const Count joined = slots_[node].leaf;
  for (Count level = 0; level < length(levels_); ++level) {
    merge(level, joined >> (4 * level));
    if (left >> (4 * level) != joined >> (4 * level)) merge(level, left >> (4 * level));
  }
}

void ArcTree::remove(Node node) {
  const Slot slot = slots_[node];
  Leaf& leaf = leaves_[slot.leaf];
  const Member last = leaf.members.back();
  leaf.members[slot.index] = last;
  slots_[last.node] = slot;
  packing_.set(leaf.packs, slot.index, last.place);
  leaf.members.pop_back();
  packing_.set(leaf.packs, length(leaf.members), kVacant);
  leaf.packs.resize(packing_.packs_for(length(leaf.members)));
}

void ArcTree::merge(Count level, Count arc) {
  for (int role = 0; role < packing_.roles; ++role) merge_role(level, arc, role);
}

// Sums afresh: weights span too many orders of magnitude for one to be subtracted.
void ArcTree::merge_role(Count level, Count arc, int role) {
  const auto start = static_cast<Angle>(arc << shift(level));
  double weight = 0;
  double moment = 0;
  if (level == 0) {
    for (const Member& member : leaves_[arc].members) {
      weight += member.weight[role];
      moment += member.weight[role] * (member.place.angle - start);
    }
  } else {
    const Arcs& parts = arcs_of(level - 1, arc, role);
    for (int lane = 0; lane < kLanes; ++lane) {
      weight += parts.weight[lane];
      moment += parts.weight[lane] * (parts.merged.angle[lane] - start);
    }
  }
  Arcs& arcs = arcs_of(level, arc / kLanes, role);
  const Count lane = arc % kLanes;
  arcs.weight[lane] = weight;
  if (weight > 0) {
    const auto reach = static_cast<float>(std::log2(weight) / beta_);
    arcs.merged.set(lane, {start + static_cast<Angle>(moment / weight), reach});
    arcs.range[lane] = std::exp2(reach + merged_range_);
  } else {
    arcs.merged.set(lane, {start, kVacant.reach});
    arcs.range[lane] = 0;
  }
}

Span<Pack> ArcTree::gather(Place place, Angle leeway) {
  gathered_.clear();
  std::array<float, 2> sizes{};
  for (int role = 0; role < packing_.roles; ++role)
    sizes[role] = std::exp2(place.role(1 - role).reach);
  for (Count group = 0; group < length(levels_.back()) / packing_.roles; ++group) {
    gather_arcs(length(levels_) - 1, group, place.angle, sizes, static_cast<float>(leeway));
  }
  return Span<Pack>(gathered_);
}

void ArcTree::gather_arcs(Count level, Count group, Angle angle, std::array<float, 2> sizes,
                          float leeway) {
  const float near =
      leeway + static_cast<float>(kMergedWidths * static_cast<double>(Count{1} << shift(level)));
  // Without branches, so that compilers vectorise it.
  static constexpr std::array<unsigned, kLanes> kBit{
      1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  unsigned open = 0;
  const Count merged = length(gathered_);
  for (int role = 0; role < packing_.roles; ++role) {
    const Arcs& arcs = arcs_of(level, group, role);
    const float size = sizes[role];
    for (int lane = 0; lane < kLanes; ++lane) {
      const auto offset = static_cast<std::int32_t>(arcs.merged.angle[lane] - angle);
      const float limit = near + size * arcs.range[lane];
      open |=
          kBit[lane] & (0U - static_cast<unsigned>(std::abs(static_cast<float>(offset)) < limit));
    }
    gathered_.push_back(arcs.merged);
  }
  for (; open != 0; open &= open - 1) {
    const int lane = __builtin_ctz(open);
    for (int role = 0; role < packing_.roles; ++role)
      gathered_[merged + role].reach[lane] = kVacant.reach;
    const Count arc = group * kLanes + lane;
    if (level > 0) {
      gather_arcs(level - 1, arc, angle, sizes, leeway);
    } else {
      for (const Pack& pack : leaves_[arc].packs) gathered_.push_back(pack);
    }
  }
}

}  // namespace linklimit::s1
