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

double State::shared_rate(Node a, Node b, Node skipped) const {
  if (cover.groups_of(a).size() > cover.groups_of(b).size()) std::swap(a, b);
  double sum = 0;
  for (const Node group : cover.groups_of(a)) {
    if (group != skipped && cover.holds(group, b)) sum += cover.groups()[group].rate;
  }
  return sum;
}

void State::load_row(Node node) {
  if (node % kRowsAtATime == 0) runtime.check();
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
  // Going over a hub's groups or neighbours would take longer than searching them for a few.
  const auto in_many = [&](Node node) {
    return length(cover.groups_of(node)) > 8 * length(members);
  };
  const auto set_rates = [&](Node node, bool present) {
    if (in_many(node)) return;
    for (const Node group : cover.groups_of(node)) {
      rate_of_group_[group] = present && group != skipped ? cover.groups()[group].rate : 0;
    }
  };
  for (Count row = 1; row < length(members); ++row) {
    const Node a = members[row];
    set_rates(a, true);
    const bool marked = graph.degree(a) <= 8 * row;
    if (marked) {
      for (const Node other : graph.neighbours(a)) row_linked[other] = 1;
    }
    for (Count column = 0; column < row; ++column) {
      const Node b = members[column];
      double rate = background[a] * background[b];
      if (in_many(a) || in_many(b)) {
        rate += shared_rate(a, b, skipped);
      } else {
        for (const Node group : cover.groups_of(b)) rate += rate_of_group_[group];
      }
      pairs.push_back(
          {link_chance(rate), marked ? row_linked[b] != 0 : graph.are_neighbours(a, b)});
    }
    if (marked) {
      for (const Node other : graph.neighbours(a)) row_linked[other] = 0;
    }
    set_rates(a, false);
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
