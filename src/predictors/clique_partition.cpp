#include "predictors/clique_partition.h"

#include <algorithm>
#include <queue>
#include <utility>

namespace linklimit {
namespace {

// The graph without its links across the halves, from which cliques are taken away.
class CliqueRemover {
 public:
  CliqueRemover(const Graph& halves, const Runtime& runtime)
      : graph_(halves),
        runtime_(runtime),
        degree_(halves.nodes()),
        removed_(halves.nodes(), false),
        marked_(halves.nodes(), 0),
        largest_(halves.nodes()) {
    for (Node node = 0; node < halves.nodes(); ++node) {
      degree_[node] = halves.degree(node);
      if (degree_[node] > 0) queue_.emplace(degree_[node], node);
    }
  }

  // Both are empty once no link is left.
  std::vector<Node> greedy_clique() {
    const Node start = highest_degree();
    if (start < 0) return {};
    std::vector<Node> clique{start};
    std::vector<Node> candidates = remaining_neighbours(start);
    while (!candidates.empty()) {
      clique.push_back(best_connected(candidates));
      candidates = linked_to(clique.back(), candidates, 0);
    }
    return clique;
  }

  // Cliques only shrink, so a node that starts none of the current size need not be tried again.
  std::vector<Node> largest_clique() {
    if (!measured_) measure_largest();
    for (; largest_ >= 2; --largest_, next_start_ = 0) {
      for (; next_start_ < graph_.nodes(); ++next_start_) {
        std::vector<Node> clique = clique_from(next_start_, largest_);
        if (!clique.empty()) return clique;
      }
    }
    return {};
  }

  void remove(Node node) {
    removed_[node] = true;
    for (const Node neighbour : graph_.neighbours(node)) --degree_[neighbour];
  }

 private:
  Node highest_degree() {
    while (!queue_.empty()) {
      const auto [degree, node] = queue_.top();
      queue_.pop();
      if (removed_[node] || degree_[node] == 0) continue;
      if (degree == degree_[node]) return node;
      queue_.emplace(degree_[node], node);
    }
    return -1;
  }

  std::vector<Node> remaining_neighbours(Node node, Node above = -1) const {
    std::vector<Node> result;
    for (const Node neighbour : graph_.neighbours(node)) {
      if (neighbour > above && !removed_[neighbour]) result.push_back(neighbour);
    }
    return result;
  }

  std::vector<Node> linked_to(Node node, const std::vector<Node>& candidates, Count first) const {
    std::vector<Node> result;
    for (Count i = first; i < length(candidates); ++i) {
      if (graph_.are_neighbours(node, candidates[i])) result.push_back(candidates[i]);
    }
    return result;
  }

  Node best_connected(const std::vector<Node>& candidates) {
    for (const Node node : candidates) marked_[node] = 1;
    std::pair<Node, Node> best{-1, -1};
    for (const Node node : candidates) {
      Node links = 0;
      for (const Node neighbour : graph_.neighbours(node)) links += marked_[neighbour];
      if (links > best.first) best = {links, node};
    }
    for (const Node node : candidates) marked_[node] = 0;
    return best.second;
  }

  void measure_largest() {
    measured_ = true;
    largest_ = 1;
    for (Node start = 0; start < graph_.nodes(); ++start) {
      while (!clique_from(start, largest_ + 1).empty()) ++largest_;
    }
  }

  std::vector<Node> clique_from(Node start, Count size) {
    std::vector<Node> clique{start};
    if (removed_[start] || !extend(clique, remaining_neighbours(start, start), size)) return {};
    return clique;
  }

  bool extend(std::vector<Node>& clique, const std::vector<Node>& candidates, Count size) {
    if (length(clique) == size) return true;
    if (++steps_ % 1024 == 0) runtime_.check();
    for (Count i = 0; length(clique) + length(candidates) - i >= size; ++i) {
      clique.push_back(candidates[i]);
      if (extend(clique, linked_to(candidates[i], candidates, i + 1), size)) return true;
      clique.pop_back();
    }
    return false;
  }

  const Graph& graph_;
  const Runtime& runtime_;
  std::vector<Node> degree_;
  std::vector<bool> removed_;
  std::vector<Node> marked_;
  std::priority_queue<std::pair<Node, Node>> queue_;
  Count largest_;
  bool measured_ = false;
  Node next_start_ = 0;
  Count steps_ = 0;
};

}  // namespace

CliquePartition clique_partition(const Graph& graph, const std::vector<Node>& order, bool largest,
                                 Key key, const Runtime& runtime) {
  CliquePartition partition;
  for (Node node = 0; node < graph.nodes(); ++node) partition.block_of.push_back(node % 2);
  Random(key).shuffle(partition.block_of);
  const std::vector<Node> position = inverse_order(order);
  std::vector<Pair> inside;
  for (Node from = 0; from < graph.nodes(); ++from) {
    for (const Node to : graph.neighbours(from)) {
      if (from < to && partition.block_of[from] == partition.block_of[to])
        inside.push_back({position[from], position[to]});
    }
  }
  // Cliques are among neighbours, whatever the graph's space.
  const Graph halves(PairSpace::one_mode(graph.nodes()), inside);
  CliqueRemover remover(halves, runtime);
  while (true) {
    if (partition.blocks % 64 == 0) runtime.check();
    const std::vector<Node> clique = largest ? remover.largest_clique() : remover.greedy_clique();
    if (clique.empty()) return partition;
    for (const Node node : clique) {
      remover.remove(node);
      partition.block_of[order[node]] = partition.blocks;
    }
    ++partition.blocks;
  }
}

}  // namespace linklimit
