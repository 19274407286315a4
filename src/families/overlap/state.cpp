#include "families/overlap/state.h"

#include "core/log_product.h"

namespace linklimit::overlap {

State::State(const Graph& seen, double missing_share, Key key, const Runtime& threads)
    : graph(seen),
      links(seen.links()),
      q0(missing_share),
      random(key),
      runtime(threads),
      cover(seen.nodes()),
      row_rate(seen.nodes()),
      row_linked(seen.nodes(), 0) {}

double State::shared_rate(Node a, Node b) const {
  double sum = 0;
  for (const Node group : cover.groups_of(a)) {
    if (cover.holds(group, b)) sum += cover.groups()[group].rate;
  }
  return sum;
}

void State::load_row(Node node) {
  for (const Node other : graph.neighbours(node)) row_linked[other] = 1;
  for (const Node id : cover.groups_of(node)) {
    const Group& group = cover.groups()[id];
    for (const Node other : group.members) row_rate.add(other, group.rate);
  }
}

void State::clear_row(Node node) {
  for (const Node other : graph.neighbours(node)) row_linked[other] = 0;
  row_rate.clear();
}

void State::list_pairs(const std::vector<Node>& members, Node skipped) {
  pairs.clear();
  rate_of_group_.resize(cover.groups().size(), 0);
  for (Count row = 1; row < length(members); ++row) {
    const Node a = members[row];
    for (const Node group : cover.groups_of(a)) {
      if (group != skipped) rate_of_group_[group] = cover.groups()[group].rate;
    }
    // Marking a hub's neighbours would take longer than searching for a few.
    const bool marked = graph.degree(a) <= 8 * row;
    if (marked) {
      for (const Node other : graph.neighbours(a)) row_linked[other] = 1;
    }
    for (Count column = 0; column < row; ++column) {
      const Node b = members[column];
      double rate = background[a] * background[b];
      for (const Node group : cover.groups_of(b)) rate += rate_of_group_[group];
      pairs.push_back(
          {link_chance(rate), marked ? row_linked[b] != 0 : graph.are_neighbours(a, b)});
    }
    if (marked) {
      for (const Node other : graph.neighbours(a)) row_linked[other] = 0;
    }
    for (const Node group : cover.groups_of(a)) rate_of_group_[group] = 0;
  }
}

double State::log_gain_on_pairs(double rate) const {
  const GroupEffect effect(rate, q0);
  LogProduct gain;
  for (const PairChance& pair : pairs) gain.multiply(effect.ratio(pair.p, pair.linked));
  return gain.log();
}

double State::log_gain_of(const Group& group) {
  list_pairs(group.members);
  return log_gain_on_pairs(group.rate) + cover_prior.log_gain_of_group(cover, group.members);
}

}  // namespace linklimit::overlap
