#include "core/pair_space.h"

#include <utility>

namespace linklimit {

PairSpace PairSpace::two_mode(const std::vector<bool>& is_column) {
  std::vector<Node> of_node(is_column.begin(), is_column.end());
  Lists members = Lists::by_label(of_node, 2);
  PairSpace space(Kind::kTwoMode, static_cast<Node>(of_node.size()));
  space.sides_ = std::make_shared<const Sides>(Sides{std::move(of_node), std::move(members)});
  return space;
}

PairSpace PairSpace::relabelled(const std::vector<Node>& label) const {
  if (!sides_) return *this;
  std::vector<bool> is_column(nodes_);
  for (Node node = 0; node < nodes_; ++node) is_column[label[node]] = side(node) == 1;
  return two_mode(is_column);
}

Count PairSpace::size() const {
  return within(sides_ ? Headcount{sides_->members[0].size(), sides_->members[1].size()}
                       : Headcount{nodes_, 0});
}

PairSpace::Headcount PairSpace::headcount(Span<Node> nodes) const {
  if (!sides_) return {nodes.size(), 0};
  Count columns = 0;
  for (const Node node : nodes) columns += side(node);
  return {nodes.size() - columns, columns};
}

Pair PairSpace::draw(Random& random) const {
  if (sides_) {
    const Span<Node> rows = sides_->members[0];
    const Span<Node> columns = sides_->members[1];
    return {rows[random.below(rows.size())], columns[random.below(columns.size())]};
  }
  while (true) {
    const Pair pair{static_cast<Node>(random.below(nodes_)),
                    static_cast<Node>(random.below(nodes_))};
    if (pair.from != pair.to) return pair;
  }
}

}  // namespace linklimit
