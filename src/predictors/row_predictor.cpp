#include "predictors/row_predictor.h"

namespace linklimit {
namespace {

// A hub's row can take long, so threads take few at a time.
constexpr Count kCostlyRowsAtATime = 4;

}  // namespace

const Accumulator& RowPredictor::fill(Node x, Row& row) const {
  row.scores.clear();
  row.inner.clear();
  row.marks.clear();
  rule_(x, row);
  return row.scores;
}

void RowPredictor::scan(const Sinks& sinks, const Runtime& runtime) const {
  std::vector<Row> rows(runtime.threads(), Row(graph().nodes()));
  runtime.for_each(
      graph().nodes(),
      [&](Count index, int worker) {
        const auto x = static_cast<Node>(index);
        const Accumulator& scores = fill(x, rows[worker]);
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
  const Lists by_row(graph().nodes(), [&pairs](const auto& add) {
    for (Node i = 0; i < length(pairs); ++i) add(std::max(pairs[i].from, pairs[i].to), i);
  });
  std::vector<double> result(pairs.size());
  std::vector<Row> rows(runtime.threads(), Row(graph().nodes()));
  runtime.for_each(
      graph().nodes(),
      [&](Count x, int worker) {
        if (by_row[x].empty()) return;
        std::vector<Node>& wanted = rows[worker].wanted;
        wanted.clear();
        for (const Node i : by_row[x]) wanted.push_back(std::min(pairs[i].from, pairs[i].to));
        const Accumulator& scores = fill(static_cast<Node>(x), rows[worker]);
        for (const Node i : by_row[x]) result[i] = scores[std::min(pairs[i].from, pairs[i].to)];
      },
      kCostlyRowsAtATime);
  return result;
}

}  // namespace linklimit
