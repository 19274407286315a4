#include "bind_specs.h"
#include "predictors/model_scores.h"

using namespace linklimit;

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_link_probability(const Rcpp::List& model, const Rcpp::List& pairs,
                                         const Rcpp::List& runtime) {
  const ModelPtr rule = model_from_r(model);
  return score_each(pairs_from_r(pairs, rule->nodes()), runtime_from_r(runtime),
                    [&rule](Node a, Node b) { return rule->probability(a, b); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_network(const Rcpp::List& model, double key, const Rcpp::List& runtime) {
  return pairs_to_r(model_from_r(model)->sample(key_from_r(key), runtime_from_r(runtime)));
}

// [[Rcpp::export(rng = false)]]
double cpp_expected_links(const Rcpp::List& model, const Rcpp::List& runtime) {
  return model_from_r(model)->expected_links(runtime_from_r(runtime));
}

// [[Rcpp::export(rng = false)]]
double cpp_log_likelihood(const Rcpp::List& model, const Rcpp::List& net,
                          const Rcpp::List& runtime) {
  return model_from_r(model)->log_likelihood(graph_from_r(net), runtime_from_r(runtime));
}
