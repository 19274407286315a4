#include "bindings/convert.h"
#include "bindings/lapack.h"
#include "curves/metrics.h"
#include "predictors/partners.h"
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

  Graph graph;
  Runtime threads;
  RLapack lapack;
};

Rcpp::List scored_pairs_to_r(const std::vector<ScoredPair>& scored) {
  std::vector<Pair> pairs;
  std::vector<double> scores;
  for (const ScoredPair& pair : scored) {
    pairs.push_back({pair.from, pair.to});
    scores.push_back(pair.score);
  }
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs_to_r(pairs),
                            Rcpp::Named("scores") = scores);
}

}  // namespace

// The best `count` unlinked pairs, as a list of `pairs` and `scores`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_top_pairs(const Rcpp::List& net, const Rcpp::List& spec, double q0, double count,
                         double key, const Rcpp::List& runtime) {
  const Session session(net, runtime);
  const Key own = key_from_r(key);
  return scored_pairs_to_r(
      session.build(spec, q0, own)
          ->top_pairs(static_cast<Count>(count), choice_key(own), session.threads));
}

// The same for each of the `nodes`, which is in `from`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_top_partners(const Rcpp::List& net, const Rcpp::List& spec, double q0,
                            const Rcpp::IntegerVector& nodes, double count, double key,
                            const Rcpp::List& runtime) {
  const Session session(net, runtime);
  const Key own = key_from_r(key);
  return scored_pairs_to_r(session.build(spec, q0, own)
                               ->best_partners(ids_from_r(nodes, session.graph.nodes()),
                                               static_cast<Count>(count), choice_key(own),
                                               session.threads));
}

// The same among the `pairs` of each `group`, which counts from 1.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_top_among(const Rcpp::List& net, const Rcpp::List& spec, double q0,
                         const Rcpp::List& pairs, double count, double key,
                         const Rcpp::List& runtime) {
  const Session session(net, runtime);
  const Key own = key_from_r(key);
  const PredictorPtr predictor = session.build(spec, q0, own);
  const std::vector<Pair> given = pairs_from_r(pairs, session.graph.space());
  const std::vector<double> scores = predictor->score(given, session.threads);
  const Count most_groups = session.graph.nodes();
  const Lists groups = Lists::by_label(RRecord(pairs).ids("group", most_groups), most_groups);
  if (groups.total() != length(given)) throw Refusal("Each pair needs a group.");
  std::vector<ScoredPair> best;
  for (Count group = 0; group < groups.size(); ++group) {
    std::vector<ScoredPair> members;
    for (const Node i : groups[group]) members.push_back({given[i].from, given[i].to, scores[i]});
    keep_best(members, static_cast<Count>(count), *predictor, choice_key(own));
    best.insert(best.end(), members.begin(), members.end());
  }
  return scored_pairs_to_r(best);
}

// The place of each pair's score among those of all candidates.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_place_pairs(const Rcpp::List& net, const Rcpp::List& spec, double q0,
                                    const Rcpp::List& pairs, double key,
                                    const Rcpp::List& runtime) {
  const Session session(net, runtime);
  const PredictorPtr predictor = session.build(spec, q0, key_from_r(key));
  const std::vector<double> scores =
      predictor->score(pairs_from_r(pairs, session.graph.nodes()), session.threads);
  return places_among_candidates(*predictor, scores, session.threads);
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
