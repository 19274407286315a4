#include "bindings/convert.h"
#include "families/lowrank/likelihood.h"
#include "families/lowrank/posterior.h"

using namespace linklimit;

namespace {

Rcpp::List draw_to_r(const lowrank::Draw& draw) {
  Rcpp::NumericMatrix position(static_cast<int>(draw.activity.size()),
                               static_cast<int>(draw.sign.size()));
  auto next = position.begin();
  for (const std::vector<double>& values : draw.position)
    next = std::copy(values.begin(), values.end(), next);
  return Rcpp::List::create(Rcpp::Named("activity") = draw.activity,
                            Rcpp::Named("position") = position, Rcpp::Named("sign") = draw.sign,
                            Rcpp::Named("reciprocity") = draw.reciprocity.factor,
                            Rcpp::Named("echo") = draw.reciprocity.echo);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_lowrank(const Rcpp::List& net, const Rcpp::List& sampling, double key,
                              const Rcpp::List& runtime) {
  return posterior_to_r(lowrank::sample_posterior(graph_to_fit(net), sampling_from_r(sampling),
                                                  key_from_r(key), runtime_from_r(runtime)),
                        draw_to_r);
}

// For tests of the sampler's own sums, once for each instruction set: the `cost` of a model, and
// its derivatives by `activity` and by `position`. The model has the fields of a draw, and a
// two-mode net has its larger side first.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_lowrank_costs(const Rcpp::List& net, const Rcpp::List& model, double q0) {
  const lowrank::Arranged seen(graph_from_r(net), q0);
  const Graph& graph = seen.graph;
  const RRecord fields(model);
  const std::vector<double> sign = fields.numbers("sign");
  if (length(sign) > lowrank::kLargestRank) throw Refusal("The model has too many dimensions.");
  const std::vector<double> position = fields.numbers("position", graph.nodes() * length(sign));
  // Priors this wide add nothing to the derivatives.
  constexpr double kFlat = 1e100;
  lowrank::Parameters parameters;
  parameters.layout = seen.layout;
  parameters.own = fields.numbers("activity", graph.nodes());
  parameters.own_priors.fill({{kFlat, kFlat}});
  if (seen.layout.directed)
    parameters.reciprocity = {fields.number("reciprocity"), fields.number("echo")};
  for (Count d = 0; d < length(sign); ++d) {
    const auto first = position.begin() + d * graph.nodes();
    parameters.dimensions.push_back(
        {sign[d], kFlat, {}, {}, kPi / 2, {first, first + graph.nodes()}});
  }
  Rcpp::List results;
  for (const lowrank::Kernel& kernel : lowrank::kernels()) {
    lowrank::Likelihood likelihood(seen, q0, kernel, Runtime(1));
    lowrank::Coordinates gradient;
    likelihood.find_gradient(parameters, gradient);
    results.push_back(Rcpp::List::create(Rcpp::Named("cost") = likelihood.cost(parameters),
                                         Rcpp::Named("activity") = gradient.own,
                                         Rcpp::Named("position") = gradient.position));
  }
  return results;
}
