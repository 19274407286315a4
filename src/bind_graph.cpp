#include "bind_convert.h"

using namespace linklimit;

// [[Rcpp::export(rng = false)]]
std::vector<bool> cpp_first_occurrences(const Rcpp::List& pairs, int nodes) {
  return first_occurrences(nodes, pairs_from_r(pairs, nodes));
}

// [[Rcpp::export(rng = false)]]
std::vector<bool> cpp_linked(const Rcpp::List& net, const Rcpp::List& pairs) {
  const Graph graph = graph_from_r(net);
  std::vector<bool> linked;
  for (const Pair& pair : pairs_from_r(pairs, graph.nodes())) {
    linked.push_back(graph.linked(pair.from, pair.to));
  }
  return linked;
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_derive_keys(double key, std::vector<double> indices) {
  for (double& index : indices) {
    index = static_cast<double>(derive(key_from_r(key), static_cast<Key>(index)) >> 11U);
  }
  return indices;
}
