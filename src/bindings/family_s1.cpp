#include <algorithm>

#include "bindings/convert.h"
#include "families/s1/fit.h"
#include "families/s1/likelihood.h"

using namespace linklimit;

namespace {

Rcpp::List map_to_r(const s1::Map& map, const Graph& graph, double q0) {
  const s1::Coordinates own = s1::coordinates_of(map, graph, q0);
  return Rcpp::List::create(Rcpp::Named("kappa") = own.kappa, Rcpp::Named("theta") = own.theta,
                            Rcpp::Named("beta") = own.beta, Rcpp::Named("mu") = own.mu,
                            Rcpp::Named("reciprocity") = own.reciprocity.factor,
                            Rcpp::Named("echo") = own.reciprocity.echo);
}

}  // namespace

// Adds each chain's trace of `beta` and, with `maximise`, the `best` map of all.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_s1(const Rcpp::List& net, const Rcpp::List& sampling, bool maximise, double key,
                      const Rcpp::List& runtime) {
  const Graph graph = graph_to_fit(net);
  const Sampling asked = sampling_from_r(sampling);
  const auto posterior = s1::fit(graph, asked, maximise, key_from_r(key), runtime_from_r(runtime));
  Rcpp::List result =
      posterior_to_r(posterior, [&](const s1::Map& map) { return map_to_r(map, graph, asked.q0); });
  Rcpp::List beta;
  for (const s1::Summary& summary : posterior.summaries) beta.push_back(summary.beta);
  result["beta"] = beta;
  const auto is_lower = [](const s1::Summary& a, const s1::Summary& b) {
    return a.height < b.height;
  };
  const auto best =
      std::max_element(posterior.summaries.begin(), posterior.summaries.end(), is_lower);
  if (maximise) result["best"] = map_to_r(best->best, graph, 0);
  return result;
}

// For tests of the fitter's own sums: the cost of `map`, once for each instruction set. The nodes
// are moved there one by one from the reverse order, so that the updates are tested too.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_s1_costs(const Rcpp::List& net, const Rcpp::List& map, double q0,
                                 bool bulk) {
  const Graph graph = graph_from_r(net);
  const RRecord fields(map);
  const bool directed = graph.space().is_ordered();
  const Count roles = Count{graph.nodes()} * (directed ? 2 : 1);
  s1::Coordinates coordinates{fields.numbers("kappa", roles), fields.numbers("theta", roles),
                              fields.number("beta"), fields.number("mu")};
  if (directed) coordinates.reciprocity = {fields.number("reciprocity"), fields.number("echo")};
  const s1::Map goal = s1::map_of(coordinates, graph.nodes());
  const s1::Map start{{goal.places.rbegin(), goal.places.rend()}, goal.beta, goal.reciprocity};
  std::vector<double> costs;
  for (const s1::Kernel& kernel : s1::kernels()) {
    s1::Likelihood likelihood(graph, start, q0, bulk ? s1::Summation::kBulk : s1::Summation::kExact,
                              kernel);
    for (Node node = 0; node < graph.nodes(); ++node) {
      likelihood.lift(node);
      likelihood.put_down(goal.places[node]);
    }
    costs.push_back(likelihood.cost(Runtime(1)));
  }
  return costs;
}
