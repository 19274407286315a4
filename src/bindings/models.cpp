#include "bindings/convert.h"
#include "families/directed/model.h"
#include "predictors/model_scores.h"
#include "predictors/posterior_mean.h"

using namespace linklimit;

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_link_probability(const Rcpp::List& model, const Rcpp::List& pairs,
                                         const Rcpp::List& runtime) {
  const ModelPtr rule = build_model(RRecord(model));
  return score_each(pairs_from_r(pairs, rule->nodes()), runtime_from_r(runtime),
                    [&rule](Node a, Node b) { return rule->probability(a, b); });
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_missing_probability(std::vector<double> p, double q0) {
  for (double& value : p) value = missing_probability(value, q0);
  return p;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_network(const Rcpp::List& model, double key, const Rcpp::List& runtime) {
  return pairs_to_r(build_model(RRecord(model))
                        ->sample(space_from_r(model), key_from_r(key), runtime_from_r(runtime)));
}

// [[Rcpp::export(rng = false)]]
double cpp_expected_links(const Rcpp::List& model, const Rcpp::List& runtime) {
  return build_model(RRecord(model))->expected_links(space_from_r(model), runtime_from_r(runtime));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_expected_degrees(const Rcpp::List& model, const Rcpp::List& runtime) {
  return expected_degrees(*build_model(RRecord(model)), space_from_r(model),
                          runtime_from_r(runtime));
}

// A list of each node's expected links `out` and `into` it, and of its `mutual` partners.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_directed_degrees(const Rcpp::List& model, const Rcpp::List& runtime) {
  const auto directed = as_directed(build_model(RRecord(model)));
  if (!directed) throw Refusal("This needs a directed model.");
  const DirectedModel::Degrees degrees = directed->degrees(runtime_from_r(runtime));
  return Rcpp::List::create(Rcpp::Named("out") = degrees.out, Rcpp::Named("into") = degrees.in,
                            Rcpp::Named("mutual") = degrees.mutual);
}

// [[Rcpp::export(rng = false)]]
double cpp_log_likelihood(const Rcpp::List& model, const Rcpp::List& net,
                          const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  return build_model(RRecord(model), graph.nodes())->log_likelihood(graph, runtime_from_r(runtime));
}

// The `count` largest probabilities among the unlinked pairs, in falling order.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_largest_probabilities(const Rcpp::List& model, const Rcpp::List& net,
                                              double count, const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  const auto wanted = static_cast<Count>(count);
  const Ranking ranking = model_scores(graph, build_model(RRecord(model), graph.nodes()))
                              ->rank(wanted, runtime_from_r(runtime));
  std::vector<double> largest;
  for (const TiedPairs& entry : ranking.above)
    largest.insert(largest.end(), entry.count, entry.score);
  largest.resize(wanted, ranking.cut);
  std::sort(largest.begin(), largest.end(), std::greater<>());
  return largest;
}

// The mean over `draws` of each pair's probability.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_mean_probability(const Rcpp::List& draws, int nodes,
                                         const Rcpp::List& pairs, const Rcpp::List& runtime) {
  return mean_probabilities(build_models(records_from_r(draws), nodes), pairs_from_r(pairs, nodes),
                            runtime_from_r(runtime));
}
