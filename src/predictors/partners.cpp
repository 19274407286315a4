#include "predictors/partners.h"

#include <algorithm>

namespace linklimit {

void keep_best(std::vector<ScoredPair>& pairs, Count count, const Predictor& predictor, Key key) {
  if (pairs.empty()) return;
  const Scale scale = predictor.scale();
  const TieOrder order(predictor.graph().space(), key);
  const auto by_score = [](const ScoredPair& a, const ScoredPair& b) { return a.score > b.score; };
  const auto by_chance = [&order](const ScoredPair& a, const ScoredPair& b) {
    return order(a.from, a.to) < order(b.from, b.to);
  };
  const auto end = pairs.begin() + std::min(count, length(pairs));
  std::partial_sort(pairs.begin(), end, pairs.end(), by_score);
  // The last tie group may have further members among the pairs that are not sorted.
  for (auto first = pairs.begin(); first < end;) {
    const auto is_tied = [least = scale.lowest_tied(first->score)](const ScoredPair& pair) {
      return pair.score >= least;
    };
    auto last = std::partition_point(first, end, is_tied);
    if (last == end) last = std::partition(end, pairs.end(), is_tied);
    std::partial_sort(first, std::min(last, end), last, by_chance);
    first = last;
  }
  pairs.erase(end, pairs.end());
}

std::vector<ScoredPair> best_partners(const Predictor& predictor, const std::vector<Node>& nodes,
                                      Count count, Key key, const Runtime& runtime) {
  constexpr Count kPairsInRound = 1 << 20;
  const Graph& graph = predictor.graph();
  std::vector<ScoredPair> best;
  for (Count next = 0; next < length(nodes);) {
    std::vector<Pair> pairs;
    std::vector<Count> row_ends;
    for (; next < length(nodes) && length(pairs) < kPairsInRound; ++next) {
      ListWalk linked(graph.targets(nodes[next]));
      graph.space().for_each_partner(nodes[next], [&](Node partner) {
        if (!linked.reaches(partner)) pairs.push_back({nodes[next], partner});
      });
      row_ends.push_back(length(pairs));
    }
    const std::vector<double> scores = predictor.score(pairs, runtime);
    Count i = 0;
    for (const Count end : row_ends) {
      std::vector<ScoredPair> row;
      for (; i < end; ++i) row.push_back({pairs[i].from, pairs[i].to, scores[i]});
      keep_best(row, count, predictor, key);
      best.insert(best.end(), row.begin(), row.end());
    }
    runtime.check();
  }
  return best;
}

}  // namespace linklimit
