#ifndef LINKLIMIT_PREDICTORS_PREDICTOR_H
#define LINKLIMIT_PREDICTORS_PREDICTOR_H

#include <memory>
#include <vector>

#include "core/graph.h"
#include "core/lapack.h"
#include "core/random.h"
#include "core/runtime.h"
#include "core/top_k.h"

namespace linklimit {

// All that a predictor may know.
struct Evidence {
  const Graph& graph;
  double q0;
  Key key;
  const Lapack& lapack;
  const Runtime& runtime;
};

// Scores for the unlinked pairs of one graph, which must outlive it.
class Predictor {
 public:
  explicit Predictor(const Graph& graph) : graph_(graph) {}
  virtual ~Predictor() = default;
  const Graph& graph() const { return graph_; }

  // Lists each unlinked pair at most once. A pair left out has the rest score, or is below the
  // floor.
  virtual void scan(const Sinks& sinks, const Runtime& runtime) const = 0;
  virtual std::vector<double> score(const std::vector<Pair>& pairs,
                                    const Runtime& runtime) const = 0;
  virtual Scale scale() const { return {}; }
  // The nodes of each class, if scan() lists pairs of classes in place of pairs of nodes.
  virtual const Lists* classes() const { return nullptr; }

  // The best k unlinked pairs, for 1 <= k <= their number.
  Ranking rank(Count k, const Runtime& runtime, Key key = 0) const;
  // The same as a list, best first, with ties broken at random.
  std::vector<ScoredPair> top_pairs(Count k, Key key, const Runtime& runtime) const;

 private:
  const Graph& graph_;
};

using PredictorPtr = std::unique_ptr<Predictor>;

template <typename Score>
std::vector<double> score_each(const std::vector<Pair>& pairs, const Runtime& runtime,
                               const Score& score) {
  std::vector<double> scores(pairs.size());
  runtime.for_each(
      length(pairs), [&](Count i, int) { scores[i] = score(pairs[i].from, pairs[i].to); }, 1024);
  return scores;
}

}  // namespace linklimit

#endif
