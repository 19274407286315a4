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

namespace {

// Calls visit(between, opposite) for the paths of two links from `top` that stay below it. A cycle
// is two of these from its node of highest degree, so no leaf walks through a hub.
template <typename Visit>
void for_each_path_below(const Graph& graph, Node top, const Visit& visit) {
  const auto is_below = [&](Node node) {
    return std::make_pair(graph.degree(node), node) < std::make_pair(graph.degree(top), top);
  };
  for (const Node between : graph.neighbours(top)) {
    if (!is_below(between)) continue;
    for (const Node opposite : graph.neighbours(between)) {
      if (is_below(opposite)) visit(between, opposite);
    }
  }
}

std::vector<double> paths_of_three(const Graph& graph) {
  std::vector<double> of_two(graph.nodes(), 0);
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node next : graph.neighbours(node)) of_two[node] += graph.degree(next) - 1;
  }
  std::vector<double> paths(graph.nodes(), 0);
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node next : graph.neighbours(node))
      paths[node] += of_two[next] - (graph.degree(node) - 1);
  }
  return paths;
}

}  // namespace

FourCycles count_four_cycles(const Graph& graph, const Runtime& runtime) {
  FourCycles result{std::vector<double>(graph.nodes(), 0), paths_of_three(graph)};
  std::vector<Accumulator> sums(runtime.threads(), Accumulator(graph.nodes()));
  // Whole numbers add up exactly, in any order.
  std::vector<std::vector<double>> cycles(runtime.threads(), result.cycles);
  runtime.for_each(
      graph.nodes(),
      [&](Count row, int worker) {
        const auto top = static_cast<Node>(row);
        Accumulator& common = sums[worker];
        for_each_path_below(graph, top, [&](Node, Node opposite) { common.add(opposite, 1); });
        for_each_path_below(graph, top, [&](Node between, Node opposite) {
          const double others = common[opposite] - 1;
          cycles[worker][between] += others;
          cycles[worker][top] += others / 2;
          cycles[worker][opposite] += others / 2;
        });
        common.clear();
      },
      kRowsAtATime);
  for (const std::vector<double>& some : cycles) {
    for (Node node = 0; node < graph.nodes(); ++node) result.cycles[node] += some[node];
  }
  return result;
}

}  // namespace linklimit
