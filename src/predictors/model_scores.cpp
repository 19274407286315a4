#include "predictors/model_scores.h"

#include <algorithm>
#include <utility>

namespace linklimit {
namespace {

class ModelScores : public Predictor {
 public:
  ModelScores(const Graph& graph, ModelPtr model) : Predictor(graph), model_(std::move(model)) {}

  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    model_->scan(graph(), sinks, runtime);
  }
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return score_each(pairs, runtime, [this](Node a, Node b) { return model_->probability(a, b); });
  }
  const Lists* classes() const override { return model_->classes(); }

 private:
  ModelPtr model_;
};

// A set of pairs in memory that follows its size.
class PairSet {
 public:
  void insert(Node a, Node b) {
    codes_.push_back(pair_code(a, b));
    if (length(codes_) > 2 * distinct_ + 4096) compact();
  }
  std::vector<Pair> pairs() {
    compact();
    std::vector<Pair> result(codes_.size());
    std::transform(codes_.begin(), codes_.end(), result.begin(), pair_from_code);
    return result;
  }

 private:
  void compact() {
    std::sort(codes_.begin() + distinct_, codes_.end());
    std::inplace_merge(codes_.begin(), codes_.begin() + distinct_, codes_.end());
    codes_.erase(std::unique(codes_.begin(), codes_.end()), codes_.end());
    distinct_ = length(codes_);
  }
  std::vector<std::uint64_t> codes_;
  Count distinct_ = 0;
};

// Gathers the unlinked pairs to which some draw gives at least a fixed probability.
class Gatherer : public ScoreSink {
 public:
  Gatherer(const Graph& graph, double least) : ScoreSink(Scale()), graph_(graph) {
    set_floor(least);
  }
  void gather(const Model& model, const Runtime& runtime) {
    classes_ = model.classes();
    model.scan(graph_, {this}, runtime.serial());
  }
  PairSet& found() { return found_; }

 private:
  void accept(const Block& block) override {
    if (classes_ == nullptr) return found_.insert(block.from, block.to);
    for (const Node a : (*classes_)[block.from]) {
      for (const Node b : (*classes_)[block.to]) {
        if (a != b && !graph_.linked(a, b)) found_.insert(a, b);
      }
    }
  }
  const Graph& graph_;
  const Lists* classes_ = nullptr;
  PairSet found_;
};

class PosteriorMean : public Predictor {
 public:
  PosteriorMean(const Graph& graph, std::vector<ModelPtr> draws, double q0)
      : Predictor(graph), draws_(std::move(draws)), q0_(q0) {}

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    constexpr Count kChunk = 4096;
    std::vector<double> means(pairs.size(), 0);
    runtime.for_each((length(pairs) + kChunk - 1) / kChunk, [&](Count chunk, int) {
      const Count last = std::min(length(pairs), (chunk + 1) * kChunk);
      for (const ModelPtr& draw : draws_) {
        for (Count i = chunk * kChunk; i < last; ++i) {
          means[i] += missing_probability(draw->probability(pairs[i].from, pairs[i].to), q0_);
        }
      }
    });
    for (double& mean : means) mean /= static_cast<double>(draws_.size());
    return means;
  }

  // A mean reaches a bound only if one of its terms does, so the draws' own top pairs hold the
  // exact top of the mean.
  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    const Count wanted = sinks.front()->wanted();
    const double bound = wanted > 0 ? 0.999 * bound_on_cut(wanted, runtime) : 0;
    if (bound <= 0) return scan_all(sinks, runtime);
    std::vector<Gatherer> gatherers(runtime.threads(),
                                    Gatherer(graph(), bound / (q0_ + (1 - q0_) * bound)));
    runtime.for_each(length(draws_), [&](Count draw, int worker) {
      gatherers[worker].gather(*draws_[draw], runtime);
    });
    PairSet all;
    for (Gatherer& gatherer : gatherers) {
      for (const Pair& pair : gatherer.found().pairs()) all.insert(pair.from, pair.to);
    }
    list(all.pairs(), *sinks.front(), runtime);
  }

 private:
  // The k-th best mean among the top pairs of a few draws.
  double bound_on_cut(Count k, const Runtime& runtime) const {
    const Count tried = std::min<Count>(length(draws_), 12);
    std::vector<std::vector<ScoredPair>> tops(tried);
    runtime.for_each(tried, [&](Count i, int) {
      tops[i] = ModelScores(graph(), draws_[i * length(draws_) / tried])
                    .top_pairs(k, 0, runtime.serial());
    });
    PairSet seen;
    for (const std::vector<ScoredPair>& top : tops) {
      for (const ScoredPair& pair : top) seen.insert(pair.from, pair.to);
    }
    std::vector<double> means = score(seen.pairs(), runtime);
    std::nth_element(means.begin(), means.end() - k, means.end());
    return *(means.end() - k);
  }

  void scan_all(const Sinks& sinks, const Runtime& runtime) const {
    runtime.for_each(graph().nodes(), [&](Count index, int worker) {
      const auto x = static_cast<Node>(index);
      std::vector<Pair> row;
      for (Node y = 0; y < x; ++y) {
        if (!graph().linked(x, y)) row.push_back({x, y});
      }
      list(row, *sinks[worker], runtime.serial());
    });
  }

  void list(const std::vector<Pair>& pairs, ScoreSink& sink, const Runtime& runtime) const {
    const std::vector<double> means = score(pairs, runtime);
    for (Count i = 0; i < length(pairs); ++i) sink.add(pairs[i].from, pairs[i].to, means[i]);
  }

  std::vector<ModelPtr> draws_;
  double q0_;
};

}  // namespace

PredictorPtr model_scores(const Graph& graph, ModelPtr model) {
  return std::make_unique<ModelScores>(graph, std::move(model));
}

PredictorPtr posterior_mean(const Graph& graph, std::vector<ModelPtr> draws, double q0) {
  return std::make_unique<PosteriorMean>(graph, std::move(draws), q0);
}

}  // namespace linklimit
