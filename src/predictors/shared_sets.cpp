#include "predictors/shared_sets.h"

#include <algorithm>

namespace linklimit {
namespace {

// The share of the floor that skipped sets may add up to. More skips more paths, but brings more
// pairs close enough to need a look-up.
constexpr double kLightShare = 0.4;
// Keeps rounding in a bound from hiding a tie.
constexpr double kMargin = 1 + 1e-9;

}  // namespace

SharedSets::SharedSets(const Graph& graph, const Lists& sets, const std::vector<double>& weights)
    : Predictor(graph), total_(graph.nodes(), 0) {
  std::vector<Node> used = falling_order(weights);
  used.erase(
      std::remove_if(used.begin(), used.end(), [&sets](Node set) { return sets[set].size() < 2; }),
      used.end());
  for (const Node set : used) {
    weight_.push_back(weights[set]);
    for (const Node node : sets[set]) total_[node] += weights[set];
  }
  node_of_ = falling_order(total_);
  row_of_ = inverse_order(node_of_);
  sets_of_ = Lists(graph.nodes(), [&](const auto& add) {
    for (Node set = 0; set < length(used); ++set) {
      for (const Node node : sets[used[set]]) add(row_of_[node], set);
    }
  });
  members_ = sets_of_.transposed(length(used));
}

double SharedSets::add_shared(double sum, Span<Node> sets, Node other) const {
  const Span<Node> others = sets_of_[other];
  const Node* next = others.begin();
  if (others.size() < 8 * sets.size()) {
    // A merge without branches; adding zero leaves the sum as it is.
    for (const Node* set = sets.begin(); set != sets.end() && next != others.end();) {
      const Node a = *set;
      const Node b = *next;
      sum += weight_[a] * static_cast<double>(a == b);
      set += static_cast<Count>(a <= b);
      next += static_cast<Count>(b <= a);
    }
    return sum;
  }
  for (const Node set : sets) {
    next = std::lower_bound(next, others.end(), set);
    if (next == others.end()) break;
    if (*next == set) sum += weight_[set];
  }
  return sum;
}

void SharedSets::scan_row(Node row, Accumulator& sums, ScoreSink& sink) const {
  const Node node = node_of_[row];
  if (total_[node] * kMargin < sink.floor()) return;
  const Span<Node> sets = sets_of_[row];
  const Node* light = sets.end();
  double slack = 0;
  while (light != sets.begin() && slack + weight_[light[-1]] < kLightShare * sink.floor()) {
    slack += weight_[*--light];
  }

  for (const Node set : Span<Node>(sets.begin(), light))
    sums.add_below(members_[set], row, weight_[set]);
  for (const Node neighbour : graph().neighbours(node)) sums.exclude(row_of_[neighbour]);
  for (const Node other : sums.touched()) {
    if (sums[other] < 0 || (sums[other] + slack) * kMargin < sink.floor()) continue;
    sink.add(node, node_of_[other], add_shared(sums[other], {light, sets.end()}, other));
  }
  sums.clear();
}

void SharedSets::scan(const Sinks& sinks, const Runtime& runtime) const {
  std::vector<Accumulator> sums(runtime.threads(), Accumulator(graph().nodes()));
  runtime.for_each(
      graph().nodes(),
      [&](Count row, int worker) {
        scan_row(static_cast<Node>(row), sums[worker], *sinks[worker]);
      },
      16);
}

std::vector<double> SharedSets::score(const std::vector<Pair>& pairs,
                                      const Runtime& runtime) const {
  return score_each(pairs, runtime, [this](Node from, Node to) {
    Node fewer = row_of_[from];
    Node more = row_of_[to];
    if (sets_of_[fewer].size() > sets_of_[more].size()) std::swap(fewer, more);
    return add_shared(0, sets_of_[fewer], more);
  });
}

}  // namespace linklimit
