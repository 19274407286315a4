#include <cmath>

#include "predictors/row_predictor.h"

namespace linklimit {
namespace {

PredictorPtr l3_index(const Evidence& evidence) {
  const Graph& graph = evidence.graph;
  std::vector<double> weight = graph.degrees();
  for (double& value : weight) value = 1 / std::sqrt(value);
  return std::make_unique<RowPredictor>(graph, 3, [&graph, weight](Node x, Row& row) {
    for (const Node a : graph.neighbours(x))
      row.inner.add_below(graph.neighbours(a), graph.nodes(), weight[a]);
    for (const Node b : row.inner.touched())
      row.scores.add_below(graph.neighbours(b), row.end, row.inner[b] * weight[b]);
  });
}

// With F(x, y) the sum of jaccard(x, b)^power over the neighbours b of y, the geometric mean of
// F(x, y) and F(y, x). The power is a whole number.
PredictorPtr resemblance_index(const Evidence& evidence, double power) {
  const Graph& graph = evidence.graph;
  return std::make_unique<RowPredictor>(graph, 3, [&graph, power](Node x, Row& row) {
    const auto for_each_alike = [&](Node node, Node end, const auto& visit) {
      for (const Node z : graph.neighbours(node)) row.inner.add_below(graph.neighbours(z), end, 1);
      for (const Node other : row.inner.touched()) {
        const double jaccard =
            row.inner[other] / (graph.degree(node) + graph.degree(other) - row.inner[other]);
        double raised = jaccard;
        for (int factors = 1; factors < power; ++factors) raised *= jaccard;
        if (other != node) visit(other, raised);
      }
      row.inner.clear();
    };
    for_each_alike(x, graph.nodes(), [&](Node b, double value) {
      row.marks.add_below(graph.neighbours(b), row.end, value);
    });
    for (const Node a : graph.neighbours(x)) {
      for_each_alike(a, row.end, [&row](Node y, double value) {
        if (row.marks[y] > 0) row.scores.add(y, value);
      });
    }
    for (const Node y : row.scores.touched())
      row.scores.replace(y, std::sqrt(row.scores[y] * row.marks[y]));
  });
}

// A^2 + epsilon A^3
PredictorPtr local_path_index(const Evidence& evidence, double epsilon) {
  const Graph& graph = evidence.graph;
  return std::make_unique<RowPredictor>(graph, 3, [&graph, epsilon](Node x, Row& row) {
    for (const Node a : graph.neighbours(x))
      row.inner.add_below(graph.neighbours(a), graph.nodes(), 1);
    for (const Node b : row.inner.touched()) {
      if (b < row.end) row.scores.add(b, row.inner[b]);
      row.scores.add_below(graph.neighbours(b), row.end, epsilon * row.inner[b]);
    }
  });
}

const PredictorRegistration kL3("l3", without_settings(l3_index));
const PredictorRegistration kResemblance("resemblance", with_setting("power", resemblance_index));
const PredictorRegistration kLp("lp", with_setting("epsilon", local_path_index));

}  // namespace
}  // namespace linklimit
