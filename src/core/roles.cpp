#include "core/roles.h"

#include <utility>

#include "core/runtime.h"

namespace linklimit {

PairSpace role_space(Node nodes) {
  if (nodes > std::numeric_limits<Node>::max() / 2) throw Refusal("There are too many nodes.");
  std::vector<bool> receives(2 * Count{nodes}, true);
  std::fill_n(receives.begin(), nodes, false);
  return PairSpace::two_mode(receives);
}

std::vector<Pair> role_pairs(std::vector<Pair> pairs, Node nodes) {
  for (Pair& pair : pairs) pair.to += nodes;
  return pairs;
}

Graph role_graph(const Graph& graph) {
  const Graph* absent = graph.absent();
  return {role_space(graph.nodes()), role_pairs(graph.links(), graph.nodes()),
          absent != nullptr ? role_pairs(absent->links(), graph.nodes()) : std::vector<Pair>()};
}

RoleSinks::RoleSinks(const Sinks& sinks, Node nodes, const Lists* classes, const Scale& scale,
                     Take take, Floor floor)
    : nodes_(nodes), classes_(classes), take_(std::move(take)), floor_(std::move(floor)) {
  for (ScoreSink* sink : sinks) relays_.emplace_back(*this, *sink, scale);
}

RoleSinks::Relay::Relay(const RoleSinks& owner, ScoreSink& target, const Scale& scale)
    : ScoreSink(scale), owner_(owner), target_(target) {
  follow_floor();
}

// At or below the rest score, the target must count every pair.
void RoleSinks::Relay::follow_floor() {
  if (target_.floor() == followed_ || target_.floor() <= scale().rest) return;
  followed_ = target_.floor();
  set_floor(owner_.floor_(followed_));
}

void RoleSinks::Relay::pass(Node a, Node b, double score) {
  const Node from = std::min(a, b);
  const Node to = std::max(a, b) - owner_.nodes_;
  if (from < owner_.nodes_ && to >= 0 && from != to) owner_.take_(target_, from, to, score);
}

void RoleSinks::Relay::accept(const TiedPairs& entry) {
  if (owner_.classes_ == nullptr) {
    pass(entry.from, entry.to, entry.score);
    return follow_floor();
  }
  for (const Node a : (*owner_.classes_)[entry.from]) {
    for (const Node b : (*owner_.classes_)[entry.to]) {
      if (entry.from != entry.to || a < b) pass(a, b, entry.score);
    }
    follow_floor();
    if (entry.score < floor()) return;
  }
}

}  // namespace linklimit
