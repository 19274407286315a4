#include "predictors/spm.h"
#include "bindings/convert.h"
#include "bindings/lapack.h"

using namespace linklimit;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_draw_perturbations(const Rcpp::List& net, double share, int count, double key) {
  Rcpp::List sets;
  for (const std::vector<Pair>& set :
       draw_perturbations(graph_from_r(net), share, count, key_from_r(key))) {
    sets.push_back(pairs_to_r(set));
  }
  return sets;
}

// `eigenpairs` and the result are lists of `values` and `vectors`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_first_order_terms(const Rcpp::List& eigenpairs, int nodes, const Rcpp::List& set) {
  const RRecord fields(eigenpairs);
  const std::vector<double> values = fields.numbers("values");
  const Eigenpairs terms = first_order_terms(
      RLapack().get(), {values, fields.numbers("vectors", nodes * length(values))}, nodes,
      pairs_from_r(set, nodes));
  return Rcpp::List::create(Rcpp::Named("values") = terms.values,
                            Rcpp::Named("vectors") = terms.vectors);
}
