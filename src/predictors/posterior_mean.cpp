#include "predictors/posterior_mean.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "core/pair_set.h"
#include "families/directed/model.h"
#include "predictors/model_scores.h"

namespace linklimit {
namespace {

// The top pairs of this many draws give a bound close to the true cut.
constexpr Count kDrawsForBound = 12;
// Keeps rounding from hiding the pairs that are tied at the bound.
constexpr double kBoundMargin = 0.999;
// Vague draws list most pairs again and again. Past this many times, scoring all pairs is faster.
constexpr Count kMostListings = 3;

// What is averaged: a rising function of a draw's probability, with its inverse.
struct LinkChance {
  static double of(double p) { return p; }
};
struct MissingChance {
  double q0;
  double of(double p) const { return missing_probability(p, q0); }
  double inverse(double chance) const { return chance / (q0 + (1 - q0) * chance); }
};

// A chunk of pairs passes through one draw at a time, which then stays in the cache.
template <typename Chance>
std::vector<double> mean_chances(const std::vector<ModelPtr>& draws, const Chance& chance,
                                 const std::vector<Pair>& pairs, const Runtime& runtime) {
  constexpr Count kChunk = 4096;
  std::vector<double> means(pairs.size(), 0);
  runtime.for_each((length(pairs) + kChunk - 1) / kChunk, [&](Count chunk, int) {
    const Count last = std::min(length(pairs), (chunk + 1) * kChunk);
    for (const ModelPtr& draw : draws) {
      for (Count i = chunk * kChunk; i < last; ++i) {
        means[i] += chance.of(draw->probability(pairs[i].from, pairs[i].to));
      }
    }
  });
  for (double& mean : means) mean /= static_cast<double>(draws.size());
  return means;
}

// Gathers the unlinked pairs to which some draw gives at least a fixed probability.
class Gatherer : public ScoreSink {
 public:
  Gatherer(const Graph& graph, double least)
      : ScoreSink(Scale()), graph_(graph), found_(graph.space()) {
    set_floor(least);
  }
  // Returns how many pairs the model listed.
  Count gather(const Model& model, const Runtime& runtime) {
    classes_ = model.classes();
    listed_ = 0;
    model.scan(graph_, {this}, runtime.serial());
    return listed_;
  }
  PairSet& found() { return found_; }

 private:
  void accept(const TiedPairs& entry) override {
    if (classes_ == nullptr) return keep(entry.from, entry.to);
    for (const Node a : (*classes_)[entry.from]) {
      for (const Node b : (*classes_)[entry.to]) {
        if (a == b) continue;
        graph_.space().for_each_pair_of(a, b, [this](Node from, Node to) {
          if (graph_.is_unlinked(from, to)) keep(from, to);
        });
      }
    }
  }
  void keep(Node from, Node to) {
    found_.insert(from, to);
    ++listed_;
  }
  const Graph& graph_;
  const Lists* classes_ = nullptr;
  Count listed_ = 0;
  PairSet found_;
};

template <typename Chance>
class PosteriorMean : public Predictor {
 public:
  PosteriorMean(const Graph& graph, std::vector<ModelPtr> draws, Chance chance)
      : Predictor(graph), draws_(std::move(draws)), chance_(chance) {}

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return mean_chances(draws_, chance_, pairs, runtime);
  }

  // A mean reaches a bound only if one of its terms does, so the draws' own top pairs hold the
  // exact top of the mean.
  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    const Count wanted = sinks.front()->wanted();
    const double bound = wanted > 0 ? kBoundMargin * bound_on_cut(wanted, runtime) : 0;
    const auto hides_pairs = [&](const ModelPtr& draw) {
      return chance_.of(draw->unlisted_probability()) >= bound;
    };
    if (std::any_of(draws_.begin(), draws_.end(), hides_pairs))
      return Predictor::scan(sinks, runtime);
    std::vector<Gatherer> gatherers(runtime.threads(), Gatherer(graph(), chance_.inverse(bound)));
    std::atomic<Count> allowance{kMostListings * graph().unlinked_count()};
    runtime.for_each(length(draws_), [&](Count draw, int worker) {
      if (allowance >= 0) allowance -= gatherers[worker].gather(*draws_[draw], runtime);
    });
    if (allowance < 0) return Predictor::scan(sinks, runtime);
    PairSet all(graph().space());
    for (Gatherer& gatherer : gatherers) {
      for (const Pair& pair : gatherer.found().pairs()) all.insert(pair.from, pair.to);
    }
    list(all.pairs(), *sinks.front(), runtime);
  }

 private:
  // The k-th best mean among the top pairs of a few draws.
  double bound_on_cut(Count k, const Runtime& runtime) const {
    const Count tried = std::min<Count>(length(draws_), kDrawsForBound);
    std::vector<std::vector<ScoredPair>> tops(tried);
    runtime.for_each(tried, [&](Count i, int) {
      tops[i] = model_scores(graph(), draws_[i * length(draws_) / tried])
                    ->top_pairs(k, 0, runtime.serial());
    });
    PairSet seen(graph().space());
    for (const std::vector<ScoredPair>& top : tops) {
      for (const ScoredPair& pair : top) seen.insert(pair.from, pair.to);
    }
    std::vector<double> means = score(seen.pairs(), runtime);
    std::nth_element(means.begin(), means.end() - k, means.end());
    return *(means.end() - k);
  }

  std::vector<ModelPtr> draws_;
  Chance chance_;
};

const PredictorRegistration kPosterior("posterior", [](const Record& spec, Node nodes) {
  return [draws = build_models(spec.parts("draws"), nodes), q0 = spec.number("q0")](
             const Evidence& e) { return mean_missing_probability(e.graph, draws, q0); };
});

}  // namespace

std::vector<double> mean_probabilities(const std::vector<ModelPtr>& draws,
                                       const std::vector<Pair>& pairs, const Runtime& runtime) {
  return mean_chances(draws, LinkChance{}, pairs, runtime);
}

PredictorPtr mean_missing_probability(const Graph& graph, std::vector<ModelPtr> draws, double q0) {
  for (ModelPtr& draw : draws) draw = given_reverse_links(draw, graph, q0);
  return std::make_unique<PosteriorMean<MissingChance>>(graph, std::move(draws), MissingChance{q0});
}

}  // namespace linklimit
