// Scores that were computed beforehand.

#include "predictors/given_scores.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace linklimit {
namespace {

class TableScores : public Predictor {
 public:
  TableScores(const Graph& graph, const std::vector<Pair>& pairs, const std::vector<double>& scores,
              double rest)
      : Predictor(graph), scale_{rest} {
    scores_.reserve(pairs.size());
    for (Count i = 0; i < length(pairs); ++i)
      scores_[graph.space().code(pairs[i].from, pairs[i].to)] = scores[i];
  }

  void scan(const Sinks& sinks, const Runtime&) const override {
    for (const auto& [code, score] : scores_) {
      const Pair pair = pair_from_code(code);
      if (graph().is_unlinked(pair.from, pair.to)) sinks.front()->add(pair.from, pair.to, score);
    }
  }
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return score_each(pairs, runtime, [this](Node a, Node b) {
      const auto found = scores_.find(graph().space().code(a, b));
      return found == scores_.end() ? scale_.rest : found->second;
    });
  }
  Scale scale() const override { return scale_; }

 private:
  Scale scale_;
  std::unordered_map<std::uint64_t, double> scores_;
};

class MatrixScores : public Predictor {
 public:
  MatrixScores(const Graph& graph, std::shared_ptr<const std::vector<double>> scores)
      : Predictor(graph), scores_(std::move(scores)) {}

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    // Of a matrix that is symmetric up to rounding, one triangle is read.
    return score_each(pairs, runtime, [this](Node a, Node b) {
      const Pair pair = pair_from_code(graph().space().code(a, b));
      return (*scores_)[Count{pair.from} * graph().nodes() + pair.to];
    });
  }

 private:
  std::shared_ptr<const std::vector<double>> scores_;
};

std::vector<double> read_scores(const Record& spec, Count size) {
  std::vector<double> scores = spec.numbers("scores", size);
  if (std::any_of(scores.begin(), scores.end(), [](double score) { return std::isnan(score); })) {
    throw Refusal("A predictor gave NA as a score.");
  }
  return scores;
}

const PredictorRegistration kMatrix("score_matrix", [](const Record& spec, Node nodes) {
  return [scores =
              std::make_shared<const std::vector<double>>(read_scores(spec, Count{nodes} * nodes))](
             const Evidence& e) { return std::make_unique<MatrixScores>(e.graph, scores); };
});

const PredictorRegistration kTable("table", [](const Record& spec, Node nodes) {
  const std::vector<Pair> pairs = spec.pairs(nodes);
  return [pairs, scores = read_scores(spec, length(pairs)),
          rest = spec.number("rest")](const Evidence& e) {
    return std::make_unique<TableScores>(e.graph, pairs, scores, rest);
  };
});

}  // namespace

PredictorPtr table_scores(const Graph& graph, const std::vector<Pair>& pairs,
                          const std::vector<double>& scores, double rest) {
  return std::make_unique<TableScores>(graph, pairs, scores, rest);
}

PredictorPtr matrix_scores(const Graph& graph, std::shared_ptr<const std::vector<double>> matrix) {
  return std::make_unique<MatrixScores>(graph, std::move(matrix));
}

}  // namespace linklimit
