#ifndef LINKLIMIT_PREDICTORS_PREDICTOR_H
#define LINKLIMIT_PREDICTORS_PREDICTOR_H

#include <functional>
#include <memory>
#include <vector>

#include "core/graph.h"
#include "core/lapack.h"
#include "core/random.h"
#include "core/registry.h"
#include "core/runtime.h"
#include "core/top_k.h"

namespace linklimit {

// All that a predictor may know. The graph and the runtime outlive the predictor.
struct Evidence {
  const Graph& graph;
  // The share of the complete network's links that the graph lacks.
  double q0;
  // For all of the predictor's random numbers.
  Key key;
  const Lapack& lapack;
  const Runtime& runtime;
};

// Scores for the candidates of one graph. Higher scores rank first. A predictor is immutable, and
// its results do not depend on the number of threads.
class Predictor {
 public:
  explicit Predictor(const Graph& graph) : graph_(graph) {}
  virtual ~Predictor() = default;
  const Graph& graph() const { return graph_; }

  // The scores of any pairs of different nodes, also those that are linked or outside the space.
  // None is NaN.
  virtual std::vector<double> score(const std::vector<Pair>& pairs,
                                    const Runtime& runtime) const = 0;
  // Lists unlinked pairs, each at most once and with the score that score() gives it, and no other
  // pair. Worker w of the runtime lists into sinks[w]. A pair may be left out if it is absent, has
  // the rest score of scale(), or lies below a sink's floor once that is above the rest score.
  // The default scores every candidate.
  virtual void scan(const Sinks& sinks, const Runtime& runtime) const;
  virtual Scale scale() const { return {}; }
  // Unless this is null, scan() lists pairs of these classes, which partition the nodes, in place
  // of pairs of nodes. Such an entry stands for all unlinked pairs with a node in each class.
  virtual const Lists* classes() const { return nullptr; }
  // Two nodes that are more links apart than this have the rest score, and no pair has less. It is
  // 0 if there is no such distance.
  virtual int reach() const { return 0; }
  // A predictor may give unlikely pairs the rest score to save time. This one does not.
  virtual const Predictor& unpruned() const { return *this; }

  // A scan without the absent pairs.
  void scan_candidates(const Sinks& sinks, const Runtime& runtime) const;
  // The best k candidates, for 1 <= k <= their number. `key` chooses which tied pairs are kept.
  Ranking rank(Count k, const Runtime& runtime, Key key = 0) const;
  // The same as a list of canonical pairs, best first, with ties broken at random.
  std::vector<ScoredPair> top_pairs(Count k, Key key, const Runtime& runtime) const;
  // For each of the `nodes` in turn, the best `count` candidates that start at it, or all that
  // there are. They come best first, with ties broken at random.
  virtual std::vector<ScoredPair> best_partners(const std::vector<Node>& nodes, Count count,
                                                Key key, const Runtime& runtime) const;

 protected:
  // Scores these candidates, and lists them.
  void list(const std::vector<Pair>& pairs, ScoreSink& sink, const Runtime& runtime) const;
  // Completes a scan that went over the pairs of nodes that are not neighbours. In an ordered
  // space, that leaves out the reverse of each one-way link.
  void list_reverse_links(const Sinks& sinks, const Runtime& runtime) const;

 private:
  const Graph& graph_;
};

using PredictorPtr = std::unique_ptr<Predictor>;
// Holds its own copy of all that it needs, so that any thread may call it.
using PredictorFactory = std::function<PredictorPtr(const Evidence&)>;
// Enters a type of predictor, with the function that reads its settings from a spec.
using PredictorRegistration = Registration<PredictorFactory>;

// By the field `type`.
PredictorFactory build_factory(const Record& spec, Node nodes);

// Builders for a predictor without settings, and for one with a single number.
PredictorRegistration::Builder without_settings(PredictorFactory factory);
PredictorRegistration::Builder with_setting(const char* name,
                                            PredictorPtr (*make)(const Evidence&, double));

template <typename Score>
std::vector<double> score_each(const std::vector<Pair>& pairs, const Runtime& runtime,
                               const Score& score) {
  std::vector<double> scores(pairs.size());
  runtime.for_each(
      length(pairs), [&](Count i, int) { scores[i] = score(pairs[i].from, pairs[i].to); },
      kPairsAtATime);
  return scores;
}

}  // namespace linklimit

#endif
