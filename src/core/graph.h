#ifndef LINKLIMIT_CORE_GRAPH_H
#define LINKLIMIT_CORE_GRAPH_H

#include <memory>
#include <vector>

#include "core/lists.h"
#include "core/pair_space.h"
#include "core/types.h"

namespace linklimit {

// Tells which of a rising sequence of nodes are in a sorted list, in constant time each.
class ListWalk {
 public:
  explicit ListWalk(Span<Node> list) : next_(list.begin()), end_(list.end()) {}
  bool reaches(Node other) {
    while (next_ != end_ && *next_ < other) ++next_;
    return next_ != end_ && *next_ == other;
  }

 private:
  const Node* next_;
  const Node* end_;
};

// A simple graph in a pair space. Links, and what is said of them, follow the space, and so have a
// direction if that is ordered. Neighbours and degrees ignore direction.
class Graph {
 public:
  // `links` holds pairs of the space, each at most once. So does `absent`, whose pairs were tested
  // and are no links.
  Graph(PairSpace space, const std::vector<Pair>& links, const std::vector<Pair>& absent = {});

  const PairSpace& space() const { return space_; }
  Node nodes() const { return space_.nodes(); }

  Count link_count() const { return link_count_; }
  Count unlinked_count() const { return space_.size() - link_count_; }
  // Whether two nodes are a pair of the space, and not linked.
  bool is_unlinked(Node a, Node b) const;
  // The graph whose links are the absent pairs, or null if there are none.
  const Graph* absent() const { return absent_.get(); }
  // Candidates are the unlinked pairs that are not absent. Only they are ranked, while a likelihood
  // counts all unlinked pairs.
  Count candidate_count() const { return unlinked_count() - (absent_ ? absent_->link_count() : 0); }
  bool is_absent(Node a, Node b) const {
    return absent_ && space_.contains(a, b) && !absent_->is_unlinked(a, b);
  }
  bool is_candidate(Node a, Node b) const { return is_unlinked(a, b) && !is_absent(a, b); }
  // The nodes b for which (a, b) is a link, in rising order.
  Span<Node> targets(Node a) const { return space_.is_ordered() ? targets_[a] : neighbours_[a]; }
  // In canonical form, and in the order of the rows of the space.
  std::vector<Pair> links() const;
  // The unlinked pairs whose reverse is a link. There are none unless the space is ordered.
  std::vector<Pair> unlinked_reverses() const;
  // Calls visit(b, linked) for each pair (a, b) in a's lower row of the space.
  template <typename Visit>
  void for_each_in_lower_row(Node a, const Visit& visit) const {
    ListWalk linked(targets(a));
    space_.for_each_in_lower_row(a, [&](Node b) { visit(b, linked.reaches(b)); });
  }

  Node degree(Node node) const { return static_cast<Node>(neighbours_[node].size()); }
  std::vector<double> degrees() const;
  // In rising order.
  Span<Node> neighbours(Node node) const { return neighbours_[node]; }
  const Lists& neighbour_lists() const { return neighbours_; }
  bool are_neighbours(Node a, Node b) const;

 private:
  PairSpace space_;
  Count link_count_;
  Lists neighbours_;
  // Empty unless the space is ordered.
  Lists targets_;
  std::shared_ptr<const Graph> absent_;
};

// The same links once each node a is called label[a].
Graph relabelled(const Graph& graph, const std::vector<Node>& label);

// The nodes of each connected component, in rising order.
Lists components(const Graph& graph);

// Marks the first occurrence of each pair of the space. Any other two nodes are never marked.
std::vector<bool> first_occurrences(const PairSpace& space, const std::vector<Pair>& pairs);

// Marks the `pairs` that are among the `links`, in one pass over each and without building a graph.
std::vector<bool> are_among(const PairSpace& space, const std::vector<Pair>& pairs,
                            const std::vector<Pair>& links);

}  // namespace linklimit

#endif
