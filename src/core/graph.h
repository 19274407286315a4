#ifndef LINKLIMIT_CORE_GRAPH_H
#define LINKLIMIT_CORE_GRAPH_H

#include <vector>

#include "core/lists.h"
#include "core/types.h"

namespace linklimit {

// A simple undirected graph with sorted neighbour lists.
class Graph {
 public:
  // `links` holds each link once, and no loop.
  Graph(Node nodes, const std::vector<Pair>& links);

  Node nodes() const { return static_cast<Node>(neighbours_.size()); }
  Count link_count() const { return neighbours_.total() / 2; }
  Count unlinked_count() const { return pairs_among(nodes()) - link_count(); }
  Node degree(Node node) const { return static_cast<Node>(neighbours_[node].size()); }
  Span<Node> neighbours(Node node) const { return neighbours_[node]; }
  const Lists& neighbour_lists() const { return neighbours_; }
  bool linked(Node a, Node b) const;
  std::vector<double> degrees() const;
  // Sorted, with from < to.
  std::vector<Pair> links() const;

 private:
  Lists neighbours_;
};

// Tells which of a rising sequence of nodes are neighbours of one node, in constant time each.
class NeighbourWalk {
 public:
  NeighbourWalk(const Graph& graph, Node node)
      : next_(graph.neighbours(node).begin()), end_(graph.neighbours(node).end()) {}
  bool reaches(Node other) {
    while (next_ != end_ && *next_ < other) ++next_;
    return next_ != end_ && *next_ == other;
  }

 private:
  const Node* next_;
  const Node* end_;
};

// The nodes of each connected component, in rising order.
Lists components(const Graph& graph);

// Marks the first occurrence of each unordered pair; loops are never marked.
std::vector<bool> first_occurrences(Node nodes, const std::vector<Pair>& pairs);

}  // namespace linklimit

#endif
