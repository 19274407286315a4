#include "bindings/convert.h"
#include "families/lowrank/likelihood.h"
#include "families/lowrank/posterior.h"

using namespace linklimit;

namespace {

Rcpp::List parameters_to_r(const lowrank::Parameters& parameters) {
  std::vector<double> activity;
  parameters.find_activities(activity);
  Rcpp::NumericMatrix position(parameters.nodes(), static_cast<int>(parameters.rank()));
  std::vector<double> sign;
  auto next = position.begin();
  for (const lowrank::Dimension& dimension : parameters.dimensions) {
    next = std::copy(dimension.position.begin(), dimension.position.end(), next);
    sign.push_back(dimension.sign);
  }
  return Rcpp::List::create(Rcpp::Named("activity") = activity, Rcpp::Named("position") = position,
                            Rcpp::Named("sign") = sign);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_lowrank(const Rcpp::List& net, const Rcpp::List& sampling, double key,
                              const Rcpp::List& runtime) {
  return posterior_to_r(lowrank::sample_posterior(graph_to_fit(net), sampling_from_r(sampling),
                                                  key_from_r(key), runtime_from_r(runtime)),
                        parameters_to_r);
}

// For tests of the sampler's own sums, once for each instruction set: the `cost` of a model, and
// its derivatives by `activity` and by `position`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_lowrank_costs(const Rcpp::List& net, const Rcpp::List& model, double q0) {
  const Graph graph = one_mode_graph_from_r(net);
  const RRecord fields(model);
  const std::vector<double> sign = fields.numbers("sign");
  if (length(sign) > lowrank::kLargestRank) throw Refusal("The model has too many dimensions.");
  const std::vector<double> position = fields.numbers("position", graph.nodes() * length(sign));
  // Priors this wide add nothing to the derivatives.
  constexpr double kFlat = 1e100;
  lowrank::Parameters parameters{
      0, 0, fields.numbers("activity", graph.nodes()), {{kFlat, kFlat}}, {}};
  for (Count d = 0; d < length(sign); ++d) {
    const auto first = position.begin() + d * graph.nodes();
    parameters.dimensions.push_back({sign[d], kFlat, 0, 0, {first, first + graph.nodes()}});
  }
  Rcpp::List results;
  for (const lowrank::Kernel& kernel : lowrank::kernels()) {
    lowrank::Likelihood likelihood(graph, q0, kernel, Runtime(1));
    lowrank::Coordinates gradient;
    likelihood.find_gradient(parameters, gradient);
    results.push_back(Rcpp::List::create(Rcpp::Named("cost") = likelihood.cost(parameters),
                                         Rcpp::Named("activity") = gradient.own,
                                         Rcpp::Named("position") = gradient.position));
  }
  return results;
}
