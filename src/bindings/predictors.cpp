#include "bindings/convert.h"
#include "bindings/lapack.h"
#include "core/pair_set.h"
#include "predictors/predictor.h"

using namespace linklimit;

namespace {

// What a predictor needs from R while it lives.
struct Session {
  Session(const Rcpp::List& net, const Rcpp::List& runtime)
      : graph(graph_from_r(net)), threads(runtime_from_r(runtime)) {}

  PredictorPtr build(const Rcpp::List& spec, double q0, Key key) const {
    return build_factory(RRecord(spec),
                         graph.nodes())({graph, q0, predictor_key(key), lapack.get(), threads});
  }
  std::vector<ScoredPair> best(const Predictor& predictor, double count, Key key) const {
    return predictor.top_pairs(static_cast<Count>(count), choice_key(key), threads);
  }
  void add_best(const Predictor& predictor, double count, Key key, PairSet& found) const {
    for (const ScoredPair& pair : best(predictor, count, key)) found.insert(pair.from, pair.to);
  }

  Graph graph;
  Runtime threads;
  RLapack lapack;
};

}  // namespace

// The best `count` unlinked pairs, as a list of `pairs` and `scores`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_top_pairs(const Rcpp::List& net, const Rcpp::List& spec, double q0, double count,
                         double key, const Rcpp::List& runtime) {
  const Session session(net, runtime);
  const Key own = key_from_r(key);
  std::vector<Pair> pairs;
  std::vector<double> scores;
  for (const ScoredPair& pair : session.best(*session.build(spec, q0, own), count, own)) {
    pairs.push_back({pair.from, pair.to});
    scores.push_back(pair.score);
  }
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs_to_r(pairs),
                            Rcpp::Named("scores") = scores);
}

// With the same key, these are the scores that cpp_top_pairs() ranks.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_score_pairs(const Rcpp::List& net, const Rcpp::List& spec, double q0,
                                    const Rcpp::List& pairs, double key,
                                    const Rcpp::List& runtime) {
  const Session session(net, runtime);
  return session.build(spec, q0, key_from_r(key))
      ->score(pairs_from_r(pairs, session.graph.nodes()), session.threads);
}

// The stack's candidates: the `given` pairs, and then the union of each member's best `count`.
// Returns those `pairs`, and their `scores` by each member.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_stack_candidates(const Rcpp::List& net, const Rcpp::List& specs, double q0,
                                double count, const Rcpp::List& given, double key,
                                const Rcpp::List& runtime) {
  const Session session(net, runtime);
  std::vector<PredictorPtr> members;
  PairSet best(session.graph.space());
  for (const Rcpp::List spec : specs) {
    const Key own = derive(key_from_r(key), members.size());
    members.push_back(session.build(spec, q0, own));
    // A complete graph has no candidates of its own.
    if (count > 0) session.add_best(*members.back(), count, own, best);
  }
  std::vector<Pair> candidates = pairs_from_r(given, session.graph.nodes());
  for (const Pair& pair : best.pairs()) candidates.push_back(pair);
  Rcpp::List scores;
  for (const PredictorPtr& member : members)
    scores.push_back(member->score(candidates, session.threads));
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs_to_r(candidates),
                            Rcpp::Named("scores") = scores);
}
