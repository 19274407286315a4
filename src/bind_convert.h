#ifndef LINKLIMIT_BIND_CONVERT_H
#define LINKLIMIT_BIND_CONVERT_H

#include <Rcpp/Lightest>

#include <vector>

#include "core/convergence.h"
#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

// R counts nodes from 1 and the core from 0; these functions are the only crossing.
namespace linklimit {

// Ids from 1 to `count`; anything else is refused, so a damaged object cannot crash R.
std::vector<Node> ids_from_r(const Rcpp::IntegerVector& ids, Count count);
Rcpp::IntegerVector ids_to_r(const std::vector<Node>& ids);

// A list with the integer vectors `from` and `to`.
std::vector<Pair> pairs_from_r(const Rcpp::List& pairs, Node nodes);
Rcpp::List pairs_to_r(const std::vector<Pair>& pairs);

// The list that as_net() returns.
Graph graph_from_r(const Rcpp::List& net);

// The list that run_native() builds: `threads` and `progress`.
Runtime runtime_from_r(const Rcpp::List& runtime);

// A list of `converged`, `kept` (chains, from 1), `rhat` and `sweeps`.
Rcpp::List convergence_to_r(const Convergence& convergence);

// R holds a key as a whole number below 2^53.
inline Key key_from_r(double key) { return static_cast<Key>(key); }

std::vector<double> doubles_from_r(const Rcpp::List& list, const char* name, Count size);

}  // namespace linklimit

#endif
