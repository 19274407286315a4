#ifndef LINKLIMIT_CORE_PAIR_SPACE_H
#define LINKLIMIT_CORE_PAIR_SPACE_H

#include <cstdint>
#include <memory>
#include <vector>

#include "core/lists.h"
#include "core/random.h"
#include "core/types.h"

namespace linklimit {

// Where a link can be. Every count, enumeration, sample, ranking and metric asks this, and none
// assumes that any two nodes make one pair. No space holds a node's pair with itself. Copies are
// cheap, and any thread may use one.
class PairSpace {
 public:
  enum class Kind {
    kOneMode,  // any two nodes, in either order
    kTwoMode,  // two nodes of different sides, in either order
    kOrdered,  // any two nodes, where (a, b) is another pair than (b, a)
  };

  // How many nodes of some class are on each side. Without sides, all count as rows.
  struct Headcount {
    Count rows = 0;
    Count columns = 0;
  };

  static PairSpace one_mode(Node nodes) { return {Kind::kOneMode, nodes}; }
  static PairSpace ordered(Node nodes) { return {Kind::kOrdered, nodes}; }
  // `is_column` has the side of each node. A side may be empty.
  static PairSpace two_mode(const std::vector<bool>& is_column);

  Kind kind() const { return kind_; }
  bool is_one_mode() const { return kind_ == Kind::kOneMode; }
  bool is_two_mode() const { return kind_ == Kind::kTwoMode; }
  bool is_ordered() const { return kind_ == Kind::kOrdered; }
  Node nodes() const { return nodes_; }
  // Whether one side is so much the larger that few of any two nodes are a pair.
  bool is_lopsided() const { return is_two_mode() && pairs_among(nodes_) > kLopsided * size(); }
  // The number of pairs.
  Count size() const;

  // 1 for a column, and else 0.
  int side(Node node) const { return sides_ ? sides_->of_node[node] : 0; }
  int side_count() const { return sides_ ? 2 : 1; }
  // The side on which a node of this one has its partners.
  int partner_side(int own) const { return sides_ ? 1 - own : 0; }
  Node nodes_on(int own) const {
    return sides_ ? static_cast<Node>(sides_->members[own].size()) : nodes_;
  }
  // The same space once each node a is called label[a].
  PairSpace relabelled(const std::vector<Node>& label) const;

  bool contains(Node a, Node b) const { return sides_ ? side(a) != side(b) : a != b; }
  // How a pair of the space is written: the lower node first, the row first, or as it is.
  Pair canonical(Node a, Node b) const {
    const bool swap = sides_ ? side(a) == 1 : kind_ == Kind::kOneMode && a > b;
    return swap ? Pair{b, a} : Pair{a, b};
  }
  // Equal only for the same pair. pair_from_code() gives that pair back, though not canonically.
  std::uint64_t code(Node a, Node b) const {
    return is_ordered() ? ordered_code(a, b) : unordered_code(a, b);
  }

  Count partner_count(Node a) const {
    return sides_ ? sides_->members[1 - side(a)].size() : nodes_ - 1;
  }
  // Calls visit(b), in rising order, for each b with which contains(a, b).
  template <typename Visit>
  void for_each_partner(Node a, const Visit& visit) const {
    for_partners_among(a, 0, nodes_, visit);
  }
  // The same for the partners in a's row. The rows of all nodes hold each pair once.
  template <typename Visit>
  void for_each_in_row(Node a, const Visit& visit) const {
    for_partners_among(a, is_ordered() ? 0 : a + 1, nodes_, visit);
  }
  // Another such division, in which an unordered pair is in the row of its higher node.
  template <typename Visit>
  void for_each_in_lower_row(Node a, const Visit& visit) const {
    for_partners_among(a, 0, is_ordered() ? nodes_ : a, visit);
  }
  // Calls visit(from, to) for each pair that two different nodes make: none, one or two.
  template <typename Visit>
  void for_each_pair_of(Node a, Node b, const Visit& visit) const {
    if (is_one_mode()) return visit(a, b);
    if (!contains(a, b)) return;
    visit(a, b);
    if (is_ordered()) visit(b, a);
  }

  Headcount headcount(Span<Node> nodes) const;
  // The pairs inside one class of nodes.
  Count within(Headcount a) const {
    if (sides_) return a.rows * a.columns;
    return pairs_among(a.rows) * (is_ordered() ? 2 : 1);
  }
  // The pairs with one node in each of two classes, which have no node in common.
  Count between(Headcount a, Headcount b) const {
    if (sides_) return a.rows * b.columns + a.columns * b.rows;
    return a.rows * b.rows * (is_ordered() ? 2 : 1);
  }

  // One pair, uniformly, in a space that is not empty. An unordered pair may come either way round.
  Pair draw(Random& random) const;

 private:
  static constexpr Count kLopsided = 8;

  struct Sides {
    std::vector<Node> of_node;
    Lists members;
  };

  PairSpace(Kind kind, Node nodes) : kind_(kind), nodes_(nodes) {}

  template <typename Visit>
  void for_partners_among(Node a, Node first, Node end, const Visit& visit) const {
    if (sides_) {
      const Span<Node> others = sides_->members[1 - side(a)];
      const Node* last = std::lower_bound(others.begin(), others.end(), end);
      std::for_each(std::lower_bound(others.begin(), last, first), last, visit);
      return;
    }
    for (Node b = first; b < end; ++b) {
      if (b != a) visit(b);
    }
  }

  Kind kind_;
  Node nodes_;
  // Null unless the space is two-mode.
  std::shared_ptr<const Sides> sides_;
};

}  // namespace linklimit

#endif
