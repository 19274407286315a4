#include "core/log_product.h"
#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

// The node's row must be loaded. `log_odds` is that of proposing to leave, against proposing to
// join.
void try_toggle(State& state, Node node, Node id, double log_odds) {
  const Group& group = state.cover.groups()[id];
  const bool member = state.cover.holds(id, node);
  if (member && group.size() == kSmallestGroup) return;
  const GroupEffect effect(group.rate, state.q0);
  const double own_rate = member ? group.rate : 0;
  LogProduct likelihood;
  for (const Node other : group.members) {
    if (other == node) continue;
    const double rate = state.background[node] * state.background[other] +
                        std::max(state.row_rate[other] - own_rate, 0.0);
    likelihood.multiply(effect.ratio(link_chance(rate), state.row_linked[other] != 0));
  }
  const Count counted = member ? 1 : 0;
  const double gain = likelihood.log() + log_odds +
                      state.cover_prior.log_gain_of_member(
                          length(state.cover.groups_of(node)) - counted, group.size() - counted,
                          state.cover.memberships() - counted, state.cover.nodes());
  if (!state.random.accept(member ? -gain : gain)) return;
  state.clear_row(node);
  if (member) {
    state.cover.leave(id, node);
  } else {
    state.cover.join(id, node);
  }
  state.load_row(node);
}

// Reaches the groups in which the node has no neighbour.
void try_any_group(State& state, Node node) {
  const std::vector<Node>& own = state.cover.groups_of(node);
  const Count groups = length(state.cover.groups());
  const auto log_odds = [groups](Count held) {
    return std::log(static_cast<double>(groups) / static_cast<double>(held));
  };
  if (state.random.uniform() < 0.5) {
    const auto id = static_cast<Node>(state.random.below(groups));
    if (!state.cover.holds(id, node)) try_toggle(state, node, id, log_odds(length(own) + 1));
  } else if (!own.empty()) {
    try_toggle(state, node, own[state.random.below(length(own))], log_odds(length(own)));
  }
}

}  // namespace

// A group of each neighbour is tried. That choice does not depend on the node's own groups, so
// joining and leaving are proposed equally often.
void update_memberships(State& state) {
  if (state.cover.groups().empty()) return;
  std::vector<Node> last_tried_by(state.cover.groups().size(), -1);
  for (Node node = 0; node < state.graph.nodes(); ++node) {
    state.load_row(node);
    for (const Node other : state.graph.neighbours(node)) {
      const std::vector<Node>& groups = state.cover.groups_of(other);
      if (groups.empty()) continue;
      const Node id = groups[state.random.below(length(groups))];
      if (last_tried_by[id] != node) try_toggle(state, node, id, 0);
      last_tried_by[id] = node;
    }
    try_any_group(state, node);
    state.clear_row(node);
  }
}

}  // namespace linklimit::overlap
