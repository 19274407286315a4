#include "bindings/convert.h"

using namespace linklimit;

// For tests of the diagnostic. Both lists have a trace for each chain, all of one length.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_assess_chains(const std::vector<std::vector<double>>& mass,
                             const std::vector<std::vector<double>>& watched, double tolerance) {
  std::vector<Traces> chains(mass.size());
  for (Count chain = 0; chain < length(mass); ++chain) {
    chains[chain] = {mass[chain], {watched.at(chain)}};
  }
  return convergence_to_r(assess(chains, {{tolerance, 0}}));
}
