#include <cmath>

#include "predictors/row_predictor.h"
#include "predictors/shared_sets.h"

namespace linklimit {
namespace {

// Sums weight(degree) over the common neighbours.
PredictorRegistration::Builder weighted_sum(double (*weight)(double degree)) {
  return without_settings([weight](const Evidence& evidence) {
    std::vector<double> weights = evidence.graph.degrees();
    std::transform(weights.begin(), weights.end(), weights.begin(), weight);
    return std::make_unique<SharedSets>(evidence.graph, evidence.graph.neighbour_lists(), weights);
  });
}

// A function of the number of common neighbours, if there are any, and of the two degrees.
PredictorRegistration::Builder ratio(double (*score)(double common, double a, double b)) {
  return without_settings([score](const Evidence& evidence) {
    const Graph& graph = evidence.graph;
    return std::make_unique<RowPredictor>(graph, 2, [&graph, score](Node x, Row& row) {
      for (const Node z : graph.neighbours(x))
        row.scores.add_below(graph.neighbours(z), row.end, 1);
      for (const Node y : row.scores.touched()) {
        row.scores.replace(y, score(row.scores[y], graph.degree(x), graph.degree(y)));
      }
    });
  });
}

double count_weight(double) { return 1; }
double adamic_adar_weight(double degree) { return degree > 1 ? 1 / std::log(degree) : 0; }
double resource_weight(double degree) { return degree > 0 ? 1 / degree : 0; }

double jaccard(double common, double a, double b) { return common / (a + b - common); }
double salton(double common, double a, double b) { return common / std::sqrt(a * b); }
double sorensen(double common, double a, double b) { return 2 * common / (a + b); }
double hub_promoted(double common, double a, double b) { return common / std::min(a, b); }
double hub_depressed(double common, double a, double b) { return common / std::max(a, b); }
double leicht_holme_newman(double common, double a, double b) { return common / (a * b); }

const PredictorRegistration kCn("cn", weighted_sum(count_weight));
const PredictorRegistration kAa("aa", weighted_sum(adamic_adar_weight));
const PredictorRegistration kRa("ra", weighted_sum(resource_weight));
const PredictorRegistration kJaccard("jaccard", ratio(jaccard));
const PredictorRegistration kSalton("salton", ratio(salton));
const PredictorRegistration kSorensen("sorensen", ratio(sorensen));
const PredictorRegistration kHpi("hpi", ratio(hub_promoted));
const PredictorRegistration kHdi("hdi", ratio(hub_depressed));
const PredictorRegistration kLhn("lhn", ratio(leicht_holme_newman));

}  // namespace
}  // namespace linklimit
