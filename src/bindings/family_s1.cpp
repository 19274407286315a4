#include <algorithm>

#include "bindings/convert.h"
#include "families/s1/fit.h"
#include "families/s1/likelihood.h"

using namespace linklimit;

namespace {

Rcpp::List posterior_to_r(const s1::Fit& fit, const Graph& graph, double q0) {
  Rcpp::NumericMatrix kappa(graph.nodes(), static_cast<int>(fit.draws.size()));
  Rcpp::NumericMatrix theta(graph.nodes(), static_cast<int>(fit.draws.size()));
  std::vector<double> beta;
  std::vector<double> mu;
  for (const s1::Map& map : fit.draws) {
    const s1::Coordinates draw = s1::coordinates_of(map, graph, q0);
    const Count offset = length(beta) * graph.nodes();
    std::copy(draw.kappa.begin(), draw.kappa.end(), kappa.begin() + offset);
    std::copy(draw.theta.begin(), draw.theta.end(), theta.begin() + offset);
    beta.push_back(draw.beta);
    mu.push_back(draw.mu);
  }
  return Rcpp::List::create(Rcpp::Named("q0") = q0, Rcpp::Named("kappa") = kappa,
                            Rcpp::Named("theta") = theta, Rcpp::Named("beta") = beta,
                            Rcpp::Named("mu") = mu,
                            Rcpp::Named("chain") = ids_to_r(fit.chain_of_draw));
}

Rcpp::List coordinates_to_r(const s1::Coordinates& map) {
  return Rcpp::List::create(Rcpp::Named("kappa") = map.kappa, Rcpp::Named("theta") = map.theta,
                            Rcpp::Named("beta") = map.beta, Rcpp::Named("mu") = map.mu);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_s1(const Rcpp::List& net, double q0, int chains, int draws, double effort,
                      bool maximise, double key, const Rcpp::List& runtime) {
  const Graph graph = undirected_graph_to_fit(net);
  const s1::Fit fit = s1::fit(graph, {q0, chains, draws, effort, maximise}, key_from_r(key),
                              runtime_from_r(runtime));
  return Rcpp::List::create(
      Rcpp::Named("posterior") = posterior_to_r(fit, graph, q0), Rcpp::Named("beta") = fit.beta,
      Rcpp::Named("convergence") = convergence_to_r(fit.convergence),
      Rcpp::Named("best") =
          maximise ? coordinates_to_r(s1::coordinates_of(fit.best, graph, 0)) : Rcpp::List());
}

// For tests of the fitter's own sums: the cost of `map`, once for each instruction set. The nodes
// are moved there one by one from the reverse order, so that the updates are tested too.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_s1_costs(const Rcpp::List& net, const Rcpp::List& map, double q0,
                                 bool bulk) {
  const Graph graph = graph_from_r(net);
  const RRecord fields(map);
  const s1::Map goal =
      s1::map_of({fields.numbers("kappa", graph.nodes()), fields.numbers("theta", graph.nodes()),
                  fields.number("beta"), fields.number("mu")});
  const s1::Map start{{goal.places.rbegin(), goal.places.rend()}, goal.beta};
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
