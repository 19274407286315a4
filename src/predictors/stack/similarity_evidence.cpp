#include <algorithm>
#include <cmath>

#include "predictors/stack/permutation.h"
#include "predictors/stack/similarities.h"

namespace linklimit::stack {
namespace {

constexpr Count kNearestInTest = 5;

// The cosine of two nodes' neighbourhoods, in which a link between them counts as a neighbour.
double overlap(const Graph& graph, Node a, Node b) {
  if (graph.degree(a) > graph.degree(b)) std::swap(a, b);
  double shared = 0;
  for (const Node other : graph.neighbours(a))
    shared += other == b || graph.are_neighbours(other, b) ? 1 : 0;
  return shared / std::sqrt(std::max(static_cast<double>(graph.degree(a)) * graph.degree(b), 1.0));
}

}  // namespace

Similarity::Similarity(const Record& fields, Node nodes) : nearest(nodes) {
  const std::vector<Pair> pairs = fields.pairs(nodes);
  const std::vector<double> closeness = fields.parameters("closeness", length(pairs), 1);
  for (Count i = 0; i < length(pairs); ++i)
    nearest[pairs[i].from].push_back({pairs[i].to, closeness[i]});
}

double similarity_evidence(const Graph& graph, const Similarity& similarity, Key key,
                           const Runtime& runtime) {
  const auto is_tested = [&](Node node) {
    return graph.degree(node) > 0 && !similarity.nearest[node].empty();
  };
  const Lists pools(2, [&](const auto& add) {
    for (Node node = 0; node < graph.nodes(); ++node) {
      if (is_tested(node)) add(graph.space().side(node), node);
    }
  });
  // Each node takes the links of its label.
  const auto statistics = [&](const std::vector<Node>& labels) {
    double sum = 0;
    for (Node node = 0; node < graph.nodes(); ++node) {
      if (!is_tested(node)) continue;
      Count rank = 0;
      for (const Similarity::Near& near : similarity.nearest[node]) {
        // A peer that was tested without success has no partners to share.
        if (graph.degree(near.node) == 0) continue;
        sum += overlap(graph, labels[node], labels[near.node]) / static_cast<double>(++rank);
        if (rank == kNearestInTest) break;
      }
    }
    return std::vector<double>{sum};
  };
  return permutation_evidence(first_ids(graph.nodes()), pools, statistics, key, runtime);
}

}  // namespace linklimit::stack
