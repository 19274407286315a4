#include "curves/removals.h"

#include <algorithm>
#include <utility>

#include "core/lists.h"

namespace linklimit {

std::vector<Node> removed_rows(Count links, Count count, Key key) {
  Random random(key);
  std::vector<Node> rows = first_ids(links);
  for (Count i = 0; i < count; ++i) std::swap(rows[i], rows[i + random.below(links - i)]);
  rows.resize(count);
  return rows;
}

std::vector<Node> rows_keeping_degrees(Node nodes, const std::vector<Pair>& links, Count count,
                                       Key key) {
  std::vector<Count> degree(nodes, 0);
  for (const Pair& link : links) {
    ++degree[link.from];
    ++degree[link.to];
  }
  std::vector<Node> rows;
  for (const Node row : removed_rows(length(links), length(links), key)) {
    const Pair link = links[row];
    if (length(rows) == count) break;
    if (degree[link.from] == 1 || degree[link.to] == 1) continue;
    --degree[link.from];
    --degree[link.to];
    rows.push_back(row);
  }
  return rows;
}

// A link is no bridge at its turn just if the links after it join its ends. So one pass from the
// end finds them all.
std::vector<Node> rows_keeping_components(Node nodes, const std::vector<Pair>& links, Count count,
                                          Key key) {
  std::vector<Node> parent = first_ids(nodes);
  const auto root_of = [&parent](Node node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  const std::vector<Node> order = removed_rows(length(links), length(links), key);
  std::vector<Node> rows;
  for (auto row = order.rbegin(); row != order.rend(); ++row) {
    const Node from = root_of(links[*row].from);
    const Node to = root_of(links[*row].to);
    if (from == to) rows.push_back(*row);
    parent[from] = to;
  }
  std::reverse(rows.begin(), rows.end());
  rows.resize(std::min(count, length(rows)));
  return rows;
}

}  // namespace linklimit
