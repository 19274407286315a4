#include "bind_lapack.h"
#include "bind_specs.h"

using namespace linklimit;

// The best `count` unlinked pairs, and the scores of `pairs`, from one fit.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_predict(const Rcpp::List& net, const Rcpp::List& spec, double q0, double count,
                       const Rcpp::List& pairs, double key, const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  const Runtime threads = runtime_from_r(runtime);
  const RLapack lapack;
  const PredictorPtr predictor = factory_from_r(
      spec, graph.nodes())({graph, q0, derive(key_from_r(key), 0), lapack.get(), threads});
  std::vector<Pair> best;
  std::vector<double> best_scores;
  if (count > 0) {
    for (const ScoredPair& pair :
         predictor->top_pairs(static_cast<Count>(count), derive(key_from_r(key), 1), threads)) {
      best.push_back({pair.from, pair.to});
      best_scores.push_back(pair.score);
    }
  }
  return Rcpp::List::create(
      Rcpp::Named("top") = pairs_to_r(best), Rcpp::Named("top_scores") = best_scores,
      Rcpp::Named("scores") = predictor->score(pairs_from_r(pairs, graph.nodes()), threads));
}

// The union of `pairs` (first, as given) and of each member's best `count`, scored by every member.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_member_scores(const Rcpp::List& net, const Rcpp::List& specs, double q0,
                             double count, const Rcpp::List& pairs, double key,
                             const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  const Runtime threads = runtime_from_r(runtime);
  const RLapack lapack;
  std::vector<PredictorPtr> members;
  std::vector<std::uint64_t> codes;
  for (const Rcpp::List spec : specs) {
    const Key member_key = derive(key_from_r(key), members.size());
    members.push_back(factory_from_r(
        spec, graph.nodes())({graph, q0, derive(member_key, 0), lapack.get(), threads}));
    if (count == 0) continue;
    for (const ScoredPair& pair :
         members.back()->top_pairs(static_cast<Count>(count), derive(member_key, 1), threads)) {
      codes.push_back(pair_code(pair.from, pair.to));
    }
  }
  std::sort(codes.begin(), codes.end());
  std::vector<Pair> candidates = pairs_from_r(pairs, graph.nodes());
  std::transform(codes.begin(), std::unique(codes.begin(), codes.end()),
                 std::back_inserter(candidates), pair_from_code);
  Rcpp::List scores;
  for (const PredictorPtr& member : members) scores.push_back(member->score(candidates, threads));
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs_to_r(candidates),
                            Rcpp::Named("scores") = scores);
}
