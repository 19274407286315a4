#ifndef LINKLIMIT_CORE_SIDES_H
#define LINKLIMIT_CORE_SIDES_H

#include <optional>
#include <vector>

#include "core/graph.h"
#include "core/runtime.h"

namespace linklimit {

// A division of the nodes in which every link joins the two sides.
struct Sides {
  // In each component, the lowest node is not a column.
  std::vector<bool> is_column;
  // Those that have a link.
  Count components;
};

// Empty if the links hold a loop or another cycle of odd length. It stops at the first.
std::optional<Sides> find_sides(Node nodes, const std::vector<Pair>& links);

// For each node of a two-mode graph.
struct FourCycles {
  std::vector<double> cycles;
  // The paths of three links that start at the node. Each of its cycles closes two of them.
  std::vector<double> paths;
};

FourCycles count_four_cycles(const Graph& graph, const Runtime& runtime);

}  // namespace linklimit

#endif
