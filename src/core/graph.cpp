#include "core/graph.h"

#include <algorithm>

namespace linklimit {

Graph::Graph(Node nodes, const std::vector<Pair>& links) {
  const Lists unsorted(nodes, [&links](const auto& add) {
    for (const Pair& link : links) {
      add(link.from, link.to);
      add(link.to, link.from);
    }
  });
  // The adjacency matrix is symmetric, so transposing only sorts it, in linear time.
  neighbours_ = unsorted.transposed(nodes);
}

bool Graph::linked(Node a, Node b) const {
  if (degree(a) > degree(b)) std::swap(a, b);
  return std::binary_search(neighbours(a).begin(), neighbours(a).end(), b);
}

std::vector<double> Graph::degrees() const {
  std::vector<double> result(nodes());
  for (Node node = 0; node < nodes(); ++node) result[node] = degree(node);
  return result;
}

std::vector<Pair> Graph::links() const {
  std::vector<Pair> result;
  result.reserve(link_count());
  for (Node from = 0; from < nodes(); ++from) {
    for (const Node to : neighbours(from)) {
      if (from < to) result.push_back({from, to});
    }
  }
  return result;
}

Lists components(const Graph& graph) {
  std::vector<Node> label(graph.nodes(), -1);
  std::vector<Node> pending;
  Node count = 0;
  for (Node root = 0; root < graph.nodes(); ++root) {
    if (label[root] >= 0) continue;
    label[root] = count;
    pending.push_back(root);
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      for (const Node next : graph.neighbours(node)) {
        if (label[next] >= 0) continue;
        label[next] = count;
        pending.push_back(next);
      }
    }
    ++count;
  }
  return Lists::by_label(label, count);
}

std::vector<bool> first_occurrences(Node nodes, const std::vector<Pair>& pairs) {
  const Lists by_lower_end(nodes, [&pairs](const auto& add) {
    for (Node row = 0; row < length(pairs); ++row) {
      add(std::min(pairs[row].from, pairs[row].to), row);
    }
  });
  std::vector<bool> first(pairs.size(), false);
  std::vector<Node> last_partner(nodes, -1);
  for (Node lower = 0; lower < nodes; ++lower) {
    for (const Node row : by_lower_end[lower]) {
      const Node upper = std::max(pairs[row].from, pairs[row].to);
      first[row] = upper != lower && last_partner[upper] != lower;
      last_partner[upper] = lower;
    }
  }
  return first;
}

}  // namespace linklimit
