#include <cmath>
#include <map>

#include "predictors/indices.h"
#include "predictors/row_predictor.h"
#include "predictors/shared_sets.h"

namespace linklimit {
namespace {

// The weight of a common neighbour of degree d.
const std::map<std::string, double (*)(double)> kWeights = {
    {"cn", [](double) { return 1.0; }},
    {"aa", [](double d) { return d > 1 ? 1 / std::log(d) : 0; }},
    {"ra", [](double d) { return d > 0 ? 1 / d : 0; }},
};

// The score of nodes of degrees a and b with `common` common neighbours.
const std::map<std::string, double (*)(double, double, double)> kRatios = {
    {"jaccard", [](double common, double a, double b) { return common / (a + b - common); }},
    {"salton", [](double common, double a, double b) { return common / std::sqrt(a * b); }},
    {"sorensen", [](double common, double a, double b) { return 2 * common / (a + b); }},
    {"hpi", [](double common, double a, double b) { return common / std::min(a, b); }},
    {"hdi", [](double common, double a, double b) { return common / std::max(a, b); }},
    {"lhn", [](double common, double a, double b) { return common / (a * b); }},
};

}  // namespace

PredictorPtr neighbour_index(const std::string& name, const Evidence& evidence) {
  const Graph& graph = evidence.graph;
  if (kWeights.count(name) > 0) {
    std::vector<double> weights = graph.degrees();
    std::transform(weights.begin(), weights.end(), weights.begin(), kWeights.at(name));
    return std::make_unique<SharedSets>(graph, graph.neighbour_lists(), weights);
  }
  if (kRatios.count(name) == 0) return nullptr;
  return std::make_unique<RowPredictor>(
      graph, [&graph, ratio = kRatios.at(name)](Node x, Row& row) {
        for (const Node z : graph.neighbours(x)) row.scores.add_below(graph.neighbours(z), x, 1);
        for (const Node y : row.scores.touched()) {
          row.scores.replace(y, ratio(row.scores[y], graph.degree(x), graph.degree(y)));
        }
      });
}

}  // namespace linklimit
