#include "families/s1/arc_tree.h"

#include <algorithm>
#include <cmath>

namespace linklimit::s1 {
namespace {

// An arc is merged only if its total odds are below kMergedOdds and it is kMergedWidths of its
// own widths away. The relative errors are about odds / 2 and beta (beta + 1) / (24 widths^2).
constexpr double kMergedOdds = 0.04;
constexpr double kMergedWidths = 2;

int leaf_bits_for(Count nodes) {
  int bits = 4;
  while ((Count{kLanes} << bits) < nodes) ++bits;
  return bits;
}

}  // namespace

ArcTree::ArcTree(const Map& map, const PairSpace& space, int side)
    : beta_(map.beta),
      merged_range_(static_cast<float>(32 - std::log2(kMergedOdds) / beta_)),
      leaf_bits_(leaf_bits_for(space.nodes_on(side))),
      leaves_(Count{1} << leaf_bits_),
      slots_(map.places.size()) {
  for (Node node = 0; node < length(map.places); ++node) {
    if (space.side(node) == side) add_member(node, map.places[node]);
  }
  for (Count arcs = length(leaves_); arcs >= kLanes; arcs /= kLanes) {
    levels_.emplace_back(arcs / kLanes);
    for (Count arc = 0; arc < arcs; ++arc) merge(length(levels_) - 1, arc);
  }
}

void ArcTree::add_member(Node node, Place place) {
  const Count arc = place.angle >> shift(0);
  Leaf& leaf = leaves_[arc];
  slots_[node] = {arc, length(leaf.members)};
  leaf.members.push_back({node, place, std::exp2(beta_ * place.reach)});
  leaf.packs.resize(packs_for(length(leaf.members)));
  set_place(leaf.packs, slots_[node].index, place);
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
  set_place(leaf.packs, slot.index, last.place);
  leaf.members.pop_back();
  set_place(leaf.packs, length(leaf.members), kVacant);
  leaf.packs.resize(packs_for(length(leaf.members)));
}

// Sums afresh: weights span too many orders of magnitude for one to be subtracted.
void ArcTree::merge(Count level, Count arc) {
  const auto start = static_cast<Angle>(arc << shift(level));
  double weight = 0;
  double moment = 0;
  if (level == 0) {
    for (const Member& member : leaves_[arc].members) {
      weight += member.weight;
      moment += member.weight * (member.place.angle - start);
    }
  } else {
    const Arcs& parts = levels_[level - 1][arc];
    for (int lane = 0; lane < kLanes; ++lane) {
      weight += parts.weight[lane];
      moment += parts.weight[lane] * (parts.merged.angle[lane] - start);
    }
  }
  Arcs& arcs = levels_[level][arc / kLanes];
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
  const float size = std::exp2(place.reach);
  for (Count group = 0; group < length(levels_.back()); ++group) {
    gather_arcs(length(levels_) - 1, group, place.angle, size, static_cast<float>(leeway));
  }
  return Span<Pack>(gathered_);
}

void ArcTree::gather_arcs(Count level, Count group, Angle angle, float size, float leeway) {
  const Arcs& arcs = levels_[level][group];
  const float near =
      leeway + static_cast<float>(kMergedWidths * static_cast<double>(Count{1} << shift(level)));
  // Without branches, so that compilers vectorise it.
  static constexpr std::array<unsigned, kLanes> kBit{
      1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  unsigned open = 0;
  for (int lane = 0; lane < kLanes; ++lane) {
    const auto offset = static_cast<std::int32_t>(arcs.merged.angle[lane] - angle);
    const float limit = near + size * arcs.range[lane];
    open |= kBit[lane] & (0U - static_cast<unsigned>(std::abs(static_cast<float>(offset)) < limit));
  }
  const Count merged = length(gathered_);
  gathered_.push_back(arcs.merged);
  for (; open != 0; open &= open - 1) {
    const int lane = __builtin_ctz(open);
    gathered_[merged].reach[lane] = kVacant.reach;
    const Count arc = group * kLanes + lane;
    if (level > 0) {
      gather_arcs(level - 1, arc, angle, size, leeway);
    } else {
      for (const Pack& pack : leaves_[arc].packs) gathered_.push_back(pack);
    }
  }
}

}  // namespace linklimit::s1
