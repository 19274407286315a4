#include <cmath>

#include "predictors/indices.h"
#include "predictors/row_predictor.h"

namespace linklimit {

PredictorPtr l3_index(const Evidence& evidence) {
  const Graph& graph = evidence.graph;
  std::vector<double> weight = graph.degrees();
  for (double& value : weight) value = 1 / std::sqrt(value);
  return std::make_unique<RowPredictor>(graph, [&graph, weight](Node x, Row& row) {
    for (const Node a : graph.neighbours(x))
      row.inner.add_below(graph.neighbours(a), graph.nodes(), weight[a]);
    for (const Node b : row.inner.touched())
      row.scores.add_below(graph.neighbours(b), x, row.inner[b] * weight[b]);
  });
}

// A^2 + epsilon A^3
PredictorPtr local_path_index(const Evidence& evidence, double epsilon) {
  const Graph& graph = evidence.graph;
  return std::make_unique<RowPredictor>(graph, [&graph, epsilon](Node x, Row& row) {
    for (const Node a : graph.neighbours(x))
      row.inner.add_below(graph.neighbours(a), graph.nodes(), 1);
    for (const Node b : row.inner.touched()) {
      if (b < x) row.scores.add(b, row.inner[b]);
      row.scores.add_below(graph.neighbours(b), x, epsilon * row.inner[b]);
    }
  });
}

}  // namespace linklimit
