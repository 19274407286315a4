#include "core/sides.h"

#include <utility>

#include "core/accumulator.h"

namespace linklimit {
namespace {

// Disjoint sets, in which each node knows whether it is on the side of its parent.
class SidedSets {
 public:
  explicit SidedSets(Node nodes) : parent_(first_ids(nodes)), opposite_(nodes, false) {}

  // The lowest node of the set, and whether `node` is opposite it.
  std::pair<Node, bool> find(Node node) {
    bool opposite = false;
    while (parent_[node] != node) {
      const Node parent = parent_[node];
      opposite_[node] = opposite_[node] != opposite_[parent];
      parent_[node] = parent_[parent];
      opposite = opposite != opposite_[node];
      node = parent_[node];
    }
    return {node, opposite};
  }

  // Puts two nodes on opposite sides, unless they are on one already.
  bool separate(Node a, Node b) {
    const auto [first, a_opposite] = find(a);
    const auto [second, b_opposite] = find(b);
    if (first == second) return a_opposite != b_opposite;
    parent_[std::max(first, second)] = std::min(first, second);
    opposite_[std::max(first, second)] = a_opposite == b_opposite;
    return true;
  }

 private:
  std::vector<Node> parent_;
  std::vector<bool> opposite_;
};

}  // namespace

std::optional<Sides> find_sides(Node nodes, const std::vector<Pair>& links) {
  SidedSets sets(nodes);
  for (const Pair& link : links) {
    if (!sets.separate(link.from, link.to)) return std::nullopt;
  }
  Sides sides{std::vector<bool>(nodes), 0};
  std::vector<bool> counted(nodes, false);
  for (Node node = 0; node < nodes; ++node) {
    const auto [root, opposite] = sets.find(node);
    sides.is_column[node] = opposite;
    if (root == node || counted[root]) continue;
    counted[root] = true;
    ++sides.components;
  }
  return sides;
}

FourCycles count_four_cycles(const Graph& graph, const Runtime& runtime) {
  FourCycles result{std::vector<double>(graph.nodes()), std::vector<double>(graph.nodes())};
  std::vector<Accumulator> sums(runtime.threads(), Accumulator(graph.nodes()));
  runtime.for_each(
      graph.nodes(),
      [&](Count row, int worker) {
        const auto node = static_cast<Node>(row);
        Accumulator& common = sums[worker];
        for (const Node between : graph.neighbours(node))
          common.add_below(graph.neighbours(between), graph.nodes(), 1);
        for (const Node other : common.touched()) {
          if (other == node) continue;
          result.cycles[node] += common[other] * (common[other] - 1) / 2;
          result.paths[node] += common[other] * (graph.degree(other) - 1);
        }
        common.clear();
      },
      kRowsAtATime);
  return result;
}

}  // namespace linklimit
