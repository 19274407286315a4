#include "families/dcsbm/partition_moves.h"

#include <algorithm>
#include <cmath>

#include "families/dcsbm/divisions.h"

namespace linklimit {
namespace {

constexpr int kLaunchScans = 2;
constexpr int kSearchScans = 8;

double log_logistic(double x) { return std::min(x, 0.0) - std::log1p(std::exp(-std::abs(x))); }

}  // namespace

double PartitionMoves::gibbs_step(Node node) {
  state_.detach(node);
  const int side = state_.graph().space().side(node);
  slots_.clear();
  for (const Node slot : state_.occupied()) {
    if (state_.side(slot) == side) slots_.push_back(slot);
  }
  slots_.push_back(state_.vacant(side));
  weights_.clear();
  for (const Node slot : slots_) weights_.push_back(state_.gain(slot));
  const Choice choice = random_.choose(weights_);
  state_.attach(slots_[choice.index]);
  return choice.entropy;
}

double PartitionMoves::gibbs_sweep() {
  double entropy = 0;
  for (Node node = 0; node < state_.graph().nodes(); ++node) {
    if (node % 1024 == 0) runtime_.check();
    entropy += gibbs_step(node);
  }
  return entropy;
}

// In random order, which must not depend on how the nodes are divided between r and s.
std::vector<Node> PartitionMoves::members(Node r, Node s, Node except_a, Node except_b) {
  std::vector<Node> nodes;
  for (Node node = 0; node < state_.graph().nodes(); ++node) {
    const Node slot = state_.group()[node];
    if ((slot == r || slot == s) && node != except_a && node != except_b) nodes.push_back(node);
  }
  random_.shuffle(nodes);
  return nodes;
}

// Gibbs steps between two groups, drawn or forced to `targets`. Returns their log probability.
double PartitionMoves::restricted_scan(const std::vector<Node>& nodes, Node r, Node s,
                                       const std::vector<Node>* targets) {
  const BlockState::Rough rough(state_);
  double log_probability = 0;
  for (Count i = 0; i < length(nodes); ++i) {
    if (i % 1024 == 0) runtime_.check();
    state_.detach(nodes[i]);
    const double lead = power_ * (state_.gain(r) - state_.gain(s));
    const double log_r = log_logistic(lead);
    const bool to_r = targets != nullptr ? (*targets)[i] == r : std::log(random_.uniform()) < log_r;
    log_probability += to_r ? log_r : log_r - lead;
    state_.attach(to_r ? r : s);
  }
  return log_probability;
}

void PartitionMoves::launch(const std::vector<Node>& nodes, Pair anchors, int scans) {
  const Node r = state_.group()[anchors.from];
  const Node s = state_.group()[anchors.to];
  const std::vector<bool> with_first = guess_division(state_.graph(), anchors, nodes, random_);
  std::vector<Node> group = state_.group();
  for (Count i = 0; i < length(nodes); ++i) group[nodes[i]] = with_first[i] ? r : s;
  state_.regroup(group);
  for (int scan = 0; scan < scans; ++scan) restricted_scan(nodes, r, s, nullptr);
}

double PartitionMoves::divide(Pair anchors, int scans, bool forced) {
  const Node r = state_.group()[anchors.from];
  const Node s = state_.group()[anchors.to];
  const std::vector<Node> nodes = members(r, s, anchors.from, anchors.to);
  std::vector<Node> present(nodes.size());
  for (Count i = 0; i < length(nodes); ++i) present[i] = state_.group()[nodes[i]];
  if (scans > 0) launch(nodes, anchors, scans);
  return restricted_scan(nodes, r, s, forced ? &present : nullptr);
}

void PartitionMoves::try_split(Node a, Node b, int scans) {
  const Node r = state_.group()[a];
  const Node s = state_.vacant(state_.side(r));
  state_.move(b, s);
  const double log_proposal = divide({a, b}, scans, false);
  if (!(std::log(random_.uniform()) < -state_.merge_gain(r, s) - log_proposal)) merge(r, s);
}

// The last node takes the plain way, which knows how to empty a slot.
void PartitionMoves::merge(Node r, Node s) {
  std::vector<Node> group = state_.group();
  const auto last = std::find(group.begin(), group.end(), s);
  std::replace(last + 1, group.end(), s, r);
  state_.regroup(group);
  state_.move(static_cast<Node>(last - group.begin()), r);
}

void PartitionMoves::try_merge(Node a, Node b, bool relaunch) {
  const Node r = state_.group()[a];
  const Node s = state_.group()[b];
  const double needed = std::log(random_.uniform()) - state_.merge_gain(r, s);
  // The reverse proposal has a log probability below 0, so most merges end here.
  if (needed > 0) return;
  if (divide({a, b}, relaunch ? kLaunchScans : 0, true) >= needed) merge(r, s);
}

void PartitionMoves::split_or_merge() {
  const Node nodes = state_.graph().nodes();
  const auto a = static_cast<Node>(random_.below(nodes));
  const auto b = static_cast<Node>((a + 1 + random_.below(nodes - 1)) % nodes);
  if (state_.graph().space().side(a) != state_.graph().space().side(b)) return;
  if (state_.group()[a] == state_.group()[b]) {
    try_split(a, b, kLaunchScans);
  } else {
    try_merge(a, b, true);
  }
}

void PartitionMoves::try_all_splits(Count most_groups) {
  const std::vector<Node> slots = state_.occupied();
  for (const Node slot : slots) {
    if (length(state_.occupied()) >= most_groups) return;
    const std::vector<Node> nodes = members(slot, slot, -1, -1);
    if (nodes.size() > 1) try_split(nodes[0], nodes[1], kSearchScans);
  }
}

// Each group is offered to the partner that suits it best.
void PartitionMoves::try_all_merges() {
  const std::vector<Node> slots = state_.occupied();
  for (const Node slot : slots) {
    if (state_.size(slot) == 0) continue;
    std::pair<double, Node> best{0, -1};
    for (const Node other : state_.occupied()) {
      if (other != slot && state_.side(other) == state_.side(slot))
        best = std::max(best, {state_.merge_gain(slot, other), other});
    }
    if (best.second < 0) continue;
    const Node anchor = members(slot, slot, -1, -1)[0];
    try_merge(anchor, members(best.second, best.second, -1, -1)[0], false);
  }
}

}  // namespace linklimit
