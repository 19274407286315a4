#include "predictors/shared_sets.h"

#include <algorithm>

namespace linklimit {
namespace {

// The share of the floor that skipped sets may add up to. More skips more paths, but brings more
// pairs close enough to need a look-up.
constexpr double kLightShare = 0.4;
// Looking a set up costs about as much as walking this many of its members.
constexpr Count kLookUpCost = 12;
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

Count SharedSets::paths(Span<Node> sets) const {
  Count count = 0;
  for (const Node set : sets) count += members_[set].size();
  return count;
}

void SharedSets::accumulate(Span<Node> sets, Node row, Accumulator& sums) const {
  for (const Node set : sets) sums.add_below(members_[set], row, weight_[set]);
}

double SharedSets::add_shared(double sum, Span<Node> sets, Node other) const {
  const Span<Node> others = sets_of_[other];
  const Node* next = others.begin();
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

  accumulate({sets.begin(), light}, row, sums);
  for (const Node neighbour : graph().neighbours(node)) sums.exclude(row_of_[neighbour]);
  const auto close = [&](Node other) {
    return sums[other] > 0 && (sums[other] + slack) * kMargin >= sink.floor();
  };
  // In a dense graph most pairs come close, and walking the light sets is the shorter way.
  Span<Node> skipped(light, sets.end());
  if (!skipped.empty() &&
      kLookUpCost * skipped.size() *
              std::count_if(sums.touched().begin(), sums.touched().end(), close) >
          paths(skipped)) {
    accumulate(skipped, row, sums);
    skipped = {sets.end(), sets.end()};
    slack = 0;
  }
  for (const Node other : sums.touched()) {
    if (close(other))
      sink.add_symmetric(graph().space(), node, node_of_[other],
                         skipped.empty() ? sums[other] : add_shared(sums[other], skipped, other));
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
      kRowsAtATime);
  list_reverse_links(sinks, runtime);
}

std::vector<double> SharedSets::score(const std::vector<Pair>& pairs,
                                      const Runtime& runtime) const {
  const auto rows_of = [&](Node i) {
    return std::minmax(row_of_[pairs[i].from], row_of_[pairs[i].to]);
  };
  const Lists by_row(graph().nodes(), [&](const auto& add) {
    for (Node i = 0; i < length(pairs); ++i) add(rows_of(i).second, i);
  });
  std::vector<double> scores(pairs.size());
  std::vector<Accumulator> sums(runtime.threads(), Accumulator(graph().nodes()));
  runtime.for_each(
      graph().nodes(),
      [&](Count row, int worker) {
        if (by_row[row].empty()) return;
        const Span<Node> sets = sets_of_[row];
        const bool walk = kLookUpCost * sets.size() * by_row[row].size() > paths(sets);
        if (walk) accumulate(sets, static_cast<Node>(row), sums[worker]);
        for (const Node i : by_row[row])
          scores[i] = walk ? sums[worker][rows_of(i).first] : add_shared(0, sets, rows_of(i).first);
        sums[worker].clear();
      },
      kRowsAtATime);
  return scores;
}

}  // namespace linklimit
