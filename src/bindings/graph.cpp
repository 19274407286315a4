#include "bindings/convert.h"
#include "core/pair_sampler.h"
#include "core/sides.h"

using namespace linklimit;

// `holder` is a net or a model, here and below, and `pairs` may hold any two of its nodes.
// [[Rcpp::export(rng = false)]]
double cpp_pair_count(const Rcpp::List& holder) {
  return static_cast<double>(space_from_r(holder).size());
}

// [[Rcpp::export(rng = false)]]
bool cpp_is_lopsided(const Rcpp::List& holder) { return space_from_r(holder).is_lopsided(); }

// [[Rcpp::export(rng = false)]]
std::vector<bool> cpp_in_space(const Rcpp::List& holder, const Rcpp::List& pairs) {
  const PairSpace space = space_from_r(holder);
  std::vector<bool> inside;
  for (const Pair& pair : pairs_from_r(pairs, space.nodes()))
    inside.push_back(space.contains(pair.from, pair.to));
  return inside;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_canonical_pairs(const Rcpp::List& holder, const Rcpp::List& pairs) {
  const PairSpace space = space_from_r(holder);
  std::vector<Pair> result = pairs_from_r(pairs, space.nodes());
  for (Pair& pair : result) pair = space.canonical(pair.from, pair.to);
  return pairs_to_r(result);
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_partner_counts(const Rcpp::List& holder) {
  const PairSpace space = space_from_r(holder);
  std::vector<double> counts(space.nodes());
  for (Node node = 0; node < space.nodes(); ++node)
    counts[node] = static_cast<double>(space.partner_count(node));
  return counts;
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_partners(const Rcpp::List& holder, const Rcpp::IntegerVector& node) {
  const PairSpace space = space_from_r(holder);
  std::vector<Node> partners;
  space.for_each_partner(ids_from_r(node, space.nodes()).at(0),
                         [&](Node other) { partners.push_back(other); });
  return ids_to_r(partners);
}

// [[Rcpp::export(rng = false)]]
std::vector<bool> cpp_first_occurrences(const Rcpp::List& holder, const Rcpp::List& pairs) {
  const PairSpace space = space_from_r(holder);
  return first_occurrences(space, pairs_from_r(pairs, space.nodes()));
}

// [[Rcpp::export(rng = false)]]
std::vector<bool> cpp_are_links(const Rcpp::List& net, const Rcpp::List& pairs) {
  const PairSpace space = space_from_r(net);
  return are_among(space, pairs_from_r(pairs, space.nodes()), pairs_from_r(net, space));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_unlinked(const Rcpp::List& net, double count, double key,
                               const Rcpp::List& runtime) {
  return pairs_to_r(sample_unlinked(graph_from_r(net), static_cast<Count>(count),
                                    choice_key(key_from_r(key)), runtime_from_r(runtime)));
}

// A list of `is_column` and `components`, or an empty one; see find_sides().
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find_sides(const Rcpp::List& net) {
  const Node nodes = RRecord(net).count("n", 0);
  const std::optional<Sides> sides = find_sides(nodes, pairs_from_r(net, nodes));
  if (!sides) return {};
  return Rcpp::List::create(Rcpp::Named("is_column") = sides->is_column,
                            Rcpp::Named("components") = static_cast<double>(sides->components));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_four_cycles(const Rcpp::List& net, const Rcpp::List& runtime) {
  const FourCycles found = count_four_cycles(graph_from_r(net), runtime_from_r(runtime));
  return Rcpp::List::create(Rcpp::Named("cycles") = found.cycles,
                            Rcpp::Named("paths") = found.paths);
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_derive_keys(const std::vector<double>& keys, std::vector<double> indices) {
  for (Count i = 0; i < length(indices); ++i) {
    const Key key = key_from_r(keys.at(keys.size() == 1 ? 0 : i));
    indices[i] = static_cast<double>(derive(key, static_cast<Key>(indices[i])) >> 11U);
  }
  return indices;
}
