#include "families/dcsbm/directed/seeds.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace linklimit::directed_blocks {
namespace {

constexpr int kSeeds = 4;

// For each node, the covariance of its links with those of the `anchor`, beyond what the degrees
// explain. Role 0 is that of a sender, and 1 that of a receiver.
std::vector<double> likeness_to(Node anchor, const std::vector<Pair>& links, Node nodes) {
  std::vector<double> likeness(nodes, 0);
  for (const int role : {0, 1}) {
    const auto turned = [role](Pair link) { return role == 0 ? link : Pair{link.to, link.from}; };
    std::vector<double> residual(nodes, 0);
    double mean = 0;
    for (const Pair link : links) {
      const auto [own, partner] = turned(link);
      const double excess = (own == anchor ? 1 : 0) - 1.0 / nodes;
      residual[partner] += excess;
      mean += excess / nodes;
    }
    for (const Pair link : links) {
      const auto [own, partner] = turned(link);
      likeness[own] += residual[partner] - mean;
    }
  }
  return likeness;
}

}  // namespace

Partition with_seed_groups(Partition group, const Graph& graph, Random& random) {
  const Node nodes = graph.nodes();
  const std::vector<Pair> links = graph.links();
  const Node first_seed = *std::max_element(group.begin(), group.end()) + 1;
  const auto size = static_cast<Count>(std::sqrt(nodes));
  for (int seed = 0; seed < kSeeds; ++seed) {
    const auto anchor = static_cast<Node>(random.below(nodes));
    const std::vector<Node> order = falling_order(likeness_to(anchor, links, nodes));
    for (Count place = 0; place < size; ++place) group[order[place]] = first_seed + seed;
  }
  return renumbered(std::move(group));
}

}  // namespace linklimit::directed_blocks
