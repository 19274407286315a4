#ifndef LINKLIMIT_FAMILIES_OVERLAP_COVER_H
#define LINKLIMIT_FAMILIES_OVERLAP_COVER_H

#include <vector>

#include "core/types.h"

namespace linklimit::overlap {

// A group of two would be one link by another name. Any graph could then be said to be sure of all
// its links, and its limit would be 1.
inline constexpr Count kSmallestGroup = 3;

struct Group {
  std::vector<Node> members;
  double rate = 0;

  Count size() const { return length(members); }
  template <typename Visit>
  void fields(Visit& visit) {
    visit(members, rate);
  }
};

// Groups of nodes, which may overlap. Neither groups nor members stand in any order.
class Cover {
 public:
  explicit Cover(Node nodes) : groups_of_(nodes) {}

  Node nodes() const { return static_cast<Node>(groups_of_.size()); }
  const std::vector<Group>& groups() const { return groups_; }
  const std::vector<Node>& groups_of(Node node) const { return groups_of_[node]; }
  Count memberships() const { return memberships_; }
  bool holds(Node group, Node node) const;

  void set_rate(Node group, double rate) { groups_[group].rate = rate; }
  void join(Node group, Node node);
  void leave(Node group, Node node);
  // It becomes the last group.
  void add(Group group);
  // The last group takes its number.
  Group take(Node group);
  Group take_last() { return take(static_cast<Node>(groups_.size()) - 1); }

 private:
  std::vector<Group> groups_;
  std::vector<std::vector<Node>> groups_of_;
  Count memberships_ = 0;
};

}  // namespace linklimit::overlap

#endif
