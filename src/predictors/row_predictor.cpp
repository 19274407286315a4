#include "predictors/row_predictor.h"

namespace linklimit {
namespace {

// A hub's row can take long, so threads take few at a time.
constexpr Count kCostlyRowsAtATime = 4;

}  // namespace

const Accumulator& RowPredictor::fill(Node x, Node end, Row& row) const {
  row.end = end;
  row.scores.clear();
  row.inner.clear();
  row.marks.clear();
  row.places.clear();
  rule_(x, row);
  return row.scores;
}

void RowPredictor::scan(const Sinks& sinks, const Runtime& runtime) const {
  std::vector<Row> rows(runtime.threads(), Row(graph().nodes()));
  runtime.for_each(
      graph().nodes(),
      [&](Count index, int worker) {
        const auto x = static_cast<Node>(index);
        const Accumulator& scores = fill(x, x, rows[worker]);
        for (const Node neighbour : graph().neighbours(x)) rows[worker].scores.exclude(neighbour);
        for (const Node y : scores.touched()) {
          if (scores[y] > 0) sinks[worker]->add_symmetric(graph().space(), x, y, scores[y]);
        }
      },
      kCostlyRowsAtATime);
  list_reverse_links(sinks, runtime);
}

std::vector<double> RowPredictor::score(const std::vector<Pair>& pairs,
                                        const Runtime& runtime) const {
  // A pair is in the row of its higher node, unless far more is asked of the other's.
  std::vector<Count> asked(graph().nodes(), 0);
  for (const Pair& pair : pairs) {
    ++asked[pair.from];
    ++asked[pair.to];
  }
  const Lists by_row(graph().nodes(), [&](const auto& add) {
    for (Node i = 0; i < length(pairs); ++i) {
      const auto [low, high] = std::minmax(pairs[i].from, pairs[i].to);
      add(asked[low] > 2 * asked[high] ? low : high, i);
    }
  });
  std::vector<double> result(pairs.size());
  std::vector<Row> rows(runtime.threads(), Row(graph().nodes()));
  runtime.for_each(
      graph().nodes(),
      [&](Count index, int worker) {
        const auto x = static_cast<Node>(index);
        if (by_row[x].empty()) return;
        const auto other = [&](Node i) { return pairs[i].from == x ? pairs[i].to : pairs[i].from; };
        std::vector<Node>& wanted = rows[worker].wanted;
        wanted.clear();
        for (const Node i : by_row[x]) wanted.push_back(other(i));
        const Node end = *std::max_element(wanted.begin(), wanted.end()) + 1;
        const Accumulator& scores = fill(x, end, rows[worker]);
        for (const Node i : by_row[x]) result[i] = scores[other(i)];
      },
      kCostlyRowsAtATime);
  return result;
}

}  // namespace linklimit
