#ifndef LINKLIMIT_BINDINGS_CONVERT_H
#define LINKLIMIT_BINDINGS_CONVERT_H

#include <Rcpp/Lightest>

#include <vector>

#include "core/chains.h"
#include "core/graph.h"
#include "core/random.h"
#include "core/registry.h"
#include "core/runtime.h"

// R counts nodes from 1 and the core from 0; these functions are the only crossing.
namespace linklimit {

// Ids from 1 to `count`; anything else is refused, so a damaged object cannot crash R.
std::vector<Node> ids_from_r(const Rcpp::IntegerVector& ids, Count count);
Rcpp::IntegerVector ids_to_r(const std::vector<Node>& ids);

// A list with the integer vectors `from` and `to`.
std::vector<Pair> pairs_from_r(const Rcpp::List& pairs, Node nodes);
Rcpp::List pairs_to_r(const std::vector<Pair>& pairs);

// Of a net or a model, as R/graph-space.R describes it.
PairSpace space_from_r(const Rcpp::List& holder);
// Pairs that must all be in the space.
std::vector<Pair> pairs_from_r(const Rcpp::List& pairs, const PairSpace& space);

// Of the list that as_net() returns.
std::vector<Pair> absent_from_r(const Rcpp::List& net, const PairSpace& space);
Graph graph_from_r(const Rcpp::List& net);
// For a sampler, which needs a link and one of these kinds of space.
Graph graph_to_fit(const Rcpp::List& net, std::initializer_list<PairSpace::Kind> kinds = {
                                              PairSpace::Kind::kOneMode, PairSpace::Kind::kTwoMode,
                                              PairSpace::Kind::kOrdered});
// For one that serves one mode and two.
Graph undirected_graph_to_fit(const Rcpp::List& net);

// The list that run_native() builds: `threads` and `progress`. run_chains() in
// R/fit-chains.R adds the fields of a ChainExchange.
Runtime runtime_from_r(const Rcpp::List& runtime);

// A list with the fields of that struct.
Sampling sampling_from_r(const Rcpp::List& sampling);

// A row for each sweep, and a column for each chain.
Rcpp::NumericMatrix traces_to_r(const std::vector<std::vector<Reading>>& traces,
                                double Reading::*quantity);

// A list of the `draws`, each from draw_to_r(), the `chain` of each, the chains that were `kept`,
// and the traces of `link_probability` and `mass`.
template <typename Draw, typename Summary, typename Convert>
Rcpp::List posterior_to_r(const Posterior<Draw, Summary>& posterior, const Convert& draw_to_r) {
  Rcpp::List draws(length(posterior.draws));
  for (Count i = 0; i < draws.size(); ++i) draws[i] = draw_to_r(posterior.draws[i]);
  const auto ids = [](const std::vector<Count>& own) { return ids_to_r({own.begin(), own.end()}); };
  return Rcpp::List::create(
      Rcpp::Named("draws") = draws, Rcpp::Named("chain") = ids(posterior.chain_of_draw),
      Rcpp::Named("kept") = ids(posterior.kept),
      Rcpp::Named("link_probability") = traces_to_r(posterior.traces, &Reading::link_probability),
      Rcpp::Named("mass") = traces_to_r(posterior.traces, &Reading::mass));
}

// R holds a key as a whole number below 2^53.
inline Key key_from_r(double key) { return static_cast<Key>(key); }

// The two streams of one ranking: for building the predictor, and for choosing among its pairs.
inline Key predictor_key(Key key) { return derive(key, 0); }
inline Key choice_key(Key key) { return derive(key, 1); }

// The elements of a named list, such as a model or a predictor's spec.
class RRecord : public Record {
 public:
  explicit RRecord(const Rcpp::List& list) : list_(list) {}

  using Record::numbers;
  std::vector<double> numbers(const char* name) const override;
  std::string text(const char* name) const override;
  std::vector<Node> ids(const char* name, Count count) const override;
  std::unique_ptr<Record> part(const char* name) const override;
  std::vector<std::unique_ptr<Record>> parts(const char* name) const override;

 private:
  SEXP field(const char* name, bool (*has_type)(SEXP)) const;

  Rcpp::List list_;
};

// Of a list of lists.
std::vector<std::unique_ptr<Record>> records_from_r(const Rcpp::List& lists);

}  // namespace linklimit

#endif
